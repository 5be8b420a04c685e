"""The value of a formula at a point, and how far a right answer may lie from it."""

import math
from collections.abc import Callable, Collection, Mapping
from functools import cache, cached_property

from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, LawCall
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Unary

Function = Callable[[Values], float]

MAX_ROUNDED_NUMBERS = 12
_NUDGE = 0.25
LEAST_DEGREES = 10.0
"""Near the zero of its scale, a temperature is as exact as one of this size."""
RESULT = "∎"


def function_of(tree: Expression) -> Function:
    """NaN where it has no value, so that every comparison fails there."""
    evaluate = compile_tree(tree)

    def value(point: Values) -> float:
        try:
            found: float = evaluate(point)
        except FAILURES:
            return math.nan
        return found if math.isfinite(found) else math.nan

    return value


class Reference:
    """A formula that others are measured against. `varied` are the symbols that differ from point to point.

    `zeros` holds the zero of each temperature's scale, also for the `RESULT`: 1 % of 20 °C is not 2.9 K.
    """

    def __init__(
        self, tree: Expression, varied: Collection[str], zeros: Mapping[str, float] | None = None
    ) -> None:
        self.tree, self.varied, self.zeros, self.value = tree, varied, zeros or {}, function_of(tree)

    def like(self, tree: Expression) -> "Reference":
        return Reference(tree, self.varied, self.zeros)

    def _size(self, name: str, value: float) -> float:
        return max(abs(value - self.zeros[name]), LEAST_DEGREES) if name in self.zeros else value

    @cached_property
    def _uncancelled(self) -> Function:
        return function_of(_without_cancelling(self.tree))

    def allows(self, point: Values, found: float, tolerance: float, rounding: Function | None = None) -> bool:
        """Near a zero of 6x − 6, a share of the value would allow nothing. There it is a share of 6x.

        It is not one of the larger terms in 26(x − 1) − 20(x − 1), except as far as `rounding` explains the gap.
        """
        value = self.value(point)
        gap, size = abs(found - value), abs(self._size(RESULT, value))
        if gap <= tolerance * size:
            return True
        if not gap <= tolerance * self._uncancelled(point):
            return False
        nudged = (self.value({**point, s: point[s] + _NUDGE * self._size(s, point[s])}) for s in self.varied)
        size = max([size, *(abs(other - value) / _NUDGE for other in nudged)])
        return gap <= tolerance * size or (rounding is not None and gap <= tolerance * size + rounding(point))

    def vanishes(self, point: Values, tolerance: float) -> bool:
        return abs(self.value(point)) <= tolerance * self._uncancelled(point)


def _without_cancelling(tree: Expression) -> Expression:
    match tree:
        case Binary("+" | "-", left, right):
            return Binary("+", _without_cancelling(left), _without_cancelling(right))
        case Binary("*"):
            return tree.map(_without_cancelling)
        case Binary("/", top, bottom):
            return Binary("/", _without_cancelling(top), Call("abs", (bottom,)))
        case Binary("^", base, Number(exponent)) if exponent > 1:
            return Binary("^", _without_cancelling(base), tree.right)
        case Unary("-", inner) | LawCall(_, _, inner):
            return _without_cancelling(inner)
        case _:
            return Call("abs", (tree,))


def rounding_of(tree: Expression) -> Function:
    """How much the last digits of its numbers can move it. One with fewer than three digits is meant exactly."""
    numbers: Values = {}
    margins: dict[str, float] = {}

    def named(node: Expression) -> Expression:
        if not isinstance(node, Number):
            return node.map(named)
        digits, _, exponent = f"{abs(node.value):.11e}".partition("e")
        count = len(digits.replace(".", "").rstrip("0"))
        if count < 3 or len(numbers) >= MAX_ROUNDED_NUMBERS:
            return node
        name = f"#{len(numbers)}"
        numbers[name] = node.unit.to_si(node.value)
        margins[name] = 0.5 * 10.0 ** (int(exponent) + 1 - count) * node.unit.factor
        return Name(name)

    compiled = cache(lambda: function_of(named(tree)))  # few answers come so near the limit

    def rounding(point: Values) -> float:
        value = compiled()
        exact = point | numbers
        middle = value(exact)
        return sum(abs(value({**exact, key: exact[key] + by}) - middle) for key, by in margins.items())

    return rounding


def to_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
