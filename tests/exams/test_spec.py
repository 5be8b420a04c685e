import json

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


@pytest.mark.parametrize(
    ("grades", "said"),
    [
        ('"1,0" = 0.95, "4,0" = 0.5, "5,0" = 0', "Schreiben Sie 95."),
        ("good = 90, pass = 0.5, fail = 0", "Schreiben Sie 50."),
        ("full = 1, fail = 0", "Schreiben Sie 100."),
        ("1.0 = 95, 4.0 = 50, 5.0 = 0", 'Anführungszeichen. Schreiben Sie "1.0"'),
        ("1,0 = 95, 5,0 = 0", '"1,0" braucht Anführungszeichen'),
    ],
)
def test_fractions_and_unquoted_grades_are_explained_in_the_users_language(course, grades, said):
    course.set_rules(f"grades = {{ {grades} }}")
    refused = course.build(1, "--lang", "de")
    assert refused.status == 1 and said in refused.err


def test_an_exam_that_was_built_with_fractions_opens_and_can_be_put_right(graded):
    path = graded.exam / "private/exam.json"
    stored = json.loads(path.read_bytes())
    stored["marking"]["rules"]["grades"] = {"1.0": 0.95, "5.0": 0}
    path.write_text(json.dumps(stored))
    done = graded.command("grade", graded.inbox, "--exam", graded.exam)
    assert done.status == 0 and "look like fractions" in done.err
    assert "grade 1.0 → 1.7" in graded.command("exam", "regrade", graded.exam, "--spec", graded.spec).out
