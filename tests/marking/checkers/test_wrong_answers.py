"""`tutor verify` tries a wrong answer at each step. It must be readable, and pass only where a step is too lax."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.checkers import checker_for
from tutor.marking.marker import Marker

STEPS = {
    "large": {"formula": "5000"},
    "negative": {"formula": "-50", "sign": "signed"},
    "zero": {"formula": "0", "sign": "signed"},
    "wide floor": {"formula": "1", "floor": "5"},
    "count of one": {"kind": "integer", "formula": "1"},
    "span": {"kind": "decision", "min": "100", "max": "300"},
    "span from zero": {"kind": "decision", "min": "0", "max": "300"},
    "span up to zero": {"kind": "decision", "min": "-300", "max": "0"},
    "row": {"kind": "lookup", "formula": "first(sample_bolts.F_zul, 1[kN])"},
    "chosen row": {"kind": "decision", "table": "sample_bolts", "admissible": "x.F_zul >= 4[kN]"},
}


@pytest.fixture
def status_of_wrong_answer(small_exercise):
    def mark(keys):
        variant = make_variant(small_exercise({}, {"x": keys}), None)
        step = variant.exercise.steps["x"]
        return Marker(variant).mark(step, checker_for(step).wrong_answer(variant, "en"), "en").status

    return mark


@pytest.mark.parametrize("name", STEPS)
def test_the_wrong_answer_to_a_sound_step_is_wrong(status_of_wrong_answer, name):
    assert status_of_wrong_answer(STEPS[name]) == "wrong"


def test_a_table_whose_rows_all_suffice_has_no_wrong_answer(small_exercise):
    keys = STEPS["chosen row"] | {"admissible": "x.F_zul >= 1[kN]", "spare": "all"}
    variant = make_variant(small_exercise({}, {"x": keys}), None)
    assert checker_for(variant.exercise.steps["x"]).wrong_answer(variant, "en") is None


@pytest.mark.parametrize("formula", ["0.2", "200", "-200"])
def test_the_wrong_answer_exposes_a_tolerance_that_is_too_wide(status_of_wrong_answer, formula):
    assert status_of_wrong_answer({"formula": formula, "tolerance": "45 %", "sign": "signed"}) == "correct"
