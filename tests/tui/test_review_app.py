from contextlib import closing

from tutor.practice.store import ProgressStore
from tutor.tui.first_start import is_first_start
from tutor.tui.review_app import ReviewApp
from tutor.tui.themes import LIGHT


def test_the_review_has_the_stored_drawings_and_theme(monkeypatch):
    monkeypatch.delenv("TUTOR_PICTURES", raising=False)
    with closing(ProgressStore.open()) as store:
        store.set_settings({"pictures": "text", "theme": LIGHT})
    app = ReviewApp(None, "en")
    assert (app.support.setting, app.theme) == ("text", LIGHT)


async def test_a_choice_in_the_review_is_kept_and_leaves_the_first_units_alone(tutor):
    app = ReviewApp(None, "en")
    assert is_first_start()
    app.remember("pictures", "text")
    async with tutor() as student:
        assert (student.app.support.setting, student.app.units) == ("text", "si")
