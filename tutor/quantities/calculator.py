"""`tutor calc`, and the line that shows a student how an answer is read."""

from tutor.language import Lang
from tutor.quantities import dimensions
from tutor.quantities.grammar.arithmetic import mismatch
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.reading import Reading, read_quantity, value_in
from tutor.quantities.sense_words import split_senses
from tutor.quantities.units import Unit, parse_unit, set_nicely
from tutor.quantities.writing import write_quantity

CALCULATOR_DIGITS = 7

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
    si = reading.si if reading.celsius and unit.text != "grd" else value_in(reading, unit)
    return write_quantity(si, unit, lang, CALCULATOR_DIGITS)


def calculate_text(text: str, to: str | None, lang: Lang) -> tuple[float, str]:
    unit = parse_unit(to) if to is not None else None
    refuse_if_long(text)
    expected = unit.dimension if unit else None
    reading = read_quantity(split_senses(text, expected)[0], lang, expected=expected)
    if unit and unit.dimension != reading.dimension:
        raise mismatch(reading.dimension, unit.dimension)
    return reading.si, written(reading, lang, unit).replace("\u00a0", " ")
