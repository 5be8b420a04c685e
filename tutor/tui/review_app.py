"""The app behind `tutor exam review`."""

from tutor.exams.grading.review_queue import ReviewQueue
from tutor.language import Lang
from tutor.tui.bilingual_app import BilingualApp
from tutor.tui.screens.recall_points import RecallPointsScreen
from tutor.tui.screens.review import ReviewScreen


class ReviewApp(BilingualApp):
    def __init__(self, review: ReviewQueue, lang: Lang) -> None:
        super().__init__()
        self.review, self.lang = review, lang

    def on_mount(self) -> None:
        review = self.review
        if review.cases and (review.open_cases or not review.points.open_points):
            self.push_screen(ReviewScreen(review))
        else:
            self.push_screen(RecallPointsScreen(review))

    def action_switch_list(self) -> None:
        other = RecallPointsScreen if isinstance(self.screen, ReviewScreen) else ReviewScreen
        self.switch_screen(other(self.review))
