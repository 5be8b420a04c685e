"""Straight Euler-Bernoulli beams of constant stiffness on rigid supports, by Macaulay's method.

x runs from the left end. Loads and deflections count downwards, reactions upwards, couples and slopes
clockwise. A sagging moment is positive, and the shear force is its derivative.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from .macaulay import Bracket, evaluate, sign_changes

# Positions closer than this share of the length are one place: 0.1 + 0.2 must meet a support at 0.3.
_SAME_PLACE = 1e-9

# How often the bending moment is integrated to give each line; the last two as multiples of -EI.
_SHEAR, _MOMENT, _SLOPE, _DEFLECTION = -1, 0, 1, 2
_LOAD_GRADIENT = -3


@dataclass(frozen=True)
class Support:
    x: float
    kind: Literal["pin", "roller", "clamp"]


@dataclass(frozen=True)
class PointLoad:
    x: float
    force: float


@dataclass(frozen=True)
class LineLoad:
    """Force per length, changing linearly from q_start to q_end."""

    start: float
    end: float
    q_start: float
    q_end: float


@dataclass(frozen=True)
class Couple:
    x: float
    moment: float


Load = PointLoad | LineLoad | Couple


@dataclass(frozen=True)
class Beam:
    """A beam with any number of supports. Axial forces play no part, so pins and rollers act alike.

    >>> beam = Beam(4, (Support(0, "pin"), Support(4, "roller")), (PointLoad(1, 800),))
    >>> round(beam.reaction(0)), round(beam.max_moment()), beam.max_moment_at()
    (600, 600, 1)
    """

    length: float
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]

    def __post_init__(self) -> None:
        if not 0 < self.length < math.inf:
            raise ValueError(f"the beam's length must be positive, not {self.length:g}")
        for x in self._places():
            self._require_on_beam(x)
        if any(isinstance(load, LineLoad) and load.end < load.start - self._gap for load in self.loads):
            raise ValueError("a line load ends before it starts")
        self._require_sound_supports()

    def reaction(self, x: float) -> float:
        for support, force in zip(self.supports, self._support_loads, strict=False):
            if abs(support.x - x) <= self._gap:
                return force.factor
        raise ValueError(f"there is no support at x = {x:g} m")

    def shear(self, x: float, left: bool = False) -> float:
        """The sum of upward forces left of a cut just right of x, or just left of it."""
        return self._line(_SHEAR, x, left)

    def moment(self, x: float, left: bool = False) -> float:
        """Just right of x, or just left of it; at either end, the value inside the beam."""
        return self._line(_MOMENT, x, x > self._gap and (left or x >= self.length - self._gap))

    def slope(self, x: float, EI: float) -> float:
        return 0.0 - self._line(_SLOPE, x) / _stiffness(EI)

    def deflection(self, x: float, EI: float) -> float:
        return 0.0 - self._line(_DEFLECTION, x) / _stiffness(EI)

    def max_moment(self) -> float:
        """The largest magnitude."""
        return self._moment_peak[1]

    def max_moment_at(self) -> float:
        """The leftmost place where the magnitude is largest."""
        return self._moment_peak[0]

    def max_deflection(self, EI: float) -> float:
        """The largest magnitude."""
        return self._deflection_peak / _stiffness(EI)

    def breakpoints(self) -> tuple[float, ...]:
        """Ends, supports and load positions, ascending. Between them every line is smooth."""
        places = sorted(x for x in self._places() if self._gap < x < self.length - self._gap)
        inner = (x for before, x in pairwise([0.0, *places]) if x - before > self._gap)
        return (0.0, *inner, self.length)

    @property
    def _gap(self) -> float:
        return _SAME_PLACE * self.length

    def _places(self) -> list[float]:
        places = [support.x for support in self.supports]
        for load in self.loads:
            places += (load.start, load.end) if isinstance(load, LineLoad) else (load.x,)
        return places

    def _require_on_beam(self, x: float) -> None:
        if not -self._gap <= x <= self.length + self._gap:
            raise ValueError(f"x = {x:g} m is off the beam, which is {self.length:g} m long")

    def _require_sound_supports(self) -> None:
        for support in self.supports:
            if support.kind not in ("pin", "roller", "clamp"):
                raise ValueError(f"a support is a pin, roller or clamp, not {support.kind!r}")
        for x, following in pairwise(sorted(support.x for support in self.supports)):
            if following - x <= self._gap:
                raise ValueError(f"two supports stand at x = {x:g} m")
        if len(self.supports) < 2 and not self._clamps:
            raise ValueError("the beam is a mechanism: it needs a clamp or two supports")

    @property
    def _clamps(self) -> list[float]:
        return [support.x for support in self.supports if support.kind == "clamp"]

    @cached_property
    def _applied(self) -> list[Bracket]:
        return [bracket for load in self.loads for bracket in _moment_brackets(load, self._gap)]

    @cached_property
    def _restraints(self) -> list[Bracket]:
        """Support forces, in the supports' order; clamp moments; the two constants of integration."""
        unknowns = [Bracket(1.0, support.x, 1) for support in self.supports]
        unknowns += [Bracket(1.0, x, 0) for x in self._clamps]
        unknowns += [Bracket(1.0, 0.0, -1), Bracket(1.0, 0.0, -2)]
        zeros = [(_SHEAR, self.length), (_MOMENT, self.length)]
        zeros += [(_SLOPE, x) for x in self._clamps]
        zeros += [(_DEFLECTION, support.x) for support in self.supports]
        rows = [
            [evaluate((unknown,), x, line, x + self._gap) for unknown in unknowns]
            + [-evaluate(self._applied, x, line, x + self._gap)]
            for line, x in zeros
        ]
        return [
            Bracket(value, at, power) for value, (_, at, power) in zip(_solve(rows), unknowns, strict=True)
        ]

    @cached_property
    def _support_loads(self) -> list[Bracket]:
        """As `_restraints`, but from equilibrium alone where that suffices, which is several times quicker."""
        if len(self.supports) + len(self._clamps) > 2:
            return self._restraints
        first, last = self.supports[0].x, self.supports[-1].x
        if self._clamps:
            force = evaluate(self._applied, first, _SHEAR, math.inf)
            moment = evaluate(self._applied, first, _MOMENT, math.inf)
            return [Bracket(0.0 - force, first, 1), Bracket(0.0 - moment, first, 0)]
        return [
            Bracket(evaluate(self._applied, other, _MOMENT, math.inf) / (x - other) + 0.0, x, 1)
            for x, other in ((first, last), (last, first))
        ]

    def _line(self, line: int, x: float, left: bool = False) -> float:
        self._require_on_beam(x)
        held = self._support_loads if line <= _MOMENT else self._restraints
        return evaluate(self._applied + held, x, line, x - self._gap if left else x + self._gap)

    def _extremes(self, line: int) -> list[tuple[float, float]]:
        """Place and magnitude at both ends of each smooth stretch and where the line is level."""
        extremes = []
        for start, end in pairwise(self.breakpoints()):
            derivatives = [self._line(lower, start) for lower in range(line - 1, _LOAD_GRADIENT - 1, -1)]
            level = [start + offset for offset in sign_changes(derivatives, end - start)]
            extremes += [(x, abs(self._line(line, x))) for x in (start, *level)]
            extremes.append((end, abs(self._line(line, end, left=True))))
        return extremes

    @cached_property
    def _moment_peak(self) -> tuple[float, float]:
        extremes = self._extremes(_MOMENT)
        largest = max(size for _, size in extremes)
        return next(x for x, size in extremes if size >= largest * (1 - 1e-11)), largest

    @cached_property
    def _deflection_peak(self) -> float:
        return max(size for _, size in self._extremes(_DEFLECTION))


def resultant_moment(vertical: Beam, horizontal: Beam, x: float) -> float:
    """The bending moment of a shaft that is loaded in two planes at right angles."""
    return math.hypot(vertical.moment(x), horizontal.moment(x))


def _stiffness(EI: float) -> float:
    if not EI > 0:
        raise ValueError(f"the bending stiffness must be positive, not {EI:g}")
    return EI


def _moment_brackets(load: Load, gap: float) -> list[Bracket]:
    if isinstance(load, PointLoad):
        return [Bracket(-load.force, load.x, 1)]
    if isinstance(load, Couple):
        return [Bracket(load.moment, load.x, 0)]
    if load.end - load.start <= gap:
        return []
    gradient = (load.q_end - load.q_start) / (load.end - load.start)
    return [
        Bracket(-load.q_start, load.start, 2),
        Bracket(-gradient, load.start, 3),
        Bracket(load.q_end, load.end, 2),
        Bracket(gradient, load.end, 3),
    ]


def _solve(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination of an augmented matrix; too small a job to load numpy for."""
    for i in range(len(rows)):
        best = max(range(i, len(rows)), key=lambda k: abs(rows[k][i]))
        rows[i], rows[best] = rows[best], rows[i]
        if rows[i][i] == 0:
            raise ValueError("the supports stand too close together to hold the beam")
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[_difference(a, row[i] * b) for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] + 0.0 for row in rows]


def _difference(a: float, b: float) -> float:
    """Zero where only rounding noise is left, so that an unloaded support carries exactly nothing."""
    return a - b if abs(a - b) > 1e-13 * abs(a) else 0.0
