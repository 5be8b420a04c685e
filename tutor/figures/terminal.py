"""A drawing in a terminal: braille dots for bodies, line characters for arrows and dimensions."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from rich.cells import cell_len
from rich.text import Text

from tutor.figures.canvas import (
    CELL_HEIGHT,
    CELL_WIDTH,
    Arrow,
    Canvas,
    DoubleArrow,
    Ink,
    Medium,
    Outline,
    Placed,
)
from tutor.figures.drawing import Drawing
from tutor.figures.geometry import hatching, trace, unit
from tutor.figures.layout import Page, lay_out
from tutor.quantities.symbols import with_subscripts

GridPoint = tuple[int, int]  # column and row of a cell or a dot, rows counted upwards
DOT = 4
BRAILLE_BITS = {(0, 3): 1, (0, 2): 2, (0, 1): 4, (1, 3): 8, (1, 2): 16, (1, 1): 32, (0, 0): 64, (1, 0): 128}
STYLES: dict[Ink, str] = {"body": "", "load": "bold red", "dimension": "cyan", "result": "green"}
DASHES = {"dashed": "1100", "axis": "11110100"}
HEADS = "►◥▲◤◄◣▼◢"
HATCHES = {"hatch": "╱", "hatch2": "╲", "ground": "╱"}
ARMS = {(1, 0): 1, (0, 1): 2, (-1, 0): 4, (0, -1): 8}
JUNCTIONS = " ─│└──┘┴│┌│├┐┬┤┼"  # indexed by the sum of a cell's arms


def page_of(drawing: Drawing, width: int, height: int, tallest: int = 0) -> Page:
    medium = Medium(
        lambda text: complex(cell_len(with_subscripts(text)) * CELL_WIDTH, CELL_HEIGHT),
        cells=True,
        on_screen=True,
    )
    return lay_out(drawing.views, medium, width * CELL_WIDTH, height * CELL_HEIGHT, tallest * CELL_HEIGHT)


def to_terminal(drawing: Drawing, width: int, height: int, tallest: int = 0) -> Text:
    """A crowded view may take `tallest` lines. Views that do not fit side by side are stacked, and take more."""
    page = page_of(drawing, width, height, tallest)
    cells: dict[GridPoint, tuple[str, str]] = {}
    for canvas, shift in page.canvases:
        right, up = cell_of(shift)
        cells.update(
            {
                (column + right, row + up): cell
                for (column, row), cell in CharacterGrid(canvas).cells().items()
            }
        )
    text = Text(no_wrap=True)
    rows = [row for _, row in cells] or [0]
    for row in range(max(rows), min(rows) - 1, -1):
        last = max((column for column, other in cells if other == row), default=-1)
        line = (cells.get((column, row), (" ", "")) for column in range(last + 1))
        for style, run in groupby(line, key=lambda cell: cell[1]):
            text.append("".join(char for char, _ in run), style or None)
        text.append("\n")
    text.rstrip()
    return text


def cell_of(point: complex) -> GridPoint:
    return math.floor(point.real / CELL_WIDTH), math.floor(point.imag / CELL_HEIGHT)


def _dot(point: complex) -> GridPoint:
    return math.floor(point.real / DOT), math.floor(point.imag / DOT)


def _is_square(points: Sequence[complex]) -> bool:
    """Whether this is one horizontal or vertical stroke."""
    run = points[-1] - points[0]
    return len(points) == 2 and min(abs(run.real), abs(run.imag)) < 0.5


def _walk(start: GridPoint, end: GridPoint) -> list[GridPoint]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    steps = max(abs(dx), abs(dy), 1)
    return [(start[0] + round(dx * i / steps), start[1] + round(dy * i / steps)) for i in range(steps + 1)]


def _dots_along(points: Sequence[complex]) -> Iterator[GridPoint]:
    dots = (dot for start, end in pairwise(points) for dot in _walk(_dot(start), _dot(end)))
    return (dot for dot, _ in groupby(dots))


class CharacterGrid:
    """Layers, from the bottom: hatching, centre lines, extension lines, dots, arrows and dimension lines, labels."""

    def __init__(self, canvas: Canvas) -> None:
        self.hatched: dict[GridPoint, str] = {}  # each dot's fill
        self.texture: dict[GridPoint, str] = {}
        self.dots: dict[GridPoint, str] = {}
        self.arms: dict[GridPoint, int] = {}
        self.ruled: set[GridPoint] = set()
        self.glyphs: dict[GridPoint, tuple[str, str]] = {}
        for mark in canvas.marks:
            if isinstance(mark, Outline):
                self._path(mark)
            elif isinstance(mark, Arrow):
                self._arrow(mark)
            else:
                self._rule(mark)
        self.glyphs.update({cell_of(at): (char, "") for char, at in canvas.glyphs})
        for label in canvas.placed:
            self._write(label)

    def cells(self) -> dict[GridPoint, tuple[str, str]]:
        lines = {cell: (JUNCTIONS[arms], STYLES["dimension"]) for cell, arms in self.arms.items()}
        ruled = {cell: lines[cell] for cell in self.ruled if cell in lines}
        return self._hatching() | _braille(self.texture) | lines | _braille(self.dots) | ruled | self.glyphs

    def _hatching(self) -> dict[GridPoint, tuple[str, str]]:
        """Strokes, which cannot be taken for the dots of an outline. They fill every other cell of a body."""
        dots = Counter((x // 2, y // 4, fill) for (x, y), fill in self.hatched.items())
        return {
            (column, row): (HATCHES[fill], "dim")
            for (column, row, fill), number in dots.items()
            if (number >= 2 if fill == "ground" else number > 4 and (column + row) % 2 == 0)
        }

    def _path(self, path: Outline) -> None:
        if path.ink == "dimension" and path.style == "thin" and _is_square(path.rings[0]):
            self._join(*path.rings[0])
            return
        if path.fill != "none":
            self._fill(path)
        if path.style == "none":
            return
        pattern = DASHES.get(path.style, "1")
        layer, style = (self.texture, "dim") if path.style == "axis" else (self.dots, STYLES[path.ink])
        for ring in path.rings:
            for index, dot in enumerate(_dots_along(ring)):
                if pattern[index % len(pattern)] == "1":
                    layer[dot] = style

    def _fill(self, path: Outline) -> None:
        for start, end in hatching(path.rings, 1, DOT):
            y = _dot(start)[1]
            for x in range(round(start.real / DOT), round(end.real / DOT)):
                if path.fill == "solid":
                    self.dots[x, y] = STYLES[path.ink]
                elif path.fill != "ground":
                    for layer in (self.dots, self.texture, self.hatched):
                        layer.pop((x, y), None)
                if path.fill in HATCHES:
                    self.hatched[x, y] = path.fill

    def _arrow(self, arrow: Arrow) -> None:
        style, tip = STYLES[arrow.ink], arrow.points[-1]
        direction = unit(tip - arrow.points[-2])
        # Half a cell back, the head touches the body instead of cutting a hole in it.
        head = cell_of(tip - complex(direction.real * CELL_WIDTH, direction.imag * CELL_HEIGHT) * 0.55)
        if _is_square(arrow.points):
            vertical = abs(direction.imag) > 0.5
            length = abs(tip - arrow.points[0])
            shaft = [
                arrow.points[0] + (3 if vertical and length > 30 else 8) * direction,
                tip - 9 * direction,
            ]
            for point in trace(shaft, DOT) if length > 17 else ():
                cell = (head[0], cell_of(point)[1]) if vertical else (cell_of(point)[0], head[1])
                if self.glyphs.get(cell, (" ",))[0] not in HEADS:
                    self.glyphs[cell] = ("│" if vertical else "─", style)
        else:
            self.dots.update(dict.fromkeys(_dots_along([*arrow.points[:-1], tip - 5 * direction]), style))
        self.glyphs[head] = (HEADS[round(cmath.phase(direction) / (math.pi / 4)) % 8], style)

    def _rule(self, rule: DoubleArrow) -> None:
        middle = (rule.start + rule.end) / 2
        if not _is_square(rule):
            self._arrow(Arrow([middle, rule.start], "dimension"))
            self._arrow(Arrow([middle, rule.end], "dimension"))
            return
        cells = self._join(*rule)
        vertical = abs((rule.end - rule.start).imag) > 0.5
        for end in (cells[0], cells[-1]):
            self.arms[end] = self.arms.get(end, 0) | (5 if vertical else 10)
        self.ruled.update(cells)

    @staticmethod
    def cells_along(start: complex, end: complex) -> list[GridPoint]:
        first, last = cell_of(start), cell_of(end)
        upright = abs((end - start).imag) > abs((end - start).real)
        return _walk(first, (first[0], last[1]) if upright else (last[0], first[1]))

    def _join(self, start: complex, end: complex) -> list[GridPoint]:
        cells = self.cells_along(start, end)
        for one, other in pairwise(cells):
            for a, b in ((one, other), (other, one)):
                self.arms[a] = self.arms.get(a, 0) | ARMS.get((b[0] - a[0], b[1] - a[1]), 0)
        return cells

    def _write(self, label: Placed) -> None:
        text = with_subscripts(label.text)
        text = f"({text})" if label.ringed else text
        column, row = cell_of(complex(label.box.left, label.box.bottom))
        self.glyphs.update({(column + i, row): ("", "") for i in range(cell_len(text))})
        self.glyphs[column, row] = (text, STYLES[label.ink] or "bold")
        for gap in ((column - 1, row), (column + cell_len(text), row)):
            if self.arms.get(gap) == 5:
                self.glyphs.setdefault(gap, (" ", ""))


def _braille(dots: dict[GridPoint, str]) -> dict[GridPoint, tuple[str, str]]:
    cells: dict[GridPoint, tuple[int, str]] = {}
    for (x, y), style in dots.items():
        cell = x // 2, y // 4
        bits, earlier = cells.get(cell, (0, style))
        # A cell has one colour. An outline keeps its own where a thin line touches it.
        cells[cell] = bits | BRAILLE_BITS[x % 2, y % 4], earlier if style == STYLES["dimension"] else style
    return {cell: (chr(0x2800 + bits), style) for cell, (bits, style) in cells.items()}
