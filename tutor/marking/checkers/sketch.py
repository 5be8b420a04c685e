"""A sketch is on paper, so only a person can mark it."""

from tutor.catalog.exercise.model import Variant
from tutor.catalog.kinds.rubric import SketchStep
from tutor.language import Lang, Text
from tutor.marking.checkers.base import Checker, Work
from tutor.marking.marks import Mark

_FOR_A_PERSON = Mark(
    "review", Text("Die Skizze wird mit den Kriterien verglichen.", "The sketch is compared with the rubric.")
)


class SketchChecker(Checker[SketchStep]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        return _FOR_A_PERSON

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return ""

    def wrong_answer(self, variant: Variant, lang: Lang) -> None:
        return None
