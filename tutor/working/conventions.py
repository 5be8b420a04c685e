"""Other fair meanings of a line's symbols: the opposite sense, the required size, or the bare number in a unit."""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.expressions import Expression
from tutor.marking.marker import Marker
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Name, Number, Unary
from tutor.quantities.units import Unit, parse_unit
from tutor.working.equation import Equation
from tutor.working.signs import Signs

LEAST_CONVERSION = 9.5
"""60/2π, the smallest of the factors that only convert a unit."""
MAX_UNIT_SETS = 48

_USUAL_UNITS = {
    dimensions.POWER: ("kW", "PS", "W"),
    dimensions.MOMENT: ("N*m", "N*mm", "kp*cm", "kp*m"),
    dimensions.LENGTH: ("m", "mm", "cm"),
    (1, 0, -1, 0): ("m/s", "m/min"),
    dimensions.FORCE: ("N", "kN", "kp"),
}


class Meaning(NamedTuple):
    written: Equation  # with the student's own names
    equation: Equation  # in the exercise's names, with their values in SI
    turned: tuple[str, ...] = ()  # the magnitudes that it counts as negative
    required: tuple[Step, Step] | None = None  # a choice that it names, and the required size that it means


def meanings(written: Equation, plain: Equation, marker: Marker, signs: Signs) -> Iterator[Meaning]:
    """For a line whose dimensions fit. It comes first as it stands."""
    exercise = marker.variant.exercise
    for form in dict.fromkeys((plain, _converted(plain, exercise))):
        yield from _with_signs(Meaning(written, form), signs)
    for choice, required in _required_sizes(plain, marker):
        renamed = (form.substituted({choice.id: Name(required.id)}) for form in (written, plain))
        yield Meaning(next(renamed), next(renamed), required=(choice, required))
    yield from in_bare_numbers(written, plain, exercise)


def _with_signs(meaning: Meaning, signs: Signs) -> Iterator[Meaning]:
    for turned in signs.choices(meaning.equation):
        equation = meaning.equation.substituted({name: Unary("-", Name(name)) for name in turned})
        yield meaning._replace(equation=equation, turned=turned)


def _required_sizes(equation: Equation, marker: Marker) -> Iterator[tuple[Step, Step]]:
    """On paper, `d = ∛(…)` is the required diameter. The exercise keeps d for the one that is chosen."""
    steps = marker.variant.exercise.steps
    for choice in (steps[key] for key in equation.names if key in steps and not marker.is_right(key)):
        for key in choice.needs if choice.decision else ():
            if key in steps and key not in equation.names and steps[key].type == choice.type:
                yield choice, steps[key]


def _converted(equation: Equation, exercise: Exercise) -> Equation:
    """`φ = T l/(G I) · 180/π` and `ω = π n/30` carry the conversion of one unit."""
    entries = (exercise.entries[name] for name in equation.names)
    return equation.substituted(
        {entry.id: _bare(entry, entry.unit) for entry in entries if is_converted(entry, equation)}
    )


def is_converted(entry: Entry, equation: Equation) -> bool:
    """Whether the line holds the number of the entry's unit, give or take π and 2: 57.3, 180 or 360 for a degree."""
    return entry.unit.dimension in (dimensions.NONE, dimensions.FREQUENCY) and any(
        number.value > LEAST_CONVERSION and abs(number.value * entry.unit.factor / known - 1) < 0.005
        for number in equation.bare_numbers
        for known in (1, 0.5, 3.1416, 6.2832, 1 / 6.2832)
    )


def is_per_minute(entry: Entry) -> bool:
    return entry.unit.dimension[2] == -1 and abs(60 * entry.unit.factor - 1) < 1e-9


def in_bare_numbers(written: Equation, equation: Equation, exercise: Exercise) -> Iterator[Meaning]:
    """`T = 9550 P/n` holds for the numbers in kW, 1/min and N·m. Only speeds are commonly treated so."""
    entries = [exercise.entries[name] for name in equation.names]
    has_units = any(isinstance(node, Number) and node.unit.text for node in equation.nodes)
    has_factor = any(number.value > LEAST_CONVERSION for number in equation.bare_numbers)
    if has_units or not has_factor or not any(map(is_per_minute, entries)):
        return
    for units in islice(product(*map(_usual_units, entries)), MAX_UNIT_SETS):
        bare = {entry.id: _bare(entry, unit) for entry, unit in zip(entries, units, strict=True)}
        yield Meaning(written, equation.substituted(bare))


def _usual_units(entry: Entry) -> list[Unit]:
    others = () if is_per_minute(entry) else map(parse_unit, _USUAL_UNITS.get(entry.unit.dimension, ()))
    return list({round(unit.factor, 12): unit for unit in (entry.unit, *others)}.values())


def _bare(entry: Entry, unit: Unit) -> Expression:
    return Binary("/", Name(entry.id), Number(1, unit._replace(offset=0.0)))
