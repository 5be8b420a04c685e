"""The points at which an answer is compared with the key."""

import math
from functools import cached_property, lru_cache
from itertools import islice

from tutor.catalog.exercise.variants import random_numbers
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.marking.checkers.symbolic.ranges import Ranges
from tutor.marking.checkers.symbolic.values import Reference

USUAL_POINTS = 16
MIXED_POINTS = 6
MAX_DRAWS = 400


class Probe:
    """The key, with `fixed` values for some names. Its other symbols are free. An equation is left minus right."""

    def __init__(self, ranges: Ranges, tree: Expression, fixed: Values) -> None:
        self.ranges, self.fixed = ranges, fixed
        self.free = [symbol for symbol in ranges.step.units if symbol not in fixed]
        self.signed = [s for s in self.free if s in ranges.spans and len(ranges.spans[s].signs) > 1]
        self.key = Reference(tree, self.free, ranges.zeros)
        self.usual = self._points(0, USUAL_POINTS, frozenset())

    @cached_property
    def flipped(self) -> dict[str, list[Values]]:
        """For each symbol that may have either sign, points at which it alone has the unusual one."""
        return {
            symbol: self._points(MAX_DRAWS + 2 * index, 2, frozenset([symbol]))
            for index, symbol in enumerate(self.signed)
        }

    @cached_property
    def unusual(self) -> list[Values]:
        points = [point for points in self.flipped.values() for point in points]
        for number in range(MIXED_POINTS) if len(self.signed) > 1 else ():
            coins = random_numbers(f"signs/{number}", len(self.signed))
            flipped = (s for s, coin in zip(self.signed, coins, strict=True) if coin % 2 or not number)
            points += self._points(2 * MAX_DRAWS + number, 1, frozenset(flipped))
        return points

    def _points(self, start: int, count: int, flipped: frozenset[str]) -> list[Values]:
        draws = (self.ranges.draw(start + n, self.fixed, flipped) for n in range(MAX_DRAWS * count // 16))
        return list(islice(filter(self._has_value, draws), count))

    def _has_value(self, point: Values) -> bool:
        value = self.key.value(point)
        is_magnitude = self.ranges.is_magnitude and not self.ranges.step.is_equation
        return value >= 0 if is_magnitude else not math.isnan(value)


@lru_cache(maxsize=1024)
def probe_for(ranges: Ranges, tree: Expression, fixed: tuple[tuple[str, object], ...]) -> Probe:
    return Probe(ranges, tree, dict(fixed))
