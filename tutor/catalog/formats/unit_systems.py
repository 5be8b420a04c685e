"""Restating kp, cm and PS in N, mm and MPa.

A restated exercise is a similar one, not a converted one: every kp becomes 10 N, so givens and table
values stay tidy and keep their proportions (2 100 000 kp/cm² becomes 210 000 MPa).
"""

import re
from typing import Literal

from tutor.quantities import dimensions
from tutor.quantities.units import Unit, parse_unit

System = Literal["book", "si"]

TECHNICAL = re.compile(r"(?:kp|Mp)(?!a|h|si)|PS(?![IF])|\bat\b")
_TIDY = 10 / 9.80665
_WHOLE_UNITS = {"at": "bar", "PS": "kW", "kp/m²": "kN/m^2", "Mp/m²": "kN/m^2", "cm²/kp": "mm^2/N", "grd": "K"}
_LENGTH_POWERS = (dimensions.LENGTH, dimensions.AREA, dimensions.MODULUS, dimensions.INERTIA)


def shown_unit(unit: Unit, system: System) -> Unit:
    if system == "book":
        return unit
    if unit.text in _WHOLE_UNITS:
        return parse_unit(_WHOLE_UNITS[unit.text])
    if TECHNICAL.search(unit.text):
        if unit.dimension == dimensions.STRESS:
            return parse_unit("MPa")
        if unit.dimension == dimensions.MOMENT:
            return parse_unit("kN*m" if "Mp" in unit.text else "N*m")
    elif unit.dimension not in _LENGTH_POWERS:
        return unit
    return parse_unit(
        unit.text.replace("kp", "N").replace("Mp", "kN").replace("PS", "kW").replace("cm", "mm")
    )


def valued_unit(unit: Unit, system: System) -> Unit:
    """The unit in which a file's numbers are to be taken."""
    if system == "book" or not TECHNICAL.search(unit.text):
        return unit
    return unit._replace(factor=unit.factor * _TIDY ** unit.dimension[1])
