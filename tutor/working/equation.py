"""One equation of a student's, and how far a set of values is from satisfying it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression, replaced, terms_of
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.tree import Comparison, Name, Number, names_used, walk

STEP = 1e-5
"""The share by which a value is moved to find a slope."""
FLAT = 1e-7
"""A slope below this share of the largest term is rounding noise: the name cancels."""


@dataclass(frozen=True)
class Equation:
    left: Expression
    right: Expression

    @property
    def tree(self) -> Comparison[Expression]:
        return Comparison("==", self.left, self.right)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return names_used(self.left, self.right)

    @cached_property
    def nodes(self) -> list[Expression]:
        return [*walk(self.left), *walk(self.right)]

    @property
    def bare_numbers(self) -> list[Number]:
        return [node for node in self.nodes if isinstance(node, Number) and not node.unit.text]

    @property
    def has_worked_numbers(self) -> bool:
        return any(isinstance(node, Number) and (node.unit.text or node.value % 1) for node in self.nodes)

    @cached_property
    def terms(self) -> list[tuple[int, Expression]]:
        """With their signs, as if all stood on the left."""
        return [*terms_of(self.left), *terms_of(self.right, -1)]

    @cached_property
    def _evaluators(self) -> list[tuple[int, Evaluator]]:
        return [(sign, compile_tree(term)) for sign, term in self.terms]

    def map(self, change: Callable[[Expression], Expression]) -> "Equation":
        return Equation(change(self.left), change(self.right))

    def substituted(self, replacements: Mapping[str, Expression]) -> "Equation":
        changes: dict[Expression, Expression] = {Name(key): tree for key, tree in replacements.items()}
        return self.map(lambda side: replaced(side, changes))

    def residual(self, values: Values) -> float:
        """Left less right. Like every evaluation, it raises one of the FAILURES where that is undefined."""
        residual = math.fsum(sign * term(values) for sign, term in self._evaluators)
        if not math.isfinite(residual):
            raise OverflowError
        return residual

    def largest_term(self, values: Values) -> float:
        return float(max(abs(term(values)) for _, term in self._evaluators))

    def slope(self, values: Values, name: str, size: float) -> float:
        """How the residual changes when `name` grows by `size`."""
        value, step = values[name], STEP * size
        rise = self.residual({**values, name: value + step}) - self.residual({**values, name: value - step})
        slope = rise / (2 * STEP)
        return slope if abs(slope) > FLAT * self.largest_term(values) else 0.0
