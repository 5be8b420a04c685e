"""The class list, from CSV or XLSX with German or English headings."""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from tutor.files.cells import Cell, Row, heading_key, in_line
from tutor.files.spreadsheet_reading import Spreadsheet, read_table
from tutor.language import Refusal, Text, excerpt

MAX_ID_LENGTH = 100
MAX_NAME_LENGTH = 200

# Patterns over `heading_key`. Where a table has several columns for one thing, the earlier pattern wins.
_NUMBER = "(nummer|nr|number|no|id)"
EMAIL_HEADINGS = ("e?mail(adresse|address)?",)
STUDENT_NUMBER_HEADINGS = (
    f"(ma?tr(ikel|ik|iculation|ic)?|mat|mtk|immatrikulations){_NUMBER}|matrikel",
    f"(student(en|s)?|studierenden|registration|candidate){_NUMBER}",
    "id(nummer|nr|number)|sisuserid|sid",
)
ID_HEADINGS = (
    *STUDENT_NUMBER_HEADINGS,
    "id|kennung",
    "username|userid|login|benutzername|anmeldename",
    *EMAIL_HEADINGS,  # Moodle's participant export has nothing else unless the site shows ID numbers
)
_FIRST_NAME_HEADINGS = ("vornamen?|(first|given|fore)names?",)
_LAST_NAME_HEADINGS = ("nachname|familienname|zuname|(last|family|sur)name",)
_NAME_HEADINGS = (
    "(full|vollstaendiger|students?)name|(nach)?namevorname|vornamename|vor(name)?(und)?nachname",
    "name",
    "student(in)?|studierender?|teilnehmer(in)?",
)
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f]")  # with a terminal's colour codes
_TOTAL_LABELS = {"summe", "gesamt", "anzahl", "total", "sum", "count"}
_EXPECTED = Text("den Spalten „Matrikelnummer“ und „Name“", 'the columns "Student ID" and "Name"')


class Student(NamedTuple):
    id: str
    name: str
    email: str = ""

    @property
    def label(self) -> str:
        return f"{self.id} {self.name}".strip()


class _Columns(NamedTuple):
    id: int | None
    name_parts: list[int]
    email: int | None


def read_roster(path: Path | str) -> list[Student]:
    """The students in the file's order. A list of nothing but ids is accepted and gives empty names."""
    table = read_table(path, _is_header, _EXPECTED)
    try:
        return _students(table)
    except Refusal as refusal:
        raise refusal.at(path) from None


def id_key(id: str) -> str:
    """The form in which ids are compared: without case, spaces and leading zeros."""
    key = "".join(unicodedata.normalize("NFKC", id).casefold().split())
    return key.lstrip("0") or key[:1]


def id_text(cell: Cell) -> str:
    """The id in a cell, without the marks that spreadsheets add: '0123 and 123.0."""
    return re.sub(r"^(\d+)[.,]00?$", r"\1", " ".join(cell.text.removeprefix("'").split()))


def name_text(parts: list[Cell]) -> str:
    return " ".join(word for part in parts for word in _CONTROLS.sub(" ", part.text).split())


def find_columns(headings: list[str], patterns: tuple[str, ...]) -> list[int]:
    """The columns whose headings match, best first."""
    keys = [heading_key(heading) for heading in headings]
    return [column for pattern in patterns for column, key in enumerate(keys) if re.fullmatch(pattern, key)]


def _is_header(headings: list[str]) -> bool:
    ids = find_columns(headings, ID_HEADINGS)
    return bool(ids) and (bool(name_columns(headings)) or len(ids) == sum(map(bool, headings)))


def name_columns(headings: list[str]) -> list[int]:
    first, last, name = (
        find_columns(headings, patterns)[:1]
        for patterns in (_FIRST_NAME_HEADINGS, _LAST_NAME_HEADINGS, _NAME_HEADINGS)
    )
    if first and last:
        return first + last
    # Beside "Vorname", a column "Name" holds the last name.
    if first and name and heading_key(headings[name[0]]) == "name":
        return first + name
    return name or last or first


def _columns(table: Spreadsheet) -> _Columns:
    headings = table.header.texts
    ids = [n for n in find_columns(headings, ID_HEADINGS) if any(row.cell(n).text for row in table.rows)]
    if len(ids) > 1 and heading_key(headings[ids[0]]) == heading_key(headings[ids[1]]):
        heading = excerpt(headings[ids[0]])
        raise in_line(
            table.header.line,
            f"Die Spalte „{heading}“ kommt zweimal vor. Löschen Sie eine oder benennen Sie sie um.",
            f'The column "{heading}" occurs twice. Delete or rename one.',
        )
    emails = find_columns(headings, EMAIL_HEADINGS)
    return _Columns(next(iter(ids), None), name_columns(headings), next(iter(emails), None))


def _students(table: Spreadsheet) -> list[Student]:
    columns = _columns(table)
    students = []
    lines: dict[str, int] = {}
    for row in table.rows:
        if table.overflows(row):
            raise in_line(
                row.line,
                "Mehr Zellen als in der Kopfzeile. Setzen Sie Namen mit Komma in Anführungszeichen.",
                "The row has more cells than the header. Put names with a comma in quotation marks.",
            )
        student = _student(row, columns)
        first_line = lines.setdefault(id_key(student.id), row.line)
        if first_line != row.line:
            id = excerpt(student.id)
            raise Refusal(
                f"Zeilen {first_line} und {row.line}: Die Kennung „{id}“ kommt doppelt vor (Großschreibung "
                "und führende Nullen zählen nicht). Löschen oder korrigieren Sie eine der Zeilen.",
                f'lines {first_line} and {row.line}: The id "{id}" occurs twice (case and leading zeros '
                "do not count). Delete or correct one of the rows.",
            )
        students.append(student)
    if not students:
        raise Refusal(
            "Unter der Kopfzeile steht niemand. Tragen Sie je Person eine Zeile ein.",
            "There is nobody below the header. Enter one row per student.",
        )
    return students


def _student(row: Row, columns: _Columns) -> Student:
    id = _checked_id(row, columns.id)
    parts = [row.cell(column) for column in columns.name_parts]
    name = name_text(parts)
    if parts and (not 0 < len(name) <= MAX_NAME_LENGTH or any(part.kind == "error" for part in parts)):
        raise in_line(
            row.line,
            f"Der Name zu „{excerpt(id)}“ fehlt, ist zu lang oder eine Formel ohne Ergebnis. "
            "Tragen Sie ihn ein oder löschen Sie die Zeile.",
            f'The name for "{excerpt(id)}" is missing, too long or a formula without a result. '
            "Enter it or delete the row.",
        )
    return Student(id, name, row.cell(columns.email).text)


def _checked_id(row: Row, column: int | None) -> str:
    cell = row.cell(column)
    id = id_text(cell)
    if not id:
        raise in_line(
            row.line,
            "Die Matrikelnummer fehlt. Tragen Sie sie ein oder löschen Sie die Zeile.",
            "The student id is missing. Enter it or delete the row.",
        )
    if heading_key(id) in _TOTAL_LABELS:
        raise in_line(
            row.line, "Das ist eine Summenzeile. Löschen Sie sie.", "This is a row of totals. Delete it."
        )
    # Excel shortens long numbers to 1,23457E+11 and turns others into dates; the digits are then lost.
    mangled = re.fullmatch(r"\d([.,]\d+)?E\+\d+|#.*", id, re.IGNORECASE) or (
        cell.kind != "text" and not id.isdigit()
    )
    if mangled or len(id) > MAX_ID_LENGTH or not id.isprintable():
        raise in_line(
            row.line,
            f"„{excerpt(id)}“ ist keine Matrikelnummer. Formatieren Sie die Spalte als Text und tragen Sie "
            "die Nummer neu ein.",
            f'"{excerpt(id)}" is not a student id. Format the column as text and enter the id again.',
        )
    return id
