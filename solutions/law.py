"""Laws: closed formulas that exercises may call by name.

The tutor calls a law once with symbols in place of floats. That one definition then gives the value,
the dimension check, the typeset formula and the likely slips. So a law has no branch or loop, takes
every dimensioned constant as an argument, and uses the functions below in place of `math`'s.
Python folds `2 * pi * r` to `6.28 * r` first; the tutor recognises whole multiples, fractions and
squares of π in such factors.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

from . import trigonometry

_Law = TypeVar("_Law", bound=Callable[..., float])

LAWS: dict[str, Callable[..., float]] = {}


def law(function: _Law) -> _Law:
    if function.__name__ in LAWS:
        raise ValueError(f"two laws are called {function.__name__}")
    LAWS[function.__name__] = function
    return function


def _also_for_symbols(function: Callable[[float], float]) -> Callable[[float], float]:
    def apply(x: Any) -> float:
        return function(x) if isinstance(x, int | float) else cast(float, x.apply(function.__name__))

    return apply


sqrt, cbrt, exp, log, log10, sin, cos, tan, asin, acos, atan = map(
    _also_for_symbols,
    (math.sqrt, math.cbrt, math.exp, math.log, math.log10, trigonometry.sin, trigonometry.cos,
     trigonometry.tan, math.asin, math.acos, math.atan),
)  # fmt: skip
