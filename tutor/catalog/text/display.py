"""Values and texts of a variant, as a student sees them."""

import math
import re
from typing import Any

from tutor.catalog.exercise.model import Entry, Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.formats.placeholders import PLACEHOLDER
from tutor.catalog.formats.schema import VerdictSpec
from tutor.catalog.formulas.types import Values
from tutor.files.documents import Words
from tutor.language import Lang, Text
from tutor.quantities.writing import EXACT_DIGITS, RESULT_DIGITS, write_quantity

HOLDS, FAILS = Text("hält", "holds"), Text("hält nicht", "fails")


def verdict_label(spec: VerdictSpec, value: bool, lang: Lang) -> str:
    return ((spec.yes or HOLDS) if value else (spec.no or FAILS))(lang)


def _digits(entry: Entry, value: float) -> int:
    if not isinstance(entry, Step):
        return EXACT_DIGITS
    if entry.kind in ("lookup", "decision"):
        exact = entry.unit.from_si(value)
        if math.isclose(exact, float(f"{exact:.6g}"), rel_tol=1e-9):
            return 6
    finest = entry.tolerance.absolute or abs(value) * (entry.tolerance.relative or 1)
    needed = math.ceil(math.log10(abs(value) / finest)) + 1 if value and finest else 0
    return min(max(RESULT_DIGITS, needed), EXACT_DIGITS)


def show_value(entry: Entry, value: Any, lang: Lang) -> str:
    if isinstance(entry, Step) and isinstance(entry.spec, VerdictSpec):
        return verdict_label(entry.spec, value, lang)
    if entry.type.kind == "number":
        return write_quantity(value, entry.unit, lang, _digits(entry, value))
    if entry.type.kind == "row":
        return str(entry.type.detail.label(value, lang))
    return entry.options[value](lang) if value in entry.options else str(value)


def equation(entry: Entry, value: Any, lang: Lang) -> str:
    """`F = 3500 N`. A material or a size has no symbol and stands alone."""
    shown = show_value(entry, value, lang)
    return f"{entry.symbol}\u00a0=\u00a0{shown}" if entry.type.kind == "number" else shown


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


def capitalised(text: str) -> str:
    """Leaves a symbol at the start as it is: σ is not Σ."""
    return text[0].upper() + text[1:] if re.match(r"[a-zäöü]{2}|a [a-z]{2}", text) else text
