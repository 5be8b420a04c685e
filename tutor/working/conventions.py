"""Other fair meanings of a line's symbols: the opposite sense, or the bare number in a unit."""

from collections.abc import Collection, Iterator
from itertools import combinations
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.expressions import Expression
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Name, Number, Unary
from tutor.working.equation import Equation

MAX_TURNED = 3
LEAST_CONVERSION = 9.5
"""60/2π, the smallest of the factors that only convert a unit."""


class Meaning(NamedTuple):
    equation: Equation
    turned: tuple[str, ...] = ()  # the magnitudes that it counts as negative
    written: Equation | None = None  # before the student's own names were put in


def meanings(equation: Equation, exercise: Exercise, may_turn: Collection[str]) -> Iterator[Meaning]:
    """The line as it stands comes first."""
    turnable = [name for name in equation.names if name in may_turn][:MAX_TURNED]
    for form in dict.fromkeys((equation, *_in_numbers(equation, exercise))):
        for count in range(len(turnable) + 1):
            for turned in combinations(turnable, count):
                yield Meaning(form.substituted({name: Unary("-", Name(name)) for name in turned}), turned)


def _in_numbers(equation: Equation, exercise: Exercise) -> Iterator[Equation]:
    """`ω = π n/30` and `φ = T l/(G I) · 180/π` carry a unit's conversion, so their symbols mean bare numbers."""
    factors = {number.value for number in equation.bare_numbers if number.value > LEAST_CONVERSION}
    entries = [exercise.entries[name] for name in equation.names]
    converted = [
        entry
        for entry in entries
        if entry.unit.dimension in (dimensions.NONE, dimensions.FREQUENCY)
        and any(_converts(factor, entry.unit.factor) for factor in factors)
    ]
    for chosen in (converted, entries if any(factor >= 500 for factor in factors) else []):
        bare: dict[str, Expression] = {
            entry.id: Binary("/", Name(entry.id), Number(1, entry.unit._replace(offset=0.0)))
            for entry in chosen
            if entry.unit.factor != 1
        }
        yield equation.substituted(bare)


def _converts(number: float, unit_factor: float) -> bool:
    """Whether the number is that of the unit, or differs from it by π or 2: 57.3, 180 and 360 for a degree."""
    ratio = number * unit_factor
    return any(abs(ratio / known - 1) < 0.005 for known in (1, 0.5, 3.1416, 6.2832, 1 / 6.2832))
