"""Forces, moments and what holds a body against them."""

from typing import Annotated

from pydantic import Field

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas, Ink
from tutor.figures.elements.arguments import Degrees, LabelText, Pixels, Scalar, Side, element, ends
from tutor.figures.geometry import SIDES, along, arc_points, heading, rectangle, unit
from tutor.figures.pen import Pen
from tutor.language import Refusal


@element
def force(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    angle: Degrees,
    label: LabelText = "",
    pull: bool = False,
    length: Pixels = pictograms.FORCE_LENGTH,
) -> None:
    pen.place(
        [complex(x, y)], lambda canvas, p: pictograms.force(canvas, p[0], heading(angle), label, pull, length)
    )


@element
def moment(pen: Pen, x: Scalar, y: Scalar, label: LabelText = "", clockwise: bool = True) -> None:
    pen.place([complex(x, y)], lambda canvas, p: pictograms.moment(canvas, p[0], label, clockwise))


@element
def torque(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    label: LabelText = "",
    d: Scalar = 0,
    angle: Degrees = 0,
    reverse: bool = False,
) -> None:
    """A turning arrow round a shaft of diameter `d` whose axis runs at `angle`."""
    way = heading(angle)

    def draw(canvas: Canvas, p: list[complex]) -> None:
        reach = abs(p[1] - p[0]) + 20
        loop = [p[0] + way * complex(11 * q.real, reach * q.imag) for q in arc_points(0, 1, 140, -140)]
        canvas.arrow(loop[::-1] if reverse else loop)
        canvas.label(label, p[0] + 1j * way * reach, 1j * way, "load")

    pen.place([complex(x, y), complex(x, y) + 0.5j * way * d], draw)


@element
def load(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    label: LabelText = "",
    angle: Degrees = -90,
    start: Scalar = 1,
    end: Scalar = 1,
) -> None:
    peak = max(abs(start), abs(end)) or 1
    heights = 26 * start / peak, 26 * end / peak
    pen.place(
        ends(x1, y1, x2, y2),
        lambda canvas, p: pictograms.line_load(canvas, p[0], p[1], heading(angle), heights, label),
    )


@element
def pressure(pen: Pen, x: Scalar, y: Scalar, d: Scalar, label: LabelText = "", inside: bool = True) -> None:
    """Arrows against a circle."""

    def draw(canvas: Canvas, p: list[complex]) -> None:
        radius = abs(p[1] - p[0])
        tail = radius - min(22, radius / 2) if inside else radius + 22
        for degrees in range(0, 360, 45 if canvas.medium.cells else 30):
            canvas.arrow([p[0] + tail * heading(degrees), p[0] + radius * heading(degrees)])
        canvas.label(label, p[0] if inside else p[0] + tail * 1j, 0 if inside else 1j, "load")

    pen.place([complex(x, y) + d / 2 * way for way in (0, 1, 1j, -1, -1j)], draw)


@element
def wall(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, side: Side | None = None) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        normal, middle = 1j * unit(p[1] - p[0]), (p[0] + p[1]) / 2
        # The canvas's origin lies near the middle of the view; undecided, the hatching goes left or below.
        away = SIDES[side] if side else middle - (6 + 10j)
        pictograms.ground(canvas, p[0], p[1], normal if along(away, normal) > 0 else -normal)

    pen.place(ends(x1, y1, x2, y2), draw)


@element
def ground(pen: Pen, x1: Scalar, x2: Scalar, y: Scalar = 0) -> None:
    wall(pen, x1, y, x2, y, "below")


@element
def support(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    kind: pictograms.SupportKind = "pin",
    label: LabelText = "",
    side: Side = "below",
) -> None:
    pen.place([complex(x, y)], lambda canvas, p: pictograms.support(canvas, p[0], kind, SIDES[side], label))


@element
def weight(pen: Pen, x: Scalar, y: Scalar, label: LabelText = "", hanging: bool = True) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        bottom = p[0] - 46j if hanging else p[0]
        if hanging:
            canvas.line([p[0], p[0] - 16j])
        canvas.shape(rectangle(bottom.real - 20, bottom.imag, 40, 30), "grey")
        canvas.label(label, bottom + 20 + 15j, 1, "load")

    pen.place([complex(x, y)], draw)


@element
def force_triangle(
    pen: Pen,
    forces: Annotated[list[tuple[Scalar, Degrees, LabelText]], Field(min_length=1, max_length=12)],
    resultant: LabelText | None = None,
) -> None:
    """Forces head to tail, in a view of their own."""
    pen.own_view()
    tips = [0j]
    for size, angle, _ in forces:
        tips.append(tips[-1] + size * heading(angle))
    if not any(tips):
        raise Refusal("Alle Kräfte sind 0. Beträge angeben.", "All forces are 0. Give their sizes.")

    def draw(canvas: Canvas, p: list[complex]) -> None:
        sides = [(p[i], p[i + 1], label) for i, (_, _, label) in enumerate(forces)]
        centre = sum(p) / len(p)
        for index, (tail, tip, label) in enumerate(
            sides + ([] if resultant is None else [(p[0], p[-1], resultant)])
        ):
            middle, normal = (tail + tip) / 2, 1j * unit(tip - tail)
            ink: Ink = "load" if index < len(sides) else "result"
            canvas.arrow([tail, tip], ink)
            canvas.label(label, middle, normal if along(middle - centre, normal) >= 0 else -normal, ink)

    pen.place(tips, draw)
