"""Slips that scale the whole result: its sign and its units."""

import math
from collections.abc import Iterator
from functools import lru_cache

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.unit_systems import TECHNICAL
from tutor.language import Text
from tutor.marking.slips.formula_parts import KILOPOND
from tutor.quantities import dimensions

Scaling = tuple[float, str, Text]

_KILOWATTS_PER_PS = 0.73549875
_MAX_POWER_OF_TEN = 12

_SIGN = Text("Der Betrag stimmt, das Vorzeichen nicht.", "The magnitude is right, but not the sign.")
_KP = Text(
    "Kraft und Masse oder kp und N sind verwechselt: 1 kp = 9,81 N.",
    "Force and mass, or kp and N, are mixed up: 1 kp = 9.81 N.",
)
_MINUTE = Text(
    "Minuten und Sekunden sind verwechselt: 1 min = 60 s.", "Minutes and seconds are mixed up: 1 min = 60 s."
)
_PS = Text("PS und kW sind verwechselt: 1 PS = 0,7355 kW.", "PS and kW are mixed up: 1 PS = 0.7355 kW.")
_RADIANS = Text(
    "Grad und Bogenmaß sind verwechselt: 180° sind π rad.", "Degrees and radians are mixed up: 180° is π rad."
)
_POWER_OF_TEN = Text(
    "Die Ziffern stimmen, die Zehnerpotenz nicht. Prüfe die Umrechnung der Einheiten.",
    "The digits are right, but not the power of ten. Check how you converted the units.",
)


def scalings(exercise: Exercise, step: Step, ratio: float) -> Iterator[Scaling]:
    """`ratio`, of the typed value to the right one, picks the power of ten."""
    yield from _conversions(exercise, step)
    if 0 < abs(ratio) < math.inf and 0 < abs(power := round(math.log10(abs(ratio)))) <= _MAX_POWER_OF_TEN:
        yield 10.0**power, "power_of_ten", _POWER_OF_TEN


@lru_cache(maxsize=4096)
def _conversions(exercise: Exercise, step: Step) -> list[Scaling]:
    units = [step.unit, *(exercise.entries[key].unit for key in step.needs)]
    found: list[Scaling] = []
    if step.unit.dimension[1] or any(TECHNICAL.search(unit.text) for unit in units):
        found.append((KILOPOND, "kp", _KP))
    if any("min" in unit.text or unit.dimension == dimensions.FREQUENCY for unit in units):
        found.append((60, "minute", _MINUTE))
    if any("PS" in unit.text for unit in units):
        found.append((_KILOWATTS_PER_PS, "factor", _PS))
    if "°" in step.unit.text or "rad" in step.unit.text:
        found.append((180 / math.pi, "angle", _RADIANS))
    return [(-1, "sign", _SIGN), *found, *((1 / factor, kind, text) for factor, kind, text in found)]
