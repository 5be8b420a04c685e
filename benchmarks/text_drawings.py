"""Counts the faults of every drawing of the catalog as text, at the task pane's size in two terminals.

python benchmarks/text_drawings.py [--list]
"""

import sys
from collections import Counter
from collections.abc import Iterator
from statistics import median

from rich.cells import cell_len

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.folders import find_folders
from tutor.catalog.library import Library
from tutor.figures import terminal
from tutor.figures.binding import solution_figure, task_figure
from tutor.figures.canvas import Canvas, DoubleArrow
from tutor.figures.drawing import Drawing
from tutor.quantities.symbols import with_subscripts

PANES = {"80×24": (77, 16, 21), "140×40": (72, 20, 21)}  # width, height, and the most for a crowded view


def faults(drawing: Drawing, pane: tuple[int, int, int]) -> Iterator[str]:
    picture = terminal.to_terminal(drawing, *pane).plain
    if max(map(cell_len, picture.splitlines())) > pane[0]:
        yield "wider than the pane"
    for canvas, _ in terminal.page_of(drawing, *pane).canvases:
        if any(with_subscripts(label.text) not in picture for label in canvas.placed):
            yield "a label is cut or missing"
        yield from _covered(canvas)


def _covered(canvas: Canvas) -> Iterator[str]:
    grid = terminal.CharacterGrid(Canvas(canvas.medium, canvas.project, canvas.marks, glyphs=canvas.glyphs))
    body = {(x // 2, y // 4) for (x, y), style in grid.dots.items() if not style}
    rules = [(rule, set(grid.cells_along(*rule))) for rule in canvas.marks if isinstance(rule, DoubleArrow)]
    for label in canvas.placed:
        left, row = terminal.cell_of(complex(label.box.left, label.box.bottom))
        cells = {(left + column, row) for column in range(round(label.box.width / 8))}
        if cells & body:
            yield "a label hides an outline"
        if cells & grid.glyphs.keys():
            yield "a label hides an arrow or a joint"
        for rule, line in rules:
            is_its_own = label.ink == "dimension" and abs(label.box.centre - (rule.start + rule.end) / 2) < 12
            if cells & line & grid.ruled and not is_its_own:
                yield "a label hides another's dimension line"
    if any(len(line & grid.ruled & body) > max(2, len(line) / 2) for _, line in rules):
        yield "a dimension line hides an outline"


def main() -> None:
    library = Library()
    variants = [make_variant(library.exercise(name), None) for name in find_folders().exercises]
    drawings = [
        (f"{variant.exercise.id} {draw.__name__}", drawing)
        for variant in variants
        for draw in (task_figure, solution_figure)
        if (drawing := draw(variant, "de"))
    ]
    for size, pane in PANES.items():
        found = {name: set(faults(drawing, pane)) for name, drawing in drawings}
        lines = median(terminal.to_terminal(drawing, *pane).plain.count("\n") + 1 for _, drawing in drawings)
        print(f"{size}: {sum(map(bool, found.values()))} of {len(found)} have a fault; median {lines} lines")
        for fault, number in Counter(fault for kinds in found.values() for fault in kinds).most_common():
            names = [name for name in found if fault in found[name]] if "--list" in sys.argv else []
            print(f"{number:5}  {fault}", *names, sep="\n         ")


if __name__ == "__main__":
    main()
