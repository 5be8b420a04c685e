import shutil

import pytest

from tutor.catalog.folders import Folders
from tutor.catalog.text.questions import answer
from tutor.language import Refusal
from tutor.practice.session_keeper import SessionKeeper
from tutor.practice.store import ProgressStore


@pytest.fixture
def reopen(axle_file, tmp_path):
    """Each call is a new start of the program, on the same progress file."""
    stores = []

    def start():
        folders = Folders()
        folders.add(axle_file.parent)
        stores.append(ProgressStore.open(tmp_path / "progress.sqlite"))
        return SessionKeeper(folders, stores[-1], lambda trouble: trouble and pytest.fail(str(trouble)))

    yield start
    for store in stores:
        store.close()


def test_work_resumes_with_its_stored_givens_when_the_seed_draws_others(reopen, axle_file):
    begun = reopen().start("stub-axle", 7, "book", "guided")
    givens = begun.variant.givens
    begun.answer(begun.exercise.steps["M_b"], f"{givens['F'] * givens['l']} Nm", "en")
    axle_file.write_text(axle_file.read_text("utf-8").replace("[100, 200, 10]", "[55, 95, 10]"), "utf-8")
    assert reopen().start("stub-axle", 7, "book", "guided").variant.givens != givens
    resumed = reopen().resume("stub-axle")
    assert resumed.variant.givens == givens
    assert resumed.states["M_b"].mark.status == "correct"


def test_each_stored_answer_is_read_again_in_the_language_that_it_was_typed_in(reopen):
    begun = reopen().start("stub-axle", None, "book", "guided")
    begun.answer(begun.exercise.steps["W_erf"], "2,500 mm³", "en")
    begun.answer(begun.exercise.steps["W"], "2.651 mm³", "de")
    states = reopen().resume("stub-axle").states
    assert (states["W_erf"].mark.status, states["W"].mark.status) == ("correct", "correct")


def finish(session):
    for step in session.required:
        session.answer(step, answer(session.variant, step, "en"), "en")


def test_a_finished_exercise_is_scored_and_not_resumed(reopen):
    finish(reopen().start("stub-axle", None, "book", "exam"))
    again = reopen()
    assert again.progress.summaries()["stub-axle"][:2] == (False, 1)
    assert again.resume("stub-axle") is None


def test_a_kill_after_the_last_answer_does_not_lose_the_score(reopen, monkeypatch):
    first = reopen()
    monkeypatch.setattr(first.progress, "finish", lambda *_: None)
    finish(first.start("stub-axle", None, "book", "exam"))
    again = reopen()
    assert again.resume("stub-axle").finished
    assert again.progress.summaries()["stub-axle"][:2] == (False, 1)


def test_work_on_an_exercise_whose_givens_have_changed_starts_afresh(reopen, axle_file):
    begun = reopen().start("stub-axle", 7, "book", "guided")
    begun.answer(begun.exercise.steps["M_b"], "1 Nm", "en")
    added = '[givens]\nc = { value = "1 mm", origin = "text", name = { de = "Spalt", en = "gap" } }'
    axle_file.write_text(axle_file.read_text("utf-8").replace("[givens]", added), "utf-8")
    assert reopen().resume("stub-axle") is None


def test_unsaved_work_on_several_exercises_resumes_and_is_saved_later(reopen, axle_file, monkeypatch):
    shutil.copy(axle_file, axle_file.with_name("twin.toml"))
    keeper, troubles = reopen(), []
    keeper.report = troubles.append

    def full_disk(*_):
        raise Refusal("voll", "full")

    with monkeypatch.context() as patch:
        patch.setattr(keeper.progress, "record", full_disk)
        axle, twin = (keeper.start(name, None, "book", "exam") for name in ("stub-axle", "twin"))
        axle.answer(axle.exercise.steps["S"], "2", "en")
        finish(twin)
        assert keeper.resume("stub-axle") is axle and keeper.resume("twin") is None and all(troubles)
    keeper.save()
    assert troubles[-1] is None
    assert reopen().resume("stub-axle").states["S"].done
    assert reopen().progress.summaries()["twin"].last_score == 1


def test_free_working_resumes_with_its_names_its_results_and_its_cost(reopen):
    begun = reopen().start("stub-axle", 7, "book", "guided")
    for text in ("k = 2 l", "M_b = F k", "M_b = F k", "M_b = (", "2 M_b = F k"):
        begun.write_line(text, "en")
    begun.solve_lines("en")
    resumed = reopen().resume("stub-axle")
    assert [line.status for line in resumed.lines] == ["defined", "wrong", "correct"]
    assert resumed.states == begun.states
    assert resumed.states["M_b"].done
    assert sum(state.mistakes for state in resumed.states.values()) == 1
    assert resumed.required == resumed.exercise.results


def drafted(keeper, seed, text):
    session = keeper.start("stub-axle", seed, "book", "guided")
    session.draft.type("M_b", text, 1, 1)
    session.keep_draft()
    return session


def test_a_draft_is_written_without_quitting_and_is_no_attempt(reopen):
    keeper = reopen()
    drafted(keeper, 7, "30")
    if timer := keeper._drafts._timer:
        timer.join()
    again = reopen()
    resumed = again.resume("stub-axle")
    assert (resumed.variant.seed, resumed.draft.typed("M_b")) == (7, ("30", 1, 1))
    assert again.progress.summaries() == {}


def test_a_draft_for_other_numbers_leaves_the_attempt_and_its_draft_alone(reopen):
    keeper = reopen()
    begun = drafted(keeper, 7, "30")
    begun.hint(begun.exercise.steps["M_b"], "en")
    drafted(keeper, 8, "99")
    keeper.save()
    again = reopen()
    assert again.resume("stub-axle").draft.typed("M_b").text == "99"
    resumed = again.resume("stub-axle", 7)
    assert (resumed.states["M_b"].hints, resumed.draft.typed("M_b").text) == (1, "30")
    resumed.keep_draft()
    assert again.resume("stub-axle").variant.seed == 7


def test_finishing_leaves_no_draft(reopen):
    keeper = reopen()
    drafted(keeper, None, "30")
    finish(keeper.start("stub-axle", None, "book", "exam"))
    keeper.save()
    assert reopen().resume("stub-axle") is None


@pytest.mark.parametrize("stored", ["", "[1]", '{"format": 2}', '{"format": 1, "lines": {"M_b": 3}}'])
def test_an_unreadable_draft_is_passed_over(reopen, stored):
    keeper = reopen()
    keeper.progress.set_setting("draft/new/stub-axle", stored)
    assert keeper.resume("stub-axle") is None
