"""Trigonometry in radians whose zeros are exact: `math.cos` of a right angle is 6e-17."""

import math

_NOISE = 1e-14  # what a few operations on floats leave uncertain, as a share of the angle


def _exact(result: float, angle: float) -> float:
    """The limit shrinks with the angle, so the sine of a tiny angle stays what it is."""
    return 0.0 if abs(result) <= _NOISE * min(abs(angle), 1e4) else result


def sin(angle: float) -> float:
    return _exact(math.sin(angle), angle)


def cos(angle: float) -> float:
    return _exact(math.cos(angle), angle)


def tan(angle: float) -> float:
    if cos(angle) == 0:
        raise ValueError("the tangent of a right angle is undefined")
    return _exact(math.tan(angle), angle)


def cot(angle: float) -> float:
    if sin(angle) == 0:
        raise ValueError("the cotangent of a straight angle is undefined")
    return cos(angle) / sin(angle)


def atan2(y: float, x: float) -> float:
    """Above -π and up to π. Adding zero drops the sign of -0.0, which would turn 180° into -180°."""
    return math.atan2(y + 0.0, x + 0.0)
