import shutil

import pytest

from tutor.exams.built_exam import Exam
from tutor.exams.grading.grader import grade_stored, read_answers
from tutor.exams.grading.review_queue import ReviewQueue


def cases_of(course):
    exam = Exam.open(course.exam)
    return ReviewQueue(exam, grade_stored(exam, read_answers(course.results)).results).cases


def test_an_override_of_a_clear_answer_can_be_found_in_the_review(graded):
    graded.command("exam", "override", graded.exam, "0002", "1.1", "50%")
    decided = [case for case in cases_of(graded) if case.decision]
    assert [(case.result.paper.student.id, case.scored.question.number) for case in decided] == [
        ("0002", "1.1")
    ]


def test_a_case_shows_only_the_earlier_answers_that_it_rests_on(course):
    shutil.copy(course.folder / "own/rod.toml", course.folder / "own/bar.toml")
    course.spec.write_text(course.spec.read_text().replace('"lever"', '"bar"'))
    course.build(1)
    (course.inbox / "typed.csv").write_text("Student ID;A1.2;A2.1;A2.2;A2.3\n1;1 MPa;2 mm2;3 MPa;see over\n")
    course.grade()
    (case,) = cases_of(course)
    assert [scored.answer for scored in case.earlier] == ["3 MPa"]


def test_points_for_everybody_can_be_taken_back(graded):
    graded.command("exam", "override", graded.exam, "all", "2.3", "100%")
    assert set(graded.scores.values()) == {14}
    graded.command("exam", "override", graded.exam, "all", "2.3", "none")
    assert set(graded.scores.values()) == {12}


def test_a_student_whose_id_is_all_is_not_everybody(course):
    course.roster.write_text("Student ID;Name\nall;Ann Allen\nbob;Bob Brown\n")
    course.command("exam", "build", course.spec, "--roster", course.roster, "--out", course.exam, "--no-pdf")
    course.grade(source=course.exam / "answers")
    course.command("exam", "override", course.exam, "all", "2.3", "100%")
    assert course.scores == {"all": 2, "bob": 0}


@pytest.mark.parametrize(("points", "shown"), [(5, "1.67"), (10, "3.33")])
def test_the_rounded_maximum_of_a_question_awards_all_its_points(course, points, shown):
    course.spec.write_text(course.spec.read_text().replace("points = 6", f"points = {points}"))
    course.build(1)
    course.hand_in(course.scripts[0])
    course.grade()
    course.command("exam", "override", course.exam, "1", "2.3", shown)
    (student,) = course.grade()["students"]
    assert (student["score"], student["tasks"][1]["steps"][2]["status"]) == (8 + points, "correct")
