"""Where an equation holds: its zeros along lines on which one symbol moves. The work is a fixed number of values."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tutor.catalog.formulas.types import Values
from tutor.marking.checkers.symbolic.probes import Probe
from tutor.marking.checkers.symbolic.values import Function

REACH, BLIND_REACH = 1e3, 1e7
"""How far beyond its usual sizes an unknown is followed, and one whose size no step of the exercise tells."""
PLACES = 20
HALVINGS = 48
LINES = 16

_Along = Callable[[float], float]


class Line(NamedTuple):
    point: Values
    symbol: str
    stretches: list[list[float]]  # each in ascending order

    def solutions(self, function: Function) -> list[Values]:
        moving = dict(self.point)

        def along(place: float) -> float:
            moving[self.symbol] = place
            return function(moving)

        return [{**self.point, self.symbol: x} for stretch in self.stretches for x in _zeros(along, stretch)]


def lines_through(probe: Probe, points: Sequence[Values], symbols: Sequence[str], count: int) -> list[Line]:
    """Each symbol moves on at least one of them."""
    if not points or not symbols:
        return []
    pairs = ((points[n % len(points)], symbols[n % len(symbols)]) for n in range(max(count, len(symbols))))
    return [Line(point, symbol, _stretches(probe, point, symbol)) for point, symbol in pairs]


def anywhere(line: Line) -> Line:
    """Over both signs and any size. A wrong equation may have no solution within the real ranges."""
    size = abs(line.point[line.symbol]) or 1.0
    sizes = [size * 30.0**n for n in range(-PLACES, PLACES + 1)]
    return line._replace(stretches=[[*(-size for size in reversed(sizes)), 0.0, *sizes]])


def _stretches(probe: Probe, point: Values, symbol: str) -> list[list[float]]:
    ranges = probe.ranges
    if symbol in ranges.bounds:
        low, high = sorted(bound(point) for bound in ranges.bounds[symbol])
        return [[low + (high - low) * (n + 0.02) / (PLACES + 0.04) for n in range(PLACES + 1)]]
    span = ranges.spans[symbol]
    is_known = symbol in ranges.step.known_symbols
    if span.is_angle:
        sizes = [span.high * (n + 0.02) / (PLACES + 0.02) for n in range(PLACES + 1)]
    else:
        reach = 1.0 if is_known else REACH if ranges.seen(symbol) else BLIND_REACH
        size = abs(point[symbol])
        low, high = min(span.low, size) / reach, min(max(span.high, size) * reach, span.ceiling)
        sizes = [low * (high / low) ** (n / PLACES) for n in range(PLACES + 1)]
    halves = [sorted(sign * size for size in sizes) for sign in sorted(span.signs)]
    # An unknown may turn out to be zero. A given load is not, so an equation may be multiplied by it.
    return halves if is_known or len(halves) == 1 else [[*halves[0], 0.0, *halves[1]]]


def _zeros(along: _Along, places: list[float]) -> Iterator[float]:
    values = list(map(along, places))
    yield from (place for place, value in zip(places, values, strict=True) if value == 0)
    for (a, first), (b, second) in pairwise(zip(places, values, strict=True)):
        if first * second < 0:
            yield from _crossing(along, a, b)
    for index in range(1, len(places) - 1):
        before, value, after = values[index - 1 : index + 2]
        if before * value > 0 and value * after > 0 and abs(value) < 0.999 * min(abs(before), abs(after)):
            yield from _dip(along, places[index - 1], places[index + 1], value)


def _crossing(along: _Along, a: float, b: float) -> Iterator[float]:
    """Nothing where the sign changes at a pole or a jump."""
    first, second = along(a), along(b)
    for _ in range(HALVINGS):
        value = along(middle := (a + b) / 2)
        if value == 0:
            break
        a, b = (middle, b) if (value < 0) == (first < 0) else (a, middle)
    if abs(value) <= 1e-6 * max(abs(first), abs(second)):
        yield middle


def _dip(along: _Along, start: float, end: float, near: float) -> Iterator[float]:
    """A square touches zero without changing its sign, and two zeros may lie between the same two places."""
    a, b = start, end
    for _ in range(HALVINGS):
        left, right = a + 0.45 * (b - a), a + 0.55 * (b - a)
        share = along(left) / near
        if share < 0:
            yield from (*_crossing(along, start, left), *_crossing(along, left, end))
            return
        a, b = (a, right) if share < along(right) / near else (left, b)
    if math.isclose(share, 0, abs_tol=1e-9):
        yield left
