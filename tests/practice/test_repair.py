import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.questions import answer
from tutor.practice.records import Event
from tutor.practice.scoring import step_scores
from tutor.practice.session import Session

# A radius of gyration of d/8 makes the strut twice as slender, and puts it into Euler's range.
CARRIED = {"i": "0.625 cm", "lambda": "160", "elastic": "Euler", "sigma_k": "809.6 kp/cm2"}


@pytest.fixture
def strut(built_in):
    return lambda mode="guided": Session(make_variant(built_in.exercise("mz-254"), None), mode)


@pytest.fixture
def axle_session(axle):
    return Session(make_variant(axle, None), "guided")


def give(session, **answers):
    steps = session.exercise.steps
    return [session.answer(steps[key], text, "en").status for key, text in answers.items()]


def open_again(session):
    return [key for key, state in session.states.items() if state.is_open_again]


def finish(session):
    while not session.finished:
        step = next(step for step in session.required if not session.states[step.id].done)
        assert give(session, **{step.id: answer(session.variant, step, "en")}) == ["correct"]


@pytest.mark.parametrize("mode", ["guided", "exam"])
@pytest.mark.parametrize(
    "correct",
    [
        lambda session: give(session, i="1.25 cm"),
        lambda session: give(session, i="2.5 cm"),
        lambda session: session.reveal(session.exercise.steps["i"]),
        lambda session: session.write_line("i = d/4", "en"),
        lambda session: (session.write_line("4 i = d", "en"), session.solve_lines("en")),
    ],
    ids=["answer", "another wrong value", "reveal", "line", "solved line"],
)
def test_the_steps_that_carried_an_error_reopen(strut, mode, correct):
    session = strut(mode)
    assert give(session, **CARRIED) == ["wrong", "carried", "carried", "carried"]
    correct(session)
    assert open_again(session) == ["lambda", "elastic", "sigma_k"]
    assert session.states["lambda"].reopened.value == 160
    assert "earlier value of i" in session.states["sigma_k"].reopened.reason.en


def test_the_mistake_is_paid_for_once_even_if_old_values_are_typed_again(strut):
    session = strut()
    give(session, **CARRIED)
    give(session, i="1.25 cm")
    for key, text in (("sigma_k", "810 kp/cm2"), ("lambda", "160")):
        mark = session.answer(session.exercise.steps[key], text, "en")
        assert mark.status == "wrong" and "earlier value of i" in mark.feedback.en
    finish(session)
    assert session.score == pytest.approx(11.75 / 12)


def test_a_new_mistake_in_a_reopened_step_costs(strut):
    session = strut()
    give(session, **CARRIED)
    give(session, i="1.25 cm", **{"lambda": "33"})
    assert session.states["lambda"].mistakes == 1


def test_an_old_value_in_free_working_is_told_and_free(strut):
    session = strut()
    give(session, **CARRIED)
    assert "Open again, at no cost: λ" in session.write_line("i = d/4", "en").feedback.en
    assert "earlier value of i" in session.write_line("lambda = 160", "en").feedback.en
    assert sum(state.mistakes for state in session.states.values()) == 1


def test_an_error_is_followed_through_skipped_steps_and_typed_names(axle_session):
    assert give(axle_session, M_b="360 Nm", d="30 mm", W="2651 mm3", sigma_b="M_b / W")[-1] == "carried"
    assert give(axle_session, d_erf="31.3 mm") == ["carried"]
    give(axle_session, M_b="300 Nm")
    assert open_again(axle_session) == ["d_erf", "sigma_b"]
    assert axle_session.states["W"].done


def test_an_old_value_among_new_ones_is_told_and_free(axle_session):
    give(axle_session, R_e="200 MPa", sigma_zul="100 MPa", M_b="340 Nm")
    give(axle_session, R_e="240 MPa", M_b="300 Nm")
    mark = axle_session.answer(axle_session.exercise.steps["W_erf"], "3000 mm3", "en")
    assert "earlier value of σ_zul" in mark.feedback.en and not axle_session.states["W_erf"].mistakes


def test_a_step_stays_carried_while_its_own_origin_stands(axle_session):
    give(axle_session, R_e="200 MPa", M_b="360 Nm", sigma_zul="100 MPa", W_erf="3600 mm3")
    give(axle_session, M_b="300 Nm")
    assert open_again(axle_session) == ["W_erf"] and axle_session.states["sigma_zul"].is_carried


def test_a_typo_at_the_origin_reopens_nothing(axle_session):
    give(axle_session, M_b="360 Nm", W_erf="3000 mm3")
    assert give(axle_session, M_b="300 florps") == ["unreadable"] and not open_again(axle_session)


def test_a_later_choice_reopens_what_assumed_another_and_refills_what_was_revealed(axle_session):
    give(axle_session, sigma_b="113.2 MPa", M_b="300 Nm")
    axle_session.reveal(axle_session.exercise.steps["W"])
    give(axle_session, d="35 mm")
    assert open_again(axle_session) == ["sigma_b"]
    assert give(axle_session, sigma_b="M_b / W") == ["correct"] and axle_session.states["sigma_b"].score == 1


def test_a_wrong_result_is_excused_once_its_slip_is_entered_at_a_skipped_step(axle_session):
    give(axle_session, W_erf="3000 mm3", M_b="360 Nm")
    assert axle_session.states["W_erf"].is_carried and not axle_session.states["W_erf"].mistakes


def test_exam_like_nobody_finishes_with_a_wrong_value_at_an_optional_step(axle):
    session = Session(make_variant(axle, None), "exam")
    give(session, M_b="310 Nm", S="2", d="30 mm", sigma_b="116.9 MPa", holds="holds")
    assert not session.finished
    give(session, M_b="300 Nm")
    assert not session.finished
    give(session, sigma_b="113.2 MPa")
    assert session.finished


def test_answers_that_an_earlier_release_accepted_after_a_correction_are_kept_and_free(strut):
    session = strut()
    stored = [("i", "0.625 cm"), ("lambda", "160"), ("i", "1.25 cm"), *list(CARRIED.items())[2:]]
    for key, text in stored:
        session.replay(Event(key, "answer", text, "en"))
    assert {key: session.states[key].typed for key in CARRIED} == dict(stored)
    finish(session)
    assert session.score == pytest.approx(11.75 / 12)


def test_the_summary_adds_up_to_the_score(axle_session):
    session, steps = axle_session, axle_session.exercise.steps
    for text in ("1 Nm", "2 Nm", "3 Nm", "4 Nm"):
        give(session, M_b=text)
    for key in ("M_b", "sigma_b", "sigma_b"):
        session.hint(steps[key], "en")
    give(session, sigma_b="7 MPa")
    session.reveal(steps["n"])
    session.self_check(steps["diagram"], 1 / 3)
    finish(session)
    scores = {score.step.id: score for score in step_scores(session)}
    assert [(cost.what.en, float(cost.points)) for cost in scores["sigma_b"].costs] == [
        ("1 wrong try", 0.5),
        ("2 hints", 0.8),
    ]
    assert float(scores["M_b"].earned) == 0.2
    earned, possible = (
        sum(getattr(each, part) for each in scores.values()) for part in ("earned", "possible")
    )
    assert float(earned / possible) == pytest.approx(session.score, abs=1e-4)


@pytest.fixture
def sling(built_in):
    return lambda mode="guided": Session(make_variant(built_in.exercise("mz-009"), None), mode)


@pytest.mark.parametrize("mode", ["guided", "exam"])
@pytest.mark.parametrize("choice", ["1 mm", "90 mm"])
def test_a_rejected_choice_keeps_a_result_that_is_still_asked_for(sling, mode, choice):
    session = sling(mode)
    chosen, required = session.exercise.steps["d"], session.exercise.steps["d_erf"]
    for feedback in (
        session.answer(chosen, choice, "en").feedback,
        session.write_line(f"d = {choice}", "en").feedback,
    ):
        assert "once you have found d_erf" in feedback.en and "d_erf =" not in feedback.en
        assert "mm =" not in feedback.en
    assert session.step_to_look_at(chosen) is required
    give(session, d_erf="14.75 mm")
    assert "once you have" not in session.states["d"].mark.feedback.en
    assert ("14.75" if choice == "1 mm" else "18.96") in session.states["d"].mark.feedback.en


def test_an_absurd_value_does_not_unlock_the_numbers_of_a_rejected_choice(sling):
    session = sling()
    give(session, d_erf="0 mm", d="90 mm")
    assert "18.9" not in session.states["d"].mark.feedback.en


def test_a_rejected_choice_shows_a_value_that_earns_no_points(built_in):
    session = Session(make_variant(built_in.exercise("mz-066"), None), "exam")
    assert "A_erf = " in session.answer(session.exercise.steps["metric"], "M6", "en").feedback.en


def test_a_wrong_verdict_or_size_is_excused_too(strut, built_in):
    session = strut()
    give(session, elastic="Euler", i="0.625 cm")
    assert session.states["elastic"].is_carried and not session.states["elastic"].mistakes
    session = Session(make_variant(built_in.exercise("mz-066"), None), "guided")
    give(session, metric="M30", A_erf="480 mm2")
    assert session.states["metric"].is_carried and not session.states["metric"].mistakes


def test_a_size_that_fits_a_discarded_try_by_chance_gets_its_check(built_in):
    session = Session(make_variant(built_in.exercise("mz-222"), None), "guided")
    give(session, M_b="5000 Nm")
    give(session, M_b="1120 kp m", h_erf="179.3 mm", h="140 mm")
    assert "does not meet the requirement" in session.states["h"].mark.feedback.en


def test_advice_to_work_a_skipped_step_ends_when_it_is_done(sling):
    session = sling()
    give(session, F="2051 kp", d_erf="12.3 mm")
    assert "A_1" in session.states["d_erf"].mark.feedback.en
    give(session, A_1="170.9 mm2")
    assert "A_1" not in session.states["d_erf"].mark.feedback.en and session.states["d_erf"].mistakes == 1


def test_free_working_knows_the_names_of_the_side_calculation(sling):
    session = sling()
    session.calculate("c = cos(gamma/2)", "en")
    assert session.write_line("2 F c = G", "en").status == "correct"
    session.solve_lines("en")
    session.calculate("q = F/(2 sigma_zul)", "en")
    assert session.write_line("A_1 = q", "en").status == "correct" and session.states["A_1"].done
    assert session.write_line("q = 4 A_1/pi", "en").status == "defined"
    assert session.write_line("d_erf = sqrt(q)", "en").status == "correct"


def test_a_side_value_carries_an_error_into_free_working_at_no_further_cost(sling):
    session = sling()
    give(session, F="1450 kp")
    session.calculate("q = F/(2 sigma_zul)", "en")
    assert "Carried error" in session.write_line("A_1 = q", "en").feedback.en
    assert sum(state.mistakes for state in session.states.values()) == 1


def test_a_number_without_its_unit_buys_no_refund(axle_session):
    give(axle_session, W_erf="3000 mm3", M_b="360")
    assert axle_session.states["W_erf"].mistakes == 1
    give(axle_session, M_b="360 Nm")
    assert (axle_session.states["M_b"].mistakes, axle_session.states["W_erf"].mistakes) == (1, 0)


@pytest.mark.parametrize(("choice", "is_done"), [("35 mm", True), ("30 mm", False)])
def test_an_answer_that_waited_for_a_choice_is_settled_by_it(axle_session, choice, is_done):
    assert give(axle_session, W="4209 mm3", d=choice) == ["review", "correct"]
    state = axle_session.states["W"]
    assert (state.done, state.is_open_again, state.mistakes) == (is_done, not is_done, 0)


def test_the_summary_gives_no_advice_that_is_out_of_date(sling):
    session = sling()
    session.write_line("d_erf = 12.3 mm", "en")
    give(session, d="1 mm", d_erf="14.75 mm")
    assert session.states["d_erf"].tries[0].feedback.en == "No known slip explains this value."
    assert "14.75" in session.states["d"].tries[0].feedback.en
