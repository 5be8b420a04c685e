"""What one view puts on paper, in pixels with y upwards. A terminal cell counts as 8 by 16 pixels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tutor.figures.geometry import Box, trace

Style = Literal["solid", "thin", "thick", "dashed", "axis", "none"]
Fill = Literal["none", "white", "grey", "hatch", "hatch2", "solid"]
Ink = Literal["body", "load", "dimension", "result"]
CELL_WIDTH, CELL_HEIGHT = 8, 16


class Medium(NamedTuple):
    measure: Callable[[str], complex]  # width and height of a label
    cells: bool  # labels snap to character cells and cannot be turned
    on_screen: bool = False  # room is scarce, so a view fills what it is given


class Outline(NamedTuple):
    rings: Sequence[Sequence[complex]]  # further rings are holes
    style: Style
    fill: Fill | Literal["ground"]
    ink: Ink


class Arrow(NamedTuple):
    points: Sequence[complex]  # the head is at the last
    ink: Ink


class DoubleArrow(NamedTuple):
    """A dimension line with a head at each end."""

    start: complex
    end: complex


class Label(NamedTuple):
    """Text that wants to stand next to a point, or centred on it if `toward` is zero."""

    text: str
    at: complex
    toward: complex = 0
    ink: Ink = "body"
    leader: bool = False
    ringed: bool = False


class Placed(NamedTuple):
    text: str
    box: Box
    ink: Ink
    upright: bool = False  # reads from bottom to top
    ringed: bool = False
    masked: bool = False  # stands on lines or hatching, which must give way


class DimensionLine(NamedTuple):
    start: complex
    end: complex
    text: str
    outward: complex  # unit vector from the body to the dimension line
    offset: float | None = None  # None stacks it outside the body


@dataclass
class Canvas:
    medium: Medium
    project: Callable[[complex], complex]  # from the model to this canvas
    marks: list[Outline | Arrow | DoubleArrow] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[DimensionLine] = field(default_factory=list)
    placed: list[Placed] = field(default_factory=list)
    glyphs: list[tuple[str, complex]] = field(default_factory=list)  # stand in for tiny shapes in a terminal
    feet: list[tuple[complex, complex]] = field(default_factory=list)  # extension lines skip these stretches

    def line(self, points: Sequence[complex], style: Style = "solid", ink: Ink = "body") -> None:
        self.marks.append(Outline([points], style, "none", ink))

    def shape(
        self,
        points: Sequence[complex],
        fill: Fill | Literal["ground"] = "white",
        style: Style = "solid",
        ink: Ink = "body",
    ) -> None:
        self.marks.append(Outline([[*points, points[0]]], style, fill, ink))

    def arrow(self, points: Sequence[complex], ink: Ink = "load") -> None:
        self.marks.append(Arrow(points, ink))

    def label(self, text: str, at: complex, toward: complex = 0, ink: Ink = "body") -> None:
        if text:
            self.labels.append(Label(text, at, toward, ink))

    def glyph(self, char: str, at: complex) -> None:
        self.glyphs.append((char, at))

    def strokes(self) -> list[Sequence[complex]]:
        return [stroke for mark in self.marks for stroke in strokes_of(mark)]

    def has_line_along(self, stroke: Sequence[complex]) -> bool:
        drawn = [point for other in self.strokes() for point in trace(other, 4)]
        return all(any(abs(point - other) < 4 for other in drawn) for point in trace(stroke, 12))

    def bounds(self) -> Box:
        points = [point for stroke in self.strokes() for point in stroke]
        points += [at for _, at in self.glyphs]
        return Box.around(points + [corner for label in self.placed for corner in label.box.corners])


def strokes_of(mark: Outline | Arrow | DoubleArrow) -> Sequence[Sequence[complex]]:
    if isinstance(mark, Outline):
        return mark.rings
    return [mark.points] if isinstance(mark, Arrow) else [[mark.start, mark.end]]
