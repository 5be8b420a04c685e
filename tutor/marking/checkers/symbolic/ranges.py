"""The sizes and signs that a step's own symbols really have. docs/authoring.md lists the rules."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import permutations
from typing import NamedTuple, cast

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.variants import make_variant, random_numbers
from tutor.catalog.formats.signs import is_angle
from tutor.catalog.formulas.expressions import Expression, LawCall
from tutor.catalog.formulas.types import Values
from tutor.catalog.kinds.formula import FormulaStep, SymbolicStep
from tutor.language import Refusal
from tutor.marking.checkers.symbolic.values import RESULT, function_of
from tutor.quantities import dimensions
from tutor.quantities.grammar.functions import TRIGONOMETRIC
from tutor.quantities.grammar.temperatures import has_scale
from tutor.quantities.grammar.tree import Binary, Call, Comparison, Name, Number, Syntax, names_used, walk

SAMPLES = 16
WIDENING = 4.0
"""A law holds beyond the few values that one exercise draws."""
BALANCED = (0.2, 1.5)
"""With every symbol of this size in SI, no term is too small to be missed."""

_MAGNITUDE = re.compile(r"(?i)\b(?:betrag|magnitude|absolute value)")
_ACUTE, _OBTUSE, _LEAST_ANGLE = math.radians(85), math.radians(175), math.radians(5)


class Span(NamedTuple):
    low: float  # the sizes, without a sign
    high: float
    signs: tuple[float, ...]  # the usual one first
    ceiling: float = math.inf  # no size lies beyond it
    is_angle: bool = False

    def size(self, share: float, balanced: bool) -> float:
        if self.is_angle:
            return self.low + share * (self.high - self.low)
        low, high = (BALANCED[0], min(BALANCED[1], self.ceiling)) if balanced else (self.low, self.high)
        return float(low * (high / low) ** share)


@lru_cache(maxsize=512)
def sample_values(exercise: Exercise) -> list[Values]:
    """The book's values, and those of a few variants."""
    found = []
    with suppress(Refusal):  # a correction may leave the exercise without usable draws
        for seed in (None, *range(SAMPLES * exercise.varies)):
            found.append(make_variant(exercise, seed).values)
    return found


class Ranges:
    def __init__(self, exercise: Exercise, step: SymbolicStep) -> None:
        self.exercise, self.step = exercise, step
        self.bounds = {symbol: list(map(function_of, trees)) for symbol, trees in step.bounds.items()}
        has_bars = any(isinstance(node, Call) and node.function == "abs" for node in walk(step.formula))
        self.is_magnitude = not has_bars and bool(_MAGNITUDE.search(f"{step.name.de} {step.name.en}"))
        self.spans = {symbol: self._span(symbol) for symbol in step.units if symbol not in self.bounds}
        self.orders = [pair for pair in permutations(self.spans, 2) if self._is_smaller(*pair)]
        for symbol in list(self._positive_under_roots()):
            self.spans[symbol] = self.spans[symbol]._replace(signs=self.spans[symbol].signs[:1])

    @cached_property
    def zeros(self) -> dict[str, float]:
        """Of the scales on which temperatures stand, for the names and the result that are no differences."""
        step, entries = self.step, self.exercise.entries
        units = {key: entries[key].unit for key in step.resolver.types if key in entries} | step.units
        zeros = {name: unit.offset for name, unit in units.items() if unit.is_level}
        if isinstance(step, FormulaStep) and step.result_unit.dimension == dimensions.TEMPERATURE:
            known = {
                k: v
                for each in sample_values(self.exercise)[:1]
                for k, v in each.items()
                if k not in step.units
            }
            point = self.draw(0, known)
            warmer = point | {name: point[name] + 1 for name in zeros.keys() & point.keys()}
            key = function_of(step.formula)
            # A temperature rises with all the others, and a difference does not.
            rise = key(warmer) - key(point)
            if rise > 0.5 or (
                zeros.keys().isdisjoint(names_used(step.formula)) and has_scale(cast(Syntax, step.formula))
            ):
                zeros[RESULT] = step.result_unit.offset
        return zeros

    def draw(self, number: int, fixed: Values, flipped: frozenset[str] = frozenset()) -> Values:
        """The same point on every machine. Every other one is balanced."""
        randoms = random_numbers(f"probe/{number}", len(self.step.units))
        shares = {symbol: random / 2**32 for symbol, random in zip(self.step.units, randoms, strict=True)}
        sizes = {s: span.size(shares[s], number % 2 == 1) for s, span in self.spans.items() if s not in fixed}
        for _ in sizes if self.orders else ():
            for small, large in self.orders:
                if sizes.get(small, 0) > sizes.get(large, math.inf):
                    sizes[small], sizes[large] = sizes[large], sizes[small]
        point = fixed | {
            s: size * self.spans[s].signs[-1 if s in flipped else 0] for s, size in sizes.items()
        }
        for symbol, (low, high) in self.bounds.items():
            if symbol not in fixed:
                point[symbol] = low(point) + shares[symbol] * (high(point) - low(point))
        return point

    def admits(self, point: Values) -> bool:
        return all(abs(point[small]) < abs(point[large]) for small, large in self.orders)

    def seen(self, symbol: str) -> list[float]:
        """The values of the given or the step that has this name."""
        entry = self.exercise.entries.get(symbol)
        if entry is None or entry.type != self.step.resolver.types[symbol]:
            return []
        return [values[symbol] for values in sample_values(self.exercise)]

    def _span(self, symbol: str) -> Span:
        unit, seen = self.step.units[symbol], self.seen(symbol)
        sizes, signs = [abs(value) for value in seen if value], self._signs(symbol, seen)
        if self._is_angle(symbol):
            # In an equation, tan φ = μ and φ = arctan μ are to be the same.
            unknown = _OBTUSE if len(signs) > 1 and not self.step.is_equation else _ACUTE
            largest = max(sizes, default=0.0)
            high = (
                next((top for top in (_ACUTE, _OBTUSE) if largest <= top), 2 * largest) if sizes else unknown
            )
            return Span(_LEAST_ANGLE, high, signs, high, is_angle=True)
        if unit.dimension == dimensions.NONE:
            ceiling = 0.999 if sizes and max(sizes) < 1 else math.inf  # such as an efficiency
            low, high = min(sizes, default=0.2), max(sizes, default=5.0)
            return Span(low / WIDENING, min(high * WIDENING, ceiling), signs, ceiling)
        sizes = sizes or self._sizes_like(symbol) or [unit.factor, 25 * unit.factor]
        return Span(min(sizes) / WIDENING, max(sizes) * WIDENING, signs)

    def _is_angle(self, symbol: str) -> bool:
        taken = (Call(function, (Name(symbol),)) for function in TRIGONOMETRIC)
        return is_angle(self.step.units[symbol]) or any(call in walk(self.step.formula) for call in taken)

    def _sizes_like(self, symbol: str) -> list[float]:
        wanted = self.step.resolver.types[symbol]
        alike = [key for key, entry in self.exercise.entries.items() if entry.type == wanted]
        return [
            abs(values[key]) for values in sample_values(self.exercise)[:1] for key in alike if values[key]
        ]

    def _signs(self, symbol: str, seen: list[float]) -> tuple[float, ...]:
        if stated := self.step.spec.ranges.get(symbol):
            return (1.0,) if stated == "positive" else (1.0, -1.0)
        signs = tuple(dict.fromkeys(math.copysign(1, value) for value in seen if value)) or (1.0,)
        entry = self.exercise.entries.get(symbol)
        # A force that this exercise draws positive may still push, but its angles are what they are.
        by_kind = symbol in self.step.signed_symbols and not (seen and self._is_angle(symbol))
        is_signed = by_kind or (bool(seen) and isinstance(entry, Step) and entry.is_signed)
        return (signs[0], -signs[0]) if is_signed and not self.is_magnitude else signs

    def _is_smaller(self, small: str, large: str) -> bool:
        """Of two lengths: in every variant, or else by their names, as d and D or d_i and d_a."""
        if any(self.step.units[symbol].dimension != dimensions.LENGTH for symbol in (small, large)):
            return False
        first, second = self.seen(small), self.seen(large)
        if first and second:
            return all(abs(a) < abs(b) for a, b in zip(first, second, strict=True))
        if small.endswith("_i"):
            return large in (f"{small[:-1]}a", f"{small[:-1]}o")
        return small[0] in "bdhr" and large == small[0].upper() + small[1:]

    def _positive_under_roots(self) -> Iterator[str]:
        """Who writes √(F/p) or √(σ² + 3τ²) speaks of magnitudes, so √F/√p and σ·√(1 + 3τ²/σ²) are right."""
        tree = self.step.formula
        radicands = [radicand for node in walk(tree) if (radicand := _radicand(node))]
        if not radicands:
            return
        shared = {key: value for values in sample_values(self.exercise)[:1] for key, value in values.items()}
        points = [
            self.draw(n, {k: v for k, v in shared.items() if k not in self.step.units}) for n in range(6)
        ]
        whole = function_of(Binary("-", *tree.children) if isinstance(tree, Comparison) else tree)
        for symbol in self.spans.keys() - self.step.spec.ranges.keys():
            pairs = [(point, {**point, symbol: -point[symbol]}) for point in points]
            is_even = not any(abs(whole(a) - whole(b)) > 1e-9 * abs(whole(a)) for a, b in pairs)
            for radicand in (radicand for radicand in radicands if symbol in names_used(radicand)):
                inner = function_of(radicand)
                is_sum = any(isinstance(node, Binary) and node.op in "+-" for node in walk(radicand))
                if (is_sum and is_even) or all(inner(a) * inner(b) < 0 for a, b in pairs):
                    yield symbol
        for one, other in permutations(tree.children, 2) if isinstance(tree, Comparison) else ():
            while isinstance(other, LawCall):
                other = other.body
            if isinstance(one, Name) and one.id in self.spans and _radicand(other):
                yield one.id


def _radicand(node: Expression) -> Expression | None:
    match node:
        case Call("sqrt" | "cbrt" | "ln" | "lg", (inner,)):
            return inner
        case Binary("^", base, exponent) if not (isinstance(exponent, Number) and exponent.value % 1 == 0):
            return None if function_of(exponent)({}) % 1 == 0 else base
        case _:
            return None


ranges_of = lru_cache(maxsize=1024)(Ranges)
