"""Views, lines and plain shapes."""

from typing import Literal

from tutor.figures.canvas import Canvas, Fill, Style
from tutor.figures.elements.arguments import (
    Corners,
    Degrees,
    LabelText,
    Scalar,
    Size,
    element,
    ends,
    outline,
)
from tutor.figures.geometry import arc_points, rectangle, unit
from tutor.figures.pen import Pen


@element
def view(pen: Pen, title: LabelText = "", stretch: bool = False, below: bool = False) -> None:
    panel = pen.own_view()
    panel.title, panel.stretch, panel.new_row = title, stretch, below


@element
def line(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, style: Style = "solid") -> None:
    pen.line([complex(x1, y1), complex(x2, y2)], style)


@element
def polyline(pen: Pen, points: Corners, style: Style = "solid") -> None:
    pen.line(outline(points, closed=False), style)


@element
def axis(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, label: LabelText = "") -> None:
    start, end = ends(x1, y1, x2, y2)
    pen.axis(start, end, label)


@element
def rect(
    pen: Pen, x: Scalar, y: Scalar, w: Size, h: Size, fill: Fill = "none", style: Style = "solid"
) -> None:
    pen.shape(rectangle(x, y, w, h), fill, style)


@element
def polygon(pen: Pen, points: Corners, fill: Fill = "none", style: Style = "solid") -> None:
    pen.shape(outline(points, closed=True), fill, style)


@element
def circle(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    d: Size,
    fill: Fill = "none",
    style: Style = "solid",
    axes: bool = False,
) -> None:
    ellipse(pen, x, y, d, d, fill, style, axes)


@element
def ellipse(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    w: Size,
    h: Size,
    fill: Fill = "none",
    style: Style = "solid",
    axes: bool = False,
) -> None:
    centre = complex(x, y)
    pen.shape([centre + complex(p.real * w, p.imag * h) for p in arc_points(0, 0.5)], fill, style)
    if axes:
        for half in (w / 2, 0.5j * h):
            pen.axis(centre - half, centre + half)


@element
def arc(
    pen: Pen, x: Scalar, y: Scalar, r: Size, start: Degrees, end: Degrees, style: Style = "solid"
) -> None:
    pen.line(arc_points(complex(x, y), r, start, end), style)


@element
def break_line(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    kind: Literal["end", "gap"] = "end",
) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        way, middle = unit(p[1] - p[0]), (p[0] + p[1]) / 2
        kink = [middle + way * step for step in (-4, -2 + 5j, 2 - 5j, 4)]
        zigzag = [p[0] - 5 * way, *kink, p[1] + 5 * way]
        shift = way * (4j if kind == "gap" else 1.2j)
        one, other = [q + shift for q in zigzag], [q - shift for q in zigzag]
        canvas.shape(
            [*one, *reversed(other)]
            if kind == "gap"
            else [p[0] + shift, p[1] + shift, p[1] - shift, p[0] - shift],
            "white",
            "none",
        )
        for stroke in (one, other) if kind == "gap" else (zigzag,):
            canvas.line(stroke, "thin")

    pen.place(ends(x1, y1, x2, y2), draw)
