"""Values and texts of a variant, as a student sees them."""

import math
import re
from typing import Any

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formats.placeholders import PLACEHOLDER
from tutor.catalog.formulas.types import Values
from tutor.catalog.typesetting.layout import Amount, Line, Role, Row, Sign, Symbol
from tutor.catalog.typesetting.one_line import one_line
from tutor.files.documents import Words
from tutor.language import Lang
from tutor.quantities.old_units import explain_old_units
from tutor.quantities.writing import EXACT_DIGITS, RESULT_DIGITS, write_quantity

_UNBROKEN_EQUALS = Sign("\u00a0=\u00a0", Role.SIDES)


def _digits(entry: Entry, value: float) -> int:
    if not isinstance(entry, Step):
        return EXACT_DIGITS
    if entry.is_tabulated:
        exact = entry.unit.from_si(value)
        if math.isclose(exact, float(f"{exact:.6g}"), rel_tol=1e-9):
            return 6
    finest = entry.tolerance.absolute or abs(value) * (entry.tolerance.relative or 1)
    needed = math.ceil(math.log10(abs(value) / finest)) + 1 if value and finest else 0
    return min(max(RESULT_DIGITS, needed), EXACT_DIGITS)


def show_value(entry: Entry, value: Any, lang: Lang) -> str:
    if entry.is_numeric:
        return write_quantity(value, entry.unit, lang, _digits(entry, value))
    return entry.label(value, lang)


def value_line(entry: Entry, value: Any, lang: Lang) -> Line:
    """`F = 3500 N`. A material or a size has no symbol and stands alone."""
    shown = show_value(entry, value, lang)
    return Row((Symbol(entry.symbol), _UNBROKEN_EQUALS, Amount(shown))) if entry.is_numeric else shown


def equation(entry: Entry, value: Any, lang: Lang) -> str:
    return one_line(value_line(entry, value, lang))


def fill(text: str, variant: Variant, lang: Lang, values: Values | None = None) -> str:
    known = variant.values if values is None else values

    def replace(found: re.Match[str]) -> str:
        show = equation if found[2] else show_value
        return (
            show(variant.exercise.entries[found[1]], known[found[1]], lang) if found[1] in known else found[1]
        )

    return PLACEHOLDER.sub(replace, text)


def say(words: Words, variant: Variant, lang: Lang) -> str:
    return fill(words(lang), variant, lang)


def statement(variant: Variant, lang: Lang) -> str:
    """Authors wrap their lines; only a blank line or a line such as `b) …` starts a new one."""
    text = say(variant.exercise.spec.statement, variant, lang)
    return re.sub(r"(?<!\n)\n(?!\n|[a-z]\) |\d+\. |[-–•] )[ \t]*", " ", text)


def old_units_note(variant: Variant, lang: Lang) -> str:
    """What kp, at and PS mean, as far as the task or its steps use them."""
    units = (entry.unit.text for entry in variant.exercise.entries.values())
    return explain_old_units([statement(variant, lang), *units], lang)


def capitalised(text: str) -> str:
    """Leaves a symbol at the start as it is: σ is not Σ."""
    return text[0].upper() + text[1:] if re.match(r"[a-zäöü]{2}|a [a-z]{2}", text) else text
