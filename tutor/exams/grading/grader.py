"""A graded class, and the stored answers from which it can be graded again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from tutor.catalog.folders import Folders
from tutor.exams.answers.practice_sheets import SheetPapers
from tutor.exams.answers.submissions import collect
from tutor.exams.built_exam import OVERRIDES_FILE, Exam
from tutor.exams.grading.attribution import (
    Attribution,
    Problem,
    ProblemKind,
    attribute_to_exam,
    attribute_to_sheets,
)
from tutor.exams.grading.copy_detection import SuspectedCopy, find_copies
from tutor.exams.grading.overrides import read_overrides
from tutor.exams.grading.scoring import HandIn, StudentResult, score
from tutor.exams.json_files import read_json
from tutor.exams.roster import id_key
from tutor.exams.spec import Rules
from tutor.exams.tracking import Track, untracked
from tutor.files.atomic import distinct_names, recover_folder
from tutor.files.documents import Strict
from tutor.language import Lang, Refusal, Text

ANSWERS_FILE = "answers.json"


@dataclass
class Grading:
    results: list[StudentResult]
    problems: list[Problem]
    lang: Lang
    exam: Exam | None = None

    @property
    def title(self) -> str:
        return self.exam.file.cover.title if self.exam else Text("Übungsblatt", "Practice sheet")(self.lang)

    @property
    def rules(self) -> Rules:
        return self.exam.marking.rules if self.exam else Rules()

    @property
    def file_names(self) -> list[str]:
        """Per result. In an exam they are those of the papers, whoever else has handed in."""
        if self.exam:
            return [self.exam.by_code[result.paper.code].file for result in self.results]
        return distinct_names(r.paper.student.id or Path(r.hand_in.origin).stem for r in self.results)

    @cached_property
    def matches(self) -> list[SuspectedCopy]:
        return find_copies(self.results, self.rules.tolerance)


class StoredHandIn(Strict):
    student: str
    paper: str
    origin: str
    participant: str | None
    answers: dict[str, list[str]]
    remarks: list[tuple[str, str]]
    points: list[float]  # per question, as last written
    grade: str


class StoredAnswers(Strict):
    format: Literal[1]
    language: Lang
    problems: list[tuple[ProblemKind, str, str, tuple[str, str]]]
    hand_ins: list[StoredHandIn]


def grade_files(
    paths: Sequence[Path],
    source: Exam | Folders,
    lang: Lang | None = None,
    skip: Iterable[Path] = (),
    track: Track = untracked,
) -> Grading:
    """Without `lang`, results are in the exam's or the sheets' language, so the locale never changes them."""
    for path in paths:
        if not path.exists():
            raise Refusal(
                f"{path}: Diese Datei oder diesen Ordner gibt es nicht. Prüfen Sie den Pfad.",
                f"{path}: there is no such file or folder. Check the path.",
            )
    collected = track(collect(paths, skip), None, Text("Lesen", "Reading"))
    if isinstance(source, Exam):
        return _graded(attribute_to_exam(collected, source), source, lang or source.lang, track)
    attribution = attribute_to_sheets(collected, SheetPapers(source))
    return _graded(attribution, None, lang or next((h.paper.lang for h in attribution.hand_ins), "en"), track)


def read_answers(folder: Path) -> StoredAnswers:
    recover_folder(folder)
    if not (folder / ANSWERS_FILE).is_file():
        raise Refusal(
            f"{folder}: Hier liegen keine Ergebnisse einer Klausur. Führen Sie „tutor grade --exam“ aus, oder "
            "nennen Sie dessen --out mit --results.",
            f"{folder}: there are no results of an exam here. Run “tutor grade --exam”, or name its --out with "
            "--results.",
        )
    return read_json(folder / ANSWERS_FILE, StoredAnswers)


def grade_stored(exam: Exam, stored: StoredAnswers, track: Track = untracked) -> Grading:
    hand_ins = []
    for item in stored.hand_ins:
        if item.paper not in exam.by_code:
            raise Refusal(
                f"Die Ergebnisse von {item.student} gehören zu einer anderen Klausur. Prüfen Sie --results.",
                f"The results of {item.student} belong to another exam. Check --results.",
            )
        paper, remarks = exam.paper(exam.by_code[item.paper]), [Text(*remark) for remark in item.remarks]
        hand_ins.append(HandIn(paper, item.origin, item.answers, remarks, item.participant))
    problems = [
        Problem(kind, origin, student, Text(*text)) for kind, origin, student, text in stored.problems
    ]
    return _graded(Attribution(hand_ins, problems), exam, stored.language, track)


def stored_hand_in(result: StudentResult) -> StoredHandIn:
    hand_in = result.hand_in
    return StoredHandIn(
        student=result.paper.student.id,
        paper=result.paper.code,
        origin=hand_in.origin,
        participant=hand_in.participant,
        answers=hand_in.answers,
        remarks=list(hand_in.remarks),
        points=[scored.points for scored in result.scored],
        grade=result.grade,
    )


def _graded(attribution: Attribution, exam: Exam | None, lang: Lang, track: Track) -> Grading:
    grading = Grading([], attribution.problems, lang, exam)
    rules, overrides = grading.rules, read_overrides(exam.folder / OVERRIDES_FILE) if exam else {}
    for hand_in in track(attribution.hand_ins, len(attribution.hand_ins), Text("Bewerten", "Marking")):
        grading.results.append(score(hand_in, rules, overrides.get(id_key(hand_in.paper.student.id), {})))
    return grading
