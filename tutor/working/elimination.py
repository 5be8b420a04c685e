"""Which unknowns the true lines determine, and their values. On plain floats: no mark rests on a library."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Call, names_used
from tutor.working.equation import Equation
from tutor.working.solution import size_of

INDEPENDENT = 0.01
"""A line that differs from the others by less says nothing new: it is one of them with rounded numbers."""
FURTHEST = 0.25
"""True lines have their solution nearer to the right values than this share."""
EXACT = 1e-6
ITERATIONS = 12
MAX_ROOTS = 2

_Vector = list[float]


class Determined(NamedTuple):
    unknown: str
    values: Values  # they satisfy the equations
    equations: tuple[Equation, ...]  # the fewest that determine it
    unknowns: tuple[str, ...]


def determined_alone(
    equations: Sequence[Equation], unknowns: Sequence[str], values: Values, exercise: Exercise
) -> Iterator[Determined]:
    """By a single line, the latest first. The search starts from `values`."""
    for equation in reversed(equations):
        if len(set(unknowns).intersection(equation.names)) == 1 and is_smooth(equation, unknowns):
            yield from _System([equation], unknowns, values, exercise).solved()


def determined_together(
    equations: Sequence[Equation], unknowns: Sequence[str], values: Values, exercise: Exercise
) -> Iterator[Determined]:
    usable = [e for e in equations if not set(unknowns).isdisjoint(e.names) and is_smooth(e, unknowns)]
    return _System(usable, unknowns, values, exercise).solved()


def is_smooth(equation: Equation, unknowns: Sequence[str]) -> bool:
    """`n = ceil(x)` does not change with x nearby, yet says nothing of n until x is known."""
    return not any(
        isinstance(node, Call)
        and (node.function in ("min", "max") or FUNCTIONS[node.function].rounding)
        and not set(unknowns).isdisjoint(names_used(node))
        for node in equation.nodes
    )


class _System:
    """The independent ones among some equations, and values that satisfy them."""

    def __init__(
        self, equations: Sequence[Equation], unknowns: Sequence[str], start: Values, exercise: Exercise
    ) -> None:
        self.unknowns = tuple(key for key in unknowns if any(key in e.names for e in equations))
        self.start = self.values = start
        self.sizes = [size_of(exercise.entries[key], start[key]) for key in self.unknowns]
        self.equations: list[Equation] = []
        self.basis: list[_Vector] = []
        self.weights = self._weights(equations)
        for equation in equations:
            with suppress(*FAILURES):
                self._add(equation)

    def _add(self, equation: Equation) -> None:
        row = self._row(equation, self.values)
        if _length(new := _without(row, self.basis)) <= INDEPENDENT * _length(row):
            return
        if abs(equation.residual(self.values)) <= 1e-13 * equation.largest_term(self.values):
            self.basis.append([part / _length(new) for part in new])
        else:
            self.values, self.basis = self._newton([*self.equations, equation])
        self.equations.append(equation)

    def _weights(self, equations: Sequence[Equation]) -> _Vector:
        """A small force beside a large one must count as much, or its lines would all look alike."""
        self.weights = [1.0] * len(self.unknowns)
        rows = []
        for equation in equations:
            with suppress(*FAILURES):
                row = self._row(equation, self.start)
                rows.append([abs(slope) / _length(row) for slope in row])
        return [max(column) or 1.0 for column in zip(*rows, strict=True)] or self.weights

    def _row(self, equation: Equation, values: Values) -> _Vector:
        return [
            equation.slope(values, key, size) / weight if key in equation.names else 0.0
            for key, size, weight in zip(self.unknowns, self.sizes, self.weights, strict=True)
        ]

    def _newton(self, equations: list[Equation]) -> tuple[Values, list[_Vector]]:
        """Each step is the shortest that satisfies the linearised equations."""
        values = dict(self.values)
        for _ in range(ITERATIONS):
            basis: list[_Vector] = []
            step = [0.0] * len(self.unknowns)
            for equation in equations:
                row = self._row(equation, values)
                new = _without(row, basis)
                basis.append([part / _length(new) for part in new])
                along = (-equation.residual(values) - _dot(row, step)) / _length(new)
                step = [part + along * direction for part, direction in zip(step, basis[-1], strict=True)]
            shares = [part / weight for part, weight in zip(step, self.weights, strict=True)]
            for key, size, share in zip(self.unknowns, self.sizes, shares, strict=True):
                values[key] += share * size
                if abs(values[key] - self.start[key]) > FURTHEST * size:
                    raise ValueError("the lines contradict each other")
            if _length(shares) < 1e-10:
                return values, basis
        raise ValueError("no convergence")

    def solved(self) -> Iterator[Determined]:
        """The unknowns that cannot move while all the equations hold."""
        try:
            rows = [self._row(equation, self.values) for equation in self.equations]
        except FAILURES:
            return
        wavy: dict[Equation, bool] = {}
        for key in self.unknowns:
            axis = [float(key == other) for other in self.unknowns]
            if _length(_without(axis, self.basis)) < EXACT:
                needed = self._needed(axis, rows)
                for equation in needed:
                    if equation not in wavy:
                        wavy[equation] = any(self._oscillates(equation, other) for other in self.unknowns)
                if not any(wavy[equation] for equation in needed):
                    unknowns = tuple(
                        other for other in self.unknowns if any(other in e.names for e in needed)
                    )
                    yield Determined(key, self.values, needed, unknowns)

    def _needed(self, axis: _Vector, rows: list[_Vector]) -> tuple[Equation, ...]:
        """Those whose rows add up to the axis. No row has a part along the directions that came after it."""
        needed = []
        for equation, row, direction in reversed(list(zip(self.equations, rows, self.basis, strict=True))):
            share = _dot(axis, direction) / _dot(row, direction)
            axis = [part - share * slope for part, slope in zip(axis, row, strict=True)]
            if abs(share) * _length(row) > EXACT:
                needed.append(equation)
        return tuple(reversed(needed))

    def _oscillates(self, equation: Equation, key: str) -> bool:
        """`sin(σ/Pa) = 0` has a root next to every value, and `(σ − 10 MPa)(σ − 40 MPa) = 0` is two guesses.

        Picking the right root would hand over the key.
        """
        if key not in equation.names:
            return False
        value, size = self.values[key], self.sizes[self.unknowns.index(key)]
        places, most = [value + size * (math.sqrt(n * math.pi) / 9.5 - 0.7) for n in range(2, 42)], MAX_ROOTS
        if len(equation.names) == 1 and not any(isinstance(node, Call) for node in equation.nodes):
            places, most = sorted({*places, *(value * 1.2**power for power in range(-25, 26))}), 1
        residuals = []
        for place in places:
            with suppress(*FAILURES):
                residuals.append(equation.residual({**self.values, key: place}))
        noise = 1e-12 * equation.largest_term(self.values)
        signs = [residual < 0 for residual in residuals if abs(residual) > noise]
        return sum(a != b for a, b in pairwise(signs)) > most


def _dot(a: _Vector, b: _Vector) -> float:
    return math.fsum(x * y for x, y in zip(a, b, strict=True))


def _length(vector: _Vector) -> float:
    return math.hypot(*vector)


def _without(vector: _Vector, basis: list[_Vector]) -> _Vector:
    for direction in basis:
        along = _dot(vector, direction)
        vector = [part - along * unit for part, unit in zip(vector, direction, strict=True)]
    return vector
