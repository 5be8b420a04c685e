"""CSV text with any delimiter, split into records that know their lines."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tutor.files.cells import Cell, Row, check_size, in_line, text_cell
from tutor.language import Refusal

_DELIMITERS = "\t;|,"  # the comma loses a tie: it also occurs in names and decimal numbers
_SEP_LINE = re.compile(r'"?sep=(.)"?[\t;|, ]*(\n|$)', re.IGNORECASE)
# The two ways of keeping Excel from taking text for a number or a formula: ="0123" and '=text.
_PROTECTED = re.compile(r'="([^"]*)"|\'([=+\-@].*)', re.DOTALL)
_SAMPLE_RECORDS = 100
_LINES_PER_ROW = 5  # allows for empty lines, and for line breaks in cells


class CsvRecord(NamedTuple):
    line: int
    fields: list[str]
    source: str

    def row(self) -> Row:
        return Row(self.line, tuple(map(_cell, self.fields)))


def likely_delimiters(text: str) -> list[str]:
    """The delimiters worth trying, the one that splits the most records first."""
    if declared := _SEP_LINE.match(text):
        return [declared[1]]

    def split_records(delimiter: str) -> int:
        reader = csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter, skipinitialspace=True)
        return sum(len(fields) > 1 for fields in islice(reader, _SAMPLE_RECORDS))

    return sorted(_DELIMITERS, key=split_records, reverse=True)


def records(text: str, delimiter: str) -> Iterator[CsvRecord]:
    """The records that hold anything, their fields as they stand. `text` has LF line ends."""
    text = _without_empty_tail(text, delimiter)
    check_size(text.count("\n") // _LINES_PER_ROW, 0, text.count(delimiter) + text.count("\n"))
    *ended, last = text.split("\n")
    lines = [f"{line}\n" for line in ended] + [last] * bool(last)
    start = skipped = 1 if _SEP_LINE.match(text) else 0
    reader = csv.reader(lines[skipped:], delimiter=delimiter, skipinitialspace=True)
    count = 0
    try:
        for fields in reader:
            source = lines[start : skipped + reader.line_num]
            if len(source) > 1:
                # A quotation mark that is never closed would swallow the rows after it unnoticed.
                list(csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True))
            if "".join(fields).strip():
                count += 1
                check_size(count, len(fields), 0)
                yield CsvRecord(start + 1, fields, "".join(source))
            start += len(source)
    except csv.Error as error:
        raise _unclosed_quote(start + 1) from error


def _without_empty_tail(text: str, delimiter: str) -> str:
    """Excel saves every row that was ever formatted, up to a million."""
    last_line_end = text.find("\n", len(text.rstrip(f"\n {delimiter}")))
    return text if last_line_end < 0 else text[: last_line_end + 1]


def _cell(field: str) -> Cell:
    if field.startswith(("=", "'")) and (protected := _PROTECTED.fullmatch(field)):
        return text_cell(protected[1] or protected[2] or "")
    return text_cell(field)


def _unclosed_quote(line: int) -> Refusal:
    return in_line(
        line,
        'Ein Anführungszeichen (") wird nicht geschlossen, oder die Zelle ist zu lang. Korrigieren Sie sie.',
        'A quotation mark (") is never closed, or the cell is too long. Correct the cell.',
    )
