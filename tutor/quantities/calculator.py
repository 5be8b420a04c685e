"""`tutor calc`, and the line that shows a student how an answer is read."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tutor.language import LANGUAGES, Lang, Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.grammar.arithmetic import Quantity, mismatch
from tutor.quantities.grammar.rotation import leaves_turns
from tutor.quantities.grammar.tree import Number, walk
from tutor.quantities.numerals import NUMERAL
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.reading import (
    NO_SYMBOLS,
    NO_VALUES,
    Reading,
    Symbols,
    read_freely,
    read_quantity,
    value_in,
)
from tutor.quantities.sense_words import split_senses
from tutor.quantities.units import ONE, UNIT_WORD, Unit, parse_unit, set_nicely, unit_readings
from tutor.quantities.units.words import is_rare, is_recased
from tutor.quantities.writing import write_quantity

CALCULATOR_DIGITS = 7

_TARGET = re.compile(r" (?:in|to|into|nach)(?= )| ?(?:->|→|=>)")
_ENDS_IN_POWER = re.compile(r"[^\W\d]\^?-?\d$")
_DIFFERENCE = re.compile(r"grd|°[CF]")
_MOST_TARGETS = 3
_LONGEST_SYMBOL = 3
_SMALL_PARTS = {
    dimensions.LENGTH: "mm",
    dimensions.AREA: "mm^2",
    dimensions.MODULUS: "mm^3",
    dimensions.INERTIA: "mm^4",
}


def natural_unit(reading: Reading) -> Unit:
    """The typed unit, or what an engineer would write."""
    if reading.unit:
        return reading.unit
    if reading.celsius:
        return parse_unit("°C")
    if reading.dimension == dimensions.STRESS and abs(reading.si) >= 1e4:
        return parse_unit("MPa")
    if reading.dimension in _SMALL_PARTS and abs(reading.si) < 1:
        return parse_unit(_SMALL_PARTS[reading.dimension])
    return Unit(set_nicely(dimensions.si_unit(reading.dimension)), 1.0, reading.dimension)


def written(reading: Reading, lang: Lang, unit: Unit | None = None) -> str:
    unit = unit or natural_unit(reading)
    if (
        reading.scale
    ):  # a level stays one in K, and a difference in °C. `grd` and `Δ°C` are always differences
        is_level = reading.scale.is_level and (unit.is_level or not _DIFFERENCE.fullmatch(unit.text))
        unit = unit._replace(is_level=is_level, offset=unit.offset * is_level)
    elif reading.unit and _DIFFERENCE.fullmatch(reading.unit.text):
        unit = unit._replace(offset=0.0)
    return write_quantity(value_in(reading, unit), unit, lang, CALCULATOR_DIGITS)


class Result(NamedTuple):
    si: float
    text: str
    remarks: list[Text]  # where the text may not have been read as it was meant


def calculate_text(text: str, to: str | None, lang: Lang) -> Result:
    """Without `to`, the text may end in its own `in Nm`."""
    if to is not None:
        parse_unit(to)
    refuse_if_long(text)
    reading, unit = _converted(text, to, lang) if to is not None else read_with_target(text, lang)
    return Result(reading.si, written(reading, lang, unit).replace("\u00a0", " "), list(remarks_on(reading)))


def remarks_on(reading: Reading) -> Iterator[Text]:
    if reading.celsius and reading.si < 0:
        yield Text("Das liegt unter dem absoluten Nullpunkt.", "That is below absolute zero.")
    if reading.tree and any(reading.dimension[:2]) and leaves_turns(reading.tree):
        yield Text(
            "Eine Umdrehung zählt hier als 1. Für Moment, Leistung oder Umfangsgeschwindigkeit schreibe 2π·n statt n.",
            "One turn counts as 1 here. For a torque, a power or a rim speed, write 2π·n in place of n.",
        )
    nodes = walk(reading.tree) if reading.tree else ()
    texts = " ".join(node.unit.text for node in nodes if isinstance(node, Number))
    for word in dict.fromkeys(UNIT_WORD.findall(texts or (reading.unit or ONE).text)):
        if len(word) <= _LONGEST_SYMBOL and (is_rare(word) or is_recased(word)):
            unit = parse_unit(word)
            base = Unit(set_nicely(dimensions.si_unit(unit.dimension)), 1.0, unit.dimension)
            de, en = (write_quantity(unit.factor, base, lang, CALCULATOR_DIGITS) for lang in LANGUAGES)
            yield Text(f"Gelesen als: 1 {word} = {de}.", f"Read as: 1 {word} = {en}.")


def _converted(
    text: str, to: str, lang: Lang, values: Mapping[str, Quantity] = NO_VALUES, symbols: Symbols = NO_SYMBOLS
) -> tuple[Reading, Unit]:
    misfits = []
    for unit in unit_readings(to):
        reading = read_quantity(
            split_senses(text, unit.dimension, values)[0], lang, values, unit.dimension, symbols
        )
        if reading.dimension == unit.dimension:
            return reading, unit
        misfits.append(mismatch(reading.dimension, unit.dimension))
    raise misfits[0]


def read_with_target(
    text: str, lang: Lang, values: Mapping[str, Quantity] = NO_VALUES, symbols: Symbols = NO_SYMBOLS
) -> tuple[Reading, Unit | None]:
    """`in` is also the inch: `5 in in mm` converts, and `12 lb in` and `3 in lb` do not."""
    text = " ".join(text.split())
    refusals = []
    for found in list(_TARGET.finditer(text))[-_MOST_TARGETS:]:
        source, target = text[: found.start()], text[found.end() :].strip(" ?")
        is_inch = found[0] == " in" and source[-1:].isdigit() and not _ENDS_IN_POWER.search(source)
        if not source or not target or NUMERAL.fullmatch(target) or not unit_readings(target):
            continue
        try:
            return _converted(source, target, lang, values, symbols)
        except Refusal as refusal:
            refusals += [] if is_inch else [refusal]
    if refusals:
        raise refusals[-1]
    return read_freely(split_senses(text, None, values)[0], lang, values, symbols), None
