import pytest

from tutor.exams.built_exam import Exam


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("grades = { good = 50, pass = 50, fail = 0 }", "a different percentage for each"),
        ('[[tasks]]\nexercise = "k26-1"\npool = ["k26-3"]', "exactly one of"),
        ("[[tasks]]\npoints = 3", "exactly one of"),
        ('[[tasks]]\nexercise = "k26-1"\ncollection = "k26"', "go with topic"),
        ('[[tasks]]\nexercise = "k26-1"\ndifficulty = 1', "go with topic"),
    ],
)
def test_a_spec_that_leaves_tasks_or_marks_in_doubt_is_refused(course, rules, cause):
    course.set_rules(rules)
    refused = course.build(1)
    assert refused.status == 1 and cause in refused.err and not course.exam.exists()


def test_the_date_needs_no_quotes(course):
    course.set_rules("date = 2026-03-01")
    course.build(1)
    assert Exam.open(course.exam).file.cover.date == "2026-03-01"


@pytest.mark.parametrize("share", ["0.25", '"0.25"', '"25 %"', '"25,0%"'])
def test_a_share_is_a_percentage_only_with_its_sign(course, share):
    course.set_rules(f"carried_credit = {share}")
    course.build(1)
    assert Exam.open(course.exam).marking.rules.carried_credit == 0.25
