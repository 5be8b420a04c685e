"""Formulas for the terminal, with fractions on several rows. A part without a fraction stays one line."""

from typing import NamedTuple

from rich.cells import cell_len

from tutor.catalog.typesetting.displayed import STOREYS, has_fraction, unbracketed
from tutor.catalog.typesetting.layout import Fence, Fraction, Label, Layout, Power, Role, Root, Row, Sign
from tutor.catalog.typesetting.one_line import one_line
from tutor.quantities.dimensions import superscript
from tutor.quantities.symbols import with_subscripts

# Top, middle and bottom. More fonts have these than have the pieces of real brackets.
_TALL = {"(": "╭│╰", ")": "╮│╯", "[": "┌│└", "]": "┐│┘", "|": "┃┃┃"}


class Stack(NamedTuple):
    rows: list[str]  # equally wide
    baseline: int = 0  # the row of the main fraction bar, and of whatever stands beside it

    @property
    def width(self) -> int:
        return cell_len(self.rows[0])

    @property
    def is_tall(self) -> bool:
        return len(self.rows) > 1


def stacked(layout: Layout, storeys: int = STOREYS) -> Stack:
    if storeys and has_fraction(layout):
        match layout:
            case Row(parts):
                return _row(parts, storeys)
            case Fence(Fraction(), one_line_only=True):
                return stacked(layout.body, storeys)
            case Fence():
                return _fenced(stacked(layout.body, storeys), layout.marks)
            case Fraction(top, bottom):
                return _over(
                    stacked(unbracketed(top), storeys - 1), stacked(unbracketed(bottom), storeys - 1)
                )
            case Root():
                return _rooted(stacked(unbracketed(layout.body), storeys), layout.index)
            case Power(base, exponent):
                below = stacked(base, storeys)
                raised = stacked(Power(Label(""), exponent))
                return _beside(below, raised._replace(baseline=below.baseline))
    text = with_subscripts(one_line(layout))
    return Stack(["".join(char if char.isprintable() else " " for char in text)])


def _row(parts: tuple[Layout, ...], storeys: int) -> Stack:
    stacks = [stacked(part, storeys) for part in parts]
    for index, part in enumerate(parts[:-1]):
        if isinstance(part, Sign) and part.role == Role.PREFIX and stacks[index + 1].is_tall:
            stacks[index] = Stack([f"{part.text} "])  # or the minus would vanish in the bar
    return _beside(*stacks)


def _beside(*stacks: Stack) -> Stack:
    above = max(stack.baseline for stack in stacks)
    height = above + max(len(stack.rows) - stack.baseline for stack in stacks)
    columns = []
    for stack in stacks:
        blank = [" " * stack.width]
        columns.append((blank * (above - stack.baseline) + stack.rows + blank * height)[:height])
    return Stack(list(map("".join, zip(*columns, strict=True))), above)


def _over(top: Stack, bottom: Stack) -> Stack:
    """The longer bar shows which fraction is the main one."""
    width = max(top.width, bottom.width) + 2 * (top.is_tall or bottom.is_tall)

    def centred(stack: Stack) -> list[str]:
        spare = width - stack.width
        return [" " * (spare // 2) + row + " " * (spare - spare // 2) for row in stack.rows]

    return Stack([*centred(top), "─" * width, *centred(bottom)], len(top.rows))


def _fenced(body: Stack, marks: str) -> Stack:
    left, right = (_TALL[mark][0] + _TALL[mark][1] * (len(body.rows) - 2) + _TALL[mark][2] for mark in marks)
    rows = [f"{before} {row} {after}" for before, row, after in zip(left, body.rows, right, strict=True)]
    return Stack(rows, body.baseline)


def _rooted(body: Stack, index: str) -> Stack:
    hook = " " * (len(body.rows) - 2) + (superscript(index) or " ") + "╲"
    rows = [f"{mark}│ {row} " for mark, row in zip(hook, body.rows, strict=True)]
    return Stack([" ┌" + "─" * (body.width + 2), *rows], body.baseline + 1)
