"""Finds whose answers each submission holds. What cannot be graded becomes a listed problem."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from tutor.exams.answers.practice_sheets import SheetPapers
from tutor.exams.answers.sheet_reading import Sheet, answers_in, parse_sheet
from tutor.exams.answers.submissions import AnswerTable, Collected, Submission, Unusable
from tutor.exams.answers.typed_in_tables import answers_of, read_rows
from tutor.exams.built_exam import CODE_PATTERN, Exam, IssuedPaper
from tutor.exams.grading.scoring import HandIn
from tutor.exams.roster import id_key
from tutor.language import Lang, Refusal, Text, excerpt

ProblemKind = Literal["broken", "unknown", "duplicate", "missing", "empty"]
_PROBLEM_NAMES: dict[str, Text] = {
    "broken": Text("nicht lesbar", "broken"),
    "unknown": Text("unbekannt", "unknown"),
    "duplicate": Text("doppelt", "duplicate"),
    "missing": Text("fehlt", "missing"),
    "empty": Text("unausgefüllt", "empty"),
}
_NO_SHEET = Text(
    "Das ist keine Antwortdatei. Fordern Sie die ausgegebene Datei an.",
    "This is not an answer file. Ask for the file that was handed out.",
)
_NEEDS_EXAM = Text(
    "Eine Antworttabelle gehört zu einer Klausur. Geben Sie deren Ordner mit --exam an.",
    "A table of answers belongs to an exam. Name the exam's folder with --exam.",
)
_NO_CODE = Text(
    "Der Bogencode fehlt oder ist beschädigt; an der Matrikelnummer erkannt.",
    "The paper's code is missing or damaged; known by the student id.",
)
_OTHER_NAME = Text(
    "Der Dateiname nennt eine andere Matrikelnummer als der Inhalt.",
    "The file's name has another student id than its content.",
)
_EMPTY = Text(
    "Keine einzige Antwort, daher 0 Punkte. Prüfen Sie, ob die Datei ungespeichert abgegeben wurde.",
    "Not a single answer, hence 0 points. Check whether the file was handed in unsaved.",
)


class Problem(NamedTuple):
    kind: ProblemKind
    origin: str
    student: str
    text: Text

    def name(self, lang: Lang) -> str:
        return _PROBLEM_NAMES[self.kind](lang)

    def line(self, lang: Lang) -> str:
        place = " ".join(filter(None, (self.student, self.origin)))
        return f"{self.name(lang)}: {place}: {self.text(lang)}"


class Attribution(NamedTuple):
    hand_ins: list[HandIn]
    problems: list[Problem]


class _UnknownError(Refusal):
    pass


def attribute_to_sheets(collected: Iterable[Collected], papers: SheetPapers) -> Attribution:
    attribution = Attribution([], [])
    for item in collected:
        if isinstance(item, AnswerTable):
            attribution.problems.append(Problem("broken", item.path.as_posix(), "", _NEEDS_EXAM))
        elif isinstance(item, Unusable):
            attribution.problems.append(Problem("broken", item.origin, "", item.reason))
        else:
            try:
                paper = papers.paper_of(sheet := parse_sheet(item.text))
                attribution.hand_ins.append(
                    HandIn(paper, item.origin, *answers_in(sheet, paper), item.participant)
                )
            except Refusal as refusal:
                attribution.problems.append(Problem("broken", item.origin, "", refusal.text))
    attribution.problems.extend(_empty(attribution.hand_ins))
    return attribution


def attribute_to_exam(collected: Iterable[Collected], exam: Exam) -> Attribution:
    found: dict[str, list[HandIn]] = {paper.id: [] for paper in exam.file.papers}
    problems: list[Problem] = []
    for item in collected:
        for outcome in _outcomes(item, exam):
            if isinstance(outcome, Problem):
                problems.append(outcome)
            else:
                found[outcome.paper.student.id].append(outcome)
    hand_ins, troubled = [], {problem.student for problem in problems}
    for student_id, own in found.items():
        own.sort(key=lambda hand_in: hand_in.origin)
        filled = [hand_in for hand_in in own if _given(hand_in)] or own
        agree = all(_given(hand_in) == _given(filled[0]) for hand_in in filled[1:])
        if agree:
            hand_ins += filled[:1]
        if len(own) > 1:
            problems.append(_duplicate(student_id, own, filled[0] if agree else None))
        elif not own and student_id not in troubled:
            problems.append(
                Problem("missing", "", student_id, Text("Keine Abgabe.", "Nothing was handed in."))
            )
    return Attribution(hand_ins, sorted([*problems, *_empty(hand_ins)]))


def _given(hand_in: HandIn) -> dict[str, list[str]]:
    return {key: texts for key, texts in hand_in.answers.items() if texts}


def _empty(hand_ins: list[HandIn]) -> Iterator[Problem]:
    for hand_in in hand_ins:
        if not any(hand_in.answers.values()):
            yield Problem("empty", hand_in.origin, hand_in.paper.student.id, _EMPTY)


def _duplicate(student_id: str, own: list[HandIn], graded: HandIn | None) -> Problem:
    text = Text(
        "Die Abgaben unterscheiden sich; keine wurde bewertet. Entfernen Sie alle bis auf eine.",
        "The submissions differ, and none was graded. Remove all but one.",
    )
    if graded:
        text = Text(
            f"Bewertet wurde {graded.origin}; die anderen sind gleich oder leer.",
            f"{graded.origin} was graded; the others are the same, or empty.",
        )
    return Problem("duplicate", ", ".join(hand_in.origin for hand_in in own), student_id, text)


def _outcomes(item: Collected, exam: Exam) -> Iterator[HandIn | Problem]:
    if isinstance(item, AnswerTable):
        yield from _from_table(item, exam)
    elif isinstance(item, Submission):
        yield _from_file(item, exam)
    else:
        yield Problem("broken", item.origin, _id_in_name(item.origin, exam), item.reason)


def _from_table(table: AnswerTable, exam: Exam) -> Iterator[HandIn | Problem]:
    try:
        rows = list(read_rows(table.path))
    except Refusal as refusal:
        cause = Text(*(text.removeprefix(f"{table.path}: ") for text in refusal.text))
        yield Problem("broken", table.path.as_posix(), "", cause)
        return
    for row in rows:
        issued = None
        try:
            paper = exam.paper(issued := exam.issued_to(row.student_id))
            yield HandIn(paper, row.origin, *answers_of(row, paper))
        except Refusal as refusal:
            yield Problem(
                "broken" if issued else "unknown", row.origin, issued.id if issued else "", refusal.text
            )


def _from_file(item: Submission, exam: Exam) -> HandIn | Problem:
    try:
        sheet = parse_sheet(item.text)
        if not sheet.has_answers:
            raise Refusal(*_NO_SHEET)
        issued, remarks = _owner(sheet, item.origin, exam)
        paper = exam.paper(issued)
    except _UnknownError as refusal:
        return Problem("unknown", item.origin, "", refusal.text)
    except Refusal as refusal:
        return Problem("broken", item.origin, _id_in_name(item.origin, exam), refusal.text)
    if _id_in_name(item.origin, exam) not in ("", issued.id):
        remarks.append(_OTHER_NAME)
    answers, unused = answers_in(sheet, paper)
    return HandIn(paper, item.origin, answers, remarks + unused, item.participant)


def _owner(sheet: Sheet, origin: str, exam: Exam) -> tuple[IssuedPaper, list[Text]]:
    """The id and the paper's code must agree. Where one line is damaged, the other decides."""
    stated = sheet.header.get("student", "").replace("\\\\", "\\")  # TOML doubles a backslash
    code = sheet.header.get("paper", "").upper()
    by_id, by_code = exam.by_id.get(id_key(stated)), exam.by_code.get(code)
    if "seed" in sheet.header and not code:
        raise _UnknownError(
            "Das ist ein Übungsblatt, kein Bogen dieser Klausur.", "This is a practice sheet."
        )
    if by_id and by_id is not by_code and re.fullmatch(CODE_PATTERN, code):
        raise _UnknownError(
            f"{by_id.id} hat den Bogen {by_id.code}, die Datei nennt aber {code}: Sie stammt von jemand anderem "
            "oder aus einer anderen Klausur. Prüfen Sie das und berichtigen Sie die Zeile.",
            f"{by_id.id} has paper {by_id.code}, but the file names {code}: it is somebody else's, or from "
            "another exam. Check that, and correct the line.",
        )
    if by_id:
        return by_id, [_NO_CODE] * (by_id is not by_code)
    if not stated and (issued := by_code or exam.by_id.get(id_key(_id_in_name(origin, exam)))):
        how = Text("Bogencode", "the paper's code") if by_code else Text("Dateinamen", "the file's name")
        return issued, [
            Text(f"Keine Matrikelnummer; am {how.de} erkannt.", f"No student id; known by {how.en}.")
        ]
    owner = (
        Text(f" Der Bogen ist der von {by_code.id}.", f" The paper is {by_code.id}'s.")
        if by_code
        else Text("", "")
    )
    raise _UnknownError(
        f"Die Matrikelnummer „{excerpt(stated)}“ gehört nicht zu dieser Klausur.{owner.de} Berichtigen Sie „student“.",
        f"The student id “{excerpt(stated)}” is not in this exam.{owner.en} Correct the line “student”.",
    )


def _id_in_name(origin: str, exam: Exam) -> str:
    name = PurePosixPath(origin).name.rpartition("_assignsubmission_file_")[2]
    issued = exam.by_file.get(name.rpartition(".")[0]) or exam.by_id.get(id_key(name.partition(".")[0]))
    return issued.id if issued else ""
