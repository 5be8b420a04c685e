"""Lines along a beam, stress distributions and schematic plots."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field, InstanceOf

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas, Style
from tutor.figures.elements.arguments import (
    Labels,
    LabelText,
    Points,
    Scalar,
    Size,
    corners,
    element,
    labelled,
)
from tutor.figures.elements.beams import MM
from tutor.figures.geometry import Box, spread
from tutor.figures.pen import Pen
from tutor.language import Text
from tutor.solutions import beams

Sample = tuple[float, float]  # place in m, value in SI
_HEIGHT = 80
_SAMPLES = 24
_OWN = Text("Eingabe", "yours")


def _sampled(
    model: beams.Beam, value: Callable[[float, bool], float], extra: Sequence[float] = ()
) -> list[list[Sample]]:
    """Each smooth stretch on its own, so that jumps stay sharp."""
    stretches = []
    for start, end in pairwise(model.breakpoints()):
        inner = [start + (end - start) * i / _SAMPLES for i in range(_SAMPLES)]
        places = sorted(inner + [x for x in extra if start < x < end])
        stretches.append([(x, value(x, False)) for x in places] + [(end, value(end, True))])
    return stretches


def _shear_zeros(model: beams.Beam) -> list[float]:
    """Where the moment has a summit inside a stretch, by bisection."""
    zeros = []
    for stretch in _sampled(model, model.shear):
        noise = 1e-9 * max(abs(value) for _, value in stretch)
        for (low, before), (high, after) in pairwise(sample for sample in stretch if abs(sample[1]) > noise):
            if before * after < 0:
                for _ in range(30):
                    middle = (low + high) / 2
                    low, high = (middle, high) if model.shear(middle) * before > 0 else (low, middle)
                zeros.append(low)
    return zeros


def _key_values(stretches: Sequence[Sequence[Sample]], summits: Sequence[float]) -> list[Sample]:
    """The samples worth a label: none that is zero, and one only for a level stretch."""
    noise = 1e-7 * max(abs(value) for stretch in stretches for _, value in stretch)
    keys: list[Sample] = []
    for stretch in stretches:
        level = all(abs(value - stretch[0][1]) <= noise for _, value in stretch)
        ends = [stretch[0], *(sample for sample in stretch if sample[0] in summits), stretch[-1]]
        for x, value in [stretch[len(stretch) // 2]] if level else ends:
            if abs(value) > noise and not (keys and abs(value - keys[-1][1]) <= noise):
                keys.append((x, value))
    return keys


def _ordinates(
    pen: Pen,
    model: beams.Beam,
    name: str,
    stretches: Sequence[Sequence[Sample]],
    labels: Sequence[tuple[Sample, str]],
    own: Sequence[tuple[Sample, str]] = (),
) -> None:
    view = pen.own_view()
    view.lengthwise = view.alone = True
    curve = [sample for stretch in stretches for sample in stretch]
    # A wild answer must not flatten the right curve.
    limit = 2 * max(abs(value) for _, value in curve) or math.inf
    own = [((x, max(-limit, min(limit, value))), text) for (x, value), text in own]
    values = [0, *(value for _, value in curve), *(value for (_, value), _ in own)]
    scale = _HEIGHT / (max(values) - min(values) or 1)

    def draw(canvas: Canvas, p: list[complex]) -> None:
        def at(sample: Sample) -> complex:
            return p[0] + (p[1] - p[0]) * sample[0] / model.length + 1j * scale * sample[1]

        canvas.shape([p[0], *map(at, curve), p[1]], "grey", "solid", "result")
        canvas.line(p)
        canvas.label(name, p[0] - 6, -1)
        for sample, text in labels:
            canvas.label(text, at(sample), 1j if sample[1] > 0 else -1j, "result")
        if len(own) > 1:
            canvas.line([at(sample) for sample, _ in own], "dashed", "load")
        for sample, text in own:
            _cross(canvas, at(sample))
            canvas.label(text, at(sample), 1j if sample[1] > 0 else -1j, "load")

    pen.place([0, model.length * MM], draw)


def _cross(canvas: Canvas, at: complex) -> None:
    if canvas.medium.cells:
        canvas.glyph("×", at)
        return
    for arm in (4 + 4j, 4 - 4j):
        canvas.line([at - arm, at + arm], "solid", "load")


@element
def shear_diagram(
    pen: Pen, model: InstanceOf[beams.Beam], label: LabelText = "F_Q", values: bool = True
) -> None:
    stretches = _sampled(model, model.shear)
    keys = _key_values(stretches, ()) if values else []
    _ordinates(pen, model, label, stretches, [(key, pen.notation.force(key[1])) for key in keys])


@element
def moment_diagram(
    pen: Pen, model: InstanceOf[beams.Beam], label: LabelText = "M_b", values: bool = True
) -> None:
    summits, write = _shear_zeros(model), pen.notation.moment
    stretches = _sampled(model, model.moment, summits)
    keys = _key_values(stretches, summits) if values else []

    def remark(x: float, moment: float) -> str:
        is_right = math.isclose(moment, model.moment(min(x, model.length)), rel_tol=0.01)
        return "" if is_right else f"{_OWN(pen.notation.lang)}: {write(moment)}"

    own = [
        ((x, moment), remark(x, moment))
        for x, moment in sorted(pen.notation.own_moments)
        if 0 <= x <= model.length * (1 + 1e-9) and math.isfinite(moment)
    ]
    _ordinates(pen, model, label, stretches, [(key, write(key[1])) for key in keys], own)


@element
def deflection_curve(pen: Pen, model: InstanceOf[beams.Beam], label: LabelText = "f") -> None:
    """The exaggerated shape, which is the same for any stiffness."""
    view = pen.own_view()
    view.lengthwise = view.alone = True
    curve = [sample for stretch in _sampled(model, lambda x, _: model.deflection(x, 1)) for sample in stretch]
    place, peak = max(curve, key=lambda sample: abs(sample[1]))

    def draw(canvas: Canvas, p: list[complex]) -> None:
        def at(x: float, sag: float = 0) -> complex:
            return p[0] + (p[1] - p[0]) * x / model.length - 36j * sag / (abs(peak) or 1)

        canvas.line(p, "axis")
        canvas.line([at(x, sag) for x, sag in curve], "thick", "result")
        for support in model.supports:
            wall = -1 if support.x < model.length / 2 else 1
            pictograms.support(canvas, at(support.x), support.kind, wall if support.kind == "clamp" else -1j)
        if peak and label:
            canvas.arrow([at(place), at(place, peak)], "dimension")
            canvas.label(label, at(place, peak), -1j if peak > 0 else 1j, "result")

    pen.place([0, model.length * MM], draw)


@element
def stress_distribution(
    pen: Pen,
    top: Scalar,
    bottom: Scalar,
    labels: Labels = True,
    depth: Size | None = None,
    y: Scalar | None = None,
) -> None:
    """Right of what the view holds so far, over its height. Tension points right."""
    texts = labelled("labels", labels, [pen.notation.stress(top), pen.notation.stress(bottom)])
    body, peak = pen.view.bounds(), max(abs(top), abs(bottom)) or 1
    foot = complex(body.right, body.bottom if y is None else y)
    widths = 60 * top / peak, 60 * bottom / peak

    def draw(canvas: Canvas, p: list[complex]) -> None:
        upper, lower = (point + 36 - min(0, *widths) for point in p)
        canvas.shape([upper, upper + widths[0], lower + widths[1], lower], "grey", "solid", "result")
        for base in spread(upper, lower, 32 if canvas.medium.cells else 14)[1:-1]:
            width = widths[0] + (widths[1] - widths[0]) * abs(base - upper) / (abs(lower - upper) or 1)
            if abs(width) > 10:
                canvas.arrow([base, base + width], "result")
        canvas.line([upper, lower])
        canvas.label(texts[0], upper + widths[0] / 2, 1j, "result")
        canvas.label(texts[1], lower + widths[1] / 2, -1j, "result")

    pen.place([foot + 1j * (depth or body.height or 1), foot], draw)


def _smoothed(points: list[complex]) -> list[complex]:
    """Chaikin's corner cutting: the curve keeps its ends and never overshoots."""
    for _ in range(3):
        cuts = [a + (b - a) * share for a, b in pairwise(points) for share in (0.25, 0.75)]
        points = [points[0], *cuts, points[-1]]
    return points


@element
def plot(
    pen: Pen,
    x_label: LabelText,
    y_label: LabelText,
    x_ticks: Annotated[Sequence[tuple[Scalar, LabelText]], Field(max_length=30)] = (),
    y_ticks: Annotated[Sequence[tuple[Scalar, LabelText]], Field(max_length=30)] = (),
    origin: tuple[Scalar, Scalar] = (0, 0),
) -> None:
    """Axes in a stretched view of their own. They grow to span whatever is drawn after them."""
    pen.own_view().stretch = True
    view, zero = pen.view, complex(*origin)

    def draw(canvas: Canvas, p: list[complex]) -> None:
        model = view.bounds()
        frame = Box.around([canvas.project(corner) for corner in model.corners])
        for tail, tip, name, way in (
            (complex(frame.left, p[0].imag), complex(frame.right + 22, p[0].imag), x_label, 1),
            (complex(p[0].real, frame.bottom), complex(p[0].real, frame.top + 22), y_label, 1j),
        ):
            canvas.arrow([tail, tip], "body")
            canvas.label(name, tip, way)

    pen.place([zero], draw)
    for x, text in x_ticks:
        _tick(pen, complex(x, zero.imag), text, -1j)
    for y, text in y_ticks:
        _tick(pen, complex(zero.real, y), text, -1)


def _tick(pen: Pen, at: complex, text: str, outward: complex) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        if canvas.medium.cells:
            canvas.glyph("┤" if outward.real else "┬", p[0])
        else:
            canvas.line([p[0], p[0] + 4 * outward], "thin")
        canvas.label(text, p[0] + 4 * outward, outward)

    pen.place([at], draw)


@element
def curve(
    pen: Pen, points: Points, label: LabelText = "", smooth: bool = False, style: Style = "solid"
) -> None:
    course = _smoothed(corners(points)) if smooth else corners(points)
    pen.line(course, style, "result")
    pen.label(label, course[-1], 1, "result")
