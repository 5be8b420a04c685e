"""The first line of every screen."""

from textual.content import Content
from textual.widgets import Static

from tutor.tui.safe_text import plain, prose


class Title(Static):
    """The running head: a title on the left, remarks on the right."""

    def __init__(self) -> None:
        super().__init__(classes="title")
        self.left = self.right = Content()

    def show(self, title: str, *remarks: str) -> None:
        self.left, self.right = prose(title), plain("  " + " · ".join(remarks), "not bold")
        self.refresh()

    def render(self) -> Content:
        room = max(self.size.width - self.right.cell_length, 12)
        return self.left.truncate(room, ellipsis=True, pad=True) + self.right
