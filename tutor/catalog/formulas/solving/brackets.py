"""The value of `root`: the only place between two bounds where both sides are equal."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from tutor.catalog.formulas.expressions import BracketedRoot, Expression, unknowns_in
from tutor.catalog.formulas.solving.shared import STRICT, Compiler, UnsolvableError, edge
from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.quantities.grammar.tree import Binary, Call, walk

CELLS = 24
STRICT_CELLS = 480  # a key is searched more finely for further roots
MAX_BREAKS = 16
VANISHING = 1e-6

_Curve = Callable[[float], float]

_NO_ROOT = Text(
    "Zwischen den Grenzen von root geht der Ausdruck nirgends durch null. Ein Pol oder ein Sprung zählt nicht.",
    "Between the bounds of root, the expression does not pass through zero. A pole or a jump does not count.",
)
_SEVERAL = Text(
    "Zwischen den Grenzen von root liegen mehrere Lösungen. Wähle engere Grenzen.",
    "There are several solutions between the bounds of root. Choose narrower bounds.",
)


class RootFinder:
    def __init__(self, node: BracketedRoot, compile_tree: Compiler) -> None:
        self.key = node.wanted.key
        self.difference = compile_tree(Binary("-", node.equation.left, node.equation.right))
        self.bounds = compile_tree(node.low), compile_tree(node.high)
        divisors = dict.fromkeys(
            tree for tree in _divisors(node.equation) if node.wanted in unknowns_in(tree)
        )
        self.divisors = [compile_tree(tree) for tree in divisors]

    def __call__(self, values: Values) -> float:
        found = self._only_root(values, CELLS)
        if values.get(STRICT):
            self._only_root(values, STRICT_CELLS)
        return found

    def _only_root(self, values: Values, cells: int) -> float:
        low, high = sorted(bound(values) for bound in self.bounds)
        points, trial = _grid(low, high, cells), {**values, STRICT: False}

        def at(evaluate: Callable[[Values], float], x: float) -> float:
            trial[self.key] = x
            try:
                value = evaluate(trial)
            except (ArithmeticError, ValueError):
                return math.nan
            return value if math.isfinite(value) else math.nan

        # A root beside a pole would hide in its cell, as the two changes of sign cancel.
        poles = [x for divisor in self.divisors for x in _beside_zeros(partial(at, divisor), points)]
        roots: list[float] = []
        for root in _roots(partial(at, self.difference), sorted({*points, *poles})):
            if not any(math.isclose(root, other) for other in roots):
                roots.append(root)
            if len(roots) > 1:
                raise UnsolvableError(_SEVERAL)
        if not roots:
            raise UnsolvableError(_NO_ROOT)
        return roots[0]


def _divisors(equation: Expression) -> Iterator[Expression]:
    for node in walk(equation):
        if isinstance(node, Binary) and node.op == "/":
            yield node.right
        elif isinstance(node, Call) and node.function in ("tan", "cot"):
            yield Call("cos" if node.function == "tan" else "sin", node.children)


def _grid(low: float, high: float, cells: int) -> list[float]:
    """Even steps, and for a bracket that spans powers of ten, ever finer ones towards zero."""
    step = (high - low) / cells
    finer = (sign * step / 4**count for sign in (1, -1) for count in range(1, 13))
    return sorted(
        {high, *(low + step * count for count in range(cells)), *(x for x in finer if low < x < high)}
    )


def _has_sign(curve: _Curve, like: float, x: float) -> bool:
    return curve(x) * math.copysign(1, like) > 0


def _beside_zeros(curve: _Curve, points: list[float]) -> Iterator[float]:
    changes = [
        (a, at_a, b) for (a, at_a), (b, at_b) in pairwise((x, curve(x)) for x in points) if at_a * at_b <= 0
    ]
    for low, at_low, high in changes[:MAX_BREAKS]:
        zero = edge(partial(_has_sign, curve, at_low), low, high)[1] if at_low else low
        margin = 1e-7 * (high - low)
        yield from (x for x in (zero - margin, zero + margin) if points[0] < x < points[-1])


def _roots(curve: _Curve, points: list[float]) -> Iterator[float]:
    samples = [(x, curve(x)) for x in points]
    yield from (x for x, value in samples if value == 0)
    breaks = 0
    for (a, at_a), (b, at_b) in pairwise(samples):
        if math.isnan(at_a) != math.isnan(at_b):  # go up to where the curve ends
            a, at_a, b = (b, at_b, a) if math.isnan(at_a) else (a, at_a, b)
            b = edge(lambda x: not math.isnan(curve(x)), a, b)[0]
            at_b, breaks = curve(b), breaks + 1
        if min(at_a, at_b) < 0 < max(at_a, at_b):
            root = edge(partial(_has_sign, curve, at_a), a, b)[1]
            if abs(curve(root)) <= VANISHING * max(abs(at_a), abs(at_b)):
                yield root
            else:
                breaks += 1
        if breaks > MAX_BREAKS:
            raise UnsolvableError(_SEVERAL)
