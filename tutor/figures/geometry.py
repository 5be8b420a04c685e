"""Plane geometry. A point is a complex number with y upwards, so turning is multiplying."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

SIDES: dict[str, complex] = {"right": 1, "above": 1j, "left": -1, "below": -1j}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        listed = list(points) or [0j]
        xs, ys = [p.real for p in listed], [p.imag for p in listed]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        return rectangle(self.left, self.bottom, self.width, self.height)

    def grown(self, dx: float, dy: float) -> "Box":
        return Box(self.left - dx, self.bottom - dy, self.right + dx, self.top + dy)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.bottom), self.top)
        )


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 1 + 0j


def along(point: complex, direction: complex) -> float:
    """The component of a point in a unit direction."""
    return (point * direction.conjugate()).real


def rectangle(x: float, y: float, width: float, height: float) -> list[complex]:
    return [complex(x, y), complex(x + width, y), complex(x + width, y + height), complex(x, y + height)]


def band(start: complex, end: complex, width: float) -> list[complex]:
    """The corners of a strip along a centre line."""
    half = unit(end - start) * 0.5j * width
    return [start - half, end - half, end + half, start + half]


def arc_points(centre: complex, radius: float, start: float = 0, end: float = 360) -> list[complex]:
    steps = max(2, math.ceil(abs(end - start) / 6))
    return [centre + radius * heading(start + (end - start) * i / steps) for i in range(steps + 1)]


def fillet(before: complex, corner: complex, after: complex, radius: float) -> list[complex]:
    """The arc that rounds a corner off, from the edge that comes to the edge that leaves."""
    coming, leaving = unit(corner - before), unit(after - corner)
    turn = cmath.phase(leaving / coming)
    start = corner - coming * radius * math.tan(abs(turn) / 2)
    centre = start + coming * 1j * math.copysign(radius, turn)
    first = math.degrees(cmath.phase(start - centre))
    return arc_points(centre, radius, first, first + math.degrees(turn))


def stadium(start: complex, end: complex, radius: float) -> list[complex]:
    """A strip with round ends about the two points."""
    turn = unit(end - start)
    return [end + turn * p for p in arc_points(0, radius, -90, 90)] + [
        start + turn * p for p in arc_points(0, radius, 90, 270)
    ]


def spread(start: complex, end: complex, pitch: float) -> list[complex]:
    """Evenly spaced points about `pitch` apart, both ends included."""
    steps = max(1, round(abs(end - start) / pitch))
    return [start + (end - start) * i / steps for i in range(steps + 1)]


def trace(points: Sequence[complex], pitch: float) -> list[complex]:
    """The corners, and points about `pitch` apart between them."""
    traced = list(points[:1]) if len(points) > 1 else []
    for start, end in pairwise(points):
        if abs(end - start) < 1.5 * pitch:  # most strokes are the short pieces of an arc
            traced.append(end)
        else:
            traced += spread(start, end, pitch)[1:]
    return traced


def hatching(
    rings: Iterable[Sequence[complex]], direction: complex, pitch: float
) -> Iterator[tuple[complex, complex]]:
    """Parallel strokes inside the rings (even-odd rule), at odd multiples of half the pitch."""
    crossings: dict[int, list[float]] = defaultdict(list)
    for ring in rings:
        turned = [point / direction for point in ring]
        for a, b in pairwise([*turned, turned[0]]):
            low, high = sorted((a.imag, b.imag))
            for line in range(math.ceil(low / pitch - 0.5), math.ceil(high / pitch - 0.5)):
                share = ((line + 0.5) * pitch - a.imag) / (b.imag - a.imag)
                crossings[line].append(a.real + share * (b.real - a.real))
    for line, xs in sorted(crossings.items()):
        xs.sort()
        y = (line + 0.5) * pitch
        for start, end in zip(xs[::2], xs[1::2], strict=False):
            yield complex(start, y) * direction, complex(end, y) * direction
