import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.exams.papers import asked_steps, make_task, rounded, write_grade, write_points


def test_results_are_what_the_statement_asks_for_and_the_decisions_behind_it(axle):
    asked = asked_steps(axle, "results")
    assert {"S", "d", "sigma_b", "holds"} <= set(asked) and {"M_b", "W"}.isdisjoint(asked)


@pytest.mark.parametrize(("points", "shares", "total"), [(None, [1, 2], 3), (7.5, [2.5, 5], 7.5)])
def test_a_tasks_points_are_shared_by_weight_and_default_to_the_weights(axle, points, shares, total):
    task = make_task(1, "1", make_variant(axle, None), ["W", "sigma_b"], points)
    assert ([question.points for question in task.questions], task.points) == (shares, total)


@pytest.mark.parametrize(("points", "shown"), [(0.125, 0.13), (2.675, 2.68), (10 / 3, 3.33)])
def test_points_are_rounded_half_up_to_hundredths(points, shown):
    assert (rounded(points), write_points(points, "en")) == (shown, str(shown))


@pytest.mark.parametrize(
    ("grade", "lang", "written"), [("1.3", "de", "1,3"), ("1.3", "en", "1.3"), ("n. b.", "de", "n. b.")]
)
def test_only_a_numeric_grade_in_german_gets_a_decimal_comma(grade, lang, written):
    assert write_grade(grade, lang) == written
