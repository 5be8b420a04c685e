"""Exercises that changed after their release are graded, on earlier sheets and exams, as they were shown."""

import json
import re

import pytest

from tutor.exams.built_exam import Exam
from tutor.language import Refusal


def graded_sheet(command, path, answers, is_old, *options):
    command("sheet", *options, "--out", path)
    text = re.sub(
        r'(?m)^(\w+) = ""$', lambda m: f'{m[1]} = "{answers.get(m[1], "")}"', path.read_text("utf-8")
    )
    path.write_text(text.replace("edition = 2\n", "") if is_old else text, "utf-8")
    (student,) = command("grade", path, "--json").json["students"]
    return {step["id"]: step["status"] for step in student["tasks"][0]["steps"]}


@pytest.mark.parametrize(("is_old", "right", "wrong"), [(False, "9549", "7162"), (True, "7162", "9549")])
def test_a_sheet_is_graded_on_the_reference_power_that_it_showed(command, tmp_path, is_old, right, wrong):
    options = ("mz-234", "--seed", 3, "--units", "si")
    for value, status in ((right, "correct"), (wrong, "wrong")):
        found = graded_sheet(command, tmp_path / f"{value}.toml", {"M_0": f"{value} N m"}, is_old, *options)
        assert found["M_0"] == status


@pytest.mark.parametrize("is_old", [False, True])
def test_an_earlier_sheet_gains_no_question(command, tmp_path, is_old):
    found = graded_sheet(command, tmp_path / "a.toml", {}, is_old, "sw-015", "--results-only")
    assert ("tau_s" in found) != is_old


@pytest.mark.parametrize(("version", "status"), [(1, "correct"), (2, "wrong")])
def test_a_regrade_keeps_the_tolerance_that_the_exam_was_sat_with(course, version, status):
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"sw-002"'))
    course.build(1)
    path = course.exam / "private" / "exam.json"
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | {"format": version}), "utf-8")
    exam = Exam.open(course.exam)
    stress = exam.paper(exam.file.papers[0]).tasks[0].variant.values["sigma_v"]
    (course.inbox / "typed.csv").write_text(f"Student ID;1.sigma_v\n1;{1.005 * stress:.0f} Pa\n")
    course.grade()
    assert course.command("exam", "regrade", course.exam, "--json").json == {"changes": []}
    steps = course.grade()["students"][0]["tasks"][0]["steps"]
    assert next(step["status"] for step in steps if step["id"] == "sigma_v") == status


@pytest.mark.parametrize("place", ["steps.y.tolerance", "steps.y.formula", "givens.z.range", "title"])
def test_a_key_that_cannot_be_left_out_is_refused(small_exercise, place):
    with pytest.raises(Refusal, match="new_in_edition_2"):
        small_exercise({"x": "2 mm"}, {"y": {"formula": "x", "unit": "mm"}}, new_in_edition_2=[place])
