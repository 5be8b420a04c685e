"""One written word as units: `MPa`, `kpcm`, `Quadratmillimeter`, `KN`."""

import json
from functools import lru_cache
from pathlib import Path

from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension

Factor = tuple[float, Dimension]

_TABLE = json.loads(Path(__file__).with_name("unit_table.json").read_bytes())
_SYMBOLS: dict[str, Factor] = {name: (f, tuple(d)) for name, (f, d) in _TABLE["symbols"].items()}
_WORDS: dict[str, Factor] = {name: (f, tuple(d)) for name, (f, d) in _TABLE["words"].items()}
_POWER_PREFIXES = {"quadrat": 2, "kubik": 3}
_GLUED_FIRST = (dimensions.FORCE, dimensions.MASS, dimensions.POWER)
_GLUED_SECOND = (dimensions.LENGTH, (0, 0, 1, 0))


def _caseless_symbols() -> dict[str, Factor]:
    """Symbols whose case can be repaired. `mn` cannot: it may be mN or MN. `NM` is no nanometre."""
    readings: dict[str, set[Factor]] = {}
    for name, factor in _SYMBOLS.items():
        readings.setdefault(name.lower(), set()).add(factor)
    return {name: found.pop() for name, found in readings.items() if len(found) == 1 and name != "nm"}


_CASELESS = _caseless_symbols()


def _spelled_out(word: str) -> Factor | None:
    word = word.lower()
    for prefix, exponent in _POWER_PREFIXES.items():
        if word.startswith(prefix) and (base := _spelled_out(word.removeprefix(prefix))):
            return base[0] ** exponent, dimensions.power(base[1], exponent)
    return _WORDS.get(word) or (_WORDS.get(word[:-1]) if word.endswith(("s", "n")) else None)


def _exact(word: str) -> Factor | None:
    return _SYMBOLS.get(word) or _spelled_out(word)


def _caseless(word: str) -> Factor | None:
    return _exact(word) or _CASELESS.get(word.lower())


@lru_cache(maxsize=1024)
def units_in(word: str) -> tuple[Factor, ...]:
    """One unit, two for a glued product such as `Nmm`, or none."""
    for find in (_exact, _caseless):
        if whole := find(word):
            return (whole,)
        for cut in range(1, min(len(word), 12)):
            first, second = find(word[:cut]), find(word[cut:])
            if first and second and first[1] in _GLUED_FIRST and second[1] in _GLUED_SECOND:
                return first, second
    return ()
