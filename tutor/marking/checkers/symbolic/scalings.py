"""By what a part of the key must be multiplied to give the answer: a constant, times powers of a few symbols."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import fmean, median
from typing import NamedTuple

from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.marking.checkers.symbolic.parts import Part
from tutor.marking.checkers.symbolic.values import Function, function_of
from tutor.quantities.grammar.tree import Binary, Name, Number

MAX_SYMBOLS_FOR_PAIRS = 10
SECANT_STEPS = 24
FIT = 0.03

_FACTOR = "#factor"


class Scaling(NamedTuple):
    constant: float
    powers: dict[str, float]

    def applied_to(self, part: Part) -> Expression:
        tree: Expression = Binary("*", Number(self.constant), part.node)
        for symbol, power in self.powers.items():
            tree = Binary("*", tree, Binary("^", Name(symbol), Number(power)))
        return part.replaced_by(tree)


def scalings(
    part: Part, points: Sequence[Values], targets: Sequence[float], symbols: Sequence[str]
) -> Iterator[Scaling]:
    """Guesses, the simplest first. The caller tries them."""
    scaled = function_of(part.replaced_by(Binary("*", Name(_FACTOR), part.node)))
    solved = [(point, _factor(scaled, point, target)) for point, target in zip(points, targets, strict=True)]
    solved = [(p, factor) for p, factor in solved if abs(factor) > 0 and all(p[symbol] for symbol in symbols)]
    if len(solved) < 5:
        return
    logs = {symbol: _centred([point[symbol] for point, _ in solved]) for symbol in symbols}
    wanted = _centred([factor for _, factor in solved])
    for count in range(3 if len(symbols) <= MAX_SYMBOLS_FOR_PAIRS else 2):
        for chosen in combinations(symbols, count):
            columns = [logs[symbol] for symbol in chosen]
            powers = [round(12 * power) / 12 for power in _regression(columns, wanted)]
            rests = [
                y - sum(p * xs[n] for p, xs in zip(powers, columns, strict=True))
                for n, y in enumerate(wanted)
            ]
            if all(0 < abs(power) < 20 for power in powers) and median(map(abs, rests)) < FIT:
                guess = Scaling(1.0, dict(zip(chosen, powers, strict=True)))
                size = function_of(guess.applied_to(Part(Number(1), False, lambda new: new)))
                yield guess._replace(constant=median(factor / (size(p) or math.nan) for p, factor in solved))


def _factor(scaled: Function, point: Values, target: float) -> float:
    """By the secant method, which takes one step where the part is a plain term. NaN if there is none."""

    def miss(factor: float) -> float:
        return scaled({**point, _FACTOR: factor}) - target

    a, b = 2.0, 1.0
    before, now = miss(a), miss(b)
    for _ in range(SECANT_STEPS):
        if now == 0 or abs(a - b) <= 1e-7 * abs(b):
            return b
        if now == before or math.isnan(now - before):
            break
        a, b, before = b, b - now * (b - a) / (now - before), now
        now = miss(b)
        for _ in range(8):  # it overshot, to where a root has no value
            if math.isnan(now):
                now = miss(b := (a + b) / 2)
    return math.nan


def _centred(values: list[float]) -> list[float]:
    logs = [math.log(abs(value)) for value in values if math.isfinite(value)]
    middle = fmean(logs) if len(logs) == len(values) else math.nan
    return [math.log(abs(value)) - middle for value in values]


def _regression(columns: list[list[float]], wanted: list[float]) -> list[float]:
    """Least squares for up to two unknowns. Zeros where they cannot be told apart."""

    def dot(first: list[float], second: list[float]) -> float:
        return sum(a * b for a, b in zip(first, second, strict=True))

    if not all(map(math.isfinite, wanted)) or any(not dot(xs, xs) > 1e-6 for xs in columns):
        return [0.0] * len(columns)
    if len(columns) < 2:
        return [dot(xs, wanted) / dot(xs, xs) for xs in columns]
    xs, ys = columns
    xx, xy, yy, xw, yw = dot(xs, xs), dot(xs, ys), dot(ys, ys), dot(xs, wanted), dot(ys, wanted)
    if (determinant := xx * yy - xy**2) < 1e-6 * xx * yy:
        return [0.0, 0.0]
    return [(xw * yy - yw * xy) / determinant, (yw * xx - xw * xy) / determinant]
