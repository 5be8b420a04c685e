"""The mathematical functions. Reading, checking, evaluating, typesetting and drawing all go by this table."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from tutor.language import Text
from tutor.solutions import trigonometry

NOISE = 1e-9
"""The share by which floats may differ and still be the same number: 0.1 · 3 · 10 rounds up to 3, not to 4."""


class Function(NamedTuple):
    evaluate: Callable[..., float]  # on values in SI
    power: float  # the arguments share one dimension, and the result has it to this power
    pure: bool = False  # the arguments must be pure numbers or angles
    arguments: int = 1
    repeats: bool = False  # it takes more arguments too
    angle: Literal["takes", "gives"] | None = None
    typed: tuple[
        str, ...
    ] = ()  # how students may spell it, in lower case; without any it is for authors only
    sign: str = ""  # set before the argument, in place of the name
    rounding: Text | None = None  # set after the argument, in place of the name
    eased: bool = False  # `evaluate` also takes the slack that a fair marker allows
    yields: bool = False  # to an author's own law of this name, which may be older than the function

    def takes(self, count: int) -> bool:
        return count >= self.arguments if self.repeats else count == self.arguments


def _ceil(x: float, slack: float = 0.0) -> float:
    if abs(x - round(x)) <= NOISE * abs(x):
        return float(round(x))
    return float(math.ceil(x - slack * min(abs(x), 10)))


def _floor(x: float, slack: float = 0.0) -> float:
    return -_ceil(-x, slack)


def _nearest(x: float) -> float:
    """Halves go up, as on paper. Python's `round` takes them to the even side."""
    return float(math.floor(x + 0.5 + NOISE))


def _in_steps(whole: Callable[[float], float], rounding: Text) -> Function:
    return Function(lambda x, step: whole(x / step) * step, 1, arguments=2, rounding=rounding)


_UP, _DOWN = Text("aufgerundet", "rounded up"), Text("abgerundet", "rounded down")
_NEAREST = Text("gerundet", "rounded")

FUNCTIONS = {
    "sqrt": Function(math.sqrt, 1 / 2, typed=("sqrt", "wurzel", "√"), sign="√"),
    "cbrt": Function(math.cbrt, 1 / 3, typed=("cbrt", "∛"), sign="∛"),
    "abs": Function(abs, 1, typed=("abs",)),
    "min": Function(min, 1, arguments=2, repeats=True, typed=("min",)),
    "max": Function(max, 1, arguments=2, repeats=True, typed=("max",)),
    "exp": Function(math.exp, 0, pure=True, typed=("exp",)),
    "ln": Function(math.log, 0, pure=True, typed=("ln",)),
    "lg": Function(math.log10, 0, pure=True, typed=("lg", "log")),
    "sin": Function(trigonometry.sin, 0, pure=True, angle="takes", typed=("sin",)),
    "cos": Function(trigonometry.cos, 0, pure=True, angle="takes", typed=("cos",)),
    "tan": Function(trigonometry.tan, 0, pure=True, angle="takes", typed=("tan",)),
    "cot": Function(trigonometry.cot, 0, pure=True, angle="takes", typed=("cot",), yields=True),
    "asin": Function(math.asin, 0, pure=True, angle="gives", typed=("asin", "arcsin")),
    "acos": Function(math.acos, 0, pure=True, angle="gives", typed=("acos", "arccos")),
    "atan": Function(math.atan, 0, pure=True, angle="gives", typed=("atan", "arctan")),
    "atan2": Function(
        trigonometry.atan2, 0, arguments=2, angle="gives", typed=("atan2", "arctan2"), yields=True
    ),
    "sinh": Function(math.sinh, 0, pure=True, typed=("sinh",), yields=True),
    "cosh": Function(math.cosh, 0, pure=True, typed=("cosh",), yields=True),
    "tanh": Function(math.tanh, 0, pure=True, typed=("tanh",), yields=True),
    "ceil": Function(_ceil, 1, pure=True, typed=("ceil",), rounding=_UP, eased=True),
    "floor": Function(_floor, 1, pure=True, typed=("floor",), rounding=_DOWN, eased=True),
    "round": Function(_nearest, 1, pure=True, typed=("round",), rounding=_NEAREST),
    "round_up": _in_steps(_ceil, _UP),
    "round_down": _in_steps(_floor, _DOWN),
    "round_to": _in_steps(_nearest, _NEAREST),
}

TRIGONOMETRIC = tuple(name for name, function in FUNCTIONS.items() if function.angle == "takes")
INVERSE_TRIGONOMETRIC = tuple(name for name, function in FUNCTIONS.items() if function.angle == "gives")
