"""What holds for every table file."""

from pathlib import Path

import pytest
import tomli

FILES = sorted((Path(__file__).parents[2] / "tables").glob("*.toml"))
REQUIRED = {"format", "title", "source", "credit", "key", "columns", "rows"}
OPTIONAL = {"note", "unchecked", "aliases", "labels"}


@pytest.fixture(params=FILES, ids=lambda path: path.stem)
def table(request):
    return tomli.loads(request.param.read_text(encoding="utf-8"))


def as_typed(name):
    return "".join(name.casefold().split()).translate(str.maketrans("×·,", "xx."))


def test_file_is_complete_and_bilingual(table):
    assert REQUIRED <= set(table) <= REQUIRED | OPTIONAL
    assert all(column.isidentifier() and column.isascii() for column in table["columns"])
    assert {len(row) for row in table["rows"].values()} == {len(table["columns"])}
    texts = [table[name] for name in ("title", "key", "note") if name in table]
    texts += [column["name"] for column in table["columns"].values()]
    texts += table.get("labels", {}).values()
    texts += [] if isinstance(table["credit"], str) else [table["credit"]]
    assert all(set(text) == {"de", "en"} and all(text.values()) for text in texts)


def test_no_spelling_fits_two_rows(table):
    aliases, labels = table.get("aliases", {}), table.get("labels", {})
    assert {*aliases, *labels} <= set(table["rows"])
    owners = {}
    for key in table["rows"]:
        for name in [key, *aliases.get(key, []), *labels.get(key, {}).values()]:
            assert owners.setdefault(as_typed(name), key) == key, name


def test_unchecked_entries_name_rows_or_cells(table):
    cells = {f"{key}.{column}" for key in [*table["rows"], "*"] for column in table["columns"]}
    assert set(table.get("unchecked", [])) <= cells | set(table["rows"])
