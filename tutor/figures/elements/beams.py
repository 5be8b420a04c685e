"""A beam model with its supports, loads and dimension chain."""

from collections.abc import Sequence
from itertools import pairwise

from pydantic import InstanceOf

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas
from tutor.figures.elements.arguments import Labels, LabelText, Scalar, element, labelled
from tutor.figures.geometry import unit
from tutor.figures.pen import Notation, Pen
from tutor.language import Refusal
from tutor.solutions import beams

MM = 1000
_HALF_DEPTH = pictograms.BAR_WIDTH / 2
_LOAD_HEIGHT = 24


@element
def beam(
    pen: Pen,
    model: InstanceOf[beams.Beam],
    loads: Labels = True,
    points: Sequence[tuple[Scalar, LabelText]] = (),
    dims: Labels = True,
    supports: Labels = True,
    total: LabelText = "",
) -> None:
    """Along y = 0 from x = 0."""
    length = model.length * MM
    pen.view.lengthwise = True
    pen.place([0, length], lambda canvas, p: pictograms.bar(canvas, p[0], p[1]))
    held = sorted(model.supports, key=lambda support: support.x)
    names = labelled("supports", supports, [chr(ord("A") + index) for index in range(len(held))])
    for support, name in zip(held, names, strict=True):
        _support(pen, model, support, name)
    _loads(pen, model, labelled("loads", loads, [_value(load, pen.notation) for load in model.loads]))
    for x, name in points:
        _point(pen, x, name, length)
    stations = _stations([x * MM for x in model.breakpoints()] + [x for x, _ in points], length)
    spans = list(pairwise(stations))
    for (start, end), label in zip(
        spans, labelled("dims", dims, [pen.length(b - a) for a, b in spans]), strict=True
    ):
        pen.dimension(start, end, label, "below")
    pen.dimension(0, length, pen.length(length) if total == "*" else total, "below")


def _stations(places: list[float], length: float) -> list[float]:
    return [0, *(x for before, x in pairwise(sorted(places)) if x - before > 1e-6 * length)]


def _value(load: beams.Load, notation: Notation) -> str:
    if isinstance(load, beams.PointLoad):
        return notation.force(abs(load.force))
    if isinstance(load, beams.Couple):
        return notation.moment(abs(load.moment))
    sizes = dict.fromkeys(notation.line_load(abs(q)) for q in (load.q_start, load.q_end) if q)
    return " … ".join(sizes)


def _support(pen: Pen, model: beams.Beam, support: beams.Support, name: str) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        if support.kind != "clamp":
            pictograms.support(canvas, p[0] - _HALF_DEPTH * 1j, support.kind, -1j, name)
        elif 1e-6 < support.x / model.length < 1 - 1e-6:
            pictograms.support(canvas, p[0], "guide", -1j, name)
        else:
            pictograms.support(canvas, p[0], "clamp", -1 if support.x < model.length / 2 else 1, name)

    pen.place([support.x * MM], draw)


def _point(pen: Pen, x: float, name: str, length: float) -> None:
    if not -1e-6 <= x / length <= 1 + 1e-6:
        raise Refusal(
            f"Der Punkt bei x = {x:g} mm liegt nicht auf dem Träger (0 bis {length:g} mm).",
            f"The point at x = {x:g} mm is not on the beam (0 to {length:g} mm).",
        )

    def draw(canvas: Canvas, p: list[complex]) -> None:
        pictograms.dot(canvas, p[0])
        canvas.label(name, p[0] - 3j, unit(1 - 1j))

    pen.place([x], draw)


def _loads(pen: Pen, model: beams.Beam, labels: Sequence[str]) -> None:
    spread_out: list[tuple[beams.LineLoad, int]] = []
    for load, label in zip(model.loads, labels, strict=True):
        if isinstance(load, beams.LineLoad) and load.end > load.start:
            under = [
                level for other, level in spread_out if other.start < load.end and load.start < other.end
            ]
            spread_out.append((load, max(under, default=-1) + 1))
            _line_load(pen, load, spread_out[-1][1], label)
    for load, label in zip(model.loads, labels, strict=True):
        if not isinstance(load, beams.LineLoad):
            layers = max((n + 1 for other, n in spread_out if other.start <= load.x <= other.end), default=0)
            _single_load(pen, load, layers, label)


def _line_load(pen: Pen, load: beams.LineLoad, level: int, label: str) -> None:
    peak = max(abs(load.q_start), abs(load.q_end)) or 1
    heights = _LOAD_HEIGHT * load.q_start / peak, _LOAD_HEIGHT * load.q_end / peak
    lift = (_HALF_DEPTH + level * _LOAD_HEIGHT) * (1j if sum(heights) >= 0 else -1j)
    pen.place(
        [load.start * MM, load.end * MM],
        lambda canvas, p: pictograms.line_load(canvas, p[0] + lift, p[1] + lift, -1j, heights, label),
    )


def _single_load(pen: Pen, load: beams.PointLoad | beams.Couple, layers: int, label: str) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        if isinstance(load, beams.Couple):
            pictograms.moment(canvas, p[0], label, clockwise=load.moment >= 0)
            pictograms.dot(canvas, p[0])
            return
        way = -1j if load.force >= 0 else 1j
        length = max(pictograms.FORCE_LENGTH, layers * _LOAD_HEIGHT + 30)
        pictograms.force(canvas, p[0] - way * _HALF_DEPTH, way, label, length=length)

    pen.place([load.x * MM], draw)
