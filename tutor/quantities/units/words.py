"""What one written word can mean as a unit: `MPa`, `kpcm`, `Quadratmillimeter`, `KN`, `lb`.

The vocabulary is closed. `scripts/make_unit_table.py` lists it, down to the words that are left to pint.
"""

import itertools
import json
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.units import pint_units

Spin = Literal["turns", "angle"]
"""What a rotation is counted in. Both are pure numbers, yet one turn is 2π rad."""


class Factor(NamedTuple):
    size: float
    dimension: Dimension
    spin: Spin | None = None
    zero: float = 0.0  # of a scale of temperature, in K


Meaning = tuple[Factor, ...]
"""One unit, or several for a glued product such as `Nmm`."""

_TABLE = json.loads(Path(__file__).with_name("unit_table.json").read_bytes())
_SYMBOLS, _WORDS, _PRODUCTS = _TABLE["symbols"], _TABLE["words"], _TABLE["products"]
_POWER_PREFIXES = {"quadrat": 2, "kubik": 3}
_TIME = (0, 0, 1, 0)
_SPELLED_PRODUCTS = {
    (dimensions.FORCE, dimensions.LENGTH),
    (dimensions.MASS, dimensions.LENGTH),
    (dimensions.FORCE, _TIME),
    (dimensions.POWER, _TIME),
    (dimensions.STRESS, _TIME),
}
_DIVISORS = ("mm", "cm", "m", "s", "min", "h", "kg", "K")
_AMBIGUOUS = ("mt", "gn")  # a metric ton and g_n to some, and a millitonne and a giganewton by the rules
_PINT_ANGLES = ("arcminute", "arcsecond", "grade")
_LONGEST = 40


@lru_cache(maxsize=1024)
def meanings(word: str, is_inverted: bool = False) -> tuple[Meaning, ...]:
    """The likeliest comes first. `is_inverted` says that a negative exponent follows, as in `ms^-1`."""
    if len(word) > _LONGEST or word in _AMBIGUOUS:
        return ()
    found = _listed(word) or _left_to_pint(word)
    if not found:
        found = _prefixed_symbol(word) + _product(word) or _spelled_product(word.lower())
        found += _recased(word) if word not in _PRODUCTS else []
    if is_inverted and word not in _PRODUCTS and (quotients := _quotients(word)):
        found = quotients + found if word in ("ms", "kmh", "kgs") or not _listed(word) else found
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=1024)
def is_rare(word: str) -> bool:
    """Whether a symbol that is spelled the same, such as `Rm` or `ql`, is far likelier than the unit."""
    return not _listed(word) and not _recased(word) and bool(_pint_name(word) or _prefixed_symbol(word))


@lru_cache(maxsize=1024)
def is_recased(word: str) -> bool:
    """Whether it is a unit only in another case of its letters, as M is the metre."""
    return not (_listed(word) or _prefixed_symbol(word) or word in _PRODUCTS) and bool(_recased(word))


def waits_for_pint(text: str) -> bool:
    """Whether reading the text may load pint, which a UI does in a worker first."""
    words = re.findall(r"[^\W\d_]+", text)
    joined = map("".join, itertools.pairwise(words))  # nautical mile
    return not pint_units.is_loaded() and any(map(_pint_name, (*words, *joined)))


def _entries(spelling: str, section: dict[str, list[Any]]) -> list[Meaning]:
    spin, zero = _TABLE["spins"].get(spelling), _TABLE["zeros"].get(spelling, 0.0)
    rows = (section.get(spelling), _TABLE["second"].get(spelling)) if spelling in section else ()
    return [(Factor(row[0], tuple(row[1]), spin, zero),) for row in rows if row]


def _listed(word: str) -> list[Meaning]:
    return _entries(word, _SYMBOLS) or _spelled_out(word.lower())


def _singulars(word: str) -> tuple[str, ...]:
    return (word, word[:-1]) if word.endswith(("s", "n")) else (word,)


def _spelled_out(word: str) -> list[Meaning]:
    for prefix, exponent in _POWER_PREFIXES.items():
        if word.startswith(prefix) and (bases := _spelled_out(word.removeprefix(prefix))):
            base = bases[0][0]
            return [(Factor(base.size**exponent, dimensions.power(base.dimension, exponent)),)]
    for singular in _singulars(word):
        if found := _entries(singular, _WORDS) or _prefixed(singular, "words"):
            return found
    return []


def _prefixed(word: str, kind: Literal["symbols", "words"]) -> list[Meaning]:
    prefixes = _TABLE[f"prefix_{kind}"]
    for stem in _TABLE["stems"][kind].split():
        if word.endswith(stem) and (scale := prefixes.get(word.removesuffix(stem))):
            [base] = (_entries(stem, _SYMBOLS) or _entries(stem, _WORDS))[0]
            return [(base._replace(size=float(f"{scale * base.size:.15g}")),)]
    return []


def _prefixed_symbol(word: str) -> list[Meaning]:
    return _prefixed(word, "symbols")


def _glued(parts: Iterable[list[Meaning]]) -> list[Meaning]:
    return [sum(choice, ()) for choice in itertools.product(*parts)]


def _product(word: str) -> list[Meaning]:
    parts = _PRODUCTS.get(word, "").split()
    return _glued(_listed(part) or _prefixed_symbol(part) for part in parts) if parts else []


def _spelled_product(word: str) -> list[Meaning]:
    """`Newtonmeter`, `Kilowattstunde`."""
    for cut in range(4, len(word)):
        if firsts := _spelled_out(word[:cut]):
            products = _glued((firsts, _listed(word[cut:])))
            if found := [pair for pair in products if tuple(f.dimension for f in pair) in _SPELLED_PRODUCTS]:
                return found
    return []


def _quotients(word: str) -> list[Meaning]:
    """Before a negative exponent, the British glue any two units: `ms^-1`, `Wm^-2`, `rads^-1`."""
    for divisor in _DIVISORS:
        if word.endswith(divisor) and (firsts := _entries(word.removesuffix(divisor), _SYMBOLS)):
            return _glued((firsts, _listed(divisor)))
    return []


@cache
def _by_lower_case() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for spelling in (*_SYMBOLS, *_PRODUCTS):
        found.setdefault(spelling.lower(), []).append(spelling)
    # `NM` is no nanometre, and `MK` nothing at all.
    return found | {"nm": ["Nm"], "ps": ["PS"], "mk": []}


def _recased(word: str) -> list[Meaning]:
    """Only among the everyday units, and only where one is left: `mn` may be mN or MN."""
    readings = {
        tuple(_entries(spelling, _SYMBOLS) or _product(spelling))
        for spelling in _by_lower_case().get(word.lower(), ())
    }
    return list(readings.pop()) if len(readings) == 1 else []


def _pint_name(word: str) -> str | None:
    spelled = (_TABLE["pint_words"].get(singular) for singular in _singulars(word.lower()))
    return _TABLE["pint_symbols"].get(word) or next(filter(None, spelled), None)


def _left_to_pint(word: str) -> list[Meaning]:
    name = _pint_name(word)
    return [(Factor(*pint_units.in_si(name), "angle" if name in _PINT_ANGLES else None),)] if name else []
