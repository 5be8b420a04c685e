"""What the answers share that name one of a few things: a verdict, an option or a table's row."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formulas.types import BOOL, RowType
from tutor.language import Lang, Text
from tutor.marking.checkers.base import Checker, StepKind, Work
from tutor.marking.checkers.outcomes import carried, correct, mark_decision, unstated_choice
from tutor.marking.diagnosis import wrong_row, wrong_verdict
from tutor.marking.earlier_values import Basis
from tutor.marking.marks import WRONG, Mark

_CONTRADICTS = Text("Das widerspricht deinen eigenen Werten.", "That contradicts your own values.")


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

        def results(bases: Callable[[], Iterator[Basis]]) -> Iterator[Hashable]:
            return (result for slack in slacks for result in earlier.results(bases(), slack))

        if key in results(earlier.accepted):
            stated = list(results(earlier.stated)) if self.step.is_conclusion else []
            if stated and key not in stated and key not in results(earlier.carried):
                return Mark("wrong", _CONTRADICTS, value=key)
            return correct(key)
        if key in results(earlier.carried):
            return carried(earlier, key)
        if self.may_rest_on_unstated_choice and key in earlier.results(earlier.unstated()):
            return unstated_choice(key)
        if isinstance(self.step.type, RowType):
            return wrong_row(self.step, key, earlier)
        if self.step.type is BOOL:
            return wrong_verdict(self.step, key, earlier)
        # Later formulas take one option, so they cannot go on with several.
        return Mark("wrong", WRONG, value=None if isinstance(key, frozenset) else key)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return self.step.label(self.read(work.variant, text), lang)
