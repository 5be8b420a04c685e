"""The app behind `tutor exam review`."""

from tutor.exams.grading.review_queue import ReviewQueue
from tutor.language import Lang
from tutor.tui.bilingual_app import BilingualApp
from tutor.tui.screens.review import ReviewScreen


class ReviewApp(BilingualApp):
    def __init__(self, review: ReviewQueue, lang: Lang) -> None:
        super().__init__()
        self.review, self.lang = review, lang

    def get_default_screen(self) -> ReviewScreen:
        return ReviewScreen(self.review)
