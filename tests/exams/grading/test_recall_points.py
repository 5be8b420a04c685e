import json

import pytest

from tutor.exams.built_exam import Exam
from tutor.exams.grading.grader import grade_stored, read_answers
from tutor.exams.grading.review_queue import ReviewQueue
from tutor.tui.review_app import ReviewApp

STEP = """[[steps]]
id = "gains"
kind = "recall"
count = 2
asked = true
name = { de = "zwei Vorteile", en = "two advantages" }
hint = { de = "Gewicht.", en = "Weight." }
ideas = [
  { de = "geringeres Gewicht", en = "lower weight", keys = ["gewicht", "weight", "light"] },
  { de = "dicht", en = "tight", keys = ["dicht", "tight"] },
]

[figure]"""
ANSWERS = ["lighter; shiny", "Shiny; tight", "lighter; tight", "glossy; shiny"]


@pytest.fixture
def recalled(course):
    """Four students who answer only the recall step, which has 2 points."""
    course.edit("rod.toml", "[figure]", STEP)
    course.spec.write_text(course.spec.read_text().replace("points = 8", "points = 10"))
    course.build(4)
    for script, text in zip(course.scripts, ANSWERS, strict=True):
        course.hand_in(script, {"gains": text})
    course.grade()
    return course


def queue_of(course):
    exam = Exam.open(course.exam)
    return ReviewQueue(exam, grade_stored(exam, read_answers(course.results)).results)


def scores(course):
    return [student["score"] for student in course.grade()["students"]]


def decide(course, key, idea):
    points = queue_of(course).points
    points.decide(next(wording for wording in points.wordings if wording.point.key == key), idea)


def test_each_wording_is_listed_once_and_open_ones_come_first(recalled):
    listed = [(w.point.key, len(w.answers), w.is_open) for w in queue_of(recalled).points.wordings]
    assert listed == [("shiny", 3, True), ("glossy", 1, True), ("lighter", 2, False), ("tight", 2, False)]


def test_one_decision_reaches_everybody_who_made_the_point_and_can_be_undone(recalled):
    assert scores(recalled) == [1, 1, 2, 0]
    decide(recalled, "shiny", "shiny")
    assert scores(recalled) == [2, 2, 2, 1]
    decide(recalled, "shiny", None)
    assert scores(recalled) == [1, 1, 2, 0]


def test_two_wordings_of_one_idea_count_once(recalled):
    decide(recalled, "shiny", "shiny")
    decide(recalled, "glossy", "shiny")
    assert scores(recalled)[3] == 1 and not queue_of(recalled).points.open_points


def test_an_accepted_point_can_be_rejected(recalled):
    decide(recalled, "tight", "")
    assert scores(recalled) == [1, 0, 1, 0]


async def test_the_screen_counts_a_point_as_the_idea_whose_number_is_typed(recalled):
    async with ReviewApp(queue_of(recalled), "en").run_test() as pilot:
        await pilot.press("#", "2", "enter", "!")
    assert scores(recalled) == [2, 1, 2, 1] and not queue_of(recalled).points.open_points


def test_a_regrade_with_new_meanings_costs_an_exam_in_format_1_nothing(recalled):
    path = recalled.exam / "private" / "exam.json"
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | {"format": 1}), "utf-8")
    recalled.hand_in(recalled.scripts[0], {"gains": "light as a feather; tight"})
    assert scores(recalled)[0] == 2
    recalled.edit("rod.toml", 'keys = ["gewicht", "weight", "light"]', 'means = ["-weight"]')
    assert recalled.command("exam", "regrade", recalled.exam, "--json").json == {"changes": []}
