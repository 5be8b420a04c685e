"""Text, leaders, dimensions and other marks on a drawing."""

from typing import Literal

from tutor.figures import pictograms
from tutor.figures.canvas import Canvas, Label, Outline
from tutor.figures.elements.arguments import Degrees, LabelText, Pixels, Scalar, Side, Size, element, ends
from tutor.figures.geometry import SIDES, arc_points, heading, unit
from tutor.figures.pen import Pen
from tutor.language import Refusal


@element
def text(pen: Pen, x: Scalar, y: Scalar, label: LabelText, side: Side | None = None) -> None:
    pen.label(label, complex(x, y), SIDES[side] if side else 0)


def _leader(pen: Pen, at: complex, label: str, side: str | None, ringed: bool) -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        away = unit(complex(1 if p[0].real >= 0 else -1, 1 if p[0].imag >= 0 else -1))
        canvas.labels.append(Label(label, p[0], SIDES[side] if side else away, leader=True, ringed=ringed))

    if label:
        pen.place([at], draw)


@element
def note(pen: Pen, x: Scalar, y: Scalar, label: LabelText, side: Side | None = None) -> None:
    _leader(pen, complex(x, y), label, side, ringed=False)


@element
def mark(pen: Pen, x: Scalar, y: Scalar, label: LabelText, side: Side | None = None) -> None:
    _leader(pen, complex(x, y), label, side, ringed=True)


@element
def point(pen: Pen, x: Scalar, y: Scalar, label: LabelText = "", side: Side = "above") -> None:
    pen.place([complex(x, y)], lambda canvas, p: pictograms.dot(canvas, p[0]))
    pen.label(label, complex(x, y), SIDES[side])


@element
def dim(
    pen: Pen,
    x1: Scalar,
    y1: Scalar,
    x2: Scalar,
    y2: Scalar,
    label: LabelText | None = None,
    side: Literal[Side, "aligned", "on"] | None = None,
    offset: Pixels | None = None,
) -> None:
    start, end = ends(x1, y1, x2, y2)
    run = end - start
    if side is None:
        level, plumb = abs(run.imag) < 1e-9 * abs(run), abs(run.real) < 1e-9 * abs(run)
        side = "below" if level else "right" if plumb else "aligned"
    length = abs((run / SIDES[side]).imag) if side in SIDES else abs(run)
    if length < 1e-9 * abs(run):
        raise Refusal(
            f"side='{side}' misst hier die Länge 0. Waagerechte Maße: above, below; senkrechte: left, right.",
            f"side='{side}' measures a length of 0 here. Horizontal: above, below; vertical: left, right.",
        )
    pen.dimension(start, end, pen.length(length) if label is None else label, side, offset)


@element
def diameter(
    pen: Pen,
    x: Scalar,
    y: Scalar,
    d: Size,
    label: LabelText | None = None,
    side: Side | None = None,
    angle: Degrees = 45,
) -> None:
    centre, shown = complex(x, y), f"Ø{pen.length(d)}" if label is None else label
    if side:
        half = SIDES[side] * 0.5j * d
        pen.dimension(centre - half, centre + half, shown, side)
        return

    def draw(canvas: Canvas, p: list[complex]) -> None:
        way = unit(p[1] - p[0])
        if abs(p[1] - p[0]) > 30:
            canvas.arrow([p[1] + 18 * way, p[0]], "dimension")
            canvas.arrow([(p[0] + p[1]) / 2, p[1]], "dimension")
        else:
            canvas.arrow([p[1] + 18 * way, p[1]], "dimension")
        canvas.label(shown, p[1] + 16 * way, way, "dimension")

    pen.place([centre - heading(angle) * d / 2, centre + heading(angle) * d / 2], draw)


@element
def radius(
    pen: Pen, x: Scalar, y: Scalar, r: Size, label: LabelText | None = None, angle: Degrees = 45
) -> None:
    shown = f"R {pen.length(r)}" if label is None else label

    def draw(canvas: Canvas, p: list[complex]) -> None:
        way = heading(angle)
        tail = p[1] - way * max(abs(p[1] - p[0]), 26)
        canvas.arrow([tail, p[1]], "dimension")
        if abs(p[1] - p[0]) > 50:
            canvas.label(shown, (tail + p[1]) / 2, 1j * way, "dimension")
        else:
            canvas.label(shown, tail, -way, "dimension")

    pen.place([complex(x, y), complex(x, y) + r * heading(angle)], draw)


@element
def angle(
    pen: Pen, x: Scalar, y: Scalar, start: Degrees, end: Degrees, label: LabelText | None = None
) -> None:
    degrees = f"{abs(end - start):.4g}°".replace(".", "," if pen.notation.lang == "de" else ".")
    is_wide = abs(end - start) > 35

    def draw(canvas: Canvas, p: list[complex]) -> None:
        # Dots cannot tell a thin arc from the parts that it crosses, so there it keeps to its corner.
        reach = 58 if not is_wide else 20 if canvas.medium.cells and abs(end - start) > 75 else 36
        for leg in (start, end):
            stroke = [p[0], p[0] + (reach + 7) * heading(leg)]
            if not (canvas.medium.cells and canvas.has_line_along(stroke)):
                canvas.marks.insert(0, Outline([stroke], "thin", "none", "dimension"))
        canvas.line(arc_points(p[0], reach, start, end), "thin", "dimension")
        middle = heading((start + end) / 2)
        canvas.label(degrees if label is None else label, p[0] + reach * middle, middle, "dimension")

    pen.place([complex(x, y)], draw)


@element
def arrow(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, label: LabelText = "") -> None:
    def draw(canvas: Canvas, p: list[complex]) -> None:
        canvas.arrow(p, "body")
        canvas.label(label, p[1], unit(p[1] - p[0]))

    pen.place(ends(x1, y1, x2, y2), draw)


@element
def cut(pen: Pen, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, label: LabelText = "A") -> None:
    """The arrows look to the left of the way from the first point to the second."""

    def draw(canvas: Canvas, p: list[complex]) -> None:
        way = unit(p[1] - p[0])
        canvas.line([p[0] - 6 * way, p[1] + 6 * way], "axis")
        for end, out in ((p[0], -way), (p[1], way)):
            canvas.line([end + 6 * out, end + 20 * out], "thick")
            canvas.arrow([end + 15 * out - 24j * way, end + 15 * out - 1j * way], "body")
            canvas.label(label, end + 20 * out, out)

    pen.place(ends(x1, y1, x2, y2), draw)
