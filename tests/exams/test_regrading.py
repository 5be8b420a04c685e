import shutil

import pytest

from tutor.exams.built_exam import Exam
from tutor.exams.grading.grader import grade_stored, read_answers
from tutor.exams.grading.review_queue import ReviewQueue
from tutor.tui.review_app import ReviewApp


def review_of(course):
    exam = Exam.open(course.exam)
    return ReviewQueue(exam, grade_stored(exam, read_answers(course.results)).results)


def test_a_corrected_exercise_regrades_on_the_issued_givens(course):
    course.edit("lever.toml", '"P * a"', '"P * a / 2"')
    course.build(3)
    course.hand_in(course.scripts[0])
    course.hand_in(course.scripts[1], course.scripts[1].right() | {"M": ""})
    course.grade()
    course.command("exam", "override", course.exam, "1", "lever.diagram", "1", "--note", "Half there")
    assert course.scores == {"0001": 11, "0002": 10}

    course.edit("lever.toml", '"P * a / 2"', '"P * a"')
    course.edit("lever.toml", "[100, 900, 5]", "[1000, 9000, 5]")
    (change,) = course.command("exam", "regrade", course.exam, "--json").json["changes"]
    assert (change["id"], change["old_score"], change["score"], change["answers"]) == (
        "0001",
        11,
        13,
        ["2.1"],
    )
    assert "Half there" in (course.results / "feedback/0001.txt").read_text(encoding="utf-8")
    course.grade()
    assert course.scores == {"0001": 13, "0002": 10}


def test_a_regrade_takes_new_points_and_grades_from_the_spec(graded):
    graded.spec.write_text(graded.spec.read_text().replace("points = 8", "points = 16"))
    assert "12 → 20" in graded.command("exam", "regrade", graded.exam, "--spec", graded.spec).out


def test_an_order_that_is_corrected_keeps_its_printed_letters(graded):
    graded.edit("lever.toml", 'options = { root = { de = "Einspannung", en = "root" }, ', "options = { ")
    graded.edit("lever.toml", '100 %" } }', '100 %" }, root = { de = "Einspannung", en = "root" } }')
    assert graded.command("exam", "regrade", graded.exam, "--json").json["changes"] == []


@pytest.mark.parametrize(("old", "new"), [('id = "M"', 'id = "M_b"'), (", middle = {", ", centre = {")])
def test_a_correction_that_changes_the_question_is_refused(graded, old, new):
    before = graded.contents(graded.exam)
    graded.edit("lever.toml", old, new)
    graded.edit("lever.toml", '"Mitte"', '"Lager"')
    refused = graded.command("exam", "regrade", graded.exam)
    assert refused.status == 1 and "no longer what was printed" in refused.err
    assert graded.contents(graded.exam) == before


def test_an_override_holds_for_everybody_and_can_be_taken_back(graded):
    graded.command("exam", "override", graded.exam, "all", "2.3", "100%")
    graded.command("exam", "override", graded.exam, "0002", "2.diagram", "none")
    assert list(graded.scores.values()) == [14, 12, 14, 14]


@pytest.mark.parametrize(
    "arguments", [("9", "2.3", "1"), ("1", "7.7", "1"), ("1", "2.3", "3"), ("1", "2.3", "nan")]
)
def test_a_senseless_override_is_refused(graded, arguments):
    assert graded.command("exam", "override", graded.exam, *arguments).status == 1
    assert not (graded.exam / "private/decisions.json").exists()


def test_a_decision_lapses_when_the_answer_is_replaced(graded):
    graded.command("exam", "override", graded.exam, "1", "1.1", "0")
    graded.hand_in(graded.scripts[0], graded.scripts[0].right(1.001))
    student = graded.grade()["students"][0]
    assert student["score"] == 12 and "another answer" in student["remarks"][0]


@pytest.mark.parametrize("size", [(80, 24), (140, 45)])
async def test_the_review_screen_stores_each_decision_at_once(graded, size):
    async with ReviewApp(review_of(graded), "en").run_test(size=size) as pilot:
        await pilot.press("2", "enter", "*", "enter", "9", "enter", "backspace", *"0,5", "enter", "!", "<")
    assert [case.decision and case.decision.share for case in review_of(graded).cases] == [0.5, 1, 0.25, None]
    report = graded.grade()
    assert [(s["score"], s["pending"]) for s in report["students"]] == [(13, 0), (14, 0), (12.5, 0), (12, 1)]


def test_ambiguous_and_unreadable_answers_come_up_for_review(graded):
    script = graded.scripts[0]
    stress = f"{float(script.right()['sigma'].split()[0]):.3f}".replace(".", ",")
    graded.hand_in(script, script.right() | {"sigma": f"{stress} MPa", "M": "see over"})
    graded.grade()
    own = [case.scored for case in review_of(graded).cases if case.result.paper.student.id == "0001"]
    assert [(s.question.number, s.status) for s in own] == [
        ("1.2", "review"),
        ("2.3", "review"),
        ("2.1", "unreadable"),
    ]


async def test_points_can_be_typed_straight_away_where_there_is_no_rubric(graded):
    graded.hand_in(graded.scripts[0], {"M": "see over"})
    graded.grade()
    async with ReviewApp(review_of(graded), "en").run_test() as pilot:
        await pilot.press(*["right"] * 4)
        for key in (*"1.5", "enter"):  # all at once, as a paste or a fast typist
            pilot.app.simulate_key(key)
        await pilot.pause()
    assert review_of(graded).cases[-1].decision.share == 0.75


def changes_of(course, *options):
    return course.command("exam", "regrade", course.exam, "--json", *options).json["changes"]


def test_a_regrade_lists_new_points_under_the_same_grade(graded):
    graded.spec.write_text(graded.spec.read_text().replace("points = 6", "points = 5"))
    first, *_ = changes_of(graded, "--spec", graded.spec)
    assert (first["score"], first["old_grade"], first["grade"]) == (11.33, "1.7", "1.7")
    graded.spec.write_text(graded.spec.read_text().replace("points = 5", "points = 6"))
    assert changes_of(graded, "--spec", graded.spec)[0]["old_score"] == 11.33


def test_a_regrade_lists_a_new_grade_for_the_same_points(graded):
    graded.set_rules("grades = { pass = 90, fail = 0 }")
    changes = changes_of(graded, "--spec", graded.spec)
    assert [(c["old_grade"], c["grade"], c["answers"]) for c in changes] == [("1.7", "fail", [])] * 4


def test_a_regrade_that_cannot_write_its_results_stores_no_correction(graded):
    (graded.results / "notes.txt").write_text("mine")
    graded.edit("lever.toml", '"P * a"', '"P * a / 2"')
    before = graded.contents(graded.exam)
    assert graded.command("exam", "regrade", graded.exam).status == 1
    assert graded.contents(graded.exam) == before


def test_a_regrade_asks_for_exercises_that_have_moved_and_remembers_their_place(graded):
    moved = (graded.folder / "own").rename(graded.folder / "moved")
    refused = graded.command("exam", "regrade", graded.exam)
    assert refused.status == 1 and "Name its new place with --exercises" in refused.err
    assert changes_of(graded, "--exercises", moved) == []
    assert changes_of(graded) == []


def test_the_folder_of_exercises_that_was_named_last_goes_on_counting(graded):
    own = graded.folder / "own"
    backup = shutil.copytree(own, graded.folder / "backup")
    graded.edit("lever.toml", '"P * a"', '"P * a / 2"')
    for options, points in [(("--exercises", backup), 12), (("--exercises", own), 10), ((), 10)]:
        changes_of(graded, *options)
        assert set(graded.scores.values()) == {points}


def test_a_regrade_refuses_a_spec_with_another_number_of_tasks(graded):
    graded.spec.write_text(graded.spec.read_text().rpartition("[[tasks]]")[0])
    refused = graded.command("exam", "regrade", graded.exam, "--spec", graded.spec)
    assert refused.status == 1 and "the exam has 2 tasks" in refused.err


@pytest.mark.parametrize("task", ['pool = ["rod", "k26-1"]', 'topic = "tension"'])
def test_a_regrade_takes_new_points_for_a_pool_or_a_topic(graded, task):
    graded.spec.write_text(
        graded.spec.read_text().replace('exercise = "rod"\npoints = 8', f"{task}\npoints = 16")
    )
    assert [change["score"] for change in changes_of(graded, "--spec", graded.spec)] == [20] * 4


def test_a_step_that_was_not_asked_may_be_renamed(course):
    course.set_rules('ask = "results"')
    course.build(1)
    course.hand_in(course.scripts[0])
    course.grade()
    course.edit("rod.toml", 'id = "A"', 'id = "A_0"')
    course.edit("rod.toml", "F / A", "F / A_0")
    assert changes_of(course) == []


@pytest.mark.parametrize(
    "edits",
    [
        {"\nP = ": "\nQ = ", "{P}": "{Q}", "P * a": "Q * a"},
        {'"300 N"': '"300 kg"', "P * a": "P * 9.81[m/s^2] * a"},
    ],
    ids=["another id", "another dimension"],
)
def test_a_correction_that_changes_a_printed_given_is_refused(graded, edits):
    for old, new in edits.items():
        graded.edit("lever.toml", old, new)
    refused = graded.command("exam", "regrade", graded.exam)
    assert refused.status == 1 and "lever: P is gone, or no longer what was printed" in refused.err
