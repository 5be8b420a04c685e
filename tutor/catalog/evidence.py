"""How the source's printed results stand against ours. The solver never reads them."""

import math
from typing import Any, Literal, NamedTuple

from tutor.catalog.exercise.entries import Entry, Given
from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Exercise, Step, Variant
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formulas.types import RowType
from tutor.catalog.loading.given_builder import ORIGINS
from tutor.catalog.text.display import equation
from tutor.language import Lang, Refusal, Text
from tutor.quantities.reading import value_in

PRINT_TOLERANCE = 0.02

Standing = Literal[
    "confirmed", "fitted", "admissible", "erratum", "out_of_reach", "unexplained", "needless_erratum"
]


class Printed(NamedTuple):
    entry: Entry
    standing: Standing


def printed_results(book: Variant) -> list[Printed]:
    """`book` holds the book's values."""
    return [
        Printed(entry, _standing(book, entry))
        for entry in _entries(book)
        if entry.spec.erratum or (entry.spec.printed is not None and isinstance(entry, Step))
    ]


def _entries(book: Variant) -> list[Given | Step]:
    return [*book.exercise.givens.values(), *book.exercise.steps.values()]


def weakest_origin(exercise: Exercise, entry: Entry) -> str:
    origins = [
        exercise.givens[need].origin for need in exercise.ancestors[entry.id] if need in exercise.givens
    ]
    return max(origins, key=ORIGINS.index, default="text")


def _standing(book: Variant, entry: Given | Step) -> Standing:
    reproduced = entry.spec.printed is not None and _reproduced(book, entry, entry.spec.printed)
    if entry.spec.erratum:
        return "needless_erratum" if reproduced else "erratum"
    origin = weakest_origin(book.exercise, entry)
    if origin == "assumed":
        return "out_of_reach"
    if not reproduced:
        return "unexplained"
    if isinstance(entry, Step) and entry.decision and not _is_own_choice(book, entry):
        return "admissible"
    return "fitted" if origin == "fitted" else "confirmed"


def printed_value(entry: Given | Step) -> Any:
    """What the source prints, in the form of a variant's values. None if it cannot be a value of the entry."""
    printed = entry.spec.printed
    if not isinstance(printed, str):
        return printed
    if not entry.is_numeric:
        return entry.type.table.find(printed) if isinstance(entry.type, RowType) else printed
    try:
        reading = authored_quantity(printed, entry.unit.dimension)
    except Refusal as refusal:
        raise refusal.at(f"{'steps' if isinstance(entry, Step) else 'givens'}.{entry.id}.printed") from None
    if reading.dimension != entry.unit.dimension:
        return None
    return value_in(reading, entry.unit)


def own_choice(book: Variant, step: Step) -> Any:
    """What the solver chooses by itself. The book's variant may hold the source's `pick` in its place."""
    assert step.decision is not None
    return step.decision.reference(book.values)


def _is_own_choice(book: Variant, step: Step) -> bool:
    ours, printed = own_choice(book, step), printed_value(step)
    return math.isclose(ours, printed, rel_tol=1e-6) if step.is_numeric else bool(ours == printed)


def _reproduced(book: Variant, entry: Given | Step, printed: str | bool) -> bool:
    ours, value = book.values.get(entry.id), printed_value(entry)
    if isinstance(printed, bool):
        return printed is ours
    if value is None:
        return False
    if isinstance(entry, Step) and entry.decision:
        return entry.decision.judge(value, book.values, DEFAULT_TOLERANCE) == "admissible"
    if not entry.is_numeric:
        return bool(value == ours)
    if not isinstance(ours, int | float):
        return False
    if isinstance(entry, Step) and entry.either_sign_counts:
        value, ours = abs(value), abs(ours)
    share = PRINT_TOLERANCE if isinstance(entry, Step) and not entry.is_whole else 1e-9
    share = 0 if isinstance(entry, Step) and entry.tolerance.absolute else share
    rounding = (
        0.5001 * authored_quantity(printed, entry.unit.dimension).last_place if isinstance(entry, Step) else 0
    )
    return bool(abs(value - ours) <= max(rounding, share * abs(ours - entry.unit.offset)))


def errata(book: Variant, lang: Lang) -> list[str]:
    found = []
    for entry in _entries(book):
        if entry.spec.erratum is None:
            continue
        line = entry.spec.erratum(lang)
        if isinstance(entry.spec.printed, str) and entry.id in book.values and not entry.options:
            ours, printed = equation(entry, book.values[entry.id], lang), entry.spec.printed
            printed = printed.replace(".", ",") if lang == "de" and entry.is_numeric else printed
            line = f"{ours}, {Text('gedruckt', 'printed as')(lang)} {printed}. {line}"
        found.append(line)
    return found
