"""Paragraphs with hanging indents. Textual's own wrapping has none, and parts a number from its unit."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from rich.cells import cell_len
from textual.content import Content
from textual.css.styles import RulesMap
from textual.strip import Strip
from textual.style import Style
from textual.visual import RenderOptions, Visual

MEASURE = 100
"""Longer lines are hard to read, however wide the window."""

_LIST_MARK = re.compile(r"(?:[a-z]\)|\d+\.|[-–•]) ")
_WORD = re.compile(r" *[^ ]+")


Block = tuple[list[Content], bool]
"""Lines, and whether they are stacked."""


class Paragraph(NamedTuple):
    """`lead` starts the first line, and the other lines are indented by its width."""

    text: Content = Content()
    lead: Content = Content()
    shape: Callable[[Content, int], Iterable[Block]] | None = (
        None  # sets mathematics, from the lead and the width
    )

    def indented(self, by: int) -> "Paragraph":
        return self._replace(lead=Content(" " * by) + self.lead)


def item(text: Content) -> Paragraph:
    """Hangs from its `a)`, `1.` or bullet, if it has one."""
    mark = _LIST_MARK.match(text.plain)
    return Paragraph(text[mark.end() :], text[: mark.end()]) if mark else Paragraph(text)


def wrap(paragraphs: Iterable[Paragraph], width: int) -> list[Content]:
    wrapped, is_after_formula = list[Content](), False
    for text, lead, shape in paragraphs:
        for lines, is_tall in shape(lead, width) if shape else [(hanging(text, lead, width), False)]:
            if is_tall and is_after_formula:  # or its numerator would seem to belong to that one
                wrapped.append(Content())
            wrapped += lines
            is_after_formula = shape is not None
    return wrapped


def hanging(text: Content, lead: Content, width: int) -> list[Content]:
    wrapped, indent = [], Content(" " * lead.cell_length)
    for line in text.split("\n", allow_blank=True):
        for start, end in _breaks(line.plain, max(width - lead.cell_length, 8)):
            wrapped.append(lead + (line[start:end] if end else line))
            lead = indent
    return wrapped


def _breaks(text: str, width: int) -> Iterator[tuple[int, int]]:
    start = end = 0
    for word in _WORD.finditer(text):
        if end > start and cell_len(text[start : word.end()]) > width:
            yield start, end
            start = word.end() - len(word[0].lstrip(" "))
        end = word.end()
        while end - start > width:
            yield start, start + width
            start += width
    yield start, end


class Paragraphs(Visual):
    """Paragraphs for a `Static`."""

    def __init__(self, paragraphs: Iterable[Paragraph], measure: int = MEASURE) -> None:
        self.paragraphs, self.measure = list(paragraphs), measure
        self._wrapped: dict[int, list[Content]] = {}

    def lines(self, width: int) -> list[Content]:
        if width not in self._wrapped:
            self._wrapped[width] = wrap(self.paragraphs, min(width, self.measure))
        return self._wrapped[width]

    def render_strips(
        self, width: int, height: int | None, style: Style, options: RenderOptions
    ) -> list[Strip]:
        return Content("\n").join(self.lines(width)).render_strips(width, height, style, options)

    def get_optimal_width(self, rules: RulesMap, container_width: int) -> int:
        return min(container_width, self.measure)

    def get_height(self, rules: RulesMap, width: int) -> int:
        return len(self.lines(width))
