"""Symbols of fixed paper size that several elements share."""

from typing import Literal

from tutor.figures.canvas import CELL_HEIGHT, CELL_WIDTH, Canvas
from tutor.figures.geometry import arc_points, band, heading, rectangle, spread, unit

SupportKind = Literal["pin", "roller", "clamp", "guide"]
FORCE_LENGTH = 50
BAR_WIDTH = 7


def ground(canvas: Canvas, start: complex, end: complex, behind: complex) -> None:
    """A fixed surface, hatched on the side that the unit vector `behind` points to."""
    # In a terminal, the hatching takes the cells next to those of the line.
    depth = behind * (9 if not canvas.medium.cells else 12 if abs(behind.real) > 0.7 else 16)
    canvas.shape([start, end, end + depth, start + depth], "ground", "none")
    canvas.line([start, end])


def joint(canvas: Canvas, at: complex) -> None:
    if canvas.medium.cells:
        canvas.glyph("o", at)
    else:
        canvas.shape(arc_points(at, 3.2))


def dot(canvas: Canvas, at: complex) -> None:
    if canvas.medium.cells:
        canvas.glyph("•", at)
    else:
        canvas.shape(arc_points(at, 2.4), "solid", "thin")


def support(canvas: Canvas, at: complex, kind: SupportKind, down: complex, label: str = "") -> None:
    """`down` points from the supported body to the ground."""
    across = 1j * down
    if kind == "clamp":
        ground(canvas, at - 24 * across, at + 24 * across, down)
        canvas.label(label, at + 9 * down, down)
        return
    if kind == "guide":
        for side in (down, -down):
            ground(canvas, at + 8 * side - 12 * across, at + 8 * side + 12 * across, side)
        canvas.label(label, at + 18 * down, down)
        return
    foot = (_typed_support if canvas.medium.cells else _drawn_support)(canvas, at, down, kind == "roller")
    canvas.feet.append((at, foot))
    outward = across if (at * across.conjugate()).real > 6 else -across
    canvas.label(label, at + 12 * down + 13 * outward, outward)


def _drawn_support(canvas: Canvas, at: complex, down: complex, rolls: bool) -> complex:
    canvas.shape([at, at + down * (17 - 10j), at + down * (17 + 10j)])
    floor = at + (21.5 if rolls else 17) * down
    ground(canvas, floor - 16j * down, floor + 16j * down, down)
    joint(canvas, at)
    return floor + 9 * down


def _typed_support(canvas: Canvas, at: complex, down: complex, rolls: bool) -> complex:
    """Characters, because a triangle of a dozen dots is a blur."""
    step, across = (CELL_HEIGHT, CELL_WIDTH) if down.imag else (CELL_WIDTH, CELL_HEIGHT)
    canvas.glyph({-1j: "△", 1j: "▽", -1: "▷", 1: "◁"}[down], at + step * down)
    for place in (-1, 0, 1):
        canvas.glyph("o" if rolls else "/", at + down * complex(2 * step, place * across))
    return at + 2.5 * step * down


def force(
    canvas: Canvas,
    at: complex,
    direction: complex,
    label: str,
    pull: bool = False,
    length: float = FORCE_LENGTH,
) -> None:
    far = at + direction * length * (1 if pull else -1)
    canvas.arrow([at, far] if pull else [far, at])
    canvas.feet.append((at, far + unit(far - at) * (22 if label else 0)))
    canvas.label(label, far, unit(far - at), "load")


def moment(canvas: Canvas, at: complex, label: str, clockwise: bool) -> None:
    sweep = (200, -20) if clockwise else (-20, 200)
    canvas.arrow(arc_points(at, 22, *sweep))
    canvas.label(label, at + 22j, 1j, "load")


def line_load(
    canvas: Canvas, start: complex, end: complex, direction: complex, heights: tuple[float, float], label: str
) -> None:
    """Arrows along `direction` that end on the line. A negative height turns them round."""
    feet = spread(start, end, 24 if canvas.medium.cells else 17)
    rises = [heights[0] + (heights[1] - heights[0]) * i / (len(feet) - 1) for i in range(len(feet))]
    tails = [foot - direction * rise for foot, rise in zip(feet, rises, strict=True)]
    canvas.line([tails[0], tails[-1]], "thin", "load")
    for tail, foot in zip(tails, feet, strict=True):
        if abs(foot - tail) > (13 if canvas.medium.cells else 7):
            canvas.arrow([tail, foot])
    away = -direction if sum(heights) >= 0 else direction
    if abs(heights[0] - heights[1]) < 1:
        canvas.label(label, (tails[0] + tails[-1]) / 2, away, "load")
    else:
        canvas.label(label, tails[0 if abs(heights[0]) > abs(heights[1]) else -1], away, "load")


def bar(canvas: Canvas, start: complex, end: complex) -> None:
    if canvas.medium.cells:
        canvas.shape(band(start, end, BAR_WIDTH), "solid", "none")
    else:
        canvas.shape(band(start, end, BAR_WIDTH), "grey")


def bearing(canvas: Canvas, upper: complex, lower: complex, label: str) -> None:
    """A crossed box on either side of a horizontal shaft."""
    for seat, up in ((upper, 1), (lower, -1)):
        box = rectangle(seat.real - 8, seat.imag, 16, 14 * up)
        canvas.shape(box)
        canvas.line(box[::2], "thin")
        canvas.line(box[1::2], "thin")
    canvas.feet += [((upper + lower) / 2, lower - 14j), (lower, lower - 14j)]
    canvas.label(label, upper + 14j, 1j)


def hook(canvas: Canvas, at: complex) -> complex:
    """Hangs from the point; returns where a load hangs from it."""
    bowl = arc_points(at - 27j, 10, 115, 375)
    canvas.line([at, at - 13j, *bowl, bowl[-1] + 5 * heading(110)], "thick")
    return at - 37j
