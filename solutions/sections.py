"""Properties of a cross-section made of parts and holes, by the parallel-axis theorem."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from .shapes import Part, Point

_ROUNDING_NOISE = 1e-12


@dataclass(frozen=True)
class Section:
    """Solid parts must not overlap. Holes lie within them and leave some of each extreme fibre.

    Second moments refer to the horizontal (x) and vertical (y) axes through the common centroid.

    >>> from tutor.solutions.shapes import rectangle
    >>> tee = Section((rectangle(2, 6, y=3), rectangle(6, 2, y=7)))
    >>> tee.centroid_y, tee.I_x, tee.W_x
    (5.0, 136.0, 27.2)
    """

    parts: tuple[Part, ...]

    def __post_init__(self) -> None:
        if not self.area > 0:
            raise ValueError("the section has no area left")
        if not self.I_min > 0:
            raise ValueError("a hole reaches outside the solid parts")

    @cached_property
    def area(self) -> float:
        return self._total(lambda part: part.area)

    @cached_property
    def centroid_x(self) -> float:
        return self._total(lambda part: part.area * part.x) / self.area

    @cached_property
    def centroid_y(self) -> float:
        return self._total(lambda part: part.area * part.y) / self.area

    @cached_property
    def I_x(self) -> float:
        return self._total(lambda part: part.I_x + part.area * (part.y - self.centroid_y) ** 2)

    @cached_property
    def I_y(self) -> float:
        return self._total(lambda part: part.I_y + part.area * (part.x - self.centroid_x) ** 2)

    @cached_property
    def I_xy(self) -> float:
        """∫xy dA: negative for an "L"."""
        x, y = self.centroid_x, self.centroid_y
        return self._denoised(self._total(lambda part: part.I_xy + part.area * (part.x - x) * (part.y - y)))

    @property
    def I_max(self) -> float:
        return (self.I_x + self.I_y) / 2 + self._mohr_radius

    @property
    def I_min(self) -> float:
        return (self.I_x + self.I_y) / 2 - self._mohr_radius

    @property
    def principal_angle(self) -> float:
        """Radians counter-clockwise from x to the axis of I_max, above -π/2 and up to π/2."""
        difference = self._denoised(self.I_x - self.I_y)
        if self.I_xy == 0:
            return 0.0 if difference >= 0 else math.pi / 2
        return math.atan2(-2 * self.I_xy, difference) / 2

    @cached_property
    def e_top(self) -> float:
        return max(y for _, y in self._corners) - self.centroid_y

    @cached_property
    def e_bottom(self) -> float:
        return self.centroid_y - min(y for _, y in self._corners)

    @cached_property
    def e_left(self) -> float:
        return self.centroid_x - min(x for x, _ in self._corners)

    @cached_property
    def e_right(self) -> float:
        return max(x for x, _ in self._corners) - self.centroid_x

    @property
    def W_x(self) -> float:
        """The smaller of the two section moduli about x."""
        return self.I_x / max(self.e_top, self.e_bottom)

    @property
    def W_y(self) -> float:
        """The smaller of the two section moduli about y."""
        return self.I_y / max(self.e_left, self.e_right)

    @property
    def _mohr_radius(self) -> float:
        return math.hypot((self.I_x - self.I_y) / 2, self.I_xy)

    @cached_property
    def _corners(self) -> list[Point]:
        return [corner for part in self.parts if not part.hole for corner in part.outline]

    def _total(self, share: Callable[[Part], float]) -> float:
        shares = [-share(part) if part.hole else share(part) for part in self.parts]
        total = math.fsum(shares)
        return total if abs(total) > _ROUNDING_NOISE * sum(map(abs, shares)) else 0.0

    def _denoised(self, inertia: float) -> float:
        """Exactly zero for a symmetric section, whose principal axes noise would otherwise turn."""
        return inertia if abs(inertia) > _ROUNDING_NOISE * (self.I_x + self.I_y) else 0.0
