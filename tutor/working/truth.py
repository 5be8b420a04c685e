"""Whether an equation holds: for the student's numbers, and not just by a coincidence of them.

The error of a line is measured on its subject, the last quantity of the exercise that it speaks of. It must
be within that step's tolerance, and stay the same when the givens are moved.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum, auto
from itertools import islice, product
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import PURE, Values
from tutor.marking.checkers.numeric import allowance
from tutor.quantities.grammar.functions import INVERSE_TRIGONOMETRIC
from tutor.quantities.grammar.tree import Binary, Call, Name, Number
from tutor.working.equation import Equation
from tutor.working.solution import Solution, in_this_case, size_of

COARSEST = 0.01
MAX_MEANINGS = 300
LARGEST_PLAIN_FACTOR = 400


class Truth(Enum):
    HOLDS = auto()
    COINCIDENCE = auto()
    FALSE = auto()


class _Numeral(NamedTuple):
    """A number in the line. It may be a constant, or stand for a quantity whose value was put in."""

    key: str
    value: float
    has_unit: bool
    rounding: float  # as a share

    @property
    def is_plain_factor(self) -> bool:
        return not self.has_unit and not self.rounding


def truth_of(equation: Equation, solutions: Sequence[Solution], tolerance: float) -> Truth:
    found = Truth.FALSE
    for solution in solutions:
        with suppress(*FAILURES):
            if fits(equation, solution, tolerance):
                if _Probing(equation, solution).holds():
                    return Truth.HOLDS
                found = Truth.COINCIDENCE
    return found


def holds_in_general(equation: Equation, solution: Solution, tolerance: float) -> bool:
    """Stricter than a verdict, for explanations: every number must be accounted for."""
    with suppress(*FAILURES):
        return fits(equation, solution, tolerance) and _Probing(equation, solution).stays_with(solution.free)
    return False


def subject_of(equation: Equation, exercise: Exercise, values: Values) -> str | None:
    """None where every name cancels."""
    for key, entry in reversed(exercise.entries.items()):
        with suppress(*FAILURES):  # at the edge of a root's domain there is no slope
            if key in equation.names and equation.slope(values, key, size_of(entry, values[key])):
                return key
    return None


def fits(equation: Equation, solution: Solution, tolerance: float) -> bool:
    exercise, values = solution.exercise, solution.values
    subject, residual = subject_of(equation, exercise, values), equation.residual(values)
    if subject is None:
        return abs(residual) <= (1e-9 if equation.names else tolerance) * equation.largest_term(values)
    value = values[subject]
    if subject in exercise.steps:
        reach = allowance(exercise.steps[subject], value, tolerance)
    else:
        reach = tolerance * size_of(exercise.givens[subject], value)
    # The sign must change, and as the slope foretells: x^-200 = 0 and sin(10⁶ x) = 0 look true everywhere.
    foretold = abs(equation.slope(values, subject, reach * 100)) / 100
    if abs(residual) <= 1e-7 * foretold:
        return True
    for end in (value - reach, value + reach):
        with suppress(*FAILURES):
            other = equation.residual({**values, subject: end})
            if min(residual, other) <= 0 <= max(residual, other) and abs(other - residual) > foretold / 3:
                return True
    return False


class _Probing:
    def __init__(self, equation: Equation, solution: Solution) -> None:
        self.solution, self.named = solution, solution.free.intersection(equation.names)
        self.subject = subject_of(equation, solution.exercise, solution.values)
        self.numerals: list[_Numeral] = []
        self.is_a_value = len(equation.names) == 1 and equation.has_worked_numbers  # as good as an answer
        self.meets_rounding = solution.rests_on_rounding(equation.names)
        pure = (key for key, entry in solution.exercise.entries.items() if entry.type == PURE)
        self.pure = {solution.values[key] for key in pure}  # what a whole number or an exponent may stand for
        # An arc sine gives one of two branches, and a probe may lie on the other.
        self.has_branches = any(
            isinstance(node, Call) and node.function in INVERSE_TRIGONOMETRIC for node in equation.nodes
        )
        self.equation = equation.map(lambda side: self._keyed(in_this_case(side, solution.values)))
        self.written = {numeral.key: numeral.value for numeral in self.numerals}

    def _keyed(self, tree: Expression) -> Expression:
        match tree:
            case Binary("^", base, Number(value) as exponent) if value not in self.pure:
                return Binary("^", self._keyed(base), exponent)
            case Number(number, unit) if value := unit.to_si(number):
                key = f"#{len(self.numerals)}"
                is_near = any(1e-9 < abs(abs(other) / value - 1) < COARSEST for other in self.pure)
                rounding = _rounding(tree) or COARSEST * (is_near and value > 1)  # 11 may be 10.98
                self.numerals.append(_Numeral(key, value, bool(unit.text), rounding))
                return Name(key)
        return tree.map(self._keyed)

    def holds(self) -> bool:
        if self.is_a_value:
            return True
        # A given that goes unnamed stays put if it is the same for everybody (sin 30° is ½), or if it is a
        # 0 or a 1 that has been left out.
        solution = self.solution
        neutral = {key for key in solution.free if solution.is_neutral(key)}
        if self.stays_with((solution.varying - neutral) | self.named):
            return True
        put_in = [n for n in self.numerals if not n.is_plain_factor and not self._is_part(n, fixed=True)]
        # What a student has worked out in the head cannot be traced to the givens. Then the numbers decide.
        if any(numeral.has_unit and not self._is_part(numeral) for numeral in put_in):
            return True
        return bool(put_in) and self.stays_with(self.named)

    def _is_part(self, numeral: _Numeral, fixed: bool = False) -> bool:
        return any(
            math.isclose(abs(value), abs(numeral.value), rel_tol=1e-6) and (is_fixed or not fixed)
            for value, _, is_fixed in self.solution.parts
        )

    def stays_with(self, moved: frozenset[str]) -> bool:
        """Whether some meaning of its numbers keeps the line's error the same while these values move."""
        if not (probes := self.solution.probes(moved)):
            return True
        error = self._error(self.solution.values | self.written)
        rounded = [numeral for numeral in self.numerals if numeral.rounding and not self._is_part(numeral)]
        meanings = [list(dict.fromkeys(self._meanings(numeral, probes))) for numeral in self.numerals]
        may_fail = len(probes) // 2 if self.has_branches else 0
        for meaning in islice(product(*meanings), MAX_MEANINGS):
            passed, failed = 0, 0
            for index, probe in enumerate(probes):
                values = probe | {key: row[index] for key, row in zip(self.written, meaning, strict=True)}
                with suppress(*FAILURES):
                    stays = self._stays(error, values, rounded)
                    passed, failed = passed + stays, failed + (not stays)
                if failed > may_fail:
                    break
            if passed >= max(failed, 1) and failed <= may_fail:
                return True
        return False

    def _stays(self, error: float, values: Values, rounded: list[_Numeral]) -> bool:
        moved = self._error(values)
        drift = abs(moved - error) - self.solution.noise - abs(error) * self.meets_rounding
        for numeral in rounded if 0 < drift < len(rounded) * 10 * COARSEST else ():
            nudged = values | {numeral.key: values[numeral.key] * (1 + numeral.rounding)}
            drift -= abs(self._error(nudged) - moved)
        return drift <= 0

    def _meanings(self, numeral: _Numeral, probes: list[Values]) -> Iterator[tuple[float, ...]]:
        """The number's value in each probe, for everything that it may stand for. The likeliest first."""
        constant = (numeral.value,) * len(probes)
        if not numeral.has_unit:
            yield constant
        for value, evaluate, _ in self.solution.parts:
            if abs(abs(value) - abs(numeral.value)) <= (numeral.rounding + 1e-9) * abs(numeral.value):
                with suppress(*FAILURES):
                    yield tuple(float(f"{numeral.value * evaluate(probe) / value:.12g}") for probe in probes)
        yield constant

    def _error(self, values: Values) -> float:
        """The share by which the subject misses."""
        residual = self.equation.residual(values)
        if self.subject is None:
            return residual / (self.equation.largest_term(values) or 1)
        size = size_of(self.solution.exercise.entries[self.subject], values[self.subject])
        return residual / self.equation.slope(values, self.subject, size)


def _rounding(number: Number) -> float:
    """Half the last digit, as a share. A bare 2, 32 or ½ is exact."""
    value = abs(number.value)
    if not number.unit.text and (value == 0.5 or (value == round(value) and value < LARGEST_PLAIN_FACTOR)):
        return 0.0
    digits = f"{value:.11e}".partition("e")[0]
    places = len(digits.rstrip("0")) - 2
    return min(0.5 * 10.0**-places / float(digits), COARSEST) if value else 0.0
