"""The app behind `tutor exam review`."""

from contextlib import closing, suppress

from tutor.exams.grading.review_queue import ReviewQueue
from tutor.language import Lang, Refusal
from tutor.practice.store import ProgressStore
from tutor.tui.bilingual_app import BilingualApp
from tutor.tui.first_start import FIRST_UNITS, is_first_start
from tutor.tui.screens.recall_points import RecallPointsScreen
from tutor.tui.screens.review import ReviewScreen
from tutor.tui.themes import DARK, LIGHT

_SHARED_SETTINGS = ("pictures", "theme")
"""They suit a terminal, whatever is done in it."""


class ReviewApp(BilingualApp):
    TAKES_ANSWERS = False

    def __init__(self, review: ReviewQueue, lang: Lang) -> None:
        super().__init__()
        self.review, self.lang = review, lang
        if not is_first_start():  # merely reviewing creates no store
            with suppress(Refusal), closing(ProgressStore.open()) as store:
                self.support.start_with(store.setting("pictures"))
                self.start_with_theme(LIGHT if store.setting("theme") == LIGHT else DARK)

    def remember(self, key: str, value: str) -> None:
        if key not in _SHARED_SETTINGS:
            return
        settings = {key: value} | ({FIRST_UNITS: "si"} if is_first_start() else {})
        try:
            with closing(ProgressStore.open()) as store:
                store.set_settings(settings)
        except Refusal as refusal:
            self.warn(refusal)

    def on_mount(self) -> None:
        review = self.review
        if review.cases and (review.open_cases or not review.points.open_points):
            self.push_screen(ReviewScreen(review))
        else:
            self.push_screen(RecallPointsScreen(review))

    def action_switch_list(self) -> None:
        other = RecallPointsScreen if isinstance(self.screen, ReviewScreen) else ReviewScreen
        self.switch_screen(other(self.review))
