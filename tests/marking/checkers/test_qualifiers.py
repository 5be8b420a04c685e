"""Words and signs that change an answer are read or refused, and never dropped."""

import pytest


def by_text(answers):
    return {text: status for status, texts in answers.items() for text in texts.split("¦")}


@pytest.mark.parametrize(
    ("key", "keys", "answers"),
    [
        (
            5,
            {"kind": "integer"},
            {
                "correct": "5 Niete¦5 rivets per side¦5 Stück¦5 Schrauben (aufgerundet)",
                "wrong": "5 tausend¦500 %¦2 * 250 %",
                "unreadable": "5 Dutzend¦5 oder sechs¦5 reichen nicht¦5 hundred¦nicht 5¦5 or more",
            },
        ),
        (
            "5 kN",
            {"unit": "kN"},
            {
                "correct": "5 tausend N¦5 kN (nicht zulässig)¦5 kN (ohne Reibung)¦5 kN (halbe Last)"
                "¦5 kN (Masse mal Beschleunigung)",
                "unreadable": "5 kN (tausend)¦5 kN (mal zwei)¦5 kN (falsch)¦5 kN (nicht)¦F != 5 kN¦nicht: 5 kN¦F ≠ 5 kN",
            },
        ),
        ("30 deg", {"unit": "deg"}, {"correct": "0,5236 rad¦60° * 50 %", "wrong": "52,36 %¦2 * 1500 %"}),
        ("12 %", {"unit": "%"}, {"correct": "0,12¦120 ‰¦2 * 6 %", "wrong": "2 * 600 %¦6,875°¦0,12 rad"}),
        (0.25, {}, {"correct": "25 %"}),
    ],
)
def test_beside_a_number(marks, small_exercise, key, keys, answers):
    exercise, expected = small_exercise({"a": key}, {"x": {"formula": "a", **keys}}), by_text(answers)
    found = {text: marks(exercise, x=text)["x"] for text in expected}
    assert {text: mark.status for text, mark in found.items()} == expected
    assert not any(mark.share for mark in found.values())


def test_beside_a_table_row(statuses):
    expected = by_text(
        {
            "correct": "M8 (M5 reicht nicht)¦M5 reicht nicht → M8¦M8 (ohne Mutter)¦M8 reicht¦M8 (next larger size)",
            "unreadable": "nicht M8¦not M8¦keine M8¦M8 reicht nicht¦M8 (zu klein)¦M8 (oder M10)¦größer M8¦nicht: M8",
        }
    )
    assert {text: statuses(bolt=text) for text in expected} == expected
