"""Compound units such as `kp/cm^2`, `N mm` and `min-1`."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tutor.language import Refusal, Text, excerpt
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension, superscript
from tutor.quantities.normalise import normalise
from tutor.quantities.units.words import Factor, Meaning, Spin, meanings

MAX_MIXED_WORDS = 3

UNIT_WORD = re.compile(r"""(Δ?°[CFR](?![^\W\d])|[°%‰"']|[^\W\d_]+)(?!_)""")
# `mm-2` is an exponent, but `10 mm-2 mm` is a difference.
_EXPONENT = re.compile(
    r" ?\^ ?(?:\((-?\d(?:\.\d+)?)\)|(-?\d(?:\.\d+)?))(?!\d)|(\d)(?![\d.,])|(-\d)(?! ?[\w(.,])"
)
_DENOMINATOR = re.compile(r"/ ?\(([^()/]+)\)$")  # J/(kg K)
_GLUED_DIVISOR = re.compile(r"(?:K|°[CF]|s|h)(?![^\W\d])")  # W/m²K
_JOINT = re.compile(r" ?([*/]) ?|[ .-]")


class Unit(NamedTuple):
    text: str
    factor: float
    dimension: Dimension
    offset: float = 0.0
    spin: Spin | None = None
    is_level: bool = False  # it measures a temperature, not a difference of two

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, si: float) -> float:
        return (si - self.offset) / self.factor


ONE = Unit("", 1.0, dimensions.NONE)


def set_nicely(text: str) -> str:
    text = re.sub(r" ?\^ ?\(?(-?\d+)\)?(?![.\d])", lambda found: superscript(found[1]), text)
    return re.sub(r" ?\* ?|(?<=[^\W\d])\.(?=[^\W\d])", "·", re.sub(r"\bdeg\b", "°", text))


class Choices:
    """Which meaning each word with several takes, in the order of reading. By default it is the first."""

    def __init__(self, picks: tuple[int, ...] = ()) -> None:
        self.picks = picks
        self.counts: list[int] = []

    def pick(self, options: Sequence[Meaning]) -> Meaning:
        if len(options) == 1:
            return options[0]
        place = len(self.counts)
        self.counts.append(len(options))
        return options[min(self.picks[place], len(options) - 1) if place < len(self.picks) else 0]

    def others(self) -> list["Choices"]:
        """After a reading: the further ones to try. Every `lb` being a force is likelier than some of them."""
        if not self.counts:
            return []
        mixed = list(product(*map(range, self.counts)))[1:] if len(self.counts) <= MAX_MIXED_WORDS else []
        return list(map(Choices, dict.fromkeys(((1,) * len(self.counts), *mixed))))


def scan_unit(
    text: str, start: int, is_name: Callable[[int], bool], choices: Choices | None = None
) -> tuple[Unit, int] | None:
    """The longest unit at `start` in normalised text, and its end. It stops before a name."""
    choices = choices or Choices()
    powers: list[tuple[Factor, float]] = []
    position, end, sign = start, start, 1
    if text.startswith("1/", start):
        position, sign = start + 2, -1
    while word := UNIT_WORD.match(text, position):
        if end > start and is_name(position):
            break
        raised = _EXPONENT.match(text, word.end())
        exponent = float(next(group for group in raised.groups() if group)) if raised else 1.0
        if not (options := meanings(word[1], exponent < 0)):
            break
        end = (raised or word).end()
        # In `W/mK` the m is a metre, and in `Nmm2` the exponent belongs to the last unit alone.
        *leading, last = choices.pick(options[::-1] if word[1] == "mK" and sign < 0 else options)
        powers += [*((factor, sign) for factor in leading), (last, sign * exponent)]
        runs_on = exponent < 0 and raised and "^" in raised[0] and text[end : end + 1].isalpha()  # Wm^-1K^-1
        if runs_on or (sign < 0 and raised and _GLUED_DIVISOR.match(text, end)):
            position = end
            continue
        if not (joint := _JOINT.match(text, end)):
            break
        position = joint.end()
        if joint[1]:
            sign = -1 if joint[1] == "/" else 1
    unit = _multiplied(text[start:end], powers) if powers else None
    return (unit, end) if unit else None


def _multiplied(written: str, powers: list[tuple[Factor, float]]) -> Unit | None:
    size, dimension = 1.0, dimensions.NONE
    for factor, exponent in powers:
        if abs(exponent * math.log10(factor.size)) > 100:
            return None
        size *= factor.size**exponent
        dimension = dimensions.product(dimension, dimensions.power(factor.dimension, exponent))
    if not 1e-100 < size < 1e100:
        return None
    spins = [(factor.spin, exponent) for factor, exponent in powers if factor.spin]
    spin = spins[0][0] if len(spins) == 1 and spins[0][1] == 1 else None
    # Within a compound, as in 1/°F, a degree is a difference.
    zero = powers[0][0].zero if len(powers) == 1 and powers[0][1] == 1 else 0.0
    return Unit(set_nicely(written.replace("Δ°", "°")), size, dimension, zero, spin, is_level=zero != 0)


@lru_cache(maxsize=1024)
def unit_readings(text: str) -> tuple[Unit, ...]:
    """All that the text can mean, the likeliest first."""
    if text.strip() in ("", "1"):
        return (ONE,)
    plain, first = normalise(text) if len(text) <= 100 else "", Choices()
    flat = _DENOMINATOR.sub(lambda found: "/" + re.sub(r" ?\* ?| ", "/", found[1]), plain)
    scans = [scan_unit(flat, 0, lambda _: False, first)]
    scans += [scan_unit(flat, 0, lambda _: False, choices) for choices in first.others()]
    units = (found[0] for found in scans if found and found[1] == len(flat))
    return tuple(unit if flat == plain else unit._replace(text=set_nicely(plain)) for unit in units)


@lru_cache(maxsize=1024)
def parse_unit(text: str, wanted: Dimension | None = None) -> Unit:
    """`wanted` decides between several meanings, as for `lb`."""
    if not (units := unit_readings(text)):
        hint = advice_on(text.strip()) or Text(
            "Schreibe z. B. mm, N/mm^2 oder kp*cm.", "Write, for example, mm, N/mm^2 or kp*cm."
        )
        raise Refusal(
            f"„{excerpt(text)}“ ist keine bekannte Einheit. {hint.de}",
            f"“{excerpt(text)}” is not a known unit. {hint.en}",
        )
    return next((unit for unit in units if unit.dimension == wanted), units[0])


def advice_on(word: str) -> Text | None:
    """For a word that is refused because it has several sizes."""
    if word.lower() not in ("ton", "tons", "tonf", "mt"):
        return None
    return Text("Schreibe t, short ton oder long ton.", "Write t, short ton or long ton.")
