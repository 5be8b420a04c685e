"""What students read under a table."""

import re

import pytest

from tutor.catalog.formats.tables import load_table

OWN_TABLE = """
format = 1
title = { de = "Bleche", en = "Sheets" }
source = "Our workshop's stock list."
key = { de = "Blech", en = "sheet" }
%s
[columns]
t = { unit = "mm", name = { de = "Dicke", en = "thickness" } }
[rows]
thin = [1]
"""


@pytest.fixture
def own_table(tmp_path):
    def load(lines=""):
        (path := tmp_path / "sheets.toml").write_text(OWN_TABLE % lines, encoding="utf-8")
        return load_table(path, "book")

    return load


@pytest.mark.parametrize(
    ("lang", "unwanted"),
    [
        ("de", r"\b(the|of|from|and|as|is|after|[Ss]can)\b"),
        ("en", r"\b(scan|annexed|scripts|compared|der|nach)\b"),
    ],
)
def test_built_in_tables_speak_the_students_language_and_leave_out_their_history(built_in, lang, unwanted):
    for table in map(built_in.table, built_in.table_ids()):
        shown = " ".join([*table.notes(lang), table.credit(lang)])
        assert table.spec.credit and not re.search(unwanted, shown), table.id


def test_a_table_without_a_credit_shows_its_source(own_table):
    assert own_table().credit("de") == "Quelle: Our workshop's stock list."


def test_a_plain_string_serves_for_both_languages(own_table):
    table = own_table('note = "t ± 0.1 mm"\ncredit = { de = "Lagerliste", en = "Stock list" }')
    assert table.notes("de")[-1] == table.notes("en")[-1] == "t ± 0.1 mm"
    assert (table.credit("de"), table.credit("en")) == ("Quelle: Lagerliste", "Source: Stock list")


def test_the_table_command_shows_the_credit_and_not_the_provenance(command):
    shown = command("table", "gk19_preloads", "--lang", "de").out
    assert "Quelle: Roloff/Matek" in shown and "scan" not in shown
