"""Finds each label a place: never on another label, and off the lines where there is room."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from tutor.figures.canvas import (
    CELL_HEIGHT,
    CELL_WIDTH,
    Arrow,
    Canvas,
    DoubleArrow,
    Ink,
    Label,
    Outline,
    Placed,
    strokes_of,
)
from tutor.figures.geometry import Box, arc_points, hatching, heading, trace, unit

GRID = 4
ARROWHEAD = arc_points(0, 3)[::10]
TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
LEADER_FROM = 24  # a label further than this from its point gets a leader


class Spot(NamedTuple):
    cost: float
    centre: complex
    upright: bool = False
    leader: bool = False


class Lettering:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.busy: dict[tuple[int, int], float] = {}
        self.reserved: dict[complex, set[tuple[int, int]]] = {}  # for the extension lines to each side
        for mark in canvas.marks:
            self.avoid_mark(mark)
        self.avoid((at + step for _, at in canvas.glyphs for step in (-3, 0, 3)), 20)

    def avoid(self, points: Iterable[complex], weight: float) -> None:
        busy, floor = self.busy, math.floor
        for key in {(floor(point.real / GRID), floor(point.imag / GRID)) for point in points}:
            if key not in busy or busy[key] < weight:
                busy[key] = weight

    def reserve(self, side: complex, points: Iterable[complex]) -> None:
        spots = ((math.floor(point.real / GRID), math.floor(point.imag / GRID)) for point in points)
        self.reserved.setdefault(side, set()).update(spots)

    def avoid_mark(self, mark: Outline | Arrow | DoubleArrow) -> None:
        faint = isinstance(mark, Outline) and (mark.style in ("axis", "none") or mark.ink == "dimension")
        # On paper a line shows through a label, in a terminal it is gone. An arrow ends short of its ends there.
        weight = 3 if faint else 24 if self.canvas.medium.cells and not isinstance(mark, Arrow) else 6
        for stroke in strokes_of(mark):
            self.avoid(trace(stroke, GRID), weight)
        if isinstance(mark, Arrow):
            self.avoid((mark.points[-1] + offset for offset in ARROWHEAD), 12)
        elif isinstance(mark, Outline) and mark.fill not in ("none", "white"):
            for stroke in hatching(mark.rings, 1, 2 * GRID):
                self.avoid(trace(stroke, 2 * GRID), 0.5 if mark.fill == "grey" else 2)

    def add(self, mark: Outline | Arrow | DoubleArrow) -> None:
        self.canvas.marks.append(mark)
        self.avoid_mark(mark)

    def size(self, label: Label) -> complex:
        if not label.ringed:
            return self.canvas.medium.measure(label.text)
        if self.canvas.medium.cells:
            return self.canvas.medium.measure(f"({label.text})")
        return max(20, self.canvas.medium.measure(label.text).real + 6) * (1 + 1j)

    def place(self, label: Label, preferred: Sequence[Spot] = ()) -> Placed:
        """Take the cheapest spot. Spots come in rising order of cost and never run out."""
        size = self.size(label)
        best: tuple[float, Spot, Box] | None = None
        for spot in self._spots(label, size, preferred):
            if best and spot.cost >= best[0]:
                break
            box = self._box(spot, size)
            if self._is_free(box):
                cost = spot.cost + self._clutter(box) + self._leader_cost(label, spot, box)
                if best is None or cost < best[0]:
                    best = cost, spot, box
        assert best is not None
        _, spot, box = best
        if spot.leader:
            self._lead(label, box)
        placed = Placed(label.text, box, label.ink, spot.upright, label.ringed, self._clutter(box) > 8)
        self.canvas.placed.append(placed)
        return placed

    def _spots(self, label: Label, size: complex, preferred: Sequence[Spot]) -> Iterator[Spot]:
        yield from preferred
        base = preferred[-1].cost if preferred else 0
        gap = 9 if self.canvas.medium.cells and label.toward.real else 5
        if not label.toward:
            yield Spot(base, label.at)
            base += 40
        # Away from its preferred spots, a label is only understood with a leader.
        for ring in count(2 if preferred else 0):
            distance = (LEADER_FROM + 2 if label.leader else gap) + 11 * ring
            for turn in TURNS:
                direction = unit(label.toward or 1j) * heading(turn)
                cost = base + 7 * ring + abs(turn) / 30
                yield Spot(cost, beside(label.at, direction, distance, size), leader=distance > LEADER_FROM)

    def _box(self, spot: Spot, size: complex) -> Box:
        width, height = (size.imag, size.real) if spot.upright else (size.real, size.imag)
        left, bottom = spot.centre.real - width / 2, spot.centre.imag - height / 2
        if self.canvas.medium.cells:
            left, bottom = round(left / CELL_WIDTH) * CELL_WIDTH, round(bottom / CELL_HEIGHT) * CELL_HEIGHT
        return Box(left, bottom, left + width, bottom + height)

    def _is_free(self, box: Box) -> bool:
        padded = box.grown(5, 0)
        return not any(padded.overlaps(other.box) for other in self.canvas.placed)

    def _clutter(self, box: Box) -> float:
        columns = range(round(box.left / GRID), round(box.right / GRID))
        rows = range(round(box.bottom / GRID), round(box.top / GRID))
        spots = [(column, row) for column in columns for row in rows]
        reserved = {spot for side in self.reserved.values() for spot in side.intersection(spots)}
        return sum(max(self.busy.get(spot, 0), 2 if spot in reserved else 0) for spot in spots)

    def _leader_cost(self, label: Label, spot: Spot, box: Box) -> float:
        if not spot.leader:
            return 0
        points = trace([label.at, box.nearest(label.at)], 6)
        return sum(
            30 for point in points for other in self.canvas.placed if other.box.nearest(point) == point
        )

    def _lead(self, label: Label, box: Box) -> None:
        end = box.nearest(label.at)
        if self.canvas.medium.cells:
            # In the colour of the annotations: as dots, it is as heavy as an edge of the body.
            ink: Ink = "dimension" if label.ink == "body" else label.ink
            self.add(Outline([[label.at, end]], "solid", "none", ink))
            return
        if label.ringed:
            end = box.centre + unit(label.at - box.centre) * box.height / 2
        self.add(Outline([[label.at, end]], "thin", "none", label.ink))
        if label.leader:
            self.canvas.shape(arc_points(label.at, 1.4), "solid", "thin", label.ink)


def beside(point: complex, direction: complex, distance: float, size: complex) -> complex:
    """The centre of a box that stands `distance` away from the point."""
    reach = direction / max(abs(direction.real), abs(direction.imag))
    return point + direction * distance + complex(reach.real * size.real, reach.imag * size.imag) / 2
