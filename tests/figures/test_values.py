"""The numbers that a drawing prints by itself."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.figures.binding import task_figure
from tutor.figures.svg import to_svg


@pytest.fixture
def drawn(small_exercise):
    def draw(load, lang="en"):
        givens = {"l": "1200.25 mm", "F": "1200.5 N", "G": "100 kp"}
        figure = {"draw": [f"beam(beam(l, pin(0), roller(l), load(l / 3, {load})))"]}
        exercise = small_exercise(givens, {"M": {"formula": "F * l", "unit": "N*m"}}, figure=figure)
        return to_svg(task_figure(make_variant(exercise, None), lang))

    return draw


@pytest.mark.parametrize(("lang", "force"), [("de", "1200,5 N"), ("en", "1200.5 N")])
def test_a_given_keeps_the_digits_that_the_statement_shows(drawn, lang, force):
    assert force in drawn("F", lang)


@pytest.mark.parametrize("element", ["dim(0, 0, l, 0)", "beam(beam(l, pin(0), roller(l), load(0, F)))"])
@pytest.mark.parametrize("span", ["200.5 mm", "200.5 cm", "1200.25 mm"])
def test_a_span_keeps_them_too(small_exercise, element, span):
    givens, steps = {"l": span, "F": "1 kN"}, {"a": {"formula": "l / 2", "unit": "mm"}}
    exercise = small_exercise(givens, steps, figure={"draw": [element]})
    assert span.replace(".", ",") in to_svg(task_figure(make_variant(exercise, None), "de"))


@pytest.mark.parametrize(("load", "label"), [("F / 3", "400.2 N"), ("G", "980.7 N")])
def test_a_calculated_or_converted_value_is_rounded(drawn, load, label):
    assert label in drawn(load)
