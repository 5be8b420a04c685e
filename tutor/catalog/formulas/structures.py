"""The formula functions that describe and solve cross-sections and beams."""

from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from tutor.catalog.formulas.types import BOOL, LENGTH, PURE, NumberType, PlainType, Type
from tutor.quantities import dimensions
from tutor.solutions import beams, sections, shapes

PART, SECTION, BEAM, BEAM_PART = PlainType.PART, PlainType.SECTION, PlainType.BEAM, PlainType.BEAM_PART
AREA, MODULUS, INERTIA = (
    NumberType(dimensions.AREA),
    NumberType(dimensions.MODULUS),
    NumberType(dimensions.INERTIA),
)
FORCE, MOMENT = NumberType(dimensions.FORCE), NumberType(dimensions.MOMENT)
LINE_LOAD, STIFFNESS = NumberType(dimensions.LINE_LOAD), NumberType(dimensions.STIFFNESS)


class Signature(NamedTuple):
    function: Callable[..., Any]
    result: Type
    parameters: tuple[Type, ...]
    optional: int = 0
    repeats: bool = False  # the last parameter


def _beam(length: float, *parts: Any) -> beams.Beam:
    supports = tuple(part for part in parts if isinstance(part, beams.Support))
    return beams.Beam(length, supports, tuple(part for part in parts if not isinstance(part, beams.Support)))


def _line_load(start: float, end: float, q: float, q_end: float | None = None) -> beams.LineLoad:
    return beams.LineLoad(start, end, q, q if q_end is None else q_end)


def _placed(function: Callable[..., Any], sizes: tuple[str, ...]) -> Callable[..., Any]:
    def place(row: dict[str, float], *placement: Any) -> Any:
        return function(*(row[size] for size in sizes), *placement)

    return place


_kept = lru_cache(maxsize=64)
"""A diagnosis asks the same section or beam for many properties in turn."""

_PLACEMENT = (PlainType.CELLS, LENGTH, LENGTH, PURE, BOOL)
_FLANGED = ("h", "b", "t_w", "t_f")
_PROPERTIES = {"area": AREA, "principal_angle": PURE, "W_x": MODULUS, "W_y": MODULUS}
_PROPERTIES |= dict.fromkeys(("centroid_x", "centroid_y", "e_top", "e_bottom", "e_left", "e_right"), LENGTH)
_PROPERTIES |= dict.fromkeys(("I_x", "I_y", "I_xy", "I_max", "I_min"), INERTIA)

STRUCTURES = {
    "rectangle": Signature(_kept(shapes.rectangle), PART, (LENGTH,) * 4, 2),
    "circle": Signature(_kept(shapes.circle), PART, (LENGTH,) * 3, 2),
    "ellipse": Signature(_kept(shapes.ellipse), PART, (LENGTH,) * 4, 2),
    "semicircle": Signature(shapes.semicircle, PART, (LENGTH, LENGTH, LENGTH, PURE), 3),
    "trapezoid": Signature(shapes.trapezoid, PART, (LENGTH,) * 5, 2),
    "polygon": Signature(shapes.polygon, PART, (LENGTH,) * 6, repeats=True),
    "hole": Signature(shapes.hole, PART, (PART,)),
    "i_profile": Signature(_placed(shapes.i_profile, (*_FLANGED, "A", "I_x", "I_y")), PART, _PLACEMENT, 4),
    "channel": Signature(_placed(shapes.channel, (*_FLANGED, "e_y", "A", "I_x", "I_y")), PART, _PLACEMENT, 4),
    "angle": Signature(
        _placed(shapes.angle, ("h", "b", "t", "e_x", "e_y", "A", "I_x", "I_y", "I_xy")), PART, _PLACEMENT, 4
    ),
    "section": Signature(_kept(lambda *parts: sections.Section(parts)), SECTION, (PART,), repeats=True),
    **{name: Signature(attrgetter(name), result, (SECTION,)) for name, result in _PROPERTIES.items()},
    "pin": Signature(lambda x: beams.Support(x, "pin"), BEAM_PART, (LENGTH,)),
    "roller": Signature(lambda x: beams.Support(x, "roller"), BEAM_PART, (LENGTH,)),
    "clamp": Signature(lambda x: beams.Support(x, "clamp"), BEAM_PART, (LENGTH,)),
    "load": Signature(beams.PointLoad, BEAM_PART, (LENGTH, FORCE)),
    "line_load": Signature(_line_load, BEAM_PART, (LENGTH, LENGTH, LINE_LOAD, LINE_LOAD), 1),
    "couple": Signature(beams.Couple, BEAM_PART, (LENGTH, MOMENT)),
    "beam": Signature(_kept(_beam), BEAM, (LENGTH, BEAM_PART), repeats=True),
    "reaction": Signature(beams.Beam.reaction, FORCE, (BEAM, LENGTH)),
    "shear": Signature(beams.Beam.shear, FORCE, (BEAM, LENGTH, BOOL), 1),
    "moment": Signature(beams.Beam.moment, MOMENT, (BEAM, LENGTH)),
    "max_moment": Signature(beams.Beam.max_moment, MOMENT, (BEAM,)),
    "max_moment_at": Signature(beams.Beam.max_moment_at, LENGTH, (BEAM,)),
    "deflection": Signature(beams.Beam.deflection, LENGTH, (BEAM, LENGTH, STIFFNESS)),
    "slope": Signature(beams.Beam.slope, PURE, (BEAM, LENGTH, STIFFNESS)),
    "max_deflection": Signature(beams.Beam.max_deflection, LENGTH, (BEAM, STIFFNESS)),
    "resultant_moment": Signature(beams.resultant_moment, MOMENT, (BEAM, BEAM, LENGTH)),
}
