"""Bars, columns, ropes, chains and springs."""

import math
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas, Fill
from tutor.figures.elements.arguments import (
    Count,
    LabelText,
    Points,
    Scalar,
    Size,
    corners,
    element,
    ends,
)
from tutor.figures.elements.loads import support, wall
from tutor.figures.geometry import arc_points, band, rectangle, spread, stadium, unit
from tutor.figures.pen import Pen

_CLAMPED_PINNED = 4.4934  # the first root of tan x = x


def _name(canvas: Canvas, label: str, start: complex, end: complex, clear: float) -> None:
    """Beside the middle of a member, on the side facing away from the middle of the view."""
    middle, normal = (start + end) / 2, 1j * unit(end - start)
    if ((middle - 2 - 6j) / normal).real < 0:
        normal = -normal
    canvas.label(label, middle + normal * clear, normal)


@element
def bar(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    label: LabelText = "",
    width: Size | None = None,
    fill: Fill = "grey",
) -> None:
    start, end = ends(x1, y1, x2, y2)
    if width:
        pen.shape(band(start, end, width), fill)
    else:
        pen.place([start, end], lambda canvas, p: pictograms.bar(canvas, p[0], p[1]))
    edge = start + 0.5j * unit(end - start) * (width or 0)
    pen.place([start, end, edge], lambda canvas, p: _name(canvas, label, p[0], p[1], abs(p[2] - p[0]) or 4))


@element
def rod(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, label: LabelText = "") -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        canvas.line(p, "thick")
        _name(canvas, label, p[0], p[1], 2)
        for end in p:
            pictograms.joint(canvas, end)

    pen.place(ends(x1, y1, x2, y2), draw)


@element
def hinge(pen: Pen, x: Scalar, y: Scalar, label: LabelText = "") -> None:
    pen.place([complex(x, y)], lambda canvas, p: pictograms.joint(canvas, p[0]))
    pen.label(label, complex(x, y), 1j)


def _buckled(case: int, t: float) -> float:
    """Euler's first mode at the share t of the height, about 1 at its widest."""
    k = _CLAMPED_PINNED
    return (
        1 - math.cos(math.pi * t / 2),
        math.sin(math.pi * t),
        (math.sin(k * t) - k * math.cos(k * t) + k * (1 - t)) / math.tau,
        (1 - math.cos(math.tau * t)) / 2,
    )[case - 1]


@element
def column(
    pen: Pen,
    length: Size,
    case: Annotated[int, Field(ge=1, le=4)] = 2,
    force: LabelText = "F",
    label: LabelText | None = None,
    buckled: bool = False,
    x: Scalar = 0,
) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        foot, head = p
        pictograms.bar(canvas, foot, head)
        pictograms.support(canvas, foot, "pin" if case == 2 else "clamp", -1j)
        if case == 4:
            pictograms.support(canvas, head - 12j, "guide", -1)
        elif case > 1:
            pictograms.support(canvas, head, "roller", -1)
        if buckled:
            canvas.line(
                [foot + (head - foot) * i / 30 + 22 * _buckled(case, i / 30) for i in range(31)], "dashed"
            )
        pictograms.force(canvas, head + 3j, -1j, force, length=40)

    foot, head = complex(x, 0), complex(x, length)
    pen.place([foot, head], draw)
    pen.dimension(foot, head, pen.length(length) if label is None else label, "right")


@element
def rope(pen: Pen, points: Points, label: LabelText = "") -> None:
    pen.line(corners(points), "thick")
    longest = max(pairwise(corners(points)), key=lambda pair: abs(pair[1] - pair[0]))
    pen.place(longest, lambda canvas, p: _name(canvas, label, p[0], p[1], 2))


@element
def chain(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, label: LabelText = "") -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        way, links = unit(p[1] - p[0]), list(pairwise(spread(p[0], p[1], 13)))
        for start, end in links[::2]:
            canvas.shape(stadium(start + 2 * way, end - 2 * way, 4.5), "none")
        for start, end in links[1::2]:
            canvas.line([start - way, end + way], "thick")
        _name(canvas, label, p[0], p[1], 5)

    pen.place(ends(x1, y1, x2, y2), draw)


@element
def chain_link(pen: Pen, x: Scalar, y: Scalar, d: Size) -> None:
    """An upright round-steel link, 5·d by 3.5·d, between the ends of its neighbours."""
    top, bottom = complex(x, y + 0.75 * d), complex(x, y - 0.75 * d)
    pen.shape(stadium(bottom, top, 1.75 * d), "grey", holes=[stadium(bottom, top, 0.75 * d)])
    for way in (1j, -1j):
        pen.shape(stadium(complex(x, y) + way * d, complex(x, y) + way * 3 * d, d / 2), "white")


@element
def hook(pen: Pen, x: Scalar, y: Scalar, force: LabelText = "") -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        seat = pictograms.hook(canvas, p[0])
        if force:
            pictograms.force(canvas, seat, -1j, force, pull=True, length=40)

    pen.place([complex(x, y)], draw)


@element
def spring(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    label: LabelText = "",
    coils: Count = 6,
    D: Size | None = None,
    d: Size | None = None,
) -> None:
    """A zigzag symbol, or with both diameters a coil spring in section."""
    start, end = ends(x1, y1, x2, y2)
    half = 0.5j * unit(end - start) * (D or 0)
    if D and d:
        _coils(pen, start, end, half, coils, d)

    def draw(canvas: Canvas, p: list[complex]) -> None:
        way, reach = unit(p[1] - p[0]), abs(p[2] - p[3]) / 2 or 10
        if not (D and d):
            lead = way * min(12, abs(p[1] - p[0]) / 6)
            first, run = p[0] + lead, p[1] - p[0] - 2 * lead
            turns = [
                first + run * (i + 0.5) / (2 * coils) + 1j * way * reach * (-1) ** i for i in range(2 * coils)
            ]
            canvas.line([p[0], first, *turns, first + run, p[1]])
        _name(canvas, label, p[0], p[1], reach)

    pen.place([start, end, start + half, start - half], draw)


def _coils(pen: Pen, start: complex, end: complex, half: complex, coils: int, d: float) -> None:
    inset = unit(end - start) * d / 2
    run = end - start - 2 * inset
    wires = [start + inset + run * i / (2 * coils) + half * (-1) ** i for i in range(2 * coils + 1)]
    for one, other in list(pairwise(wires))[::2]:
        pen.shape(band(one, other, d), "white")
    for wire in wires:
        pen.shape(arc_points(wire, d / 2), "hatch")
    pen.axis(start, end)


@element
def leaf_spring(
    pen: Pen,
    length: Size,
    leaves: Count = 5,
    force: LabelText = "F",
    half: bool = False,
    t: Size | None = None,
) -> None:
    """From x = 0 to `length`, top at y = 0. It rests on its ends, or with `half` is clamped at x = 0."""
    thickness = t or length / 45
    for leaf in range(leaves):
        # The longest leaf lies where the force on the ends comes from; otherwise the short ones would lift off.
        own = length * (leaves - leaf if half else leaf + 1) / leaves
        pen.shape(
            rectangle(0 if half else (length - own) / 2, -(leaf + 1) * thickness, own, thickness), "grey"
        )
    depth = leaves * thickness
    if half:
        wall(pen, 0, -depth - 2 * thickness, 0, 2 * thickness, "left")
    else:
        pen.shape(rectangle(0.47 * length, -depth - thickness / 2, 0.06 * length, depth + thickness))
        support(pen, 0, -depth)
        support(pen, length, -depth, "roller")
    at = complex(length, 0) if half else complex(length / 2, thickness / 2)
    pen.place([at], lambda canvas, p: pictograms.force(canvas, p[0], -1j, force))
