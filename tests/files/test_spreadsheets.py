import csv
import io
import re
import time
import zipfile
from datetime import date

import openpyxl
import pytest

from tutor.files import cells, xlsx_reading
from tutor.files.cells import Cell
from tutor.files.spreadsheet_reading import read_table
from tutor.files.spreadsheet_writing import csv_bytes, xlsx_bytes
from tutor.language import Refusal, Text

RISKY = [
    "=1+1",
    "<r><t>a & b</r>",
    "+49",
    "@x",
    "-3 kN",
    "007",
    '#read("x")',
    "<b>&",
    "a;b,c",
    "two\nlines",
    "_x0041_",
    "13.141",
]


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "table").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_table(tmp_path / "table", lambda texts: "id" in texts, Text("id", "id"))

    return read


def workbook(value, number_format="General"):
    book = openpyxl.Workbook()
    book.active.append(["id", "F"])
    book.active.append(["a", value])
    book.active["B2"].number_format = number_format
    book.save(output := io.BytesIO())
    return output.getvalue()


def patched(data, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output := io.BytesIO(), "w") as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return output.getvalue()


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("id;F\na;1,5\n", 2),
        ('id,F\r\na,"1,5"', 2),
        ("id\tF\na\t1,5\n", 2),
        ("sep=:\nid:F\na:1,5\n", 3),
        ("Exam, June\nRoom 1, 2\n\nid;F\n;\n a ; 1,5 \nid;F\n", 6),
        ('"two\nlines"\nid|F\n="a"|1,5\n', 4),
    ],
)
def test_csv_dialects(read, text, line):
    assert [(row.line, row.texts) for row in read(text).rows] == [(line, ["a", "1,5"])]


def test_an_unquoted_comma_shows_as_overflow(read):
    table = read("id,F\na,1,5\nb,2,\n")
    assert [table.overflows(row) for row in table.rows] == [True, False]


def test_an_unclosed_quote_does_not_swallow_rows(read):
    with pytest.raises(Refusal, match="line 3: A quotation mark"):
        read('id;F\na;1\nb;"2\nc;3\n')


@pytest.mark.parametrize(
    ("value", "number_format", "cell"),
    [
        (13.141, "General", Cell("13.141", "number", 13.141)),
        ("13.141", "@", Cell("13.141")),
        (13141, "#,##0", Cell("13141", "number", 13141)),
        (12345.0, "0.0", Cell("12345", "number", 12345)),
        (123, "000000", Cell("000123", "number", 123)),
        (1.2e-7, "0.00E+00", Cell("0.00000012", "number", 1.2e-7)),
        (2.5, '0.0\\ "kN"', Cell("2.5", "number", 2.5, "kN")),
        (0.125, "0.0%", Cell("12.5 %", "percent", 0.125)),
        (0.5, "0%", Cell("50 %", "percent", 0.5)),
        (date(2026, 5, 1), "dd.mmm", Cell("2026-05-01", "date")),
        ("#DIV/0!", "General", Cell("#DIV/0!", "error")),
        ("=1+1", "General", Cell("=1+1", "error")),
    ],
)
def test_workbook_cells(read, value, number_format, cell):
    assert read(workbook(value, number_format)).rows[0].cell(1) == cell


def test_a_formula_gives_its_stored_result(read):
    data = patched(xlsx_bytes({"s": [["id", "F"], ["a", 2]]}), b"<v>", b"<f>1+1</f><v>")
    assert read(data).rows[0].cell(1) == Cell("2", "number", 2)


def test_a_wrongly_stated_sheet_size_loses_nothing(read):
    assert read(patched(workbook(1), b"A1:B2", b"A1:A1")).rows[0].texts == ["a", "1"]


def test_the_sheet_with_the_header_is_found(read):
    assert read(xlsx_bytes({"Notes": [["x"]], "List": [[], ["id"], ["a"]]})).rows == [(3, (Cell("a"),))]


def test_two_matching_sheets_are_refused(read):
    with pytest.raises(Refusal, match=r"\(A, B\)"):
        read(xlsx_bytes({"A": [["id"], ["a"]], "B": [["id"], ["b"]]}))


def test_broken_workbooks_are_refused(read):
    with pytest.raises(Refusal, match="incomplete"):
        read(workbook(1)[:-100])
    with pytest.raises(Refusal, match="not a readable"):
        read(patched(workbook(1), b"</sheetData>", b""))


@pytest.mark.parametrize("write", [csv_bytes, lambda rows: xlsx_bytes({"s": rows})])
@pytest.mark.parametrize("limit", ["rows", "columns", "cells"])
def test_limits(read, monkeypatch, write, limit):
    monkeypatch.setattr(cells, f"MAX_{limit.upper()}", 2)
    with pytest.raises(Refusal, match=f"more than 2 {limit}"):
        read(write([["id", "b", "c"], [1, 2, 3], [4, 5, 6]]))


def test_a_workbook_that_unpacks_too_far_is_refused(read, monkeypatch):
    monkeypatch.setattr(xlsx_reading, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(Refusal, match="unpacks to more"):
        read(workbook(1))


@pytest.mark.parametrize(
    "write",
    [csv_bytes, lambda rows: csv_bytes(rows, decimal_comma=True), lambda rows: xlsx_bytes({"s": rows})],
)
def test_written_text_reads_back(read, write):
    table = read(write([["id", "text"], *(["a", text] for text in RISKY)]))
    assert [row.cell(1) for row in table.rows] == [Cell(text) for text in RISKY]


def test_written_workbook_has_text_and_numbers_but_no_formula():
    row = ["=1+1", "a\x1b\ud800", -2.5, 3, None, float("nan"), *range(30)]
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx_bytes({"a/b": [row]})))["a_b"]
    assert [cell.value for cell in sheet[1]] == ["=1+1", "a␛\ufffd", -2.5, 3, None, None, *range(30)]
    assert [cell.data_type for cell in sheet[1][:4]] == ["s", "s", "n", "n"]


def test_written_csv_guards_text_but_not_numbers():
    data = csv_bytes([["=1+1", "\t@x", "1.5", -2.5, 0.1 + 0.2, -0.0, None]], decimal_comma=True)
    fields = next(csv.reader([data.decode("utf-8-sig")], delimiter=";"))
    assert fields == ["'=1+1", "'\t@x", "1.5", "-2,5", "0,3", "0", ""]


def test_workbook_bytes_do_not_depend_on_the_time(monkeypatch):
    first = xlsx_bytes({"s": [["a", 1]]})
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert xlsx_bytes({"s": [["a", 1]]}) == first
    with zipfile.ZipFile(io.BytesIO(first)) as book:
        assert {part.date_time[0] for part in book.infolist()} == {1980}
        assert set(re.findall(rb">(\d{4})-\d\d-", book.read("docProps/core.xml"))) == {b"1980"}
