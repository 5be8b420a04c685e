"""Speaks of a formula's parts as the things that they are: “G (weight)”, and not “the term G”."""

import re

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Variant
from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.expressions import Expression, Interpolation, LawCall, TableCell
from tutor.catalog.text.display import say
from tutor.catalog.text.formula_text import typeset
from tutor.language import Lang, Text
from tutor.quantities.grammar.tree import GRAVITY, Name

_LONGEST_FORMULA, _LONGEST_NAME = 40, 60
_GRAVITY = Text("Fallbeschleunigung", "acceleration due to gravity")


def quote(node: Expression, variant: Variant, lang: Lang) -> str:
    exercise = variant.exercise
    match node:
        case Name():
            return named(exercise.entries[node.id], variant, lang)
        case TableCell(table, column):
            return heading(table, column, lang)
        case Interpolation(_, wanted):
            return heading(wanted.table, wanted.column, lang)
    formula = _shortened(typeset(node, exercise.entries, variant.values, lang), _LONGEST_FORMULA)
    if isinstance(node, LawCall) and node.law in exercise.terms:
        return _with_name(formula, exercise.terms[node.law].name(lang))
    return _with_name(formula, _GRAVITY(lang)) if node == GRAVITY else formula


def named(entry: Entry, variant: Variant, lang: Lang) -> str:
    """In brackets, a name needs no article, and German no case."""
    name = say(entry.name, variant, lang)
    return _with_name(entry.symbol, name) if entry.is_numeric else _quoted(name, lang)


def heading(table: Table, column: str, lang: Lang) -> str:
    return _with_name(table.symbol(column), table.spec.columns[column].name(lang))


def has_name(node: Expression) -> bool:
    return isinstance(node, Name | TableCell | Interpolation | LawCall) or node == GRAVITY


def _with_name(symbol: str, name: str) -> str:
    name = re.sub(r" \([^()]*\)$", "", name)
    return f"{symbol} ({name if len(name) <= _LONGEST_NAME else name.partition(', ')[0]})"


def _quoted(name: str, lang: Lang) -> str:
    return f"„{name}“" if lang == "de" else f"“{name}”"


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[:longest].rsplit(" ", 1)[0].rstrip(",") + " …"
