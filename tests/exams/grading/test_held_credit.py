import csv
import json
import math

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.exams.built_exam import Exam
from tutor.exams.grading.grader import grade_stored, read_answers
from tutor.exams.grading.review_queue import ReviewQueue
from tutor.tui.review_app import ReviewApp

FOREIGN = {"F": 51.3, "d": 13.7}
BOOK = {"F": 30, "d": 20}


def worked(given, area=1.0, stress=1.0):
    """The hook's four answers, with these factors as slips that are carried on."""
    section = area * math.pi * given["d"] ** 2 / 4
    sigma = stress * 1000 * given["F"] / section
    return {
        "A": f"{section:.4g} mm^2",
        "sigma": f"{sigma:.4g} MPa",
        "peak": f"{2.5 * sigma:.4g} MPa",
        "holds": "yes" if 2.5 * sigma <= 260 else "no",
    }


@pytest.fixture
def hooks(course):
    """Three students. The hook is task 1, with 2 points for each of its steps."""
    course.spec.write_text(course.spec.read_text().replace('"rod"', '"hook"'))
    assert course.build(3).status == 0
    return course


def first_task(course, answers):
    course.hand_in(course.scripts[0], answers)
    return course.grade()["students"][0]["tasks"][0]


def statuses(task):
    return [step["status"] for step in task["steps"]]


def test_a_consistent_chain_from_foreign_givens_earns_nothing_until_it_is_reviewed(hooks):
    task = first_task(hooks, worked(FOREIGN))
    assert statuses(task) == ["wrong", "wrong", "review", "review"]
    assert (task["score"], task["held"]["points"]) == (0, 4)
    assert "own givens" in task["held"]["reason"]


@pytest.mark.parametrize("slip", [{"area": 4}, {"area": 1.37}, {"stress": 0.61}, {"stress": 10}])
def test_one_honest_slip_costs_only_its_own_step(hooks, slip):
    task = first_task(hooks, worked(hooks.scripts[0].given, **slip))
    assert (task["score"], task["held"]) == (6, None)


def test_one_misread_given_costs_only_the_step_that_reads_it(hooks):
    task = first_task(hooks, worked(hooks.scripts[0].given | {"d": 33}))
    assert (task["score"], task["held"]) == (6, None)


def test_the_reviewer_is_told_whose_values_fit_and_the_student_is_not(hooks):
    task = first_task(hooks, worked(hooks.scripts[1].given))
    assert "0002 Student 2" in task["held"]["reason"] and task["score"] == 0
    feedback = [path.read_bytes() for path in (hooks.results / "feedback").iterdir()]
    assert feedback and not any(b"Student 2" in text for text in feedback)


def test_the_books_values_are_recognised(hooks):
    assert "book" in first_task(hooks, worked(BOOK))["held"]["reason"]
    assert [(match["student"], match["source"]) for match in hooks.grade()["matches"]] == [("0001", "book")]


def test_the_gradebook_shows_what_is_held_and_why(hooks):
    first_task(hooks, worked(FOREIGN))
    with (hooks.results / "gradebook.csv").open(encoding="utf-8-sig") as file:
        row = next(csv.DictReader(file))
    assert (row["Status"], row["Held"]) == ("provisional", "4") and "own givens" in row["Reason"]
    assert "own givens" in (hooks.results / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("award", "score"), [("100%", 4), ("1", 1), ("0", 0)])
def test_held_credit_is_decided_once_for_the_task(hooks, award, score):
    first_task(hooks, worked(FOREIGN))
    assert hooks.command("exam", "override", hooks.exam, "0001", "1.held", award).status == 0
    task = first_task(hooks, worked(FOREIGN))
    assert task["score"] == score and "review" not in statuses(task)


def test_a_decision_on_held_credit_lapses_with_other_answers(hooks):
    first_task(hooks, worked(FOREIGN))
    hooks.command("exam", "override", hooks.exam, "0001", "1.held", "100%")
    assert first_task(hooks, worked({"F": 44.4, "d": 31.3}))["score"] == 0


async def test_the_review_screen_decides_a_held_task_with_one_key(hooks):
    first_task(hooks, worked(FOREIGN))
    exam = Exam.open(hooks.exam)
    queue = ReviewQueue(exam, grade_stored(exam, read_answers(hooks.results)).results)
    assert [bool(case.hold) for case in queue.cases] == [True, False]  # and the lever's sketch
    async with ReviewApp(queue, "en").run_test() as pilot:
        assert "own givens" in str(pilot.app.screen.answer.render())
        await pilot.press(*"no!")
        assert pilot.app.screen.points.value == "no!" and not pilot.app.screen.case.decision
        await pilot.press(*["backspace"] * 3, "*")
    assert first_task(hooks, worked(FOREIGN))["score"] == 4


def test_a_verdict_without_its_numbers_earns_nothing(hooks):
    task = first_task(hooks, {"holds": worked(hooks.scripts[0].given)["holds"]})
    assert (task["score"], statuses(task)[3]) == (0, "wrong")


def test_a_verdict_on_invented_numbers_earns_nothing(hooks):
    holds = worked(hooks.scripts[0].given)["holds"]
    assert (
        first_task(hooks, {"peak": "1 MPa" if holds == "yes" else "9999 MPa", "holds": holds})["score"] == 0
    )


def test_the_right_verdict_is_wrong_against_the_own_numbers(hooks):
    right = worked(hooks.scripts[0].given)
    task = first_task(hooks, right | {"peak": "9999 MPa" if right["holds"] == "yes" else "1 MPa"})
    assert statuses(task) == ["correct", "correct", "wrong", "wrong"]


def test_an_exam_in_format_1_keeps_its_scores_and_gains_the_listing(hooks):
    path = hooks.exam / "private" / "exam.json"
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | {"format": 1}), "utf-8")
    task = first_task(hooks, worked(BOOK))
    assert (task["score"], task["held"]) == (4, None)
    assert [match["source"] for match in hooks.grade()["matches"]] == ["book"]


def test_check_still_says_carried(hooks):
    answers = [f"{key}={text}" for key, text in worked(FOREIGN).items()]
    steps = hooks.command("check", hooks.folder / "own" / "hook.toml", *answers, "--json").json["steps"]
    assert [step["status"] for step in steps] == ["wrong", "wrong", "carried", "carried"]


def test_nobody_passes_with_the_books_answers_and_everybody_is_listed(course):
    tasks = "".join(
        f'[[tasks]]\nexercise = "{e}"\n' for e in ("dose-bolt-static", "gk19-10", "k26-1", "mz-259")
    )
    course.spec.write_text(f'format = 1\ntitle = "T"\nlanguage = "en"\nsecret = "only-a-test"\n{tasks}')
    course.build(20)
    exam = Exam.open(course.exam)
    cells = {
        question.number: question.step.answer(book, "en", book.values)
        for task in exam.paper(exam.file.papers[0]).tasks
        for book in [make_variant(task.variant.exercise, None)]
        for question in task.questions
    }
    with (course.inbox / "typed.csv").open("w", encoding="utf-8", newline="") as file:
        rows = ([paper.id, *cells.values()] for paper in exam.file.papers)
        csv.writer(file).writerows([["Student ID", *(f"A{number}" for number in cells)], *rows])
    report = course.grade()
    assert max(student["score"] / student["max_score"] for student in report["students"]) < 0.5
    assert len({match["student"] for match in report["matches"] if match["source"] == "book"}) == 20
