"""What every row of FUNCTIONS must do."""

import re
from pathlib import Path

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step
from tutor.language import Refusal
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.reading import read_quantity

REFERENCE = (Path(__file__).parents[3] / "docs" / "authoring.md").read_text("utf-8")

pytestmark = pytest.mark.parametrize("name", FUNCTIONS)


def arguments_for(name):
    return [0.7, 0.3, 0.2, 0.1][: FUNCTIONS[name].arguments]


def test_its_stated_dimension_is_true(name, small_exercise):
    """A result must not depend on the unit that it is calculated in, so any other function must be `pure`."""
    function, numbers = FUNCTIONS[name], arguments_for(name)
    if function.pure:
        with pytest.raises(Refusal, match="a length where a pure number"):
            small_exercise({}, {"x": {"formula": f"{name}({', '.join(f'{x}[m]' for x in numbers)})"}})
    else:
        in_millimetres = function.evaluate(*(1000 * x for x in numbers))
        assert in_millimetres == pytest.approx(function.evaluate(*numbers) * 1000**function.power)


def test_an_exercise_can_call_it_and_shows_it(name, small_exercise):
    function = FUNCTIONS[name]
    givens = dict(zip("pqrs", arguments_for(name), strict=False))
    exercise = small_exercise(givens, {"x": {"formula": f"{name}({', '.join(givens)})", "sign": "signed"}})
    variant = make_variant(exercise, None)
    assert variant.values["x"] == function.evaluate(*givens.values())
    worked = work_step(variant, exercise.steps["x"], "en")
    assert all(re.search(rf"\b{key}\b", worked.lines[0]) for key in givens)


def test_a_student_can_type_it_if_it_has_spellings(name):
    function = FUNCTIONS[name]
    for spelling in function.typed:
        typed = f"{spelling}({'; '.join(map(str, arguments_for(name)))})"
        assert read_quantity(typed, "en").si == function.evaluate(*arguments_for(name))
    if not function.typed:
        with pytest.raises(Refusal):
            read_quantity(f"{name}(0.7; 0.3)", "en")


def test_authors_are_told_of_it(name):
    assert any(name in re.findall(r"\w+", code) for code in re.findall(r"`([^`\n]+)`", REFERENCE))
