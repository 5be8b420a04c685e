"""Finds whose answers each submission holds. What cannot be graded becomes a listed problem."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from tutor.exams.answers.practice_sheets import SheetPapers
from tutor.exams.answers.sheet_reading import Sheet, answers_in, parse_sheet
from tutor.exams.answers.submissions import AnswerTable, Collected, Submission, Unusable
from tutor.exams.answers.typed_in_tables import TypedRow, answers_of, read_rows
from tutor.exams.built_exam import CODE_PATTERN, Exam, IssuedPaper
from tutor.exams.grading.scoring import HandIn
from tutor.exams.identity.evidence import Evidence, MismatchError
from tutor.exams.roster import Student, id_key
from tutor.language import Lang, Refusal, Text, excerpt

ProblemKind = Literal["broken", "unknown", "mismatch", "duplicate", "missing", "empty"]
_PROBLEM_NAMES: dict[str, Text] = {
    "broken": Text("nicht lesbar", "broken"),
    "unknown": Text("unbekannt", "unknown"),
    "mismatch": Text("widersprüchlich", "mismatch"),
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
_MISSING = Text("Keine Abgabe.", "Nothing was handed in.")
_EMPTY_BESIDE_OTHER = Text(
    "Keine einzige Antwort, aber daneben eine Abgabe, die nicht bewertet werden konnte. Daher keine Punktzahl.",
    "Not a single answer, but there is another submission that could not be graded. Hence no score.",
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


class _Rejected(NamedTuple):
    """A problem, before it is known whom to list it for."""

    problem: Problem
    people: list[Student]  # whose work it may be
    participant: str | None = None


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
    rejected, evidence = list[_Rejected](), Evidence(exam)
    for item in collected:
        for outcome in _outcomes(item, exam, evidence):
            if isinstance(outcome, _Rejected):
                rejected.append(outcome)
            else:
                found[outcome.paper.student.id].append(outcome)
    problems = list(_listed(rejected, [hand_in for own in found.values() for hand_in in own]))
    hand_ins, troubled = [], {problem.student for problem in problems}
    for student_id, own in found.items():
        # Of equal files, the one that raises the fewest doubts is the student's own upload.
        own.sort(key=lambda hand_in: (len(hand_in.remarks), hand_in.origin))
        filled = [hand_in for hand_in in own if _given(hand_in)]
        if student_id in troubled and not filled:
            problems += (Problem("empty", blank.origin, student_id, _EMPTY_BESIDE_OTHER) for blank in own)
        elif not own:
            problems.append(Problem("missing", "", student_id, _MISSING))
        else:
            first, *rest = filled or own
            graded = first if all(_given(hand_in) == _given(first) for hand_in in rest) else None
            if graded:
                hand_ins.append(graded)
            if len(own) > 1:
                problems.append(_duplicate(student_id, own, graded))
    return Attribution(hand_ins, sorted([*problems, *_empty(hand_ins)]))


def _listed(rejected: list[_Rejected], hand_ins: list[HandIn]) -> Iterator[Problem]:
    """Each is listed for all whose only work it may be, so that none of them counts as absent."""
    answered = {hand_in.paper.student.id for hand_in in hand_ins if _given(hand_in)}
    by_participant = {h.participant: [h.paper.student] for h in hand_ins if h.participant}
    for problem, people, participant in rejected:
        if participant and problem.kind != "mismatch":
            people = by_participant.get(participant, people)
        waiting = [student.id for student in dict.fromkeys(people) if student.id not in answered]
        yield from (problem._replace(student=student_id) for student_id in waiting or [problem.student])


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
    return Problem("duplicate", ", ".join(sorted(hand_in.origin for hand_in in own)), student_id, text)


def _outcomes(item: Collected, exam: Exam, evidence: Evidence) -> Iterator[HandIn | _Rejected]:
    if isinstance(item, Submission):
        yield _from_file(item, exam, evidence)
    elif isinstance(item, Unusable):
        yield _broken(item, item.reason, evidence)
    else:
        try:
            rows = list(read_rows(item.path))
        except Refusal as refusal:
            cause = Text(*(text.removeprefix(f"{item.path}: ") for text in refusal.text))
            yield _Rejected(Problem("broken", item.path.as_posix(), "", cause), [])
        else:
            yield from (_from_row(row, exam, evidence) for row in rows)


def _from_row(row: TypedRow, exam: Exam, evidence: Evidence) -> HandIn | _Rejected:
    issued = None
    try:
        paper = exam.paper(issued := exam.issued_to(row.student.id))
        if not row.fault and re.fullmatch(CODE_PATTERN, row.code) and row.code != paper.code:
            raise Refusal(
                f"Die Zeile nennt den Bogen {row.code} statt {paper.code}: Sie ist verrutscht oder gehört zu einer "
                "anderen Klausur. Vergleichen Sie mit dem Deckblatt.",
                f"The row names paper {row.code}, not {paper.code}: it has shifted, or belongs to another exam. "
                "Compare it with the cover.",
            )
        remarks = [] if row.fault else evidence.confirm(paper.student, row.student._replace(id=""))
        answers, unused = answers_of(row, paper)
    except MismatchError as mismatch:
        return _mismatch(row.origin, mismatch)
    except Refusal as refusal:
        kind: ProblemKind = "broken" if issued else "unknown"
        return _Rejected(Problem(kind, row.origin, issued.id if issued else "", refusal.text), [])
    return HandIn(paper, row.origin, answers, remarks + unused)


def _from_file(item: Submission, exam: Exam, evidence: Evidence) -> HandIn | _Rejected:
    try:
        sheet = parse_sheet(item.text)
        if not sheet.has_answers:
            raise Refusal(*_NO_SHEET)
        issued, remarks = _owner(sheet, evidence.named_by_file(item.origin), exam)
        written = Student("", sheet.header.get("name", ""), sheet.header.get("email", ""))
        remarks += evidence.confirm(issued.student, written, item)
        paper = exam.paper(issued)
    except MismatchError as mismatch:
        return _mismatch(item.origin, mismatch)
    except _UnknownError as refusal:
        problem = Problem("unknown", item.origin, "", refusal.text)
        return _Rejected(problem, evidence.uploaders(item), item.participant)
    except Refusal as refusal:
        return _broken(item, refusal.text, evidence)
    answers, unused = answers_in(sheet, paper)
    return HandIn(paper, item.origin, answers, remarks + unused, item.participant)


def _mismatch(origin: str, mismatch: MismatchError) -> _Rejected:
    return _Rejected(Problem("mismatch", origin, mismatch.people[0].id, mismatch.text), mismatch.people)


def _broken(item: Submission | Unusable, cause: Text, evidence: Evidence) -> _Rejected:
    people, named = (
        evidence.uploaders(item) or evidence.named_by_path(item),
        evidence.named_by_file(item.origin),
    )
    problem = Problem("broken", item.origin, named.id if named and named in people else "", cause)
    return _Rejected(problem, people, item.participant)


def _owner(sheet: Sheet, named_by_file: Student | None, exam: Exam) -> tuple[IssuedPaper, list[Text]]:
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
    if not stated and not by_code and re.fullmatch(CODE_PATTERN, code):
        raise _UnknownError(
            f"Die Matrikelnummer fehlt, und den Bogen {code} gibt es in dieser Klausur nicht. Prüfen Sie, ob die "
            "Datei aus einer anderen stammt.",
            f"The student id is missing, and this exam has no paper {code}. Check whether the file is from "
            "another exam.",
        )
    if not stated and (issued := by_code or (named_by_file and exam.issued_to(named_by_file.id))):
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
