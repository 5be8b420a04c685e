"""Units in answers to exercises of the catalog."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import load_variant
from tutor.marking.marker import mark_answers


def last_mark(exercise_id, seed=None, **answers):
    return mark_answers(load_variant(exercise_id, seed, "book"), answers, "en")[[*answers][-1]]


@pytest.mark.parametrize(
    ("exercise_id", "step", "text"),
    [
        ("mz-044", "t_2", "20 °C + 59.5 °C"),
        ("mz-044", "t_2", "t_1 + 59.5 °C"),
        ("mz-044", "t_2", "175.1 °F"),
        ("mz-227", "v", "0.9425 ms^-1"),
        ("k26-1", "M_b", "258.1 ft-lb"),
        ("k26-1", "sigma_b", "5.8 ksi"),
        ("k26-1", "sigma_b", "40 mpa"),
    ],
)
def test_any_fitting_unit_is_correct(exercise_id, step, text):
    assert last_mark(exercise_id, **{step: text}).status == "correct"


def test_m_is_no_metre_beside_a_bending_moment():
    mark = last_mark("mz-226", 5, M_b="45807 kp cm", W="98.17 cm3", sigma_b="sigma = M/W")
    assert mark.status == "unreadable"
    assert "Did you mean M_b?" in mark.feedback.en


def test_a_slip_of_the_shift_key_counts_and_is_named():
    mark = last_mark("k26-1", sigma_b="40 mPa")
    assert (mark.status, mark.value) == ("correct", 4e7)
    assert "m means milli" in mark.feedback.en
    assert last_mark("k26-1", sigma_b="4e10 mPa").status == "correct"
    assert last_mark("k26-1", sigma_b="50 mPa").status == "wrong"


def test_counted_things_are_not_rare_units(small_exercise):
    variant = make_variant(small_exercise({"a": 4}, {"n": {"kind": "integer", "formula": "a"}}), None)
    for text in ("4 bars", "4 Knoten", "4 turns", "4 stones"):
        assert mark_answers(variant, {"n": text}, "en")["n"].status == "correct", text
