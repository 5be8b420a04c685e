"""Units: `words` knows what one word means, and `compounds` puts words together."""

from tutor.quantities.units.compounds import (
    ONE,
    UNIT_WORD,
    Choices,
    Unit,
    advice_on,
    parse_unit,
    scan_unit,
    set_nicely,
    unit_readings,
)

__all__ = [
    "ONE",
    "UNIT_WORD",
    "Choices",
    "Unit",
    "advice_on",
    "parse_unit",
    "scan_unit",
    "set_nicely",
    "unit_readings",
]
