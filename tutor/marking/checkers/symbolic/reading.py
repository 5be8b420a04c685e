"""Reads one side of a typed formula or equation, over the names that the step allows."""

from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, cast

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.expressions import Expression, replaced
from tutor.catalog.formulas.types import NumberType
from tutor.catalog.kinds.formula import FormulaStep, SymbolicStep
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.symbolic.values import RESULT
from tutor.quantities import dimensions
from tutor.quantities.equations import side_readings
from tutor.quantities.grammar.temperatures import Scales, has_scale
from tutor.quantities.grammar.tree import GRAVITY, Binary, Name, Number, Syntax, names_used, walk
from tutor.quantities.reading import spellings
from tutor.quantities.symbols import spelling_key


class Side(NamedTuple):
    tree: Expression
    type: NumberType | None
    fault: Text | None = None  # why it has no dimension


def readings(exercise: Exercise, step: SymbolicStep, text: str, lang: Lang) -> list[Side]:
    """Likeliest first. A general law is written in its own symbols alone, so that no number passes for it."""
    found = side_readings(text, lang, _names(exercise, step))
    trees = [replaced(cast(Expression, tree), {Name(GRAVITY.id): GRAVITY}) for tree in found]
    if not (step.needs or _has_gravity(step) or any(node.unit.text for node in numbers_in(step.formula))):
        trees = [tree for tree in trees if not has_measures(tree)]
    if not trees:
        listed = step.listed_symbols
        raise Refusal(f"Verwende nur die Zeichen {listed}.", f"Use only the symbols {listed}.")
    return [_checked(step, tree) for tree in trees]


def works_on_result(exercise: Exercise, step: FormulaStep, text: str, lang: Lang) -> bool:
    """Whether the symbol that is asked for stands in a calculation, as σ does in `σ A`."""
    names, symbol = _names(exercise, step), step.symbol
    taken = set(map(spelling_key, names))
    written = (step.id, symbol, symbol.partition("(")[0], symbol.replace("(", "_").rstrip(")"))
    result = {word: RESULT for word in written if step.has_symbol and spelling_key(word) not in taken}
    try:
        tree = cast(Expression, side_readings(text, lang, names | result)[0])
    except Refusal:
        return False
    return bool(tree.children) and RESULT in names_used(tree) and not has_measures(tree)


def in_kelvin(step: SymbolicStep, tree: Expression, levels: Collection[str]) -> Expression:
    """With each `30 °C` as the temperature or the difference that it is in a calculated answer."""
    if has_scale(typed := cast(Syntax, tree)):
        types = (cast(NumberType, step.resolver.types[name]) for name in names_used(tree))
        values = {
            name: (1 + 0.9**n, found.dimension)
            for n, (name, found) in enumerate(zip(names_used(tree), types, strict=True))
        }
        with suppress(Refusal):
            return cast(Expression, _OpenScales(values, levels).in_kelvin(typed, RESULT in levels))
    return tree


class _OpenScales(Scales):
    """The values only stand in for the names, so x/l is no constant factor."""

    def pure_value(self, node: Syntax) -> float | None:
        return None if names_used(node) else super().pure_value(node)


def numbers_in(tree: Expression) -> list[Number]:
    return [node for node in walk(tree) if isinstance(node, Number)]


def with_thirds(tree: Expression) -> Expression:
    """x^0.33 is a cube root, which over the real sizes of x lies further from it than the tolerance."""
    match tree:
        case Binary("^", base, Number(value)) if any(abs(value - thirds / 3) < 0.004 for thirds in (1, 2)):
            return Binary("^", with_thirds(base), Binary("/", Number(round(3 * value)), Number(3)))
        case _:
            return tree.map(with_thirds)


def has_measures(tree: Expression) -> bool:
    return any(number.unit.dimension != dimensions.NONE for number in numbers_in(tree))


@lru_cache(maxsize=1024)
def _names(exercise: Exercise, step: SymbolicStep) -> dict[str, str]:
    """An earlier step may be named whether or not it was answered: it stays a symbol in all that is shown."""
    known = [
        key for key, found in step.resolver.types.items() if step.needs and isinstance(found, NumberType)
    ]
    known = [key for key in known if key not in step.units]
    names = {exercise.entries[key].symbol.replace("′", "'"): key for key in known}
    names |= spellings(dict.fromkeys(known)) | spellings(step.units)
    folded = Counter(symbol.lower() for symbol in (*known, *step.units))
    lenient = {
        change(written): symbol
        for written, symbol in spellings(step.units).items()
        for change in (str.lower, str.upper)
        if folded[symbol.lower()] == 1 and (written.isascii() or change is str.lower)
    }
    gravity = dict.fromkeys(("g", GRAVITY.id), GRAVITY.id)
    return (lenient | gravity if _has_gravity(step) else gravity | lenient if step.needs else lenient) | names


def _has_gravity(step: SymbolicStep) -> bool:
    return GRAVITY in walk(step.formula)


def _checked(step: SymbolicStep, tree: Expression) -> Side:
    """What can be typed needs no resolving, only its dimension."""
    try:
        return Side(with_thirds(tree), cast(NumberType, step.resolver.tree(cast(Syntax, tree))[1]))
    except Refusal as refusal:
        return Side(tree, None, refusal.text)
