"""A long list that draws only the lines in view."""

from textual.content import Content
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.visual import Visual
from textual.widget import Widget


class LineView(ScrollView, can_focus=False):
    ALLOW_SELECT = False

    def line(self, index: int, width: int) -> Content:
        raise NotImplementedError

    def render_line(self, y: int) -> Strip:
        index, width = y + self.scroll_offset.y, self.scrollable_content_region.width
        if index >= self.virtual_size.height or width < 1:
            return Strip.blank(width, self.rich_style)
        content = self.line(index, width).truncate(width, ellipsis=True, pad=True)
        return Visual.to_strips(self, content, width, 1, self.visual_style)[0]

    def jump_to(self, y: int) -> None:
        self.scroll_to(y=y, animate=False, force=True, immediate=True)


def scroll_within(pane: Widget, rows: range, direction: int) -> bool:
    """Up to a page towards the first or the last of the rows. False if that one is in view already."""
    height, y = pane.scrollable_content_region.height, pane.scroll_offset.y
    hidden = rows.stop - (y + height) if direction > 0 else y - rows.start
    if hidden > 0:
        pane.scroll_to(
            y=y + direction * min(hidden, max(height - 1, 1)), animate=False, force=True, immediate=True
        )
    return pane.scroll_offset.y != y


def highlighted(line: Content, width: int) -> Content:
    """A bar at the margin, so that the highlight does not rest on colour alone."""
    marked = Content.styled("▌", "$accent") + line
    return marked.truncate(width, ellipsis=True, pad=True).stylize_before("on $surface")
