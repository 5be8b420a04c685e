"""Cross-sections, hatched, with their axes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field, InstanceOf

from tutor.figures.canvas import Canvas, Fill
from tutor.figures.elements.annotations import point
from tutor.figures.elements.arguments import Labels, LabelText, element, labelled
from tutor.figures.elements.beams import MM
from tutor.figures.geometry import Box, unit
from tutor.figures.pen import Pen
from tutor.solutions import sections, shapes

Ring = list[complex]
_Pair = Annotated[list[LabelText], Field(min_length=2, max_length=2)]


@element
def section(
    pen: Pen,
    model: InstanceOf[sections.Section],
    axes: _Pair | bool = False,
    dims: Labels = False,
    centroid: LabelText = "",
    fibres: _Pair | None = None,
    exact: bool = False,
    separate: bool | None = None,
    fill: Fill = "hatch",
) -> None:
    solids = [_ring(part) for part in model.parts if not part.hole]
    holes = [_ring(part) for part in model.parts if part.hole]
    if any(map(_is_rolled, model.parts)) if separate is None else separate:
        for index, ring in enumerate(solids):
            pen.shape(ring, "hatch2" if fill == "hatch" and index % 2 else fill)
        for ring in holes:
            pen.shape(ring, "white")
    else:
        _one_piece(pen, solids + holes, fill)
    box = Box.around(corner for ring in solids for corner in ring)
    centre = complex(model.centroid_x, model.centroid_y) * MM
    _annotate(pen, box, centre if exact else _off_scale(centre, box), axes, centroid, fibres)
    width, height = labelled("dims", dims, [pen.length(box.width), pen.length(box.height)])
    pen.dimension(box.corners[0], box.corners[1], width, "below")
    pen.dimension(box.corners[0], box.corners[3], height, "left")


def _ring(part: shapes.Part) -> Ring:
    return [complex(x, y) * MM for x, y in part.outline]


def _edges(ring: Ring) -> Iterator[tuple[complex, complex]]:
    return pairwise([*ring, ring[0]])


def _is_rolled(part: shapes.Part) -> bool:
    """A rolled profile has straight edges, and takes its area from a table instead of its outline."""
    area = abs(sum((a.conjugate() * b).imag for a, b in _edges(_ring(part)))) / 2 / MM**2
    return len(part.outline) <= 12 and not math.isclose(area, part.area, rel_tol=1e-6)


def _one_piece(pen: Pen, rings: Sequence[Ring], fill: Fill) -> None:
    """Edges that two parts share are no edges of the whole."""
    pen.shape(rings[0], fill, "none", holes=rings[1:])

    def draw(canvas: Canvas, p: list[complex]) -> None:
        source = iter(p)
        on_paper = [[next(source) for _ in ring] for ring in rings]
        for ring in on_paper:
            others = [edge for other in on_paper if other is not ring for edge in _edges(other)]
            for start, end in _edges(ring):
                for piece in _unshared(start, end, others):
                    canvas.line(piece)

    pen.place([corner for ring in rings for corner in ring], draw)


def _unshared(start: complex, end: complex, others: Sequence[tuple[complex, complex]]) -> Iterator[Ring]:
    """The pieces of an edge that an even number of other edges cover."""
    way, length = unit(end - start), abs(end - start)
    turned = [((a - start) / way, (b - start) / way) for a, b in others]
    covers = [sorted((a.real, b.real)) for a, b in turned if abs(a.imag) < 0.01 and abs(b.imag) < 0.01]
    cuts = sorted({0, length, *(x for cover in covers for x in cover if 0 < x < length)})
    for low, high in pairwise(cuts):
        if high - low > 0.01 and sum(a < (low + high) / 2 < b for a, b in covers) % 2 == 0:
            yield [start + way * low, start + way * high]


def _off_scale(centroid: complex, box: Box) -> complex:
    """Shows on which side of the middle the centroid lies, but not how far."""

    def shift(offset: float, extent: float) -> float:
        return 0 if abs(offset) < 1e-6 * extent else math.copysign(0.12 * extent, offset)

    offset = centroid - box.centre
    return box.centre + complex(shift(offset.real, box.width), shift(offset.imag, box.height))


def _annotate(
    pen: Pen, box: Box, centre: complex, axes: list[str] | bool, name: str, fibres: list[str] | None
) -> None:
    if axes or fibres:
        names = axes if isinstance(axes, list) else ["x", "y"] if axes else ["", ""]
        pen.axis(complex(box.left, centre.imag), complex(box.right, centre.imag), names[0])
        if names[1]:
            pen.axis(complex(centre.real, box.bottom), complex(centre.real, box.top), names[1])
    if name:
        point(pen, centre.real, centre.imag, name, "right")
    if fibres:
        for edge, label in zip((box.top, box.bottom), fibres, strict=True):
            pen.dimension(complex(box.right, centre.imag), complex(box.right, edge), label, "right")
