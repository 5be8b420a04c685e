import pytest

from tutor.catalog.folders import Folders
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
