import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.exams.grading.overrides import Decisions
from tutor.exams.grading.scoring import HandIn, score
from tutor.exams.papers import Paper, make_task
from tutor.exams.roster import Student
from tutor.exams.spec import Rules


def result_of(exercise, answers, decisions=None, points=(None,), **rules):
    """The answers to task 1, on the exercise's own givens. `decisions` are the instructor's shares."""
    variant = make_variant(exercise, None)
    tasks = [make_task(n, str(n), variant, list(exercise.steps), p) for n, p in enumerate(points, start=1)]
    paper = Paper(Student("1", "One"), "en", tasks, "CODE")
    texts = {f"1.{key}": text.split(" | ") for key, text in answers.items()}
    decided = Decisions()
    for key, share in (decisions or {}).items():
        decided.set_own(paper, tasks[0], key, answers.get(key, ""), share, "")
    return score(HandIn(paper, "1.toml", texts, []), Rules(**rules), decided)


def answer_to(step_id, result):
    return next(scored for scored in result.scored if scored.question.step.id == step_id)


@pytest.fixture
def forces(small_exercise):
    """A is 2500 N, B is 5000 N and R is 7500 N."""
    formulas = {"A": "2 * F", "B": "4 * F", "R": "A + B"}
    return small_exercise(
        {"F": "1250 N"}, {key: {"formula": formula, "unit": "kN"} for key, formula in formulas.items()}
    )


@pytest.mark.parametrize(
    ("first", "share", "later", "status"),
    [
        ("2.500 N", 0, "5002.5 N", "carried"),
        ("2.500 N", 0.5, "5002.5 N", "carried"),
        ("2.500 N", 1, "5002.5 N", "wrong"),
        ("2.500 N", 0, "7500 N", "correct"),
        # Within 1 % only of what follows from 2520 N.
        ("2.520 N", 0, "7590 N", "correct"),
        ("2.520 N", 0, "7.590 N", "review"),
    ],
)
def test_rejecting_an_ambiguous_number_lets_it_be_carried_and_costs_no_later_step(
    forces, first, share, later, status
):
    result = result_of(forces, {"A": first, "R": later}, {"A": share})
    assert answer_to("R", result).status == status


def test_two_rejected_numbers_are_both_carried_as_written(forces):
    answers = {"A": "2.500 N", "B": "5.000 N", "R": "7.5 N"}
    assert result_of(forces, answers, {"A": 0, "B": 0}, carried_credit=0.5).score == 0.5


@pytest.mark.parametrize("first", ["2.5", "2.5 N | 2500 N"], ids=["no unit", "two answers"])
@pytest.mark.parametrize(("later", "points"), [("7500 N", 1), ("5002.5 N", 0)])
def test_no_other_decision_affects_later_steps(forces, first, later, points):
    result = result_of(forces, {"A": first, "R": later}, {"A": 0.5})
    assert [scored.points for scored in result.scored] == [0.5, 0, points]


def test_a_table_entry_that_rests_on_an_unstated_choice_can_be_rejected(small_exercise):
    steel = {"kind": "decision", "table": "sample_steels", "admissible": "steel.R_e >= sigma", "spare": 1}
    steps = {"steel": steel, "group": {"kind": "lookup", "formula": "steel.group"}}
    exercise = small_exercise({"sigma": "200 MPa"}, steps)
    assert result_of(exercise, {"group": "B2"}).pending == 1
    rejected = result_of(exercise, {"group": "B2"}, {"group": 0})
    assert (rejected.score, rejected.pending) == (0, 0)


@pytest.mark.parametrize(
    ("decisions", "status", "points", "pending"),
    [({}, "review", 0, 1), ({"diagram": 1}, "correct", 1, 0), ({"diagram": 0}, "wrong", 0, 0)],
)
def test_a_sketch_waits_for_a_decision_although_its_line_is_empty(axle, decisions, status, points, pending):
    result = result_of(axle, {}, decisions)
    sketch = answer_to("diagram", result)
    assert (sketch.status, result.score, result.pending) == (status, points, pending)
    assert ("instructor" in sketch.feedback("en")) == bool(decisions)


@pytest.mark.parametrize(
    ("step_id", "text", "doubtful"),
    [
        ("measures", "shot peening", True),
        ("measures", "round the fillet; polish the surface", False),
        ("M_b", "see over", True),
        ("M_b", "17 Nm", False),
    ],
)
def test_rejected_recall_and_unreadable_answers_get_a_second_look(axle, step_id, text, doubtful):
    assert answer_to(step_id, result_of(axle, {step_id: text})).is_doubtful == doubtful


def test_the_expected_result_follows_the_students_own_choice(axle):
    result = result_of(axle, {"d": "32 mm", "W": "1 mm^3"})
    assert "3217" in answer_to("W", result).expected("en")  # π · 32³ / 32


def test_an_answer_of_the_greatest_length_is_kept_whole(axle):
    text = "polish the surface".rjust(4000, ".")
    assert answer_to("measures", result_of(axle, {"measures": text})).answer == text


def test_points_are_added_before_they_are_rounded_to_hundredths(forces):
    result = result_of(forces, {"A": "2500 N", "B": "5000 N"}, points=[10, 3])
    assert [result.task_points(task) for task in result.paper.tasks] == [6.67, 0]
    assert (result.score, result.maximum, result.percent) == (6.67, 13, 51.31)


def test_the_grade_is_that_of_the_points_as_shown(forces):
    result = result_of(forces, {"A": "2500 N", "B": "5000 N"}, points=[10], grades={"pass": 66.7, "fail": 0})
    assert (result.percent, result.grade) == (66.7, "pass")


def test_fractions_of_points_add_up_to_a_tidy_maximum(forces):
    assert result_of(forces, {}, points=[1.1, 2.2]).maximum == 3.3
