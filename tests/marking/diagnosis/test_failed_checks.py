import pytest

STRUT = {
    "I": {"formula": "2 * J", "unit": "cm^4"},
    "bar": {"kind": "decision", "table": "ipn", "admissible": "bar.I_y >= I and l / bar.i_y <= 250"},
}


def said(mark):
    return mark.feedback.en.replace("\u00a0", " ")


@pytest.fixture
def strut(own_exercise):
    return own_exercise({"J": "50 cm^4", "l": "4 m"}, STRUT)


def test_only_the_check_that_fails_is_shown_with_its_numbers(strut, told):
    assert said(told(strut, bar="IPN 180")) == (
        "IPN 180 does not meet the requirement: I_y[IPN 180] = 81.2 cm⁴ is less than I = 100 cm⁴."
    )


def test_every_check_that_fails_is_shown(strut, told):
    text = said(told(strut, bar="IPN 140"))
    assert "is less than I = 100 cm⁴;" in text and "is more than 250" in text


def test_the_check_uses_the_students_own_value(strut, told):
    assert "I = 90 cm⁴" in said(told(strut, I="90 cm^4", bar="IPN 180"))


def test_the_wrong_column_is_offered_as_a_cause(own_exercise, told):
    steps = {"bar": {"kind": "decision", "table": "ipn", "admissible": "bar.I_y >= J"}}
    assert "A possible cause: You read column I_x" in said(
        told(own_exercise({"J": "100 cm^4"}, steps), bar="IPN 100")
    )


def test_an_oversized_choice_shows_by_how_much(strut, told):
    assert "larger than is sensible: I_y[IPN 500] = 2470 cm⁴ is more than I = 100 cm⁴" in said(
        told(strut, bar="IPN 500")
    )


@pytest.mark.parametrize(
    ("keys", "typed", "words"),
    [
        ({"min": "a", "max": "2 * a"}, "17 mm", "x = 17 mm is less than a = 21 mm"),
        ({"min": "a", "max": "2 * a"}, "5 cm", "x = 50 mm is more than 2 · a = 42 mm"),
        ({"min": "a", "series": "[20[mm], 25[mm], 30[mm]]"}, "27 mm", "The nearest: 25 mm, 30 mm."),
    ],
)
def test_a_span_or_a_series(own_exercise, told, keys, typed, words):
    exercise = own_exercise({"a": "21 mm"}, {"x": {"kind": "decision", "unit": "mm", **keys}})
    assert words in said(told(exercise, x=typed))


@pytest.mark.parametrize(
    ("typed", "words"), [("8x7", "30 mm is less than d = 55 mm"), ("20x12", "An earlier row")]
)
def test_a_row_that_is_looked_up(own_exercise, told, typed, words):
    exercise = own_exercise(
        {"d": "55 mm"}, {"key": {"kind": "lookup", "formula": "first(parallel_keys.d_max, d)"}}
    )
    assert words in said(told(exercise, key=typed))


def test_a_wrong_verdict_shows_its_comparison_but_no_result_that_was_not_entered(own_exercise, told):
    steps = {"s": {"formula": "F / A", "unit": "MPa"}, "holds": {"kind": "verdict", "formula": "s <= R"}}
    exercise = own_exercise({"F": "900 N", "A": "10 mm^2", "R": "70 MPa"}, steps)
    assert said(told(exercise, s="90 MPa", holds="yes")).endswith("s = 90 MPa is more than R = 70 MPa.")
    assert "90" not in said(told(exercise, s="0 MPa", holds="yes"))
    guess = told(exercise, holds="yes")
    assert (said(guess), guess.look_at) == ("That is not right.", "s")
