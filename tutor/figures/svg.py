"""A drawing as a self-contained SVG picture."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import combinations
from typing import NamedTuple

from tutor.figures.canvas import Arrow, DoubleArrow, Ink, Medium, Outline, Placed, Style
from tutor.figures.drawing import Drawing
from tutor.figures.geometry import hatching, heading, unit
from tutor.figures.layout import Page, lay_out

WIDTH, ROW_HEIGHT, MARGIN = 624, 336, 8
FONT_SIZE, SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 15, 11, 3.5
FONTS = "'Libertinus Serif', 'Times New Roman', 'Liberation Serif', 'New Computer Modern', serif"
WEIGHTS: dict[Style, float] = {"solid": 1.4, "thin": 0.7, "thick": 2.6, "dashed": 1, "axis": 0.6}
DASHES: dict[Style, str] = {"dashed": "5 3", "axis": "12 3 1.5 3"}
HATCHES = {"hatch": (45, 6.0), "hatch2": (135, 6.0), "ground": (45, 4.5)}
SUBSCRIPT = re.compile(r"_([^\W_]+(?:,[^\W_]+)*)")
# A lone letter is a symbol, and so italic, if it is the whole text or precedes a subscript or a relation.
SYMBOL = re.compile(r"(^Δ?[^\W\d_]['′]?$|(?<![\w/])Δ?[^\W\d_](?=\n| ?[=≈≤≥]))")


class Colours(NamedTuple):
    body: str = "#111"
    load: str = "#a8231b"
    dimension: str = "#333"
    result: str = "#17508f"
    paper: str = "#fff"
    grey: str = "#e2e2e2"
    result_tint: str = "#dde8f5"

    def of(self, ink: Ink) -> str:
        return {"body": self.body, "load": self.load, "dimension": self.dimension, "result": self.result}[ink]


class Sheet(NamedTuple):
    svg: str
    width: float
    height: float


def to_svg(drawing: Drawing) -> str:
    return _sheet(_page(drawing), Colours()).svg


def fitted_svg(drawing: Drawing, width: float, height: float, colours: Colours) -> Sheet:
    """For a pane of this size. Views that do not fit side by side are stacked, and may then exceed `height`."""
    medium = Medium(_measure, cells=False, on_screen=True)
    return _sheet(lay_out(drawing.views, medium, width - 2 * MARGIN, height - 2 * MARGIN), colours)


def _sheet(page: Page, colours: Colours) -> Sheet:
    width, height = page.width + 2 * MARGIN, page.height + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'viewBox="0 0 {width:g} {height:g}" font-family="{FONTS}" font-size="{FONT_SIZE}" '
        'stroke-linejoin="round">',
        f'<rect width="{width:g}" height="{height:g}" fill="{colours.paper}"/>',
    ]
    for canvas, shift in page.canvases:
        lines.append(f'<g transform="translate({_xy(shift + complex(MARGIN, -MARGIN))})">')
        for mark in canvas.marks:
            lines.extend(_mark(mark, colours))
        for label in canvas.placed:
            lines.extend(_label(label, colours))
        lines.append("</g>")
    return Sheet("\n".join([*lines, "</svg>\n"]), width, height)


def collisions(drawing: Drawing) -> list[str]:
    """The pairs of labels that overlap on the finished page."""
    boxes = [
        (label.text, label.box.around(corner + shift for corner in label.box.corners))
        for canvas, shift in _page(drawing).canvases
        for label in canvas.placed
    ]
    return [
        f"{a} / {b}"
        for (a, one), (b, other) in combinations(boxes, 2)
        if one.grown(-0.1, -0.1).overlaps(other)
    ]


def _page(drawing: Drawing) -> Page:
    return lay_out(drawing.views, Medium(_measure, cells=False), WIDTH, ROW_HEIGHT)


def _measure(text: str) -> complex:
    """An estimate for Times-like faces: the viewer chooses the font."""
    pieces = SUBSCRIPT.split(text)
    sizes = (FONT_SIZE, SUBSCRIPT_SIZE)
    width = sum(sizes[index % 2] * _advance(char) for index, piece in enumerate(pieces) for char in piece)
    return complex(width + 2, FONT_SIZE + (3 if len(pieces) > 1 else 0))


def _advance(char: str) -> float:
    if char in " ,.:;'!|/()ijlftrI·²³⁴°\u00a0\u2009\u202f":
        return 0.31
    if char in "MW%—→" or unicodedata.east_asian_width(char) == "W":
        return 0.95
    return 0.76 if char in "mw⌀Ø" else 0.68 if char.isupper() else 0.51


def _xy(point: complex) -> str:
    return f"{point.real:.1f} {-point.imag:.1f}"


def _outline(strokes: Iterable[Sequence[complex]]) -> str:
    return "".join(
        "M" + "L".join(map(_xy, stroke)) + ("Z" if len(stroke) > 2 and stroke[0] == stroke[-1] else "")
        for stroke in strokes
    )


def _stroke(
    strokes: Iterable[Sequence[complex]], colour: str, weight: float, dashes: str | None = None
) -> str:
    pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path d="{_outline(strokes)}" fill="none" stroke="{colour}" stroke-width="{weight}"{pattern}/>'


def _head(tip: complex, direction: complex, length: float, colour: str) -> str:
    corners = [tip, tip - direction * length * (1 + 0.26j), tip - direction * length * (1 - 0.26j), tip]
    return f'<path d="{_outline([corners])}" fill="{colour}"/>'


def _mark(mark: Outline | Arrow | DoubleArrow, colours: Colours) -> Iterator[str]:
    if isinstance(mark, Outline):
        return _path(mark, colours)
    return _arrow(mark, colours) if isinstance(mark, Arrow) else _rule(mark, colours)


def _path(path: Outline, colours: Colours) -> Iterator[str]:
    colour = colours.of(path.ink)
    if path.fill not in ("none", "ground"):
        tint = colours.result_tint if path.ink == "result" else colours.grey
        paint = {"grey": tint, "solid": colour}.get(path.fill, colours.paper)
        yield f'<path d="{_outline(path.rings)}" fill="{paint}" fill-rule="evenodd"/>'
    if path.fill in HATCHES:
        angle, pitch = HATCHES[path.fill]
        yield _stroke(hatching(path.rings, heading(angle), pitch), colour, 0.6)
    if path.style != "none":
        weight = 0.55 if path.ink == "dimension" else WEIGHTS[path.style]
        yield _stroke(path.rings, colour, weight, DASHES.get(path.style))


def _arrow(arrow: Arrow, colours: Colours) -> Iterator[str]:
    tip, colour = arrow.points[-1], colours.of(arrow.ink)
    reach = max(abs(point - tip) for point in arrow.points)
    bold = arrow.ink == "load" and reach > 30
    length = min(12 if bold else 8, reach)
    shaft = list(arrow.points[:-1])
    while len(shaft) > 1 and abs(shaft[-1] - tip) < length:
        shaft.pop()
    direction = unit(tip - shaft[-1])
    yield _stroke([[*shaft, tip - direction * 0.8 * length]], colour, 1.8 if bold else 0.9)
    yield _head(tip, direction, length, colour)


def _rule(rule: DoubleArrow, colours: Colours) -> Iterator[str]:
    """Where the heads have no room between the ends, they point at them from outside."""
    colour, direction = colours.dimension, unit(rule.end - rule.start)
    short = abs(rule.end - rule.start) < 20
    overhang, pointing = (12 * direction, -direction) if short else (0j, direction)
    yield _stroke([[rule.start - overhang, rule.end + overhang]], colour, 0.6)
    yield _head(rule.end, pointing, 8, colour)
    yield _head(rule.start, -pointing, 8, colour)


def _label(label: Placed, colours: Colours) -> Iterator[str]:
    box, colour = label.box, colours.of(label.ink)
    if label.ringed:
        yield (
            f'<circle cx="{box.centre.real:.1f}" cy="{-box.centre.imag:.1f}" r="{box.width / 2:.1f}" '
            f'fill="{colours.paper}" stroke="{colour}" stroke-width="0.8"/>'
        )
    elif label.masked:
        yield f'<path d="{_outline([box.corners])}" fill="{colours.paper}" fill-opacity="0.85"/>'
    turn = " rotate(-90)" if label.upright else ""
    baseline = 3.5 if SUBSCRIPT.search(label.text) else 5
    position = f'transform="translate({_xy(box.centre)}){turn}" y="{baseline}" text-anchor="middle"'
    yield f'<text {position} fill="{colour}" xml:space="preserve">{_spans(label.text)}</text>'


def _spans(text: str) -> str:
    spans, lowered = [], False
    pieces = SUBSCRIPT.split(text)
    for index, piece in enumerate(pieces):
        if index % 2:
            drop = 0 if lowered else SUBSCRIPT_DROP
            spans.append(f'<tspan dy="{drop}" font-size="{SUBSCRIPT_SIZE}">{escape(piece)}</tspan>')
            lowered = True
            continue
        # A line break, which no label contains, stands for the subscript that follows.
        for part_index, part in enumerate(SYMBOL.split(piece + "\n" if index + 1 < len(pieces) else piece)):
            if shown := part.removesuffix("\n"):
                rise = f' dy="{-SUBSCRIPT_DROP}"' if lowered else ""
                italic = ' font-style="italic"' if part_index % 2 else ""
                spans.append(f"<tspan{rise}{italic}>{escape(shown)}</tspan>")
                lowered = False
    return "".join(spans)
