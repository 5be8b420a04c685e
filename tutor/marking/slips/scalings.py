"""Slips that scale the whole result: its sign and its units."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.unit_systems import TECHNICAL
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.marking.slips.formula_parts import KILOPOND
from tutor.marking.slips.slip import LONG_SHOT, RARE, Slip
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Name, Number
from tutor.quantities.units import parse_unit


class Scaling(NamedTuple):
    factor: float
    slip: Slip


_KILOWATTS_PER_PS = 0.73549875
_MAX_POWER_OF_TEN = 12
_USUAL_POWERS_OF_TEN = (1, 2, 3, 4, 6)
_FEET_OR_INCHES = re.compile(r"(?<![a-z])(?:ft|in|[pk]s[if])(?![a-z])")
_POUNDS = re.compile(r"lb|slug")

_SIGN = Text("Der Betrag stimmt, das Vorzeichen nicht.", "The magnitude is right, but not the sign.")
_KP = Text(
    "Kraft und Masse oder kp und N sind verwechselt: 1 kp = 9,81 N.",
    "Force and mass, or kp and N, are mixed up: 1 kp = 9.81 N.",
)
_TEN = Text(
    "Dein Wert passt zu 10 statt 9,81. Das ist hier zu grob: g = 9,81 m/s², und 1 kp = 9,81 N.",
    "Your value fits 10 in place of 9.81. That is too coarse here: g = 9.81 m/s², and 1 kp = 9.81 N.",
)
_MINUTE = Text(
    "Minuten und Sekunden sind verwechselt: 1 min = 60 s.", "Minutes and seconds are mixed up: 1 min = 60 s."
)
_PS = Text("PS und kW sind verwechselt: 1 PS = 0,7355 kW.", "PS and kW are mixed up: 1 PS = 0.7355 kW.")
_RADIANS = Text(
    "Grad und Bogenmaß sind verwechselt: 180° sind π rad.", "Degrees and radians are mixed up: 180° is π rad."
)
TURN = Text(
    "Umdrehungen und Bogenmaß sind verwechselt: Eine Umdrehung sind 2π rad.",
    "Turns and radians are mixed up: one turn is 2π rad.",
)
_FOOT = Text("Fuß und Zoll sind verwechselt: 1 ft = 12 in.", "Feet and inches are mixed up: 1 ft = 12 in.")
_SLUG = Text(
    "Pfund als Masse und als Kraft sind verwechselt: 1 lbf = 32,17 lbm·ft/s².",
    "Pounds of mass and of force are mixed up: 1 lbf = 32.17 lbm·ft/s².",
)
_SCALE = Text(
    "Die Zahl passt zu einer anderen Temperaturskala. Prüfe, ob K, °C oder °F gemeint ist.",
    "The number fits another scale of temperature. Check whether you mean K, °C or °F.",
)
_SHIFTED = Text(
    "Eine Temperaturdifferenz ist in K und in °C gleich groß. Rechne sie nicht mit 273,15 um.",
    "A difference of temperature is the same in K and in °C. Do not convert it with 273.15.",
)
_NOT_ABSOLUTE = Text(
    "Setze hier absolute Temperaturen ein, in K oder °R.", "Use absolute temperatures here, in K or °R."
)
_POWER_OF_TEN = Text(
    "Eine Zehnerpotenz stimmt nicht. Prüfe die Umrechnung der Einheiten.",
    "A power of ten is wrong. Check how you converted the units.",
)


def scalings(exercise: Exercise, step: Step, ratio: float) -> Iterator[Scaling]:
    """`ratio`, of the typed value to the right one, picks the power of ten."""
    yield from _conversions(exercise, step)
    if 0 < abs(ratio) < math.inf and 0 < abs(power := round(math.log10(abs(ratio)))) <= _MAX_POWER_OF_TEN:
        yield _scaling(step, 10.0**power, "power_of_ten", _POWER_OF_TEN)


@lru_cache(maxsize=4096)
def carried_scalings(exercise: Exercise, step: Step) -> list[Scaling]:
    """Those that are looked for in a step that was not written down."""
    unlikely = (_TEN,) if step.is_signed else (_TEN, _SIGN)
    found = [scaling for scaling in _conversions(exercise, step) if scaling.slip.wording not in unlikely]
    powers = (10.0 ** (sign * power) for power in _USUAL_POWERS_OF_TEN for sign in (1, -1))
    return found + [_scaling(step, power, "power_of_ten", _POWER_OF_TEN) for power in powers]


def _scaling(step: Step, factor: float, kind: str, wording: Text) -> Scaling:
    likelihood = (RARE if factor > 1 else LONG_SHOT) if wording is _TEN else 0.0
    return Scaling(
        factor, Slip(kind, wording, Binary("*", Name(step.id), Number(factor)), (), None, likelihood)
    )


def temperature_slips(
    exercise: Exercise, step: Step, expected: float, values: Values
) -> Iterator[tuple[float, str, Text]]:
    """The results that confusing the scales leads to. They are no multiples of the right one."""
    unit = step.unit
    if unit.dimension == dimensions.TEMPERATURE:
        scales = [parse_unit(text) for text in ("K", "°C", "°F")]
        if unit.offset:
            yield 2 * unit.offset - expected, "sign", _SIGN
        if not unit.is_level:
            yield from ((expected + sign * scales[1].offset, "temperature", _SHIFTED) for sign in (1, -1))
            scales = [scale._replace(offset=0.0) for scale in scales[1:]]
        for meant, written in permutations(scales, 2):
            if meant.factor == unit.factor:
                yield written.to_si(meant.from_si(expected)), "temperature", _SCALE
    elif step.evaluate and (zeros := _zeros(exercise, step)):
        with suppress(*FAILURES):
            result = step.evaluate({**values, **{key: values[key] - zero for key, zero in zeros.items()}})
            if not math.isclose(result, step.evaluate(values)):
                yield result, "temperature", _NOT_ABSOLUTE


@lru_cache(maxsize=4096)
def _zeros(exercise: Exercise, step: Step) -> dict[str, float]:
    return {key: zero for key in step.needs if (zero := exercise.entries[key].unit.offset)}


@lru_cache(maxsize=4096)
def _conversions(exercise: Exercise, step: Step) -> list[Scaling]:
    units = [step.unit, *(exercise.entries[key].unit for key in step.needs)]
    found: list[tuple[float, str, Text]] = []
    if step.unit.dimension[1] or any(TECHNICAL.search(unit.text) for unit in units):
        found.append((KILOPOND, "kp", _KP))
    if any(TECHNICAL.search(unit.text) for unit in units):
        found.append((10 / KILOPOND, "kp", _TEN))
    if any("min" in unit.text or unit.dimension == dimensions.FREQUENCY for unit in units):
        found.append((60, "minute", _MINUTE))
    if any("PS" in unit.text for unit in units):
        found.append((_KILOWATTS_PER_PS, "factor", _PS))
    if "°" in step.unit.text or "rad" in step.unit.text:
        found.append((180 / math.pi, "angle", _RADIANS))
    if step.unit.spin and step.unit.dimension[2]:
        found.append((math.tau, "angle", TURN))
    if any(_FEET_OR_INCHES.search(unit.text) for unit in units):
        found += [(12.0**power, "factor", _FOOT) for power in (1, 2, 3)]
    if any(_POUNDS.search(unit.text) for unit in units):
        found.append((KILOPOND / 0.3048, "kp", _SLUG))
    found += [(1 / factor, kind, text) for factor, kind, text in found]
    return [_scaling(step, *conversion) for conversion in [(-1.0, "sign", _SIGN), *found]]
