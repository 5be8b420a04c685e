"""Mathematics as paragraphs: stacked where the width allows it, and otherwise as one line."""

from collections.abc import Iterable, Iterator
from functools import partial

from textual.content import Content

from tutor.catalog.typesetting.displayed import Chain, chains
from tutor.catalog.typesetting.layout import EQUALS, Line, row
from tutor.catalog.typesetting.one_line import one_line
from tutor.catalog.typesetting.stacked import stacked
from tutor.tui.safe_text import plain, prose
from tutor.tui.widgets.paragraphs import Block, Paragraph, hanging, item


def calculation(lines: Iterable[Line], style: str = "") -> Iterator[Paragraph]:
    """Equations under one another, aligned at their equals signs as a textbook sets them."""
    for each in chains(lines):
        if isinstance(each, str):
            yield item(prose(each, style))
        else:
            yield Paragraph(prose(one_line(each.whole), style), shape=partial(_blocks, each, style))


def _blocks(chain: Chain, style: str, lead: Content, width: int) -> Iterator[Block]:
    """Link by link."""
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
            yield hanging(line[sign:], lead + line[:sign], width), False
        lead = indent
