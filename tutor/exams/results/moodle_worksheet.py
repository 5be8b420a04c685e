"""Grades and feedback entered into the offline grading worksheet of a Moodle assignment."""

import csv
import html
import io
import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import dropwhile
from pathlib import Path
from typing import NamedTuple

from tutor.exams.answers.uploaders import unless_anonymous
from tutor.exams.results.row_owners import RowOwners
from tutor.exams.roster import (
    EMAIL_HEADINGS,
    STUDENT_NUMBER_HEADINGS,
    Student,
    find_columns,
    id_key,
    id_text,
    name_columns,
    name_text,
)
from tutor.files.cells import MAX_BYTES, Row, heading_key, in_line
from tutor.files.csv_reading import CsvRecord, records
from tutor.files.decoding import read_text
from tutor.files.spreadsheet_reading import find_delimiter
from tutor.language import Refusal, Text, excerpt

_EXPECTED = Text(
    "den Spalten „ID“, „Bewertung“ und „Bestwertung“ (Moodles Bewertungstabelle für Punkte)",
    'the columns "Identifier", "Grade" and "Maximum grade" (Moodle\'s grading worksheet for points)',
)
_NO_FEEDBACK_COLUMN = Text(
    "Die Tabelle hat keine Spalte für Feedback. Aktivieren Sie in Moodle „Feedback als Kommentar“.",
    'The worksheet has no column for feedback. Enable "Feedback comments" in Moodle.',
)
_NOT_COMMAS = Text(
    "Die Tabelle ist nicht durch Kommas getrennt. Wählen Sie beim Hochladen das passende Trennzeichen.",
    "The worksheet is not separated by commas. Choose the matching separator when you upload it.",
)


class WorksheetGrade(NamedTuple):
    participant: str | None
    student_id: str
    email: str | None
    score: float
    maximum: float
    feedback: str = ""
    name: str = ""

    @property
    def student(self) -> Student:
        return Student(self.student_id, self.name, self.email or "")


class _Columns(NamedTuple):
    identifier: int | None
    student_id: int | None
    email: int | None
    grade: int | None
    maximum: int | None
    changeable: int | None
    feedback: int | None
    name_parts: list[int]


def fill_worksheet(
    path: Path | str,
    grades: Sequence[WorksheetGrade],
    roster: Sequence[Student] = (),
    unchecked: bool = False,
) -> tuple[bytes, list[Text]]:
    """The worksheet as UTF-8, and remarks for the instructor, such as grades that were not entered.

    Only grade and feedback cells change. Lines above the header, which Moodle cannot read, are dropped.
    `unchecked` says that it was filled before by participant number alone, so that a grade may be misplaced.
    """
    text = read_text(path, MAX_BYTES)
    try:
        delimiter = find_delimiter(text, _is_header, _EXPECTED)
        header, *body = dropwhile(lambda record: not _is_header(record.row().texts), records(text, delimiter))
        worksheet = _Worksheet(header, body, delimiter)
        worksheet.enter(grades, roster, unchecked)
    except Refusal as refusal:
        raise refusal.at(path) from None
    return worksheet.text().encode("utf-8-sig", "replace"), worksheet.remarks


class _Worksheet:
    def __init__(self, header: CsvRecord, body: list[CsvRecord], delimiter: str) -> None:
        self.remarks: list[Text] = [] if delimiter == "," else [_NOT_COMMAS]
        self._header = header
        self._delimiter = delimiter
        self._columns = _columns(header.fields)
        self._records = {record.line: record for record in body}
        self._lines: dict[tuple[str, str], list[int]] = {}
        self._people: dict[int, Student] = {}
        for row in map(CsvRecord.row, body):
            self._people[row.line] = person = self._person(row)
            participant = re.search(r"[0-9]+$", row.cell(self._columns.identifier).text)
            for key in _keys(participant[0] if participant else None, person.id, person.email):
                self._lines.setdefault(key, []).append(row.line)

    def enter(self, grades: Sequence[WorksheetGrade], roster: Sequence[Student], unchecked: bool) -> None:
        if self._columns.feedback is None and any(grade.feedback for grade in grades):
            self.remarks.append(_NO_FEEDBACK_COLUMN)
        claims: dict[int, list[WorksheetGrade]] = {}
        for grade in grades:
            if line := self._match(grade):
                claims.setdefault(line, []).append(grade)
        sole = {line: claimants[0].student for line, claimants in claims.items() if len(claimants) == 1}
        owners = RowOwners(self._people, roster, sole)
        self._clear_misplaced(owners)
        for line, claimants in claims.items():
            several = Text(
                f"mehrere Bewertungen gehören zu Zeile {line}", f"several grades belong to line {line}"
            )
            doubt = owners.doubt(line, sole[line]) if line in sole else several
            if doubt is None:
                self._fill(self._records[line], claimants[0])
                continue
            for grade in claimants:
                self._skip(grade, *doubt)
            if unchecked and line in sole:
                self._clear(line)

    def text(self) -> str:
        return "".join(record.source for record in (self._header, *self._records.values()))

    def _person(self, row: Row) -> Student:
        name = unless_anonymous(name_text([row.cell(column) for column in self._columns.name_parts]))
        return Student(id_text(row.cell(self._columns.student_id)), name, row.cell(self._columns.email).text)

    def _clear_misplaced(self, owners: RowOwners) -> None:
        """Feedback begins with its student's id, which gives away an earlier entry in another's row."""
        for line, record in self._records.items():
            addressed = re.match(r"<p>([^ <]+)", record.row().cell(self._columns.feedback).text)
            if addressed and owners.is_not_of(line, html.unescape(addressed[1])):
                self._clear(line)

    def _clear(self, line: int) -> None:
        record, columns = self._records[line], self._columns
        if not record.row().cell(columns.grade).text or self._is_locked(record.row()):
            return
        ours = (columns.grade, columns.feedback)
        self._store(line, ["" if column in ours else field for column, field in enumerate(record.fields)])
        self.remarks.append(
            Text(
                f"Zeile {line}: Die frühere Bewertung gehörte nicht sicher dorthin und wurde entfernt. Haben Sie "
                "sie schon hochgeladen, prüfen Sie sie in Moodle.",
                f"line {line}: the earlier grade may have been another student's, and was removed. If you have "
                "uploaded it, check it in Moodle.",
            )
        )

    def _is_locked(self, row: Row) -> bool:
        return heading_key(row.cell(self._columns.changeable).text) in ("no", "nein")

    def _match(self, grade: WorksheetGrade) -> int | None:
        keys = _keys(grade.participant, grade.student_id, grade.email)
        matches = [self._lines[key] for key in keys if key in self._lines]
        if not matches:
            self._skip(grade, "keine Zeile der Tabelle passt", "no row of the worksheet matches")
            return None
        # The keys disagree if, say, one student has uploaded another's answer file.
        agreed = set(matches[0]).intersection(*matches[1:])
        if len(agreed) == 1:
            return agreed.pop()
        lines = ", ".join(map(str, sorted(set().union(*matches))))
        self._skip(grade, f"mehrere Zeilen passen ({lines})", f"several rows match (lines {lines})")
        return None

    def _fill(self, record: CsvRecord, grade: WorksheetGrade) -> None:
        columns, row, width = self._columns, record.row(), len(self._header.fields)
        assert columns.grade is not None and columns.maximum is not None
        if any(row.texts[width:]):
            raise _changed_row(row.line)
        if self._is_locked(row):
            self._skip(grade, "die Bewertung ist in Moodle gesperrt", "the grade is locked in Moodle")
            return
        german = heading_key(self._header.fields[columns.maximum]) != "maximumgrade"
        fields = record.fields + [""] * (width - len(record.fields))
        fields[columns.grade] = _scaled(grade, row.cell(columns.maximum).text, german, row.line)
        # A blank cell would delete the feedback that is already in Moodle.
        if columns.feedback is not None and grade.feedback.strip():
            fields[columns.feedback] = _as_html(grade.feedback)
        self._store(record.line, fields)

    def _store(self, line: int, fields: list[str]) -> None:
        source = io.StringIO()
        csv.writer(source, delimiter=self._delimiter, lineterminator="\n").writerow(fields)
        self._records[line] = CsvRecord(line, fields, source.getvalue())

    def _skip(self, grade: WorksheetGrade, de: str, en: str) -> None:
        id = excerpt(grade.student_id)
        self.remarks.append(
            Text(
                f"{id}: nicht eingetragen, {de}. Tragen Sie die Bewertung in Moodle selbst ein.",
                f"{id}: not entered, {en}. Enter the grade in Moodle yourself.",
            )
        )


def _columns(headings: list[str]) -> _Columns:
    def first(*patterns: str) -> int | None:
        return next(iter(find_columns(headings, patterns)), None)

    return _Columns(
        identifier=first("identifier|id"),
        student_id=first(*STUDENT_NUMBER_HEADINGS),
        email=first(*EMAIL_HEADINGS),
        grade=first("grade|bewertung"),
        maximum=first("maximumgrade|bestwertung"),
        changeable=first("gradecanbechanged|bewertungkanngeaendertwerden"),
        feedback=first("feedbackcomments|feedbackalskommentar"),
        name_parts=name_columns(headings),
    )


def _is_header(headings: list[str]) -> bool:
    columns = _columns(headings)
    return None not in (columns.identifier, columns.grade, columns.maximum)


def _keys(participant: str | None, student_id: str, email: str | None) -> list[tuple[str, str]]:
    keys = {
        "participant": id_key(participant or ""),
        "id": id_key(student_id),
        "email": (email or "").lower(),
    }
    return [(kind, key) for kind, key in keys.items() if key]


def _scaled(grade: WorksheetGrade, maximum_text: str, german: bool, line: int) -> str:
    """The grade on the worksheet's scale, with the decimal mark of its maximum."""
    number = re.fullmatch(r"([0-9]{1,6})(?:([.,])([0-9]{1,5}))?", maximum_text)
    if not number:
        raise _changed_row(line)
    maximum = Decimal(maximum_text.replace(",", "."))
    scaled = Decimal(str(grade.score)) * maximum / Decimal(str(grade.maximum)) if grade.maximum else Decimal()
    places = max(2, len(number[3] or ""))
    # Moodle skips a grade above the maximum.
    rounded = min(max(Decimal(), scaled), maximum).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return f"{rounded:f}".replace(".", number[2] or ("," if german else "."))


def _as_html(feedback: str) -> str:
    """The opening tag also keeps a spreadsheet from running the cell as a formula."""
    lines = (re.sub(r"[\x00-\x1f]", " ", line) for line in feedback.strip().splitlines())
    # PHP's CSV reader takes a backslash for an escape character.
    return "<p>" + "<br>".join(map(html.escape, lines)).replace("\\", "&#92;") + "</p>"


def _changed_row(line: int) -> Refusal:
    return in_line(
        line,
        "Die Bestwertung ist keine Zahl, oder Zellen sind verrutscht. Laden Sie die Tabelle neu herunter.",
        "The maximum grade is not a number, or the cells have shifted. Download the worksheet again.",
    )
