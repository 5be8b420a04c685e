"""A quantity of the student's own: `A_1 = b * h`."""

import math
from contextlib import suppress

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.types import Values
from tutor.language import LANGUAGES, Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.symbols import spelling_key, symbol_for
from tutor.quantities.units import Unit, set_nicely
from tutor.quantities.writing import write_quantity
from tutor.working.faults import joined
from tutor.working.vocabulary import OwnQuantity, typed_symbol


def introduction(name: str, own: OwnQuantity, exercise: Exercise, known: Values) -> Text:
    """Its value is told only if it follows from `known`, what the student has been given or has found."""
    symbol, dimension = symbol_for(name), own.type.dimension
    kind = dimensions.describe(dimension)
    said = Text(f"{symbol} ist deine eigene Größe: {kind.de}.", f"{symbol} is your own quantity: {kind.en}.")
    with suppress(KeyError):
        try:
            value = compile_tree(own.formula)(known)
            if not math.isfinite(value):
                raise OverflowError
        except KeyError:
            raise
        except FAILURES:
            raise Refusal(
                "Die Rechnung ist nicht definiert oder zu groß.",
                "The calculation is undefined, or too large.",
            ) from None
        de, en = (write_quantity(value, _unit_for(dimension, exercise), lang) for lang in LANGUAGES)
        said = Text(f"{symbol} ist deine eigene Größe: {de}.", f"{symbol} is your own quantity: {en}.")
    return joined(said, _namesakes(name, dimension, exercise))


def _unit_for(dimension: Dimension, exercise: Exercise) -> Unit:
    units = (entry.unit for entry in exercise.entries.values() if entry.is_numeric and not entry.unit.offset)
    si = Unit(set_nicely(dimensions.si_unit(dimension)), 1.0, dimension)
    return next((unit for unit in units if unit.dimension == dimension != dimensions.NONE), si)


def _namesakes(name: str, dimension: Dimension, exercise: Exercise) -> Text | None:
    """Whoever writes `M = F x` may well mean the step M_b."""
    key = spelling_key(name).lower()
    alike = ", ".join(
        typed_symbol(step)
        for step in exercise.steps.values()
        if step.is_numeric and step.unit.dimension == dimension
        if spelling_key(typed_symbol(step)).lower().startswith(key)
    )
    return Text(f"Die Aufgabe kennt {alike}.", f"The exercise has {alike}.") if alike else None
