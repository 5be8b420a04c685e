"""Answers typed in from paper: a row per student and a column per answer box."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tutor.exams.answers.sheet_reading import Answers
from tutor.exams.built_exam import CODE_PATTERN, ExamFile
from tutor.exams.papers import Paper, Question
from tutor.exams.roster import ID_HEADINGS, find_columns, id_text
from tutor.files.cells import Cell, Row
from tutor.files.spreadsheet_reading import read_table
from tutor.files.spreadsheet_writing import Value, xlsx_bytes
from tutor.language import Lang, Refusal, Text, excerpt
from tutor.quantities.numerals import NUMERAL

_EXPECTED = Text(
    "der Spalte „Matrikelnummer“ und Antwortspalten wie „A1.1“",
    'the column "Student ID" and answer columns like "A1.1"',
)
_NUMBERED = re.compile(r"(?:[^\W\d]{1,8}\.? ?)?(\d{1,2})[._,-](\d{1,3})(?![\w.-]\d|\w)")
_NAMED = re.compile(r"([\w-]+)\.([A-Za-z]\w*)")
_UNIT = re.compile(r"\[([^\[\]]+)\]\s*$")
_CODE_HEADINGS = ("bogen|paper",)
_SHIFTED = Text(
    "Die Zeile hat mehr Zellen als die Kopfzeile, wohl durch ein Komma in einer Antwort. Speichern Sie als XLSX.",
    "The row has more cells than the header, probably from a comma in an answer. Save the table as XLSX.",
)


class AnswerColumn(NamedTuple):
    position: int
    heading: str
    box: str  # 2.3, 2.sigma_b or k26-1.sigma_b
    unit: str


class TypedRow(NamedTuple):
    origin: str
    student_id: str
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
    boxes = frozenset(column.box for column in columns)
    _refuse_numeric_headings(table.header, path)
    for row in table.rows:
        if cells := [(column, cell) for column in columns if (cell := row.cell(column.position)).text]:
            fault = _SHIFTED if table.overflows(row) else None
            origin, code = f"{path.as_posix()}:{row.line}", row.cell(code_column).text.upper()
            yield TypedRow(origin, id_text(row.cell(id_column)), cells, fault, code, boxes)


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
        found = _NUMBERED.match(heading) or _NAMED.match(heading)
        if found and not find_columns([heading], ID_HEADINGS):
            unit = _UNIT.search(heading)
            columns.append(AnswerColumn(index, heading, f"{found[1]}.{found[2]}", unit[1] if unit else ""))
    return columns


def answers_of(row: TypedRow, paper: Paper) -> tuple[Answers, list[Text]]:
    if row.fault:
        raise Refusal(*row.fault)
    if re.fullmatch(CODE_PATTERN, row.code) and row.code != paper.code:
        raise Refusal(
            f"Die Zeile nennt den Bogen {row.code} statt {paper.code}: Sie ist verrutscht oder gehört zu einer "
            "anderen Klausur. Vergleichen Sie mit dem Deckblatt.",
            f"The row names paper {row.code}, not {paper.code}: it has shifted, or belongs to another exam. "
            "Compare it with the cover.",
        )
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
            known, text = answers.setdefault(question.key, []), _typed(cell, column.unit, paper.lang)
            known += [text] * (text not in known)
        else:
            remarks.append(
                Text(
                    f"Spalte „{heading}“ gehört zu keiner Frage dieses Bogens und wurde nicht gewertet.",
                    f"Column “{heading}” belongs to no question of this paper and was not marked.",
                )
            )
    return answers, remarks


def _typed(cell: Cell, unit: str, lang: Lang) -> str:
    """A unit in the cell's format or in the column's heading completes a bare number."""
    text = cell.text
    if cell.kind in ("number", "percent"):
        text = re.sub(r"\.\d{3}(?!\d)", r"\g<0>0", text)  # three decimals could be taken for thousands
        text = text.replace(".", ",") if lang == "de" else text
    bare = cell.kind == "number" or NUMERAL.fullmatch(text.lstrip("+-−"))
    return f"{text} {cell.unit or unit}".strip() if bare else text
