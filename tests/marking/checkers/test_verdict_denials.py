"""Verdicts that hold the word of one side and take it back without a plain "not"."""

import pytest

# With the book's values the rod holds, Tetmajer applies and the wheel grips.
CASES = {
    ("mz-033", "holds"): {
        "correct": "hält nur knapp¦ja, aber fast überlastet¦below the allowable stress¦hält auch außerhalb der Naht¦yep",
        "wrong": "hält nich¦outside the allowable range¦far from safe¦allowable stress violated¦fails to hold"
        "¦nein, fast ausreichend¦würde brechen¦fails, would hold if thicker¦nope",
        "unreadable": "above the allowable stress¦über zulässig¦almost enough¦hält nur mit größerem Durchmesser"
        "¦would hold if thicker¦only safe with a larger diameter",
    },
    ("mz-254", "elastic"): {
        "correct": "Euler ungültig¦außerhalb des Eulerbereichs¦Tetmajer statt Euler¦plastischer Bereich",
        "wrong": "Euler instead of Tetmajer¦Tetmajer scheidet aus¦elastisches Knicken",
    },
    ("dose-wheel-slip", "grips"): {"wrong": "loses grip"},
}


@pytest.mark.parametrize(("exercise", "step"), CASES)
def test_a_word_that_is_taken_back_does_not_count(built_in, statuses, exercise, step):
    expected = {text: status for status, texts in CASES[exercise, step].items() for text in texts.split("¦")}
    assert {text: statuses(built_in.exercise(exercise), **{step: text}) for text in expected} == expected
