import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step

GIVENS = {"phi": "30 deg", "r": "200 mm", "s": "50 mm", "m": "50 kg", "I": "16 cm^4"}


@pytest.fixture
def lines(small_exercise):
    def work(**step):
        exercise = small_exercise(GIVENS, {"x": step})
        worked = work_step(make_variant(exercise, None), exercise.steps["x"], "en")
        return [line.replace("\u00a0", " ") for line in worked.lines]

    return work


@pytest.mark.parametrize(
    ("formula", "unit", "numbers"),
    [
        ("phi * r", "mm", "30° · (π/180°) · 200 mm"),
        ("s / phi", "mm", "50 mm / (30° · (π/180°))"),
        ("s / r", "deg", "(50 mm / 200 mm) · (180°/π)"),
        ("r * (phi - sin(phi))", "mm", "200 mm · (30° · (π/180°) − sin(30°))"),
        ("phi + s / r", "deg", "(30° · (π/180°) + 50 mm / 200 mm) · (180°/π)"),
        ("phi * s / r", "deg", "30° · 50 mm / 200 mm"),
        ("r * phi / 90[deg]", "mm", "200 mm · 30° / 90°"),
        ("atan(s / r) + phi", "deg", "arctan(50 mm / 200 mm) + 30°"),
        ("r * cos(phi)^2", "mm", "200 mm · cos²(30°)"),
    ],
)
def test_degrees_are_converted_where_a_calculation_by_hand_needs_it(lines, formula, unit, numbers):
    assert lines(formula=formula, unit=unit)[1] == f"x = {numbers}"


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("r / 1[m]", "", ["x = r / 1 m", "x = 200 mm / 1 m", "x = 0.2"]),
        ("m * g_n", "N", ["x = m · g", "x = 50 kg · 9.807 m/s²", "x = 490.3 N"]),
        ("I^0.25", "cm", ["x = ⁴√I", "x = ⁴√(16 cm⁴)", "x = 2 cm"]),
    ],
)
def test_formulas_are_set_as_in_a_textbook(lines, formula, unit, expected):
    assert lines(formula=formula, unit=unit) == expected


def test_numbers_that_are_the_result_stand_once(lines):
    assert lines(formula="-r", unit="mm", sign="signed") == ["x = −r", "x = −200 mm"]


def test_a_span_is_one_chain(lines):
    assert lines(kind="decision", min="s", max="r", unit="mm")[:2] == ["s ≤ x ≤ r", "50 mm ≤ x ≤ 200 mm"]
    assert lines(kind="decision", min="s", max="s", unit="mm")[0] == "x = s"
