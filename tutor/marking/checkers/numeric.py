"""Marks a number with its unit."""

import math
import re
from collections.abc import Container
from contextlib import suppress
from typing import TYPE_CHECKING

from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Step, Variant
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.base import CLEARLY_WRONG, Checker, Work
from tutor.marking.checkers.outcomes import carried, correct, mark_decision, unfit_choice, unstated_choice
from tutor.marking.diagnosis import wrong_value
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.marks import WRONG, Mark, diagnosed
from tutor.marking.slips.scalings import TURN
from tutor.quantities import dimensions
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.qualifiers import refuse_if_denying
from tutor.quantities.reading import Reading, Symbols, read_plain, read_quantity, value_in
from tutor.quantities.units import ONE, Unit
from tutor.quantities.units.words import is_rare
from tutor.quantities.writing import EXACT_DIGITS, write_quantity

if TYPE_CHECKING:
    from tutor.quantities.sense_words import Said

ZERO_FLOOR = 1e-3
"""How near, in the step's unit, an answer must be to a result of exactly zero."""

_COUNTED_THINGS = re.compile(r"(?<=\w)\s+[^\W\d]{3,}[^\d=]*$|(?<=\d) ?[x×]$")
_BOTH_SIGNS = re.compile(r"(?:^|[=≈:]) *(?:±|\+/?-)[^=≈]*$")
_ANGLE, _COUNT = Text("ein Winkel", "an angle"), Text("eine Anzahl", "a count")
_PERCENTAGE = Text("ein Prozentsatz", "a percentage")
_RATIOS = {
    _ANGLE: re.compile(r"(?i)°|deg\w*|grad|m?rad\w*"),
    _PERCENTAGE: re.compile(r"(?i)[%‰]|prozent|percent|promille|permille"),
}
_RECASED = Text(
    "Deine Einheit wurde mit dem anderen Vorsatz gelesen: m heißt Milli, M heißt Mega.",
    "Your unit was read with the other prefix: m means milli, and M means mega.",
)


class NumberChecker(Checker[Step]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        step, earlier = self.step, work.earlier_values(self.step)

        def judge(reading: Reading) -> Mark:
            mark = _mark_number(step, reading, earlier, work.tolerance)
            if reading.recased and not mark.fits:
                meant = _mark_number(step, reading.recased, earlier, work.tolerance)
                if (
                    meant.fits
                ):  # nobody finds the right digits and misses by 10⁹, so only the shift key slipped
                    return meant._replace(
                        feedback=Text(*map(" ".join, zip(meant.feedback, _RECASED, strict=True)))
                    )
            return mark

        # The first rules dropped the words. Such a mark falls only to what the exercise itself says.
        first = None
        if work.keeps_first_rules:
            with suppress(Refusal):
                first = judge(_read_without_senses(work, step, text, lang))
        try:
            reading, said = _read(work, step, text, lang)
            if said:
                from tutor.marking.checkers.senses import mark_senses

                mark, is_certain = mark_senses(step, reading, said, earlier, judge)
            else:
                mark, is_certain = judge(reading), True
        except Refusal:
            if first is None:
                raise
            return first
        return first if first and first.fits and not is_certain else mark

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        from tutor.marking.checkers.senses import meaning
        from tutor.quantities.calculator import CALCULATOR_DIGITS, written

        (reading, said), unit = _read(work, self.step, text, lang), self.step.unit
        senses = ", ".join(
            dict.fromkeys(meaning(word, reading).words(lang) for word in said if word.is_plain)
        )
        remark = f" ({senses})" if senses else ""
        if reading.dimension != unit.dimension or (reading.unit and not reading.unit.text):
            return written(reading, lang) + remark
        converted = write_quantity(value_in(reading, unit), unit, lang, CALCULATOR_DIGITS)
        both = dict.fromkeys((written(reading, lang), converted))
        return (" = ".join(both) if reading.unit else converted) + remark

    def wrong_answer(self, variant: Variant, lang: Lang) -> str | None:
        step, value = self.step, variant.values[self.step.id]
        if step.decision:
            return unfit_choice(step, variant, lang)
        offset = (CLEARLY_WRONG - 1) * abs(value)
        if step.tolerance.relative is None:
            offset = max(offset, 4 * allowance(step, value, DEFAULT_TOLERANCE))
        return show_value(
            step, value + (math.ceil(offset) if step.is_whole else math.copysign(offset, value)), lang
        )


def read_number(work: Work, step: Step, text: str, lang: Lang) -> Reading:
    try:
        return _read(work, step, text, lang)[0]
    except Refusal:  # the first rules read some hedges that are now refused
        return _read_without_senses(work, step, text, lang)


def _read(work: Work, step: Step, text: str, lang: Lang) -> "tuple[Reading, list[Said]]":
    if plain := read_plain(text, lang, step.unit.dimension):
        return plain, []
    from tutor.quantities.sense_words import split_senses  # slow to load, and a plain answer needs none of it

    refuse_if_long(text)
    if step.is_signed and _BOTH_SIGNS.search(text):
        raise Refusal("Entscheide dich für ein Vorzeichen.", "Decide on one sign.")
    rest, said = split_senses(text, step.unit.dimension, work.names(step))
    return _read_without_senses(work, step, rest, lang), said


def _read_without_senses(work: Work, step: Step, text: str, lang: Lang) -> Reading:
    expected = step.unit.dimension
    if plain := read_plain(text, lang, expected):
        return plain
    names = work.names(step)
    symbols = symbols_of(work.variant, names)
    counted = not step.is_continuous and expected == dimensions.NONE and len(text) < 200
    things = _COUNTED_THINGS.search(text) if counted else None
    if not (things and is_rare(things[0].strip())):  # "4 bars" and "3 Knoten" are counts
        try:
            return read_quantity(text, lang, names, expected, symbols)
        except Refusal:
            if not things:
                raise
    refuse_if_denying(things[0])
    return read_quantity(text[: things.start()], lang, names, expected, symbols)  # "6 rivets"


def symbols_of(variant: Variant, names: Container[str]) -> Symbols:
    entries = variant.exercise.entries.values()
    return Symbols(
        unanswered=[entry.id for entry in entries if entry.is_numeric and entry.id not in names],
        levels=[name for entry in entries if entry.unit.is_level for name in (entry.id, entry.symbol)],
    )


def allowance(step: Step, expected: float, tolerance: float) -> float:
    relative, absolute, floor = step.tolerance
    size = abs(
        round(expected - step.unit.offset, 9) if step.unit.offset else expected
    )  # 1 % of 20 °C, not of 293 K
    if absolute is None:
        absolute = (relative or tolerance) * size if size else ZERO_FLOOR * step.unit.factor
    return max(absolute, floor) * (1 + 1e-9)  # an answer on the very edge is inside


def _mark_number(step: Step, reading: Reading, earlier: EarlierValues, tolerance: float) -> Mark:
    bare = reading.unit is not None and not reading.unit.text
    if reading.dimension != step.unit.dimension:
        if bare and reading.si == 0 and not step.unit.offset:  # zero is zero in any unit
            mark = _compare(step, 0.0, earlier, tolerance)
            return mark if mark.status != "wrong" or step.decision else wrong_value(step, 0.0, 0.0, earlier)
        return _wrong_unit(step, reading, earlier, tolerance)
    if mismatch := _wrong_ratio(step, reading):
        return mismatch
    mark = _compare(step, value_in(reading, step.unit), earlier, tolerance)
    if mark.status != "wrong":
        return mark
    if step.unit.is_level and reading.scale and (level := reading.scale.other_level) is not None:
        other = _compare(step, level, earlier, tolerance)
        if other.fits:
            return other
    # 7.250 may be 7250 or 7,25. Taking whichever fits would give two tries, so a person decides.
    if reading.other and reading.other.dimension == reading.dimension:
        other = _compare(step, value_in(reading.other, step.unit), earlier, tolerance)
        if other.status != "wrong":
            return Mark("review", _two_readings(step, reading, reading.other), value=other.value)
    if bare and step.unit.text:  # 23,5 for 23,5 %
        unitless = _wrong_unit(step, reading, earlier, tolerance)
        if unitless.share or _is_nearer(unitless.value, mark.value, earlier.variant.values[step.id]):
            return unitless
    is_bare_calculation = not reading.last_place and _kind_of_ratio(reading.unit or ONE) != _PERCENTAGE
    if reading.dimension == dimensions.NONE and step.unit.text and is_bare_calculation:  # x/r · 180/π
        unitless = _wrong_unit(step, reading._replace(unit=ONE), earlier, tolerance)
        if unitless.share:
            return unitless
    if step.decision:
        return mark
    if reading.spin and step.unit.spin and _compare(step, reading.si, earlier, tolerance).fits:
        return diagnosed("angle", TURN.de, TURN.en, mark.value)
    return wrong_value(step, mark.value, reading.last_place, earlier)


def _wrong_ratio(step: Step, reading: Reading) -> Mark | None:
    """Angles, percentages and counts share a dimension, yet 52,36 % is not 30°."""
    if reading.dimension != dimensions.NONE or reading.unit is None:
        return None
    given, wanted = _kind_of_ratio(reading.unit), _COUNT if step.is_whole else _kind_of_ratio(step.unit)
    if given is None or wanted is None or given == wanted:
        return None
    return _wrong_dimension(given, wanted, step.unit.to_si(reading.unit.from_si(reading.si)))


def _kind_of_ratio(unit: Unit) -> Text | None:
    return next((kind for kind, pattern in _RATIOS.items() if pattern.fullmatch(unit.text)), None)


def _is_nearer(first: float, second: float, expected: float) -> bool:
    if not (first and second and expected):
        return False
    return abs(math.log(abs(first)) - math.log(abs(expected))) < abs(
        math.log(abs(second)) - math.log(abs(expected))
    )


def _compare(step: Step, value: float, earlier: EarlierValues, tolerance: float) -> Mark:
    if step.decision:
        return mark_decision(step, value, earlier, tolerance)
    if magnitude := step.either_sign_counts:
        value = math.copysign(value, earlier.variant.values[step.id])
    whole = not step.is_whole or abs(value - round(value)) < 1e-9

    def signed(expected: float) -> float:
        return math.copysign(value, expected) if magnitude else value

    def matches(expected: float) -> bool:
        return whole and abs(signed(expected) - expected) <= allowance(step, expected, tolerance)

    # The kindest reason comes first: a right value is `correct` even after a mistake.
    for expected in filter(matches, earlier.results(earlier.accepted())):
        return correct(signed(expected))
    # Zero is never carried: anybody can write it without calculating.
    for expected in filter(matches, earlier.results(earlier.carried()) if value else ()):
        return carried(earlier, signed(expected))
    if possible := list(earlier.results(earlier.unstated())):
        between = whole and earlier.follows_open_span() and min(possible) <= value <= max(possible)
        if between or any(map(matches, possible)):
            return unstated_choice(value)
    return Mark("wrong", WRONG, value=value)


def _wrong_unit(step: Step, reading: Reading, earlier: EarlierValues, tolerance: float) -> Mark:
    """Later steps carry on with the number, taken in the step's unit. `share` says that it fits."""
    value = step.unit.to_si(reading.unit.from_si(reading.si)) if reading.unit else None
    wanted = _ANGLE if step.unit.text == "°" else dimensions.describe(step.unit.dimension)
    if reading.dimension == dimensions.NONE and not (reading.unit and reading.unit.text):
        status = None if value is None else _compare(step, value, earlier, tolerance).status
        return diagnosed(
            "missing_unit",
            f"Die Einheit fehlt. Gib sie mit an, z. B. {step.unit.text}.",
            f"The unit is missing. Add one, such as {step.unit.text}.",
            value,
            share=float(status in ("correct", "carried")),
        )
    return _wrong_dimension(dimensions.describe(reading.dimension), wanted, value)


def _wrong_dimension(given: Text, wanted: Text, value: float | None) -> Mark:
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
