"""Views, lines and plain shapes."""

from typing import Literal

from tutor.figures.canvas import Fill, Sheet, Style
from tutor.figures.elements.arguments import Degrees, Number, Points, Size, Words, corners, element, ends
from tutor.figures.geometry import arc_points, rectangle, unit
from tutor.figures.pen import Pen


@element
def view(pen: Pen, title: Words = "", stretch: bool = False, below: bool = False) -> None:
    panel = pen.own_view()
    panel.title, panel.stretch, panel.new_row = title, stretch, below


@element
def line(pen: Pen, x1: Number, y1: Number, x2: Number, y2: Number, style: Style = "solid") -> None:
    pen.line([complex(x1, y1), complex(x2, y2)], style)


@element
def polyline(pen: Pen, points: Points, style: Style = "solid") -> None:
    pen.line(corners(points), style)


@element
def axis(pen: Pen, x1: Number, y1: Number, x2: Number, y2: Number, label: Words = "") -> None:
    start, end = ends(x1, y1, x2, y2)
    pen.axis(start, end, label)


@element
def rect(
    pen: Pen, x: Number, y: Number, w: Size, h: Size, fill: Fill = "none", style: Style = "solid"
) -> None:
    pen.shape(rectangle(x, y, w, h), fill, style)


@element
def polygon(pen: Pen, points: Points, fill: Fill = "none", style: Style = "solid") -> None:
    pen.shape(corners(points), fill, style)


@element
def circle(
    pen: Pen, x: Number, y: Number, d: Size, fill: Fill = "none", style: Style = "solid", axes: bool = False
) -> None:
    ellipse(pen, x, y, d, d, fill, style, axes)


@element
def ellipse(
    pen: Pen,
    x: Number,
    y: Number,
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
    pen: Pen, x: Number, y: Number, r: Size, start: Degrees, end: Degrees, style: Style = "solid"
) -> None:
    pen.line(arc_points(complex(x, y), r, start, end), style)


@element
def break_line(
    pen: Pen, x1: Number, y1: Number, x2: Number, y2: Number, kind: Literal["end", "gap"] = "end"
) -> None:
    def draw(sheet: Sheet, p: list[complex]) -> None:
        way, middle = unit(p[1] - p[0]), (p[0] + p[1]) / 2
        kink = [middle + way * step for step in (-4, -2 + 5j, 2 - 5j, 4)]
        zigzag = [p[0] - 5 * way, *kink, p[1] + 5 * way]
        shift = way * (4j if kind == "gap" else 1.2j)
        one, other = [q + shift for q in zigzag], [q - shift for q in zigzag]
        sheet.shape(
            [*one, *reversed(other)]
            if kind == "gap"
            else [p[0] + shift, p[1] + shift, p[1] - shift, p[0] - shift],
            "white",
            "none",
        )
        for stroke in (one, other) if kind == "gap" else (zigzag,):
            sheet.line(stroke, "thin")

    pen.place(ends(x1, y1, x2, y2), draw)
