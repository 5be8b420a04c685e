"""What a calculation may name, and the solution that follows a student's choices."""

import math

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.marking.marker import Marker


@pytest.mark.parametrize(
    ("text", "diameter"), [("35 mm", 0.035), ("20 mm", 0.03), ("31 mm", 0.03), ("florps", 0.03), ("", 0.03)]
)
def test_the_worked_solution_follows_a_choice_only_if_it_is_admissible(axle, text, diameter):
    marker = Marker(make_variant(axle, None))
    marker.submit(axle.steps["d"], text, "de")
    values = marker.followed()
    assert (values["d"], values["W"]) == pytest.approx((diameter, math.pi * diameter**3 / 32))


def test_a_calculation_cannot_name_what_is_not_a_number(statuses):
    assert statuses(M_b="2 * steel") == "unreadable"
    assert statuses(holds="hält", n="5 * holds") == "correct unreadable"


@pytest.mark.parametrize(("text", "status"), [("", "blank"), ("florps", "unreadable")])
def test_a_calculation_cannot_name_a_step_that_was_left_without_a_value(statuses, text, status):
    assert statuses(M_b=text, W_erf="M_b / (120 MPa)") == f"{status} unreadable"


def test_gravity_does_not_answer_a_step_that_is_called_g(statuses, small_exercise):
    exercise = small_exercise({"F": "98.1 N", "m": "10 kg"}, {"g": {"formula": "F / m", "unit": "m/s^2"}})
    assert [statuses(exercise, g=text) for text in ("F / m", "g")] == ["correct", "unreadable"]


def test_a_faulty_shortcut_is_refused_and_not_held_against_an_answer(statuses, small_exercise, axle_file):
    collection = axle_file.with_name("collection.toml")
    collection.write_text(collection.read_text("utf-8").replace("16 / pi", "16 / 3"), "utf-8")
    exercise = small_exercise({"a": 20}, {"x": {"formula": "a"}})
    with pytest.raises(Refusal, match="holds neither pi nor g_n"):
        statuses(exercise, x="20")
