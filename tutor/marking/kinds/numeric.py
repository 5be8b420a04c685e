"""Marks a number with its unit."""

import math
import re
from collections.abc import Callable, Mapping

from tutor.catalog.exercise.model import Step
from tutor.language import Lang, Refusal, Text
from tutor.marking.diagnosis import diagnose
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.kinds.outcomes import carried, correct, mark_decision, unstated_choice
from tutor.marking.marks import Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.arithmetic import Quantity
from tutor.quantities.reading import Reading, read_plain, read_quantity, value_in
from tutor.quantities.units import ONE
from tutor.quantities.writing import EXACT_DIGITS, write_quantity

ZERO_FLOOR = 1e-3
"""How near, in the step's unit, an answer must be to a result of exactly zero."""

_COUNTED_THINGS = re.compile(r"(?<=\w)\s+[^\W\d]{3,}[^\d=]*$|(?<=\d) ?[x×]$")
_UNEXPLAINED = Text(
    "Das stimmt nicht, und kein einzelner Fehler erklärt deinen Wert. Prüfe Ansatz und Einheiten.",
    "That is not right, and no single slip explains your value. Check your approach and your units.",
)


def read_number(step: Step, text: str, lang: Lang, names: Callable[[], Mapping[str, Quantity]]) -> Reading:
    expected = step.unit.dimension
    try:
        return read_plain(text, lang, expected) or read_quantity(text, lang, names(), expected)
    except Refusal:
        counted = step.kind != "quantity" and expected == dimensions.NONE and len(text) < 200
        if not counted or not _COUNTED_THINGS.search(text):
            raise
        return read_quantity(_COUNTED_THINGS.sub("", text), lang, names(), expected)  # "6 rivets"


def allowance(step: Step, expected: float, tolerance: float) -> float:
    relative, absolute, floor = step.tolerance
    size = abs(expected - step.unit.offset)
    if absolute is None:
        absolute = (relative or tolerance) * size if size else ZERO_FLOOR * step.unit.factor
    return max(absolute, floor) * (1 + 1e-9)


def mark_number(step: Step, reading: Reading, earlier: EarlierValues, tolerance: float) -> Mark:
    bare = reading.unit is not None and not reading.unit.text
    if reading.dimension != step.unit.dimension:
        if bare and reading.si == 0 and not step.unit.offset:  # zero is zero in any unit
            return _compare(step, 0.0, earlier, tolerance)
        return _wrong_unit(step, reading, earlier, tolerance)
    mark = _compare(step, value_in(reading, step.unit), earlier, tolerance)
    if mark.status != "wrong":
        return mark
    if reading.other and reading.other.dimension == reading.dimension:
        other = _compare(step, value_in(reading.other, step.unit), earlier, tolerance)
        if other.status != "wrong":
            return Mark("review", _two_readings(step, reading, reading.other), value=other.value)
    if bare and step.unit.text:  # 23,5 for 23,5 %
        unitless = _wrong_unit(step, reading, earlier, tolerance)
        if unitless.share or _is_nearer(unitless.value, mark.value, earlier.variant.values[step.id]):
            return unitless
    if reading.dimension == dimensions.NONE and step.unit.text and not reading.last_place:  # x/r · 180/π
        unitless = _wrong_unit(step, reading._replace(unit=ONE), earlier, tolerance)
        if unitless.share:
            return unitless
    if step.decision:
        return mark
    diagnosis = diagnose(step, mark.value, reading.last_place, earlier)
    return Mark("wrong", diagnosis.text if diagnosis else _UNEXPLAINED, diagnosis, value=mark.value)


def _is_nearer(first: float, second: float, expected: float) -> bool:
    if not (first and second and expected):
        return False
    return abs(math.log(abs(first)) - math.log(abs(expected))) < abs(
        math.log(abs(second)) - math.log(abs(expected))
    )


def _compare(step: Step, value: float, earlier: EarlierValues, tolerance: float) -> Mark:
    if step.decision:
        return mark_decision(step, value, earlier, tolerance)
    if magnitude := getattr(step.spec, "sign", "") == "magnitude":
        value = math.copysign(value, earlier.variant.values[step.id])
    whole = step.kind != "integer" or abs(value - round(value)) < 1e-9

    def signed(expected: float) -> float:
        return math.copysign(value, expected) if magnitude else value

    def matches(expected: float) -> bool:
        return whole and abs(signed(expected) - expected) <= allowance(step, expected, tolerance)

    for expected in filter(matches, earlier.results(earlier.accepted())):
        return correct(signed(expected))
    for expected in filter(matches, earlier.results(earlier.carried()) if value else ()):
        return carried(earlier, signed(expected))
    if possible := list(earlier.results(earlier.unstated())):
        between = whole and earlier.follows_open_span() and min(possible) <= value <= max(possible)
        if between or any(map(matches, possible)):
            return unstated_choice(value)
    return Mark("wrong", _UNEXPLAINED, value=value)


def _wrong_unit(step: Step, reading: Reading, earlier: EarlierValues, tolerance: float) -> Mark:
    """Later steps carry on with the number, taken in the step's unit. `share` says that it fits."""
    value = step.unit.to_si(reading.unit.from_si(reading.si)) if reading.unit else None
    wanted = (
        Text("ein Winkel", "an angle") if step.unit.text == "°" else dimensions.describe(step.unit.dimension)
    )
    if reading.dimension == dimensions.NONE and not (reading.unit and reading.unit.text):
        fits = value is not None and _compare(step, value, earlier, tolerance).status in (
            "correct",
            "carried",
        )
        return diagnosed(
            "missing_unit",
            f"Die Einheit fehlt. Gib sie mit an, z. B. {step.unit.text}.",
            f"The unit is missing. Add one, such as {step.unit.text}.",
            value,
            share=float(fits),
        )
    given = dimensions.describe(reading.dimension)
    return diagnosed(
        "dimension",
        f"Falsche Dimension: Deine Antwort ist {given.de}, gesucht ist {wanted.de}.",
        f"Wrong dimension: your answer is {given.en}, but {wanted.en} is wanted.",
        value,
    )


def _two_readings(step: Step, first: Reading, second: Reading) -> Text:
    def both(lang: Lang) -> tuple[str, ...]:
        return tuple(write_quantity(r.si, r.unit or step.unit, lang, EXACT_DIGITS) for r in (first, second))

    return Text(
        "Mehrdeutig: gelesen als {}, vielleicht gemeint ist {}. Lass Tausenderzeichen weg.".format(
            *both("de")
        ),
        "Ambiguous: read as {}, but you may mean {}. Leave out thousands marks.".format(*both("en")),
    )
