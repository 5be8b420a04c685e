"""The table in a CSV or XLSX file, found by its header."""

from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from tutor.files.cells import EMPTY, MAX_BYTES, Row
from tutor.files.csv_reading import likely_delimiters, records
from tutor.files.decoding import decode, read_bytes
from tutor.language import Refusal, Text, excerpt

HEADER_WITHIN_ROWS = 30

HeaderTest = Callable[[list[str]], bool]


class Spreadsheet(NamedTuple):
    header: Row
    rows: list[Row]  # below the header, without empty rows and repeats of the header

    def overflows(self, row: Row) -> bool:
        """Whether a CSV row is longer than the header, as when an unquoted comma has shifted its cells."""
        return any(cell.text for cell in row.cells[len(self.header.cells) :])


def read_table(path: Path | str, is_header: HeaderTest, expected: Text) -> Spreadsheet:
    """The rows below the first one whose texts pass `is_header`. The content decides between CSV and XLSX.

    `expected` completes the sentence "No header row with … was found".
    """
    data = read_bytes(path, MAX_BYTES)
    try:
        if data.startswith(b"PK\x03\x04") and b"xl/" in data:
            return _workbook_table(data, is_header, expected)
        text = decode(data)
        delimiter = find_delimiter(text, is_header, expected)
        rows = [record.row() for record in list(records(text, delimiter))]
        return _tables({"": rows}, is_header)[""]
    except Refusal as refusal:
        raise refusal.at(path) from None


def find_delimiter(text: str, is_header: HeaderTest, expected: Text) -> str:
    """The likeliest delimiter with which CSV text has the header."""
    faults = []
    for delimiter in likely_delimiters(text):
        try:
            if _header((record.row() for record in records(text, delimiter)), is_header):
                return delimiter
            faults.append(_no_header(expected))
        except Refusal as refusal:
            faults.append(refusal)
    raise faults[0]


def _workbook_table(data: bytes, is_header: HeaderTest, expected: Text) -> Spreadsheet:
    from tutor.files.xlsx_reading import read_workbook

    tables = _tables(read_workbook(data), is_header)
    if not tables:
        raise _no_header(expected)
    filled = {name: table for name, table in tables.items() if table.rows}
    if len(filled) > 1:
        names = ", ".join(map(excerpt, filled))
        raise Refusal(
            f"Mehrere Blätter enthalten eine passende Tabelle ({names}). "
            "Führen Sie sie zusammen oder blenden Sie alle bis auf eines aus.",
            f"Several sheets hold a matching table ({names}). Merge them, or hide all but one.",
        )
    header, rows = next(iter((filled or tables).values()))
    # A workbook's cells cannot shift, so a note beside the table is no overflow.
    padding = max((len(row.cells) for row in rows), default=0) - len(header.cells)
    return Spreadsheet(Row(header.line, header.cells + (EMPTY,) * padding), rows)


def _tables(sheets: dict[str, list[Row]], is_header: HeaderTest) -> dict[str, Spreadsheet]:
    return {
        name: Spreadsheet(
            header, [row for row in rows if row.line > header.line and row.cells != header.cells]
        )
        for name, rows in sheets.items()
        if (header := _header(rows, is_header))
    }


def _header(rows: Iterable[Row], is_header: HeaderTest) -> Row | None:
    return next((row for row in islice(rows, HEADER_WITHIN_ROWS) if is_header(row.texts)), None)


def _no_header(expected: Text) -> Refusal:
    return Refusal(
        f"Keine Kopfzeile mit {expected.de} gefunden. Ergänzen Sie sie oberhalb der Daten.",
        f"No header row with {expected.en} was found. Add it above the data.",
    )
