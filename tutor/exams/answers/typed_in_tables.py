"""Answers typed in from paper: a row per student and a column per answer box."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.exams.answers.heading_units import bare_result, heading_unit
from tutor.exams.answers.sheet_reading import Answers
from tutor.exams.built_exam import ExamFile
from tutor.exams.papers import Paper, Question
from tutor.exams.roster import (
    EMAIL_HEADINGS,
    ID_HEADINGS,
    Student,
    find_columns,
    id_text,
    name_columns,
    name_text,
)
from tutor.files.cells import EMPTY, Cell, Row, heading_key
from tutor.files.spreadsheet_reading import read_table
from tutor.files.spreadsheet_writing import Value, xlsx_bytes
from tutor.language import Lang, Refusal, Text, excerpt

_EXPECTED = Text(
    "der Spalte „Matrikelnummer“ und Antwortspalten wie „A1.1“",
    'the column "Student ID" and answer columns like "A1.1"',
)
_NUMBERED = re.compile(r"(?:[^\W\d]{1,8}\.? ?)?(\d{1,2})[._,-](\d{1,3})(?![.-]?\d|_\d|[a-z]\b(?<!m))")
_BEHIND_SYMBOL = re.compile(r"(?:[^\W\d]\w{0,2}|\w+_[\w,]+)[\s:]+\(?A(\d{1,2})\.(\d{1,3})(?!\.?\w)\)?")
_NAMED = re.compile(r"([\w-]+)\.([A-Za-z]\w*)")
_UNIT_ROW_LABELS = ("", "einheit", "einheiten", "unit", "units", "in")
_CODE_HEADINGS = ("bogen|paper",)
_SHIFTED = Text(
    "Die Zeile hat mehr Zellen als die Kopfzeile, wohl durch ein Komma in einer Antwort. Speichern Sie als XLSX.",
    "The row has more cells than the header, probably from a comma in an answer. Save the table as XLSX.",
)


class AnswerColumn(NamedTuple):
    position: int
    heading: str
    box: str  # 2.3, 2.sigma_b or k26-1.sigma_b
    note: str  # the rest of the heading, and what a row of units adds


class TypedRow(NamedTuple):
    origin: str
    student: Student
    cells: list[tuple[AnswerColumn, Cell]]  # the filled ones
    fault: Text | None
    code: str  # of the paper, if the table has it
    boxes: frozenset[str]  # of all columns


def blank_table(exam: ExamFile) -> bytes:
    header: list[Value] = [Text("Matrikelnummer", "Student ID")(exam.language), "Name"]
    for number, task in enumerate(exam.questions, start=1):
        steps = max(task.values(), key=len)
        header += (f"A{number}.{n}" + f" {step}" * (len(task) == 1) for n, step in enumerate(steps, start=1))
    blanks = [""] * (len(header) - 2)
    header.append(Text("Bogen", "Paper")(exam.language))
    rows: list[list[Value]] = [[paper.id, paper.name, *blanks, paper.code] for paper in exam.papers]
    return xlsx_bytes({Text("Antworten", "Answers")(exam.language): [header, *rows]})


def read_rows(path: Path) -> Iterator[TypedRow]:
    """Rows without any answer are left out: those students have handed in nothing."""
    table = read_table(
        path, lambda texts: bool(find_columns(texts, ID_HEADINGS) and _columns(texts)), _EXPECTED
    )
    id_column, columns = find_columns(table.header.texts, ID_HEADINGS)[0], _columns(table.header.texts)
    code_column = next(iter(find_columns(table.header.texts, _CODE_HEADINGS)), None)
    email_column = next(iter(find_columns(table.header.texts, EMAIL_HEADINGS)), None)
    names, rows = name_columns(table.header.texts), table.rows
    boxes = frozenset(column.box for column in columns)
    _refuse_numeric_headings(table.header, path)
    if rows and _holds_units(rows[0], [id_column, *names], columns):
        columns, rows = [_with_unit(column, rows[0].cell(column.position)) for column in columns], rows[1:]
    for row in rows:
        if cells := [(column, cell) for column in columns if (cell := row.cell(column.position)).text]:
            fault = _SHIFTED if table.overflows(row) else None
            origin, code = f"{path.as_posix()}:{row.line}", row.cell(code_column).text.upper()
            name = name_text([cell for cell in map(row.cell, names) if cell.kind != "error"])
            student = Student(id_text(row.cell(id_column)), name, row.cell(email_column).text)
            yield TypedRow(origin, student, cells, fault, code, boxes)


def _holds_units(row: Row, personal: list[int], columns: list[AnswerColumn]) -> bool:
    """It names nobody, and has no number but those in 1/min and 10³ N."""
    return all(heading_key(row.cell(column).text) in _UNIT_ROW_LABELS for column in personal) and not any(
        re.match(r"[-+]?(?!1$|1 ?/|10[\^⁻²³⁴-⁹])\d", row.cell(column.position).text) for column in columns
    )


def _with_unit(column: AnswerColumn, cell: Cell) -> AnswerColumn:
    if cell == EMPTY:
        return column
    unit = cell.text if cell.text[:1] in "([" else f"[{cell.text}]"
    return column._replace(heading=f"{column.heading} {unit}", note=f"{column.note} {unit}")


def _refuse_numeric_headings(header: Row, path: Path) -> None:
    """Excel turns the heading 1.3 into a date, and 1.10 into the number 1.1."""
    numbers = [cell.text for cell in header.cells if cell.kind == "number"]
    for cell in header.cells:
        if cell.kind == "date" or numbers.count(cell.text) > 1:
            raise Refusal(
                f"Excel hat aus einer Überschrift „{cell.text}“ gemacht. Schreiben Sie A1.10 statt 1.10.",
                f"Excel has turned a heading into “{cell.text}”. Write A1.10 in place of 1.10.",
            ).at(path)


def _columns(headings: list[str]) -> list[AnswerColumn]:
    columns = []
    for index, heading in enumerate(headings):
        # In this order, or k26-1.sigma_b would be box 26.1.
        found = _NAMED.match(heading) or _NUMBERED.match(heading) or _BEHIND_SYMBOL.match(heading)
        if found and not find_columns([heading], ID_HEADINGS):
            columns.append(AnswerColumn(index, heading, f"{found[1]}.{found[2]}", heading[found.end() :]))
    return columns


def answers_of(row: TypedRow, paper: Paper) -> tuple[Answers, list[Text]]:
    if row.fault:
        raise Refusal(*row.fault)
    boxes: dict[str, Question] = {
        box: question
        for task in paper.tasks
        for question in task.questions
        for box in task.names_of(question)
    }
    answers: Answers = {}
    remarks = []
    if lost := [
        question.number
        for task in paper.tasks
        for question in task.questions
        if not question.step.is_on_paper and row.boxes.isdisjoint(task.names_of(question))
    ]:
        listed = excerpt(", ".join(lost), 200)
        remarks.append(Text(f"Keine Spalte für {listed}.", f"No column for {listed}."))
    for column, cell in row.cells:
        heading = excerpt(column.heading)
        if cell.kind in ("date", "error"):
            raise Refusal(
                f"Spalte „{heading}“: Excel hat aus der Antwort „{cell.text}“ gemacht. Geben Sie sie als Text ein.",
                f"Column “{heading}”: Excel has turned the answer into “{cell.text}”. Enter it as text.",
            )
        if question := boxes.get(column.box):
            text, doubts = _completed(_typed(cell, paper.lang), column, question.step, paper.lang)
            remarks += doubts
            if text not in (known := answers.setdefault(question.key, [])):
                known.append(text)
        else:
            remarks.append(
                Text(
                    f"Spalte „{heading}“ gehört zu keiner Frage dieses Bogens und wurde nicht gewertet.",
                    f"Column “{heading}” belongs to no question of this paper and was not marked.",
                )
            )
    return answers, remarks


def _typed(cell: Cell, lang: Lang) -> str:
    """With the unit that the cell's format shows."""
    text = cell.text
    if cell.kind in ("number", "percent"):
        text = re.sub(r"\.\d{3}(?!\d)", r"\g<0>0", text)  # three decimals could be taken for thousands
        text = text.replace(".", ",") if lang == "de" else text
    return f"{text} {cell.unit}".strip() if cell.kind == "number" else text


def _completed(text: str, column: AnswerColumn, step: Step, lang: Lang) -> tuple[str, list[Text]]:
    """With the heading's unit if it has none, and remarks on what was not understood in the heading."""
    unit = heading_unit(column.note, step)
    bare = bare_result(text, step, lang) if any(unit) else None
    if bare is None:
        return text, []
    if unit.text:
        text = f"{bare[0]} {unit.text}{bare[1]}"
    if not (doubt := excerpt(unit.unreadable or (unit.unused if step.unit.text else ""))):
        return text, []
    heading, example = excerpt(column.heading), f"A{column.box} [{step.unit.text or '-'}]"
    cause = Text(
        f"Spalte „{heading}“: „{doubt}“ ist keine Einheit, die zur Frage passt.",
        f"Column “{heading}”: “{doubt}” is not a unit that fits the question.",
    )
    if unit.unreadable and not unit.text:  # "unit missing" would charge the student for the heading
        raise Refusal(
            f"{cause.de} Schreiben Sie die Überschrift wie „{example}“, oder die Einheit in die Zelle.",
            f"{cause.en} Write the heading like “{example}”, or the unit in the cell.",
        )
    return text, [Text(f"{cause.de} Das blieb unbeachtet.", f"{cause.en} It was not used.")]
