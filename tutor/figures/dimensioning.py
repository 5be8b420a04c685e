"""Sets dimension lines outside the body, short ones inside long ones, and letters them."""

import math
from collections.abc import Sequence

from tutor.figures.canvas import CELL_HEIGHT, CELL_WIDTH, Canvas, DimensionLine, DoubleArrow, Label, Outline
from tutor.figures.geometry import SIDES, along, trace, unit
from tutor.figures.lettering import Lettering, Spot, beside


def reserve_extension_lines(lettering: Lettering) -> None:
    """Keep labels off the lines that will be drawn once the labels have their places."""
    for dimension in lettering.canvas.dimensions:
        if dimension.offset is None:
            edge = max(along(corner, dimension.outward) for corner in lettering.canvas.bounds().corners)
            for point in (dimension.start, dimension.end):
                line = [point, _at_level(point, dimension.outward, edge + 70)]
                lettering.reserve(dimension.outward, trace(line, 4))


def draw_fixed(lettering: Lettering) -> None:
    """The dimensions whose distance from their points the author has set."""
    for dimension in lettering.canvas.dimensions:
        if dimension.offset is not None:
            level = max(along(point, dimension.outward) for point in (dimension.start, dimension.end))
            wanted = level + dimension.offset
            if lettering.canvas.medium.cells and dimension.offset > 0 and dimension.outward in SIDES.values():
                wanted = max(wanted, _next_level(lettering.canvas, dimension.outward, level))
            _draw_tier(lettering, [dimension], wanted)


def draw_stacked(lettering: Lettering) -> None:
    canvas = lettering.canvas
    sides = [
        (outward, [d for d in canvas.dimensions if d.offset is None and d.outward == outward])
        for outward in SIDES.values()
    ]
    # Measured before any is drawn, so that one side's dimensions do not push another's outwards.
    edges = [_edge(canvas, dimensions) if dimensions else 0 for _, dimensions in sides]
    for (outward, dimensions), edge in zip(sides, edges, strict=True):
        # Nor may one side's labels stand where another's line will be.
        for d in _tiers(dimensions)[0] if dimensions and canvas.medium.cells else ():
            level = _next_level(canvas, outward, edge)
            lettering.avoid(trace([_at_level(end, outward, level) for end in (d.start, d.end)], 4), 20)
    for (outward, dimensions), edge in zip(sides, edges, strict=True):
        tiers = _tiers(dimensions)
        for tier in tiers:
            if tier is tiers[-1] and canvas.medium.on_screen:
                # Or the room beside a short dimension stays taken, and its label strays to a neighbour.
                del lettering.reserved[outward]
            edge = _draw_tier(lettering, tier, _next_level(canvas, outward, edge))


def _next_level(canvas: Canvas, outward: complex, edge: float) -> float:
    if canvas.medium.cells:
        # The middle of a cell that nothing has touched. An edge on a cell's border may be a label's.
        if outward.real:
            return ((edge + 12) // CELL_WIDTH + 0.5) * CELL_WIDTH
        return (math.ceil(edge / CELL_HEIGHT) + 0.5) * CELL_HEIGHT
    # Text stands above or left of its line, so below and right of the body it needs room inside.
    return edge + (25 if outward in (1, -1j) else 11)


def _span(dimension: DimensionLine) -> tuple[float, float]:
    low, high = sorted(along(point, 1j * dimension.outward) for point in (dimension.start, dimension.end))
    return low, high


def _edge(canvas: Canvas, dimensions: Sequence[DimensionLine]) -> float:
    """How far outwards anything reaches alongside these dimensions."""
    outward = dimensions[0].outward
    low = min(_span(d)[0] for d in dimensions) - 6
    high = max(_span(d)[1] for d in dimensions) + 6
    outlines = canvas.strokes() + [[at, at] for _, at in canvas.glyphs]
    outlines += [[*label.box.corners, label.box.corners[0]] for label in canvas.placed]
    turn = outward.conjugate()  # makes outwards the real axis
    reaches = [q.real for line in outlines for p in trace(line, 10) if low <= (q := p * turn).imag <= high]
    return max(reaches + [along(end, outward) for d in dimensions for end in (d.start, d.end)])


def _tiers(dimensions: Sequence[DimensionLine]) -> list[list[DimensionLine]]:
    tiers: list[list[DimensionLine]] = []
    for dimension in sorted(dimensions, key=lambda d: _span(d)[1] - _span(d)[0]):
        low, high = _span(dimension)
        crossed = [
            index
            for index, tier in enumerate(tiers)
            if any(min(high, _span(other)[1]) - max(low, _span(other)[0]) > 0.01 for other in tier)
        ]
        index = max(crossed, default=-1) + 1
        if index == len(tiers):
            tiers.append([])
        tiers[index].append(dimension)
    return tiers


def _at_level(point: complex, outward: complex, level: float) -> complex:
    return point + outward * (level - along(point, outward))


def _past_symbol(canvas: Canvas, point: complex, end: complex) -> complex:
    """Where an extension line starts: beyond a support or an arrow that stands in its way."""
    step = unit(end - point)
    for top, foot in canvas.feet:
        if (
            abs(top - point) < 6
            and along(unit(foot - top), step) > 0.99
            and abs(foot - top) < abs(end - point)
        ):
            return point + step * along(foot - point, step)
    return point


def _draw_tier(lettering: Lettering, tier: Sequence[DimensionLine], level: float) -> float:
    """Returns how far outwards the tier reaches with its labels."""
    outward, cells = tier[0].outward, lettering.canvas.medium.cells
    rules = [DoubleArrow(_at_level(d.start, outward, level), _at_level(d.end, outward, level)) for d in tier]
    for dimension, rule in zip(tier, rules, strict=True):
        for point, foot in zip((dimension.start, dimension.end), rule, strict=True):
            if abs(foot - point) > 3:
                step = unit(foot - point)
                stroke = [
                    _past_symbol(lettering.canvas, point, foot) + 2 * step,
                    foot if cells else foot + 4 * step,
                ]
                lettering.add(Outline([stroke], "thin", "none", "dimension"))
        lettering.add(rule)
    reach = level + (CELL_HEIGHT / 2 if cells else 0)
    # Long dimensions first: they keep their middles, and the short ones make way.
    for dimension, rule in reversed(list(zip(tier, rules, strict=True))):
        label = Label(dimension.text, (rule.start + rule.end) / 2, outward, "dimension")
        placed = lettering.place(label, _spots(lettering, label, rule, rules))
        reach = max(reach, *(along(corner, outward) for corner in placed.box.corners))
    return reach


def _free_ends(rule: DoubleArrow, tier: Sequence[DoubleArrow]) -> list[tuple[complex, complex]]:
    """The ends beyond which a label cannot be taken for a neighbour's, each with the way out."""
    way = unit(rule.end - rule.start)
    others = [point for other in tier if other is not rule for point in other]
    ends = ((rule.end, way), (rule.start, -way))
    return [(end, out) for end, out in ends if not any(-1 < along(p - end, out) < 70 for p in others)]


def _spots(lettering: Lettering, label: Label, rule: DoubleArrow, tier: Sequence[DoubleArrow]) -> list[Spot]:
    """Along the line if the text fits, else beyond a free end, else outside the middle."""
    size, run, cells = lettering.size(label), rule.end - rule.start, lettering.canvas.medium.cells
    vertical = abs(label.toward.imag) < 1e-6
    if not vertical and abs(label.toward.real) > 1e-6:
        return []
    ends = _free_ends(rule, tier)
    if vertical and (cells or size.real < 24 or size.real + 4 > abs(run)):
        gap = 12 if cells else 8
        flanks = [
            Spot(i, beside(label.at, way, gap, size)) for i, way in enumerate((label.toward, -label.toward))
        ]
        return flanks + [Spot(6, beside(end, way, 14, size)) for end, way in ends]
    if cells:
        if size.real + CELL_WIDTH <= abs(run):
            # The text interrupts its own line, which must not count against it.
            return [Spot(-math.inf, label.at), Spot(0, beside(label.at, label.toward, 8, size))]
        outside = Spot(1, beside(label.at, label.toward, 8, size))
        return [*(Spot(0, beside(end, way, 12, size)) for end, way in ends), outside]
    lift = (-1 if vertical else 1j) * (size.imag / 2 + 2.5)
    if size.real <= abs(run):
        slack = unit(run) * (abs(run) - size.real) / 3
        return [Spot(abs(i), label.at + lift + i * slack, vertical) for i in (0, 1, -1)]
    outside = Spot(1, beside(label.at, label.toward, 10, size), leader=True)
    return [*(Spot(0, end + way * (size.real / 2 + 6) + lift) for end, way in ends), outside]
