"""Answers that confuse scales of temperature, feet and inches, or turns and radians."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import mark_answers

GIVENS = {
    "T_1": "95 °F",
    "T_2": "-10 °F",
    "T_0": "20 °C",
    "dT": "250 K",
    "p": "45 psi",
    "F": "700 lbf",
    "l": "7 ft",
    "m": "200 lbm",
    "v": "44 ft/s",
    "w": "177 rad/s",
}


@pytest.fixture
def mark(small_exercise):
    def marked(formula, unit, answer):
        exercise = small_exercise(GIVENS, {"x": {"formula": formula, "unit": unit, "sign": "signed"}})
        return mark_answers(make_variant(exercise, None), {"x": answer}, "en")["x"]

    return marked


@pytest.mark.parametrize(
    ("formula", "unit", "answer", "words"),
    [
        ("T_0 + dT", "°C", "270 K", "another scale"),
        ("T_0 + dT", "°C", "543.2 °C", "another scale"),
        ("T_1", "°F", "95 °C", "another scale"),
        ("T_1 - T_2", "K", "331.5 K", "273.15"),
        ("T_1 - T_2", "K", "58.33 °F", "another scale"),
        ("T_1 - T_2", "°F", "105 K", "another scale"),
        ("T_2", "°C", "23.3 °C", "sign"),
        ("p * T_2 / T_1", "psi", "-4.74 psi", "absolute"),
        ("F * l", "lbf*ft", "4900 lb in", "12 in"),
        ("m * v^2 / 2", "ft*lbf", "193600 ft-lb", "32.17"),
        ("w", "rad/s", "28.17 1/s", "2π"),
    ],
)
def test_the_slip_is_named(mark, formula, unit, answer, words):
    found = mark(formula, unit, answer)
    assert found.status == "wrong"
    assert words in found.feedback.en


@pytest.mark.parametrize(
    ("formula", "unit", "answer"),
    [
        ("T_0 + dT", "°C", "293.15 K + 250 °C"),
        ("T_0 + dT", "°C", "293.15 K + 220 K + 30 °C"),
        ("T_0 + dT", "°C", "250 K + 20 °C"),
        ("T_0 + dT + 50[K]", "°C", "300 K + 20 °C"),
        ("T_1", "°F", "95 F"),
        ("T_1 - T_2", "K", "58.33 C°"),
        ("F", "lbf", "0.7 k"),
    ],
)
def test_a_fair_spelling_counts(mark, formula, unit, answer):
    assert mark(formula, unit, answer).status == "correct"
