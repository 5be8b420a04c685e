"""CSV and XLSX in which text stays text and numbers are numbers, with the same bytes on every run."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlsxwriter.format import Format
    from xlsxwriter.worksheet import Worksheet

Value = str | int | float | None

_UNSTORABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]")
_MAX_CELL_LENGTH = 32_767
_CREATED = datetime(1980, 1, 1)  # or the time of writing would stand in the file
_STAYS_TEXT = {"num_format": "@"}  # even after the cell has been edited


def csv_bytes(rows: Iterable[Sequence[Value]], decimal_comma: bool = False) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs; with semicolons if `decimal_comma`.

    Text that a spreadsheet would run as a formula gets a leading apostrophe.
    """
    mark = "," if decimal_comma else "."
    output = io.StringIO()
    csv.writer(output, delimiter=";" if decimal_comma else ",").writerows(
        [_csv_text(value) if isinstance(value, str) else _digits(value).replace(".", mark) for value in row]
        for row in rows
    )
    return output.getvalue().encode("utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, Sequence[Sequence[Value]]]) -> bytes:
    """A workbook from rows by sheet name. Each sheet's first row is its header, bold and frozen."""
    from tempfile import TemporaryDirectory

    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    output = io.BytesIO()
    with TemporaryDirectory() as scratch:
        # Row by row, a large class takes no memory, and text stands inline: openpyxl garbles some shared strings.
        book = Workbook(output, {"constant_memory": True, "tmpdir": scratch})
        book.set_properties({"created": _CREATED})
        header, text = book.add_format(_STAYS_TEXT | {"bold": True}), book.add_format(_STAYS_TEXT)
        try:
            with book:
                for name, rows in sheets.items():
                    _write_sheet(book.add_worksheet(_tab_name(name)), rows, header, text)
        except FileCreateError as error:  # it wraps the OSError of a full disk
            raise error.args[0] from None
    return output.getvalue()


def _write_sheet(
    sheet: "Worksheet", rows: Sequence[Sequence[Value]], header: "Format", text: "Format"
) -> None:
    sheet.freeze_panes(1, 0)
    for column, width in _column_widths(rows).items():
        sheet.set_column(column, column, width)
    for line, row in enumerate(rows):
        _write_row(sheet, line, row, text if line else header)


def _write_row(sheet: "Worksheet", line: int, row: Sequence[Value], style: "Format") -> None:
    for column, value in enumerate(row):
        if not isinstance(value, str):
            if (number := _cell_number(value)) is not None:
                sheet.write_number(line, column, number)
        elif value:
            sheet.write_string(line, column, _storable(value)[:_MAX_CELL_LENGTH], style)


def _storable(text: str) -> str:
    """Control characters become their visible symbols, such as ␛."""
    return _UNSTORABLE.sub(
        lambda char: chr(0x2400 + ord(char[0])) if char[0] < " " else "\ufffd", text.replace("\r\n", "\n")
    )


@lru_cache(maxsize=4096)
def _digits(number: float | None) -> str:
    if number is None or not math.isfinite(number):
        return ""
    return f"{number + 0:.15g}"  # adding 0 turns -0.0 into 0.0


@lru_cache(maxsize=4096)
def _csv_text(text: str) -> str:
    return "'" * bool(_FORMULA_START.match(text)) + _storable(text)


@lru_cache(maxsize=4096)
def _cell_number(number: float | None) -> float | None:
    return float(digits) if (digits := _digits(number)) else None


def _column_widths(rows: Sequence[Sequence[Value]]) -> dict[int, int]:
    widths: dict[int, int] = {}
    for row in rows[:200]:
        for column, value in enumerate(row):
            length = len(value) + 2 if isinstance(value, str) else 0
            widths[column] = min(max(widths.get(column, 9), length), 50)
    return widths


def _tab_name(name: str) -> str:
    return re.sub(r"[\[\]:*?/\\']", "_", _storable(name))[:31] or "_"
