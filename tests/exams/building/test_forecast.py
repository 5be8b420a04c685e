import json

import pytest


def built(course, first_task, students=12):
    course.spec.write_text(course.spec.read_text().replace('exercise = "rod"', first_task))
    report = course.build(students, "--json").json
    return report["tasks"][0]["copied_share"], [r for r in report["remarks"] if r.startswith("Task 1")]


@pytest.mark.parametrize("students", [1, 12])
def test_a_task_that_rests_on_its_givens_earns_little_by_copying(course, students):
    share, warnings = built(course, 'exercise = "hook"', students)
    assert share < 0.15 and warnings == []


def test_a_task_whose_first_steps_are_the_same_for_all_is_warned_of(course):
    course.edit("rod.toml", "range = [12, 30, 1], ", "")
    course.edit("rod.toml", "range = [15, 60, 0.5], ", "")
    share, warnings = built(course, 'exercise = "rod"')
    assert share == pytest.approx(0.75, abs=0.03)
    assert any("copying still earns 7" in warning for warning in warnings)


def test_a_verdict_that_is_the_same_on_every_paper_is_warned_of(course):
    course.edit("hook.toml", "260[MPa]", "26000[MPa]")
    (warning,) = built(course, 'exercise = "hook"')[1]
    assert "1.4 (hook.holds) is the same on every paper" in warning


@pytest.mark.parametrize(("other", "is_uneven"), [("hook", False), ("gk19-10", True)])
def test_a_pool_that_differs_much_in_length_is_warned_of(course, other, is_uneven):
    _, warnings = built(course, f'pool = ["rod", "{other}"]')
    assert any("differs much in length" in warning for warning in warnings) == is_uneven


def test_the_build_names_the_share_of_every_task(course):
    assert "% of task 1, " in course.build().out.splitlines()[0]


def test_a_rebuilt_exam_in_format_1_is_forecast_under_its_own_rules(course):
    built(course, 'exercise = "hook"')
    path = course.exam / "private" / "exam.json"
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | {"format": 1}), "utf-8")
    assert course.build(13, "--force", "--json").json["tasks"][0]["copied_share"] >= 0.5
