"""Reads one side of a typed formula or equation, over the names that the step allows."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple, cast

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import NumberType
from tutor.catalog.kinds.formula import SymbolicStep
from tutor.language import Lang, Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.equations import side_readings
from tutor.quantities.grammar.tree import Binary, Number, Syntax, walk
from tutor.quantities.reading import spellings


class Side(NamedTuple):
    tree: Expression
    type: NumberType | None
    fault: Text | None = None  # why it has no dimension


def readings(exercise: Exercise, step: SymbolicStep, text: str, lang: Lang) -> list[Side]:
    """Likeliest first. A general law is written in its own symbols alone, so that no number passes for it."""
    trees = side_readings(text, lang, _names(exercise, step))
    if not step.needs and not any(node.unit.text for node in numbers_in(step.formula)):
        trees = [tree for tree in trees if not has_measures(cast(Expression, tree))]
    if not trees:
        listed = step.listed_symbols
        raise Refusal(f"Verwende nur die Zeichen {listed}.", f"Use only the symbols {listed}.")
    return [_checked(step, tree) for tree in trees]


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
    return lenient | names


def _checked(step: SymbolicStep, tree: Syntax) -> Side:
    """What can be typed needs no resolving, only its dimension."""
    try:
        return Side(with_thirds(cast(Expression, tree)), cast(NumberType, step.resolver.tree(tree)[1]))
    except Refusal as refusal:
        return Side(cast(Expression, tree), None, refusal.text)
