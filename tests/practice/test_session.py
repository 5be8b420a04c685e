import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.practice.records import Event
from tutor.practice.session import Session

RESULTS = {"d": "30 mm", "S": "2", "sigma_b": "113,2 MPa", "holds": "hält"}


@pytest.fixture
def start(axle):
    return lambda mode="guided": Session(make_variant(axle, None), mode)


def work(session, step_id, *moves):
    """`?` asks for a hint, `!` reveals the step, and anything else is typed."""
    step = session.exercise.steps[step_id]
    for move in moves:
        if move == "?":
            session.hint(step, "de")
        elif move == "!":
            session.reveal(step)
        else:
            session.answer(step, move, "de")
    return session.states[step_id]


@pytest.mark.parametrize(
    ("moves", "done", "score"),
    [
        (["300 Nm"], True, 1),
        (["?", "?", "300 Nm"], True, 0.6),
        (["200 Nm", "300 Nm"], True, 0.75),
        (["200 Nm", "200 Nm", "", "200 Nm", "300 Nm"], True, 0.75),
        (["300", "300 florps", "300 Nm"], True, 1),
        (["1 Nm", "2 Nm", "3 Nm", "4 Nm", "5 Nm", "300 Nm"], True, 0.2),
        (["200 Nm"], False, 0),
        (["!"], True, 0),
        (["?", "?", "?", "?"], True, 0),
        (["300 Nm", "200 Nm", "!"], True, 1),
    ],
)
def test_what_a_step_scores(start, moves, done, score):
    state = work(start(), "M_b", *moves)
    assert (state.done, state.score) == (done, pytest.approx(score))


def test_a_self_checked_step_scores_the_share_that_was_ticked(start):
    session = start()
    session.self_check(session.exercise.steps["diagram"], 0.5)
    assert session.states["diagram"].done and session.states["diagram"].score == 0.5


@pytest.mark.parametrize(
    ("moves", "score"), [([], 1), (["300 Nm"], 1), (["200 Nm", "300 Nm"], 5.75 / 6), (["!"], 5 / 6)]
)
def test_exam_like_an_optional_step_counts_only_if_it_went_wrong(start, moves, score):
    session = start("exam")
    work(session, "M_b", *moves)
    for step_id, text in RESULTS.items():
        assert not session.finished
        work(session, step_id, text)
    assert session.finished and session.score == pytest.approx(score)


@pytest.mark.parametrize(
    ("moves", "opens"), [(["?"], False), (["?", "?"], True), (["1 MPa"], True), (["113"], False)]
)
def test_exam_like_the_steps_open_on_a_second_hint_or_a_mistake(start, moves, opens):
    session = start("exam")
    assert not session.begun
    work(session, "sigma_b", *moves)
    assert session.begun and (len(session.visible) > len(RESULTS)) == opens


def test_opening_the_steps_adds_none_to_those_required(start):
    session = start("exam")
    session.open_steps()
    assert len(session.visible) == len(session.states) and len(session.required) == len(RESULTS)


def test_a_revealed_value_takes_the_place_of_the_wrong_one(start):
    session = start()
    work(session, "M_b", "360 Nm", "!")
    assert work(session, "W_erf", "3000 mm³").mark.status == "wrong"


def test_the_solution_follows_a_choice_made_after_it_was_first_shown(start):
    session = start()
    assert session.followed["d"] == pytest.approx(0.030)
    work(session, "d", "35 mm")
    assert session.followed["d"] == pytest.approx(0.035)


def test_the_first_number_with_its_unit_is_the_students_own(start):
    session = start()
    assert work(session, "M_b", "250", "200 Nm", "100 Nm", "300 Nm").first_mistake.text == "200 Nm"
    work(session, "holds", "hält")
    assert session.own_values() == {"M_b": 200}


def test_an_event_of_a_step_that_is_gone_is_passed_over(start):
    session = start()
    session.replay(Event("renamed", "answer", "1 mm"))
    assert not session.begun
