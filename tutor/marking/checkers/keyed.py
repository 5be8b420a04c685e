"""What the answers share that name one of a few things: a verdict, an option or a table's row."""

from abc import abstractmethod
from collections.abc import Hashable

from tutor.catalog.exercise.model import Variant
from tutor.language import Lang
from tutor.marking.checkers.base import Checker, StepKind, Work
from tutor.marking.checkers.outcomes import carried, correct, mark_decision, unstated_choice
from tutor.marking.marks import WRONG, Mark


class KeyedChecker(Checker[StepKind]):
    may_rest_on_unstated_choice = False

    @abstractmethod
    def read(self, variant: Variant, text: str) -> Hashable:
        """The value that the text names."""

    def slacks(self, tolerance: float) -> tuple[float, ...]:
        """The answer counts if the step's formula gives it with any of these."""
        return (0.0,)

    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        key, earlier = self.read(work.variant, text), work.earlier_values(self.step)
        if self.step.decision:
            return mark_decision(self.step, key, earlier, work.tolerance)
        slacks = self.slacks(work.tolerance)
        if any(key in earlier.results(earlier.accepted(), slack) for slack in slacks):
            return correct(key)
        if any(key in earlier.results(earlier.carried(), slack) for slack in slacks):
            return carried(earlier, key)
        if self.may_rest_on_unstated_choice and key in earlier.results(earlier.unstated()):
            return unstated_choice(key)
        # Later formulas take one option, so they cannot go on with several.
        return Mark("wrong", WRONG, value=None if isinstance(key, frozenset) else key)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return self.step.label(self.read(work.variant, text), lang)
