"""Fits each view to the room it has and arranges the views in rows."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from tutor.figures import dimensioning
from tutor.figures.canvas import CELL_HEIGHT, CELL_WIDTH, Canvas, Medium, Placed
from tutor.figures.geometry import Box, trace
from tutor.figures.lettering import Lettering
from tutor.figures.pen import View

GUTTER = 3 * CELL_WIDTH
# Pixels; rather overflow than shrink a body further. Too high only scrolls, so height gives way first.
LEAST_WIDTH, LEAST_HEIGHT = 110, 160
CROWDED = 5  # cells
TINY, WORTH_A_ROW = 230, 1.5  # a view with a shorter diagonal gets a row of its own, to grow by that factor


class Panel(NamedTuple):
    view: View
    canvas: Canvas
    box: Box
    size: complex  # of the model on paper


class Page(NamedTuple):
    """Canvases with their shifts. The page runs right and downwards from the origin."""

    canvases: list[tuple[Canvas, complex]]
    width: float
    height: float


def lay_out(views: Sequence[View], medium: Medium, width: float, height: float, tallest: float = 0) -> Page:
    """A row takes `height`, or up to `tallest` if its details would run together."""
    rows = _rows(views, medium, width, height)
    if tallest > height:
        rows = [part for row in rows for part in _uncrowded(row, medium, width, tallest)]
    rows = _line_up(rows, medium)
    frames = [_frames(row, rows, width) for row in rows]
    widths = [sum(frame.width for frame in row) + GUTTER * (len(row) - 1) for row in frames]
    canvases, top = [], 0.0
    for row, row_frames, row_width in zip(rows, frames, widths, strict=True):
        left = _floor((max(widths) - row_width) / 2, CELL_WIDTH)
        depth = max(frame.height for frame in row_frames)
        for panel, frame in zip(row, row_frames, strict=True):
            drop = _floor((depth - frame.height) / 2, CELL_HEIGHT)
            canvases.append((panel.canvas, complex(left - frame.left, top - drop - frame.top)))
            left += frame.width + GUTTER
        top -= depth + CELL_HEIGHT
    return Page(canvases, max(widths), -top - CELL_HEIGHT)


def _floor(value: float, step: float) -> float:
    return value // step * step


def _rows(views: Sequence[View], medium: Medium, width: float, height: float) -> list[list[Panel]]:
    rows: list[list[Panel]] = []
    has_diagram = any(view.alone for view in views)

    def shares_row(view: View) -> bool:
        return not view.alone and not (has_diagram and view.lengthwise)

    for view in views:
        if rows and len(rows[-1]) < 4 and not view.new_row:
            joined = [*(panel.view for panel in rows[-1]), view]
            if all(map(shares_row, joined)) and (row := _side_by_side(joined, medium, width, height)):
                rows[-1] = row
                continue
        rows.append([_fit(view, medium, width, height)])
    return rows


def _uncrowded(row: list[Panel], medium: Medium, width: float, height: float) -> list[list[Panel]]:
    """Only the crowded views grow, so a plain rectangle does not outweigh the mechanism beside it."""
    row = list(row)
    for index, panel in enumerate(row):
        if _is_crowded(panel.canvas):
            room = width - sum(other.box.width + GUTTER for other in row if other is not panel)
            larger = _fit(panel.view, medium, room, height)
            if abs(larger.size) > abs(panel.size) and larger.box.width <= room:
                row[index] = larger
            if len(row) > 1 and abs(row[index].size) < TINY and _is_crowded(row[index].canvas):
                alone = _fit(panel.view, medium, width, height)
                if abs(alone.size) > WORTH_A_ROW * abs(row[index].size):
                    before, after = row[:index], _uncrowded(row[index + 1 :], medium, width, height)
                    return [part for part in (before, [alone], *after) if part]
    return [row]


def _is_crowded(canvas: Canvas) -> bool:
    """Whether three lines meet in many cells, or a label has found no place beside the lines."""
    visits: Counter[tuple[float, float]] = Counter()
    for stroke in canvas.strokes():
        visits.update({(p.real // CELL_WIDTH, p.imag // CELL_HEIGHT) for p in trace(stroke, 4)})
    covers = any(label.masked and label.ink != "dimension" for label in canvas.placed)
    return covers or sum(number >= 3 for number in visits.values()) >= CROWDED


def _side_by_side(views: Sequence[View], medium: Medium, width: float, height: float) -> list[Panel] | None:
    """None if they do not fit. Narrow views are fitted first and leave what they spare to the wide ones."""
    aspects = [_aspect(view) for view in views]
    room, panels = width - GUTTER * (len(views) - 1), {}
    waiting = sorted(range(len(views)), key=aspects.__getitem__)
    while waiting:
        share = room * aspects[waiting[0]] / sum(aspects[index] for index in waiting)
        index = waiting.pop(0)
        panels[index] = panel = _fit(views[index], medium, share, height)
        room -= panel.box.width
        if room < 0 or (aspects[index] == 2 and panel.size.real < 240):
            return None
    return [panels[index] for index in range(len(views))]


def _aspect(view: View) -> float:
    box = view.bounds()
    return 1.5 if view.stretch else min(2, max(1, box.width / box.height if box.height else 2))


def _fit(view: View, medium: Medium, width: float, height: float) -> Panel:
    """Symbols and text keep their size, so shrink the model by what they add until all fits."""
    model = view.bounds()
    room = complex(min(width - 40, max(0.82 * width, 300)), height * (0.9 if medium.on_screen else 0.62))
    for _ in range(5):
        room = complex(max(room.real, LEAST_WIDTH), max(room.imag, LEAST_HEIGHT))
        panel = _draw(view, medium, _size(model, room, view.stretch))
        too_wide, too_high = panel.box.width - width, panel.box.height - height
        shrunk = complex(
            max(panel.size.real - too_wide - 4, LEAST_WIDTH) if too_wide > 0 else room.real,
            max(panel.size.imag - too_high - 4, LEAST_HEIGHT) if too_high > 0 else room.imag,
        )
        if abs(_size(model, shrunk, view.stretch) - panel.size) < 0.5:
            break
        room = shrunk
    return _regrown(panel, medium, width, height) if medium.on_screen and not view.stretch else panel


def _regrown(panel: Panel, medium: Medium, width: float, height: float) -> Panel:
    """Labels stand further out from a small body, so shrinking by what they add can overshoot."""
    spare = complex(width - panel.box.width, height - panel.box.height)
    growth = min(spare.real / (panel.size.real or 1e-9), spare.imag / (panel.size.imag or 1e-9))
    for share in (1, 0.5) if 0.1 < growth < 1 else ():
        larger = _draw(panel.view, medium, panel.size * (1 + share * growth))
        if larger.box.width <= width and larger.box.height <= height:
            return larger
    return panel


def _size(model: Box, room: complex, stretch: bool) -> complex:
    if stretch:
        return complex(room.real if model.width else 0, room.imag if model.height else 0)
    shrink = max(model.width / room.real, model.height / room.imag)
    return complex(model.width, model.height) / shrink if shrink else 0


def _draw(view: View, medium: Medium, size: complex) -> Panel:
    model = view.bounds()
    # The model's centre goes to the middle of a cell, so that symmetric parts look symmetric.
    origin = complex(CELL_WIDTH / 2 + 0.1, CELL_HEIGHT / 2 + 0.1)

    def project(point: complex) -> complex:
        x, y = (point - centre).real / (model.width or 1), (point - centre).imag / (model.height or 1)
        return origin + complex(x * size.real, y * size.imag)

    centre, canvas = model.centre, Canvas(medium, project)
    for part in view.parts:
        part.draw(canvas, [project(anchor) for anchor in part.anchors])
    lettering = Lettering(canvas)
    dimensioning.reserve_extension_lines(lettering)
    dimensioning.draw_fixed(lettering)
    for label in sorted(canvas.labels, key=lambda label: label.leader):
        lettering.place(label)
    dimensioning.draw_stacked(lettering)
    if view.title:
        _entitle(canvas, view.title)
    return Panel(view, canvas, _whole_cells(canvas.bounds()), size)


def _entitle(canvas: Canvas, title: str) -> None:
    bounds, size = canvas.bounds(), canvas.medium.measure(title)
    left = _floor(-size.real / 2, CELL_WIDTH) + CELL_WIDTH
    bottom = _whole_cells(bounds).top if canvas.medium.cells else bounds.top + 8
    canvas.placed.append(Placed(title, Box(left, bottom, left + size.real, bottom + size.imag), "body"))


def _whole_cells(box: Box) -> Box:
    left, bottom = _floor(box.left, CELL_WIDTH), _floor(box.bottom, CELL_HEIGHT)
    return Box(left, bottom, -_floor(-box.right, CELL_WIDTH), -_floor(-box.top, CELL_HEIGHT))


def _peers(row: list[Panel], rows: list[list[Panel]]) -> list[Panel]:
    """The panels that show the same beam as this row, each in a row of its own."""
    lone = [other[0] for other in rows if len(other) == 1 and other[0].view.lengthwise]
    if not any(panel is row[0] for panel in lone):
        return []
    return [panel for panel in lone if math.isclose(panel.view.bounds().width, row[0].view.bounds().width)]


def _line_up(rows: list[list[Panel]], medium: Medium) -> list[list[Panel]]:
    def matched(row: list[Panel]) -> list[Panel]:
        narrowest = min((peer.size.real for peer in _peers(row, rows)), default=row[0].size.real)
        if narrowest == row[0].size.real:
            return row
        return [_draw(row[0].view, medium, row[0].size * narrowest / row[0].size.real)]

    return [matched(row) for row in rows]


def _frames(row: list[Panel], rows: list[list[Panel]], width: float) -> list[Box]:
    if peers := _peers(row, rows):
        left, right = min(peer.box.left for peer in peers), max(peer.box.right for peer in peers)
        if right - left <= width:
            return [row[0].box._replace(left=left, right=right)]
    return [panel.box for panel in row]
