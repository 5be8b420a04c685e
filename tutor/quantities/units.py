"""Compound units such as `kp/cm^2`, `N mm` and `min-1`."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from tutor.language import Refusal, excerpt
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension, superscript
from tutor.quantities.normalise import normalise
from tutor.quantities.unit_words import units_in

ZERO_CELSIUS = 273.15

_WORD = re.compile(r"""(°C|[°%‰"]|[^\W\d_]+)(?!_)""")
# `mm-2` is an exponent, but `10 mm-2 mm` is a difference.
_EXPONENT = re.compile(
    r" ?\^ ?(?:\((-?\d(?:\.\d+)?)\)|(-?\d(?:\.\d+)?))(?!\d)|(\d)(?![\d.,])|(-\d)(?! ?[\w(.,])"
)
_JOINT = re.compile(r" ?([*/]) ?|[ .-]")
_CELSIUS = {"°c", "degc", "c", "celsius"}


class Unit(NamedTuple):
    text: str
    factor: float
    dimension: Dimension
    offset: float = 0.0

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, si: float) -> float:
        return (si - self.offset) / self.factor


ONE = Unit("", 1.0, dimensions.NONE)


def set_nicely(text: str) -> str:
    text = re.sub(r" ?\^ ?\(?(-?\d+)\)?(?![.\d])", lambda found: superscript(found[1]), text)
    return re.sub(r" ?\* ?", "·", re.sub(r"\bdeg\b", "°", text))


def scan_unit(text: str, start: int, is_name: Callable[[int], bool]) -> tuple[Unit, int] | None:
    """The longest unit at `start` in normalised text, and its end. It stops before a name."""
    factor, dimension = 1.0, dimensions.NONE
    position, end, sign = start, start, 1
    if text.startswith("1/", start):
        position, sign = start + 2, -1
    while (word := _WORD.match(text, position)) and (units := units_in(word[1])):
        if end > start and is_name(position):
            break
        end, exponent = word.end(), 1.0
        if raised := _EXPONENT.match(text, end):
            end, exponent = raised.end(), float(next(group for group in raised.groups() if group))
        # In `Nmm2` the exponent belongs to the last unit alone.
        for index, (unit_factor, unit_dimension) in enumerate(units, start=1):
            applied = sign * (exponent if index == len(units) else 1)
            factor *= unit_factor**applied
            dimension = dimensions.product(dimension, dimensions.power(unit_dimension, applied))
        if not (joint := _JOINT.match(text, end)):
            break
        position = joint.end()
        if joint[1]:
            sign = -1 if joint[1] == "/" else 1
    if end == start or not 1e-100 < factor < 1e100:
        return None
    written = text[start:end]
    return Unit(set_nicely(written), factor, dimension, ZERO_CELSIUS * (written.lower() in _CELSIUS)), end


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    if text.strip() in ("", "1"):
        return ONE
    plain = normalise(text) if len(text) <= 100 else ""
    found = scan_unit(plain, 0, lambda _: False)
    if found is None or found[1] != len(plain):
        raise Refusal(
            f"„{excerpt(text)}“ ist keine bekannte Einheit. Schreibe z. B. mm, N/mm^2 oder kp*cm.",
            f"“{excerpt(text)}” is not a known unit. Write, for example, mm, N/mm^2 or kp*cm.",
        )
    return found[0]
