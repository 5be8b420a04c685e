"""Asks pint about a unit that the table names but has not worked out. pint loads on the first question."""

import threading
from functools import cache
from typing import Any

from tutor.quantities.dimensions import Dimension

_LOADING = threading.Lock()  # the UI loads pint in a worker
_loaded: list[Any] = []


def is_loaded() -> bool:
    return bool(_loaded)


def load() -> Any:
    with _LOADING:
        if not _loaded:
            import pint

            _loaded.append(pint.UnitRegistry())
    return _loaded[0]


@cache
def in_si(name: str) -> tuple[float, Dimension]:
    """`name` comes from the table, never from a user. Rounding hides in which order pint multiplied."""
    base = load().Quantity(1.0, name).to_base_units()
    length, mass, time, temperature = (
        base.dimensionality[f"[{part}]"] for part in ("length", "mass", "time", "temperature")
    )
    return float(f"{base.magnitude:.12g}"), (length, mass, time, temperature)
