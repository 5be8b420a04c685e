"""Shafts and what sits on them."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas, Label
from tutor.figures.elements.annotations import note
from tutor.figures.elements.arguments import Labels, LabelText, Scalar, Size, element, labelled
from tutor.figures.elements.outlines import circle
from tutor.figures.geometry import Box, arc_points, heading, rectangle
from tutor.figures.pen import Pen
from tutor.language import Refusal


@element
def shaft(
    pen: Pen,
    steps: Annotated[list[tuple[Size, Size]], Field(min_length=1, max_length=30)],
    bearings: Annotated[Sequence[Scalar], Field(max_length=26)] = (),
    dims: Labels = False,
    diameters: Labels = False,
    x: Scalar = 0,
    y: Scalar = 0,
) -> None:
    lengths = labelled("dims", dims, [pen.length(length) for length, _ in steps])
    sizes = labelled("diameters", diameters, [f"Ø{pen.length(d)}" for _, d in steps])
    pen.view.lengthwise = True
    seats, left = [], x
    for (length, d), length_label, size_label in zip(steps, lengths, sizes, strict=True):
        outline = rectangle(left, y - d / 2, length, d)
        pen.shape(outline, "grey")
        pen.dimension(outline[0], outline[1], length_label, "below")
        _name_step(pen, outline[3], outline[2], size_label)
        seats.append((left - 1e-6, left + length + 1e-6, d))
        left += length
    pen.axis(complex(x, y), complex(left, y))
    for index, place in enumerate(bearings):
        fitting = [d for start, end, d in seats if start <= place <= end]
        if not fitting:
            raise Refusal(
                f"Das Lager bei x = {place:g} liegt nicht auf der Welle ({x:g} bis {left:g}).",
                f"The bearing at x = {place:g} is not on the shaft ({x:g} to {left:g}).",
            )
        bearing(pen, place, y, min(fitting), chr(ord("A") + index))


def _name_step(pen: Pen, start: complex, end: complex, label: str) -> None:
    """The leader ends where no wheel or bearing, perhaps drawn later, covers the step's upper edge."""
    view, first_later = pen.view, len(pen.view.parts) + 1

    def draw(canvas: Canvas, p: list[complex]) -> None:
        boxes = [Box.around(map(canvas.project, part.anchors)) for part in view.parts[first_later:]]
        covers = [box for box in boxes if box.bottom < p[0].imag - 1 and box.top > p[0].imag - 1]
        places = [p[0] + (p[1] - p[0]) * share for share in (0.5, 0.7, 0.3, 0.85, 0.15, 0.93, 0.07)]
        best = max(places, key=lambda at: min([24, *(abs(box.nearest(at) - at) for box in covers)]))
        canvas.labels.append(Label(label, best, 1j, "dimension", leader=True))

    if label:
        pen.place([start, end], draw)


@element
def bearing(pen: Pen, x: Scalar, y: Scalar, d: Size, label: LabelText = "") -> None:
    seats = [complex(x, y + d / 2), complex(x, y - d / 2)]
    pen.place(seats, lambda canvas, p: pictograms.bearing(canvas, p[0], p[1], label))


def _disc(pen: Pen, x: float, y: float, d: float, width: float | None, label: str) -> None:
    if width:
        pen.shape(rectangle(x - width / 2, y - d / 2, width, d))
        pen.axis(complex(x - width / 2, y), complex(x + width / 2, y))
    else:
        circle(pen, x, y, d, "white", axes=True)
        pen.shape(arc_points(complex(x, y), 0.07 * d), "hatch")
    _name(pen, x, y, d, width, label)


def _name(pen: Pen, x: float, y: float, d: float, width: float | None, label: str) -> None:
    at = complex(x + width / 4, y + 0.35 * d) if width else complex(x, y) + 0.46 * d * heading(55)
    note(pen, at.real, at.imag, label)


@element
def wheel(pen: Pen, x: Scalar, y: Scalar, d: Size, width: Size | None = None, label: LabelText = "") -> None:
    _disc(pen, x, y, d, width, label)


@element
def pulley(pen: Pen, x: Scalar, y: Scalar, d: Size, width: Size | None = None, label: LabelText = "") -> None:
    _disc(pen, x, y, d, width, label)
    if not width:
        pen.line(arc_points(complex(x, y), 0.43 * d), "thin")
        return
    for rim in (y - 0.43 * d, y + 0.43 * d):
        pen.line([complex(x - width / 2, rim), complex(x + width / 2, rim)], "thin")


@element
def drum(pen: Pen, x: Scalar, y: Scalar, d: Size, width: Size | None = None, label: LabelText = "") -> None:
    if not width:
        circle(pen, x, y, 1.2 * d, "white", "thin")
    _disc(pen, x, y, d, width, label)
    if width:
        flange = min(width, d) / 12
        for left in (x - width / 2 - flange, x + width / 2):
            pen.shape(rectangle(left, y - 0.6 * d, flange, 1.2 * d), "grey")


@element
def gear(pen: Pen, x: Scalar, y: Scalar, d: Size, width: Size | None = None, label: LabelText = "") -> None:
    """`d` is the pitch diameter; the teeth are schematic."""
    centre = complex(x, y)
    if width:
        _disc(pen, x, y, 1.08 * d, width, label)
        for pitch in (centre - 0.5j * d, centre + 0.5j * d):
            pen.axis(pitch - width / 2, pitch + width / 2)
        return
    flanks = ((-5, 0.455), (-2, 0.535), (2, 0.535), (5, 0.455))
    pen.shape([centre + r * d * heading(tooth + turn) for tooth in range(0, 360, 15) for turn, r in flanks])
    circle(pen, x, y, d, style="axis", axes=True)
    pen.shape(arc_points(centre, 0.07 * d), "hatch")
    _name(pen, x, y, 0.9 * d, None, label)
