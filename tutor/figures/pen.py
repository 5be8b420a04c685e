"""The pen that elements draw with. It records model points; paper sizes are settled at layout."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tutor.figures.canvas import Canvas, DimensionLine, Fill, Ink, Outline, Style
from tutor.figures.geometry import SIDES, Box, unit
from tutor.language import Lang


class Notation(NamedTuple):
    """How SI values are written in the exercise's units."""

    lang: Lang
    length: Callable[[float], str]
    force: Callable[[float], str]
    moment: Callable[[float], str]
    line_load: Callable[[float], str]
    stress: Callable[[float], str]
    own_moments: tuple[tuple[float, float], ...] = ()


class Placement(NamedTuple):
    """Model points, and what to draw once their places on paper are known."""

    anchors: Sequence[complex]
    draw: Callable[[Canvas, list[complex]], None]


@dataclass
class View:
    title: str = ""
    stretch: bool = False
    new_row: bool = False
    lengthwise: bool = False  # a beam, a shaft or a diagram along one: those of equal length line up
    alone: bool = False
    parts: list[Placement] = field(default_factory=list)

    def bounds(self) -> Box:
        return Box.around(anchor for part in self.parts for anchor in part.anchors)


class Pen:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.views = [View()]

    @property
    def view(self) -> View:
        return self.views[-1]

    def own_view(self) -> View:
        """The current view if it is still empty, else a new one."""
        if self.view.parts:
            self.views.append(View())
        return self.view

    def place(self, anchors: Sequence[complex], draw: Callable[[Canvas, list[complex]], None]) -> None:
        self.view.parts.append(Placement(anchors, draw))

    def line(self, points: Sequence[complex], style: Style = "solid", ink: Ink = "body") -> None:
        self.place(points, lambda canvas, paper: canvas.line(paper, style, ink))

    def shape(
        self,
        points: Sequence[complex],
        fill: Fill = "white",
        style: Style = "solid",
        holes: Sequence[Sequence[complex]] = (),
    ) -> None:
        rings = [[*ring, ring[0]] for ring in (points, *holes)]

        def draw(canvas: Canvas, paper: list[complex]) -> None:
            source = iter(paper)
            canvas.marks.append(
                Outline([[next(source) for _ in ring] for ring in rings], style, fill, "body")
            )

        self.place([point for ring in rings for point in ring], draw)

    def axis(self, start: complex, end: complex, name: str = "") -> None:
        """A centre line that runs a little beyond both points."""

        def draw(canvas: Canvas, p: list[complex]) -> None:
            direction = unit(p[1] - p[0])
            canvas.line([p[0] - 9 * direction, p[1] + 9 * direction], "axis")
            canvas.label(name, p[1] + 9 * direction, direction)

        self.place([start, end], draw)

    def label(self, text: str, at: complex, toward: complex = 0, ink: Ink = "body") -> None:
        self.place([at], lambda canvas, p: canvas.label(text, p[0], toward, ink))

    def length(self, millimetres: float) -> str:
        return self.notation.length(abs(millimetres) / 1000)

    def dimension(
        self, start: complex, end: complex, text: str, side: str, offset: float | None = None
    ) -> None:
        """`side` is a key of SIDES, 'aligned' (left of start → end) or 'on' (between the points)."""

        def draw(canvas: Canvas, p: list[complex]) -> None:
            if side in SIDES:
                canvas.dimensions.append(DimensionLine(p[0], p[1], text, SIDES[side], offset))
                return
            distance = 0 if side == "on" else 26 if offset is None else offset
            canvas.dimensions.append(DimensionLine(p[0], p[1], text, 1j * unit(p[1] - p[0]), distance))

        if text:
            self.place([start, end], draw)
