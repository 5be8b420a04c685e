"""Welds, bolts, rivets and pins, and whole joints made with them."""

from collections.abc import Callable, Sequence
from typing import Annotated, Literal

from pydantic import Field

from tutor.figures.canvas import Canvas, Fill, Label
from tutor.figures.elements import loads
from tutor.figures.elements.annotations import note
from tutor.figures.elements.arguments import Count, Degrees, LabelText, Scalar, Side, Size, element, ends
from tutor.figures.elements.outlines import circle
from tutor.figures.geometry import SIDES, along, arc_points, band, heading, rectangle, spread, unit
from tutor.figures.pen import Pen

Fastener = Literal["rivet", "bolt", "pin"]


@element
def weld(
    pen: Pen, x: Scalar, y: Scalar, angle: Degrees = 45, label: LabelText = "", a: Size | None = None
) -> None:
    """A fillet in the corner (x, y) that opens towards `angle`."""
    way = heading(angle)

    def draw(canvas: Canvas, p: list[complex]) -> None:
        throat = max(abs(p[1] - p[0]), 8 if canvas.medium.cells or not a else 3)
        canvas.shape([p[0], p[0] + throat * way * (1 + 1j), p[0] + throat * way * (1 - 1j)], "solid", "thin")
        if label:
            canvas.labels.append(Label(label, p[0] + throat * way, way, leader=True))

    pen.place([complex(x, y), complex(x, y) + way * (a or 0)], draw)


@element
def seam(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    label: LabelText = "",
    side: Side | None = None,
) -> None:
    """A weld seen along its length: a row of beads on the line, or on one side of it."""

    def draw(canvas: Canvas, p: list[complex]) -> None:
        way = unit(p[1] - p[0])
        out = -1j * way if side and along(SIDES[side], 1j * way) < 0 else 1j * way
        shift = 3.5 * out if side else 0
        if canvas.medium.cells:
            canvas.shape(band(p[0] + shift, p[1] + shift, 8), "solid", "none")
        else:
            for bead in spread(p[0], p[1], 4):
                canvas.line([bead + shift + way * (q - 2.5) for q in arc_points(0, 4, -60, 60)[::4]])
        if label:
            canvas.labels.append(Label(label, (p[0] + p[1]) / 2 + shift, out, leader=True))

    pen.place(ends(x1, y1, x2, y2), draw)


@element
def butt_weld(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    t: Size,
    label: LabelText = "",
    kind: Literal["V", "X", "I"] = "V",
    angle: Degrees = 0,
) -> None:
    """Centred on (x, y) in a plate of thickness `t` that runs at `angle`."""
    root, middle, face = {"V": (0.06, 0.28, 0.5), "X": (0.35, 0.05, 0.35), "I": (0.15, 0.15, 0.15)}[kind]
    right = [root - 0.5j, middle, face + 0.5j, face / 2 + 0.6j]
    outline = [*right, *(-complex(corner).conjugate() for corner in reversed(right))]
    pen.shape([complex(x, y) + t * heading(angle) * corner for corner in outline], "solid", "thin")
    top = complex(x, y) + 0.5j * t * heading(angle)
    note(pen, top.real, top.imag, label)


def _along_axis(pen: Pen, x: float, y: float, angle: float) -> Callable[[Sequence[complex], Fill], None]:
    """Draws shapes whose real axis starts at (x, y) and runs at `angle`."""
    return lambda points, fill: pen.shape([complex(x, y) + heading(angle) * p for p in points], fill)


def _finish(pen: Pen, at: complex, angle: float, head: float, tip: float, d: float, label: str) -> None:
    way = heading(angle)
    pen.axis(at - way * head, at + way * tip)
    on_head = at + way * complex(-head / 2, 0.35 * d)
    note(pen, on_head.real, on_head.imag, label)


@element
def bolt(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    d: Size,
    grip: Size,
    label: LabelText = "",
    angle: Degrees = -90,
    nut: bool = True,
) -> None:
    shape, tip = _along_axis(pen, x, y, angle), grip + (1.2 * d if nut else 0)
    shape(rectangle(0, -d / 2, tip, d), "white")
    for flank in (-0.4j * d, 0.4j * d):
        pen.line(
            [complex(x, y) + heading(angle) * (s + flank) for s in (max(0.4 * tip, tip - 2.2 * d), tip)],
            "thin",
        )
    for start, height in [(-0.65 * d, 0.65 * d), *([(grip, 0.8 * d)] if nut else [])]:
        shape(rectangle(start, -0.9 * d, height, 1.8 * d), "white")
        shape(rectangle(start, -0.45 * d, height, 0.9 * d), "white")
    _finish(pen, complex(x, y), angle, 0.65 * d, tip, d, label)


@element
def rivet(
    pen: Pen, x: Scalar, y: Scalar, d: Size, grip: Size, label: LabelText = "", angle: Degrees = -90
) -> None:
    shape = _along_axis(pen, x, y, angle)
    dome = [complex(0.6 * p.real, 0.85 * p.imag) * d for p in arc_points(0, 1, -90, 90)]
    shape(rectangle(0, -d / 2, grip, d), "white")
    shape([-p for p in dome], "white")
    shape([grip + p for p in dome], "white")
    _finish(pen, complex(x, y), angle, 0.6 * d, grip + 0.6 * d, d, label)


@element
def pin(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    d: Size,
    grip: Size,
    label: LabelText = "",
    angle: Degrees = -90,
    head: bool = True,
) -> None:
    shape, tip = _along_axis(pen, x, y, angle), grip + (0.4 * d if head else 0)
    shape(rectangle(0, -d / 2, tip, d), "white")
    if head:
        shape(rectangle(-0.3 * d, -0.7 * d, 0.3 * d, 1.4 * d), "white")
    _finish(pen, complex(x, y), angle, 0.3 * d if head else 0, tip, d, label)


@element
def bolt_circle(pen: Pen, x: Scalar, y: Scalar, D: Size, n: Count, d: Size, start: Degrees = 90) -> None:
    circle(pen, x, y, D, style="axis", axes=True)
    for index in range(n):
        pen.shape(arc_points(complex(x, y) + D / 2 * heading(start + 360 * index / n), d / 2))


@element
def thread(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    d: Size,
    core: Size,
    pitch: Size,
    turns: Count = 5,
    form: Literal["metric", "trapezoid", "square", "buttress"] = "metric",
) -> None:
    """A threaded length in section, from (x, y) on its axis to the right."""
    shares = {
        "metric": (0.1, 0.44, 0.56, 0.9),
        "trapezoid": (0.18, 0.32, 0.68, 0.82),
        "square": (0.25, 0.25, 0.75, 0.75),
        "buttress": (0.1, 0.65, 0.9, 0.9),
    }[form]
    tooth = list(zip(shares, (core / 2, d / 2, d / 2, core / 2), strict=True))
    top = [0.5j * core, *(complex((turn + s) * pitch, r) for turn in range(turns) for s, r in tooth)]
    top.append(complex(turns * pitch, core / 2))
    pen.shape([complex(x, y) + p for p in (*top, *(p.conjugate() for p in reversed(top)))], "hatch")
    pen.axis(complex(x, y), complex(x + turns * pitch, y))


def _pull_apart(pen: Pen, left: complex, right: complex, label: str) -> None:
    if label:
        loads.force(pen, left.real, left.imag, 180, label, pull=True, length=40)
        loads.force(pen, right.real, right.imag, 0, label, pull=True, length=40)


def _fasten(
    pen: Pen, kind: Fastener, places: Sequence[float], top: float, d: float, grip: float, label: str
) -> None:
    for index, x in enumerate(places):
        shown = label if index == len(places) - 1 else ""
        if kind == "rivet":
            rivet(pen, x, top, d, grip, shown)
        else:
            (bolt if kind == "bolt" else pin)(pen, x, top, d, grip, shown)


_InRow = Annotated[int, Field(ge=1, le=12)]


@element
def lap_joint(
    pen: Pen,
    t: Size,
    d: Size,
    n: _InRow = 1,
    force: LabelText = "F",
    label: LabelText = "",
    thickness: LabelText = "",
    fastener: Fastener = "rivet",
) -> None:
    """The plates meet at y = 0; the fasteners stand at x = 0, 3·d, 6·d, …"""
    last = 3 * d * (n - 1)
    pen.shape(rectangle(-5 * d, 0, last + 7 * d, t), "hatch")
    pen.shape(rectangle(-2 * d, -t, last + 7 * d, t), "hatch2")
    _fasten(pen, fastener, [3 * d * i for i in range(n)], t, d, 2 * t, label)
    _pull_apart(pen, complex(-5 * d, t / 2), complex(last + 5 * d, -t / 2), force)
    pen.dimension(complex(-4 * d, 0), complex(-4 * d, t), thickness, "on")


@element
def strap_joint(
    pen: Pen,
    t: Size,
    t_strap: Size,
    d: Size,
    n: _InRow = 1,
    force: LabelText = "F",
    label: LabelText = "",
    thickness: LabelText = "",
    strap: LabelText = "",
    fastener: Fastener = "rivet",
) -> None:
    """Two plates butt at the origin between two straps, with `n` fasteners on either side."""
    places = [(2 + 3 * i) * d for i in range(n)]
    reach, end = places[-1] + 2 * d, places[-1] + 5 * d
    for left in (-end, 0.1 * d):
        pen.shape(rectangle(left, -t / 2, end - 0.1 * d, t), "hatch")
    for bottom in (t / 2, -t / 2 - t_strap):
        pen.shape(rectangle(-reach, bottom, 2 * reach, t_strap), "hatch2")
    _fasten(pen, fastener, [-x for x in places] + places, t / 2 + t_strap, d, t + 2 * t_strap, label)
    _pull_apart(pen, -end, end, force)
    note(pen, d - end, t / 4, thickness, "above")
    note(pen, d / 2 - reach, -(t + t_strap) / 2, strap, "below")


@element
def clevis(
    pen: Pen,
    d: Size,
    t_rod: Size,
    t_fork: Size,
    force: LabelText = "F",
    label: LabelText = "",
    rod: LabelText = "",
    fork: LabelText = "",
) -> None:
    """The pin stands upright through the origin; the fork comes from the left, the rod from the right."""
    inner, outer, back = t_rod / 2, t_rod / 2 + t_fork, -1.8 * d - t_fork
    upper = [
        *(complex(back - 1.5 * d, inner), complex(back, inner), complex(-1.8 * d, outer)),
        *(complex(1.3 * d, outer), complex(1.3 * d, inner), complex(-1.8 * d, inner)),
    ]
    pen.shape([*upper, *(p.conjugate() for p in reversed(upper))], "hatch")
    pen.shape(rectangle(-1.3 * d, -inner, 5.3 * d, t_rod), "hatch2")
    pin(pen, 0, outer, d, 2 * outer, label)
    _pull_apart(pen, back - 1.5 * d, 4 * d, force)
    pen.dimension(complex(3 * d, -inner), complex(3 * d, inner), rod, "on")
    pen.dimension(complex(1.3 * d, -outer), complex(1.3 * d, -inner), fork, "right", 18)
