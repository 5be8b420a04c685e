"""How the source's printed results stand against ours. The solver never reads them."""

from typing import Literal, NamedTuple

from tutor.catalog.exercise.entries import Entry, Given
from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Exercise, Step, Variant
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formulas.types import RowType
from tutor.catalog.loading.given_builder import ORIGINS
from tutor.catalog.text.display import equation
from tutor.language import Lang, Refusal, Text

PRINT_TOLERANCE = 0.02

Standing = Literal["confirmed", "fitted", "erratum", "out_of_reach", "unexplained", "needless_erratum"]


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
    return "fitted" if origin == "fitted" else "confirmed"


def _reproduced(book: Variant, entry: Given | Step, printed: str | bool) -> bool:
    ours, decision = book.values.get(entry.id), entry.decision if isinstance(entry, Step) else None
    if isinstance(printed, bool):
        return printed is ours
    if not entry.is_numeric:
        key = entry.type.table.find(printed) if isinstance(entry.type, RowType) else printed
        return key == ours or bool(
            key and decision and decision.judge(key, book.values, DEFAULT_TOLERANCE) == "admissible"
        )
    try:
        reading = authored_quantity(printed)
    except Refusal as refusal:
        part = "steps" if entry.id in book.exercise.steps else "givens"
        raise refusal.at(f"{part}.{entry.id}.printed") from None
    value = reading.si if entry.unit.offset else reading.si - reading.celsius * 273.15
    if reading.dimension != entry.unit.dimension or not isinstance(ours, int | float):
        return False
    if decision:
        return bool(decision.judge(value, book.values, DEFAULT_TOLERANCE) == "admissible")
    if isinstance(entry, Step) and entry.either_sign_counts:
        value, ours = abs(value), abs(ours)
    share = PRINT_TOLERANCE if isinstance(entry, Step) and not entry.is_whole else 1e-9
    share = 0 if isinstance(entry, Step) and entry.tolerance.absolute else share
    allowed = max(
        0.5001 * reading.last_place * isinstance(entry, Step), share * abs(ours - entry.unit.offset)
    )
    return abs(value - ours) <= allowed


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
