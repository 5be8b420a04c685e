"""A graded class, and the stored answers from which it can be graded again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from tutor.catalog.folders import Folders
from tutor.exams.answers.practice_sheets import SheetPapers
from tutor.exams.answers.submissions import collect
from tutor.exams.built_exam import Exam
from tutor.exams.grading.attribution import (
    Attribution,
    Problem,
    ProblemKind,
    attribute_to_exam,
    attribute_to_sheets,
)
from tutor.exams.grading.copy_detection import SuspectedCopy, find_copies
from tutor.exams.grading.held_credit import hold_credit
from tutor.exams.grading.overrides import Decisions, read_decisions
from tutor.exams.grading.scoring import HandIn, StudentResult, score
from tutor.exams.json_files import read_json
from tutor.exams.papers import Paper
from tutor.exams.spec import Rules
from tutor.exams.tracking import Track, untracked
from tutor.files.atomic import distinct_names, recover_folder
from tutor.files.documents import Strict
from tutor.language import Lang, Refusal, Text

ANSWERS_FILE = "answers.json"


@dataclass
class Grading:
    results: list[StudentResult]
    matches: list[SuspectedCopy]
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


def grade_class(
    hand_ins: Iterable[HandIn],
    rules: Rules,
    decisions: Decisions,
    absent: Iterable[Paper] = (),
    keeps_first_rules: bool = False,
) -> tuple[list[StudentResult], list[SuspectedCopy]]:
    results = [score(hand_in, rules, decisions, keeps_first_rules) for hand_in in hand_ins]
    matches = find_copies(results, rules.tolerance, absent)
    if not keeps_first_rules:
        listed: dict[int, list[SuspectedCopy]] = {}
        for match in matches:
            listed.setdefault(id(match.student), []).append(match)
        for result in results:
            hold_credit(result, listed.get(id(result), ()), decisions)
    return results, matches


def _graded(attribution: Attribution, exam: Exam | None, lang: Lang, track: Track) -> Grading:
    hand_ins = track(attribution.hand_ins, len(attribution.hand_ins), Text("Bewerten", "Marking"))
    if exam is None:
        results, matches = grade_class(hand_ins, Rules(), Decisions())
    else:
        present = {hand_in.paper.code for hand_in in attribution.hand_ins}
        absent = (exam.paper(issued) for issued in exam.file.papers if issued.code not in present)
        decisions = read_decisions(exam.folder, exam.file)
        results, matches = grade_class(
            hand_ins, exam.marking.rules, decisions, absent, exam.file.keeps_first_rules
        )
    return Grading(results, matches, attribution.problems, lang, exam)
