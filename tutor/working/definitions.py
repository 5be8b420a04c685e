"""A quantity of the student's own: `A_1 = b * h`, or the new reaction in `F_A + F_B = F`."""

import math
import re
from contextlib import suppress

from tutor.catalog.algebra.isolation import isolated
from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, replaced
from tutor.catalog.formulas.types import NumberType, Values
from tutor.language import LANGUAGES, Lang, Refusal, Text, joined
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.arithmetic import Quantity
from tutor.quantities.grammar.functions import INVERSE_TRIGONOMETRIC
from tutor.quantities.grammar.stray_names import names_like
from tutor.quantities.grammar.tree import Binary, Call, Name, Number
from tutor.quantities.symbols import spelling_key, symbol_for
from tutor.quantities.units import ONE, Unit, parse_unit, set_nicely
from tutor.quantities.writing import write_quantity
from tutor.working.conventions import is_converted, is_per_minute
from tutor.working.equation import Equation
from tutor.working.vocabulary import OwnQuantity, Vocabulary, typed_symbol

_INDEXED_WORD = re.compile(r"(?<![\w,])[^\W\d_]+_\w+(?:,\w+)*")


def own_quantity(readings: list[Expression], vocabulary: Vocabulary) -> OwnQuantity | None:
    """None if no reading has a dimension."""
    for tree in readings:
        with suppress(Refusal):
            return OwnQuantity(_per_second(vocabulary.expanded(tree), vocabulary), vocabulary.type_of(tree))
    return None


def put_in(quantity: Quantity, exercise: Exercise) -> OwnQuantity:
    """As if the student had typed the number, with the exercise's unit."""
    value, dimension = quantity
    unit = unit_for(dimension, exercise)
    return OwnQuantity(Number(value / unit.factor, unit), NumberType(dimension))


def _per_second(tree: Expression, vocabulary: Vocabulary) -> Expression:
    """In `omega = 2 pi n/60`, the 60 only converts n, which carries its unit already."""
    line = Equation(tree, tree)
    entries = (vocabulary.exercise.entries[name] for name in line.names)
    converted = (entry.id for entry in entries if is_per_minute(entry) and is_converted(entry, line))
    return replaced(tree, {Name(key): Binary("*", Name(key), Number(60)) for key in converted})


def implied(
    sides: list[str], vocabulary: Vocabulary, values: Values, lang: Lang
) -> tuple[str, Expression] | None:
    """The one new name in an equation, and what it must be.

    It has to be of a family that the exercise has, as F_A is beside F_B. Any other word is more likely mistyped.
    """
    new = {word for side in sides for word in _INDEXED_WORD.findall(side) if vocabulary.is_new(word)}
    if len(sides) != 2 or len(new) != 1:
        return None
    name = new.pop()
    if names_like(name, vocabulary.spellings()):  # F_b beside F_B
        return None
    letter = symbol_for(name).partition("_")[0]
    family = (e for e in vocabulary.exercise.entries.values() if typed_symbol(e).partition("_")[0] == letter)
    for found in dict.fromkeys(entry.type for entry in family if isinstance(entry.type, NumberType)):
        trial = Vocabulary(vocabulary.exercise)
        trial.own = vocabulary.own | {name: OwnQuantity(Name(name), found)}
        with suppress(Refusal):
            for equation in trial.consistent(*(trial.readings(side, lang) for side in sides)):
                if equation.nodes.count(Name(name)) == 1:
                    plain = equation.map(vocabulary.expanded)
                    left, right = isolated(plain.left, plain.right, name, values | {name: 1.0})
                    if left == Name(name):
                        return name, right
    return None


def introduction(name: str, own: OwnQuantity, exercise: Exercise, known: Values) -> Text:
    """Its value is told only if it follows from `known`, what the student has been given or has found."""
    symbol, dimension = symbol_for(name), own.type.dimension
    what = dimensions.describe(dimension)
    if (value := _value(own.formula, known)) is not None:
        is_angle = isinstance(own.formula, Call) and own.formula.function in INVERSE_TRIGONOMETRIC
        unit = parse_unit("°") if is_angle else unit_for(dimension, exercise)
        what = Text(*(write_quantity(value, unit, lang) for lang in LANGUAGES))
    said = Text(f"{symbol} ist deine eigene Größe: {what.de}.", f"{symbol} is your own quantity: {what.en}.")
    return joined(said, _namesakes(name, dimension, exercise))


def _value(formula: Expression, known: Values) -> float | None:
    try:
        if math.isfinite(value := float(compile_tree(formula)(known))):
            return value
    except KeyError:
        return None
    except FAILURES:
        pass
    raise Refusal(
        "Die Rechnung ist nicht definiert oder zu groß.", "The calculation is undefined, or too large."
    )


def unit_for(dimension: Dimension, exercise: Exercise) -> Unit:
    """The exercise's own, or one that is made of its units of force and length."""
    if dimension == dimensions.NONE:
        return ONE
    entries = [entry for entry in exercise.entries.values() if entry.is_numeric and not is_per_minute(entry)]
    units = {entry.unit.dimension: entry.unit for entry in reversed(entries) if not entry.unit.offset}
    if dimension in units:
        return units[dimension]
    length, mass, time, temperature = dimension
    if time == -2 * mass and not temperature:
        powers = {dimensions.FORCE: mass, dimensions.LENGTH: length - mass}
        with suppress(KeyError, Refusal):
            above = [f"{units[base].text}^{power:g}" for base, power in powers.items() if power > 0]
            below = [f"/{units[base].text}^{-power:g}" for base, power in powers.items() if power < 0]
            return parse_unit(re.sub(r"\^1(?![\d.])", "", ("*".join(above) or "1") + "".join(below)))
    return Unit(set_nicely(dimensions.si_unit(dimension)), 1.0, dimension)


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
