"""The register of elements, and the argument types by which `compose` checks a call."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import Annotated, Literal, TypeVar

from pydantic import BeforeValidator, Field

from tutor.figures.geometry import fillet
from tutor.language import Refusal

ELEMENTS: dict[str, Callable[..., None]] = {}
_Element = TypeVar("_Element", bound=Callable[..., None])


def element(function: _Element) -> _Element:
    ELEMENTS[function.__name__] = function
    return function


def _as_text(value: object) -> object:
    if value is False:
        return ""
    if isinstance(value, int | float) and value is not True and abs(value) < 1e15:
        return f"{value:g}"
    if isinstance(value, str):
        # Control characters would break XML or drive the terminal.
        unsafe = ("Cc", "Cf", "Cs", "Cn", "Zl", "Zp")
        return "".join(" " if unicodedata.category(char) in unsafe else char for char in value).strip()
    return value


Scalar = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e12, le=1e12)]
Size = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=1e-6, le=1e8)]
Degrees = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-720, le=720)]
Pixels = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=300)]
Count = Annotated[int, Field(ge=1, le=100)]
LabelText = Annotated[str, Field(max_length=100), BeforeValidator(_as_text)]
Points = Annotated[list[tuple[Scalar, Scalar]], Field(min_length=2, max_length=500)]
Corner = (
    tuple[Scalar, Scalar] | tuple[Scalar, Scalar, Size]
)  # a third number is the radius that rounds it off
Corners = Annotated[list[Corner], Field(min_length=2, max_length=500)]
Side = Literal["left", "right", "above", "below"]
Labels = list[LabelText] | bool  # True shows the values, False nothing


def corners(points: Sequence[tuple[float, float]]) -> list[complex]:
    return [complex(x, y) for x, y in points]


def outline(points: Sequence[Corner], closed: bool) -> list[complex]:
    """The corners, with an arc in place of each that has a radius."""
    places = [complex(*point[:2]) for point in points]
    arcs = [
        fillet(places[index - 1], place, places[(index + 1) % len(places)], point[2])
        if len(point) == 3 and (closed or 0 < index < len(places) - 1)
        else [place]
        for index, (point, place) in enumerate(zip(points, places, strict=True))
    ]
    for index in range(0 if closed else 1, len(places)):
        taken = abs(arcs[index - 1][-1] - places[index - 1]) + abs(arcs[index][0] - places[index])
        if taken > abs(places[index] - places[index - 1]) * (1 + 1e-6):
            raise Refusal(
                f"Die Kante vor Punkt {index + 1} ist zu kurz für die Rundung. Einen kleineren Radius angeben.",
                f"The edge before point {index + 1} is too short for the rounding. Give a smaller radius.",
            )
    return [point for arc in arcs for point in arc]


def ends(x1: float, y1: float, x2: float, y2: float) -> list[complex]:
    if (x1, y1) == (x2, y2):
        raise Refusal(
            "Anfang und Ende fallen zusammen. Zwei verschiedene Punkte angeben oder when= verwenden.",
            "Start and end coincide. Give two different points, or use when=.",
        )
    return [complex(x1, y1), complex(x2, y2)]


def labelled(name: str, labels: Labels, defaults: Sequence[str]) -> list[str]:
    """A list must be complete: filling it up with values could give an answer away. '*' keeps a default."""
    if isinstance(labels, bool):
        return [default if labels else "" for default in defaults]
    if len(labels) != len(defaults):
        raise Refusal(
            f"{name} braucht {len(defaults)} Beschriftungen, nicht {len(labels)}. '' lässt eine weg.",
            f"{name} needs {len(defaults)} labels, not {len(labels)}. Use '' to leave one out.",
        )
    return [default if label == "*" else label for label, default in zip(labels, defaults, strict=True)]
