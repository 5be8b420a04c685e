"""Paragraphs with hanging indents. Textual's own wrapping has none, and parts a number from its unit."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rich.cells import cell_len
from textual.content import Content
from textual.css.styles import RulesMap
from textual.strip import Strip
from textual.style import Style
from textual.visual import RenderOptions, Visual

from tutor.catalog.typesetting.displayed import Chain, chains
from tutor.catalog.typesetting.layout import EQUALS, Line, row
from tutor.catalog.typesetting.one_line import one_line
from tutor.catalog.typesetting.stacked import stacked
from tutor.tui.safe_text import plain, prose

MEASURE = 100
"""Longer lines are hard to read, however wide the window."""

_LIST_MARK = re.compile(r"(?:[a-z]\)|\d+\.|[-–•]) ")
_WORD = re.compile(r" *[^ ]+")


class Paragraph(NamedTuple):
    """`lead` starts the first line, and the other lines are indented by its width."""

    text: Content = Content()
    lead: Content = Content()
    chain: Chain | None = None  # the text as mathematics, whose shape depends on the width
    style: str = ""  # of the chain

    def indented(self, by: int) -> "Paragraph":
        return self._replace(lead=Content(" " * by) + self.lead)


def item(text: Content) -> Paragraph:
    """Hangs from its `a)`, `1.` or bullet, if it has one."""
    mark = _LIST_MARK.match(text.plain)
    return Paragraph(text[mark.end() :], text[: mark.end()]) if mark else Paragraph(text)


def formula(line: Line, style: str = "", lead: Content | None = None) -> Paragraph:
    """Stacked where the width allows it, and otherwise as one line. `lay_out` makes a line of an expression."""
    (paragraph,) = calculation([line], style)
    return paragraph._replace(lead=lead + paragraph.lead) if lead else paragraph


def calculation(lines: Iterable[Line], style: str = "") -> Iterator[Paragraph]:
    """Equations under one another, aligned at their equals signs as a textbook sets them."""
    for each in chains(lines):
        if isinstance(each, str):
            yield item(prose(each, style))
        else:
            yield Paragraph(prose(one_line(each.whole), style), chain=each, style=style)


def wrap(paragraphs: Iterable[Paragraph], width: int) -> list[Content]:
    wrapped, is_after_formula = list[Content](), False
    for paragraph in paragraphs:
        for lines, is_tall in _blocks(paragraph, width):
            if is_tall and is_after_formula:  # or its numerator would seem to belong to that one
                wrapped.append(Content())
            wrapped += lines
            is_after_formula = paragraph.chain is not None
    return wrapped


def _blocks(paragraph: Paragraph, width: int) -> Iterator[tuple[list[Content], bool]]:
    """Its lines, link by link, and whether they are stacked."""
    text, lead, chain, style = paragraph
    if chain is None:
        yield _hanging(text, lead, width), False
        return
    if chain.left:
        lead += prose(chain.left.text, style)
    indent, room = Content(" " * lead.cell_length), width - lead.cell_length
    run_on = stacked(row(*chain.links))
    is_run_on = chain.can_run_on and run_on.is_tall and run_on.width <= room
    for link in [row(*chain.links)] if is_run_on else chain.links:
        stack = run_on if is_run_on else stacked(link)
        if stack.is_tall and stack.width <= room:
            rows = enumerate(plain(line.rstrip(), style) for line in stack.rows)
            yield [(lead if n == stack.baseline else indent) + line for n, line in rows], True
        else:
            line, sign = prose(one_line(link), style), len(EQUALS.text) if chain.left else 0
            yield _hanging(line[sign:], lead + line[:sign], width), False
        lead = indent


def _hanging(text: Content, lead: Content, width: int) -> list[Content]:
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
