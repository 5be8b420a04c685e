"""Decision steps: every admissible choice is right."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from tutor.catalog.formulas.evaluation import FAILURES, SLACK, Evaluator
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values

Judgement = Literal["admissible", "insufficient", "excessive", "not_standard"]


@dataclass(eq=False)
class Decision:
    """Either a span from `low` to `high`, or standard `sizes` of which the first few that suffice count."""

    step_id: str
    rule: Expression  # a condition on the step's own id
    suffices: Evaluator
    sizes: Evaluator | None = None
    spare: int | None = None
    low: Evaluator | None = None
    high: Evaluator | None = None
    usual: Evaluator | None = None
    pick: Any = None
    whole: bool = False

    def reference(self, values: Values) -> Any:
        if self.usual:
            return self.usual(values)
        if self.sizes is None:
            return self.choices(values)[0]
        return self._sufficient(values, 1)[0]

    def choices(self, values: Values) -> list[Any]:
        """Every admissible size, or the two ends of the span."""
        if self.sizes is not None:
            return self._sufficient(values, None if self.spare is None else self.spare + 1)
        assert self.low is not None and self.high is not None
        low, high = self.low(values), self.high(values)
        return [float(math.ceil(low - 1e-9)), float(math.floor(high + 1e-9))] if self.whole else [low, high]

    def judge(self, choice: Any, values: Values, slack: float) -> Judgement:
        if self.sizes is not None and (choice := self.standard(choice, values)) is None:
            return "not_standard"
        if self.whole and abs(choice - round(choice)) > 1e-9:
            return "not_standard"
        # The limit comes from the student's rounded values, so it gets the tolerance. A count is exact.
        if not self._holds_within(choice, values, 0.0 if self.whole else slack):
            return "excessive" if self.high and choice > self.high(values) else "insufficient"
        # A size that passes only by the tolerance is below all the spare ones, and so never too large.
        if self.sizes is None or self.spare is None or not self._holds({**values, self.step_id: choice}):
            return "admissible"
        return "admissible" if choice in self.choices(values) else "excessive"

    def narrow_misses(self, values: Values, slack: float) -> list[Any]:
        """The standard sizes that count only thanks to the tolerance."""
        return [
            size
            for size in (self.sizes(values) if self.sizes else ())
            if self._holds_within(size, values, slack) and not self._holds_within(size, values, 0.0)
        ]

    def standard(self, choice: Any, values: Values) -> Any:
        assert self.sizes is not None
        sizes = self.sizes(values)
        if isinstance(choice, str):
            return choice if choice in sizes else None
        return next((size for size in sizes if abs(size - choice) <= 2e-3 * abs(size)), None)

    def _holds_within(self, choice: Any, values: Values, slack: float) -> bool:
        if self.sizes is not None or not slack:
            return self._holds({**values, self.step_id: choice, SLACK: slack})
        # The rule would take two whole numbers for counts and compare them exactly. A span's ends are no counts.
        try:
            low, high = self.choices(values)
        except FAILURES:
            return False
        return all(a <= b + slack * max(abs(a), abs(b)) for a, b in ((low, choice), (choice, high)))

    def _holds(self, values: Values) -> bool:
        try:
            return bool(self.suffices(values))
        except FAILURES:
            return False

    def _sufficient(self, values: Values, most: int | None) -> list[Any]:
        assert self.sizes is not None
        trial, found = dict(values), []
        for size in self.sizes(values):
            trial[self.step_id] = size
            if self._holds(trial):
                found.append(size)
                if len(found) == most:
                    break
        if not found:
            raise ValueError("no standard size suffices")
        return found
