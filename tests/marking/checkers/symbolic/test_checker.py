"""Formulas that hold the variant's numbers."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step
from tutor.marking.marker import Marker


@pytest.mark.parametrize(
    ("status", "text"),
    [
        *(
            ("correct", text)
            for text in (
                "A x - F (x - a)",
                "M(x) = 8.75 kNm - 2.917 kN x",
                "8.75 kN*m - 2.92 kN * x = M(x)",
                "9.58 kN x - 12.5 kN (x - 700 mm)",
                "A x - 12500 N (x - a)",
                "F a (1 - x/l)",
                "S sin γ (l - x)",
            )
        ),
        *(
            ("wrong", text)
            for text in (
                "8.75 kNm - 3 kN x",  # 3 % of the slope, though under 1 % of the terms that cancel
                "9 kNm - 2.917 kN x",
                "8.75 kNm - 2.917 kN |x|",
                "8.75 kNm",
                "A x + F (x - a)",
            )
        ),
        ("unreadable", "A x - F (x - b)"),
    ],
)
def test_symbols_numbers_or_both(mark, bracket, status, text):
    assert mark(bracket, "M_x", text).status == status


def test_another_variants_numbers_are_wrong(mark, bracket):
    assert mark(bracket, "M_x", "8.75 kNm - 2.917 kN x", seed=1).status == "wrong"
    assert mark(bracket, "M_x", "A x - F (x - a)", seed=1).status == "correct"


def test_rounding_before_terms_cancel_is_fair(mark, small_exercise):
    law = {"kind": "formula", "formula": "(A - F) * x", "symbols": {"x": "m"}, "unit": "kN*m"}
    exercise = small_exercise({"F": "25 kN"}, {"A": {"formula": "1.0548 * F", "unit": "kN"}, "law": law})
    texts = ("1.37 kN x", "1.4 kN x", "26.4 kN x - 25 kN x", "1.45 kN x", "26.5 kN x - 25 kN x")
    assert [mark(exercise, "law", text).status for text in texts] == ["correct"] * 3 + ["wrong"] * 2


def test_an_error_is_carried_into_the_numbers_and_not_into_the_symbols(mark, bracket):
    texts = ("8.75 kNm - 4.5 kN x", "A x - F (x - a)", "8.75 kNm - 4 kN x")
    assert [mark(bracket, "M_x", text, A="8 kN").status for text in texts] == ["carried", "correct", "wrong"]
    assert mark(bracket, "M_x", texts[0]).status == "wrong"


def test_a_symbol_that_only_happens_to_have_the_right_value_is_wrong(mark, bracket):
    assert mark(bracket, "M_x", "A x - F (x - e)").diagnosis.slip == "coincidence"


def test_numbers_without_units_lack_only_those(mark, bracket):
    found = mark(bracket, "M_x", "8.75 - 2.917 x")
    assert (found.status, found.diagnosis.slip, found.share) == ("wrong", "missing_unit", 1)
    assert mark(bracket, "M_x", "8.75 - 4 x").share == 0


def test_an_unanswered_step_stays_a_symbol(mark, bracket):
    marker, step = Marker(make_variant(bracket, None)), bracket.steps["M_x"]
    shown = [
        marker.read_back(step, "A x", "en"),
        *(mark(bracket, "M_x", t).feedback.en for t in ("A x", "1 kN x")),
    ]
    assert not any(char.isdigit() for text in shown for char in text)


def test_collected_terms_are_told_which_part_is_wrong(mark, bracket):
    assert "the term without x is wrong" in mark(bracket, "M_x", "7 kNm - 2.917 kN x").feedback.en
    assert "term with A is off" in mark(bracket, "M_x", "8.75 kNm - 4 kN x").feedback.en
    assert "not how it changes" in mark(bracket, "M_x", "8.75 kNm - 4 kN x + 1 kN/m x²").feedback.en


def test_no_number_passes_for_a_general_law(mark, built_in):
    exercise = built_in.exercise("mz-001")
    values = make_variant(exercise, None).values
    texts = (f"{values['F'] / values['A']} Pa", f"{values['F']} N/A", f"{values['F'] / values['A']}")
    assert not {mark(exercise, "law", text).status for text in texts} - {"wrong", "unreadable"}


def test_the_key_shows_symbols_and_numbers(bracket):
    lines = work_step(make_variant(bracket, None), bracket.steps["M_x"], "en").lines
    assert [line.replace("\u00a0", " ") for line in lines] == [
        "M(x) = A · x − F · (x − a)",
        "M(x) = 9.583 kN · x − 12.5 kN · (x − 0.7 m)",
    ]


def test_the_numbers_follow_the_system_of_units(mark, one_step):
    exercise = one_step("F * x", {"x": "m"}, "kp*m", {"F": "100 kp"}, system="si")
    assert [mark(exercise, "law", text).status for text in ("1000 N x", "981 N x")] == ["correct", "wrong"]
    assert mark(exercise, "law", "1000 x").diagnosis.slip == "missing_unit"
