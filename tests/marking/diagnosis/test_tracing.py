import math
import random

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker

GIVENS = {"F": "900 N", "G": "260 N", "l": "410 mm", "K": "1.35", "sigma": "70 MPa"}
STEPS = {
    "Q": {"formula": "F + G", "unit": "N"},
    "M": {"formula": "K * Q * l", "unit": "N*m"},
    "W": {"formula": "M / sigma", "unit": "mm^3"},
    "d_erf": {"formula": "diameter_for_modulus(W)", "unit": "mm"},
    "d": {
        "kind": "decision",
        "series": "[36[mm], 40[mm], 42[mm], 45[mm], 48[mm], 56[mm]]",
        "min": "d_erf",
        "unit": "mm",
    },
    "s": {"formula": "M / circle_modulus(d)", "unit": "MPa"},
}


def diameter(Q=1160, K=1.35, l=410):
    return f"{(32 * K * Q * l / 70 / math.pi) ** (1 / 3):.4g} mm"


@pytest.fixture
def shaft(own_exercise):
    return own_exercise(GIVENS, STEPS)


@pytest.mark.parametrize(
    ("typed", "origin", "words"),
    [
        (diameter(Q=900), "Q", "You left G (the G) out of account."),
        (diameter(K=1), "M", "did not allow for K (the K)"),
        (diameter(l=41), "Q", "A power of ten is wrong."),
    ],
)
def test_a_slip_is_traced_through_several_skipped_steps(shaft, told, typed, origin, words):
    mark = told(shaft, d_erf=typed)
    assert words in mark.feedback.en
    assert mark.look_at == origin


def test_a_slip_is_traced_through_a_choice_that_was_not_stated(shaft, told):
    stress = 1.35 * 900 * 410 / (math.pi * 42**3 / 32)  # without G, 42 mm is the smallest size
    assert "You left G" in told(shaft, s=f"{stress:.4g} MPa").feedback.en


def test_a_step_that_was_answered_rightly_is_not_blamed(shaft, told):
    mark = told(shaft, Q="1160 N", d_erf=diameter(Q=640))
    assert mark.diagnosis is None
    assert "G (the G)" in told(shaft, d_erf=diameter(Q=640)).feedback.en


def test_a_second_slip_is_traced_from_the_students_own_wrong_value(shaft, told):
    assert "did not allow for K" in told(shaft, Q="777 N", d_erf=diameter(Q=777, K=1)).feedback.en


def test_an_unknown_mistake_is_called_that_and_points_to_the_first_skipped_step(shaft, told):
    mark = told(shaft, Q="1160 N", d_erf="47.61 mm")
    assert (mark.diagnosis, mark.look_at) == (None, "M")
    assert "no known slip explains your value. Work out M (the M) first" in mark.feedback.en


def test_with_no_step_skipped_there_is_none_to_point_to(shaft, told):
    mark = told(shaft, Q="1234 N")
    assert (mark.look_at, mark.feedback.en) == (
        None,
        "That is not right, and no known slip explains your value.",
    )


def test_slips_with_the_same_words_are_one_mistake_in_several_steps(own_exercise, told):
    words = {"de": "Die Enden tragen nicht.", "en": "The ends carry nothing."}
    steps = {
        "p": {"formula": "h - 2 * a", "unit": "mm", "slips": [{"formula": "h", **words}]},
        "q": {"formula": "b - 2 * a", "unit": "mm", "slips": [{"formula": "b", **words}]},
        "A": {"formula": "p * q", "unit": "mm^2"},
    }
    mark = told(own_exercise({"h": "71 mm", "b": "43 mm", "a": "4 mm"}, steps), A=f"{71 * 43} mm^2")
    assert mark.feedback.en.startswith("Probably earlier, in p, q: The ends carry nothing.")


def test_a_share_that_is_left_out_is_not_put_down_to_units(own_exercise, told):
    steps = {"G": {"formula": "m * g_n", "unit": "N"}, "Q": {"formula": "F + G", "unit": "N"}}
    exercise = own_exercise({"F": "900 N", "m": "31 kg"}, steps)
    assert "power of ten" not in told(exercise, Q="900 N").feedback.en
    assert "g = 10 m/s²" in told(exercise, G="310 N").feedback.en


@pytest.mark.parametrize("digits", [3, 4])
def test_arbitrary_values_are_seldom_explained_at_the_end_of_a_long_exercise(built_in, digits):
    variant, draw = make_variant(built_in.exercise("mz-288"), 2), random.Random(1)
    marker, step = Marker(variant), variant.exercise.step("d_erf")
    typed = (f"{1000 * variant.values['d_erf'] * draw.uniform(0.6, 1.6):.{digits}g} mm" for _ in range(200))
    assert sum(marker.mark(step, text, "en").diagnosis is not None for text in typed) <= 24


def test_a_count_next_to_the_right_one_is_not_traced_to_an_earlier_slip(own_exercise, told):
    slips = [{"formula": "F", "de": "Ohne Gewicht.", "en": "Without the weight."}]
    steps = {
        "Q": {"formula": "F + G", "unit": "N", "slips": slips},
        "n": {"kind": "integer", "formula": "ceil(Q / R)"},
    }
    close = own_exercise({"F": "930 N", "G": "90 N", "R": "100 N"}, steps)
    assert told(close, n="10").feedback.en == "You rounded towards the unsafe side."
    far = own_exercise({"F": "630 N", "G": "390 N", "R": "100 N"}, steps)
    assert told(far, n="7").feedback.en.startswith(
        "A possible cause, earlier in Q (the Q): Without the weight."
    )
