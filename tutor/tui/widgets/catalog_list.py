"""The catalog as a table of contents, or a search's matches in their order."""

from datetime import UTC, datetime

from textual.content import Content
from textual.events import Click
from textual.geometry import Size
from textual.message import Message

from tutor.catalog.index import Index, Listing
from tutor.language import Lang, Text
from tutor.practice.records import Summary
from tutor.tui.safe_text import plain, prose
from tutor.tui.themes import MUTED
from tutor.tui.widgets.line_view import LineView, highlighted


class CatalogList(LineView):
    class Highlighted(Message):
        pass

    class Chosen(Message):
        pass

    def __init__(self, index: Index) -> None:
        super().__init__()
        self.index = index
        self.lang: Lang = "en"
        self.summaries: dict[str, Summary] = {}
        self.found: list[Listing] = []
        self.entry: Listing | None = None
        self._rows: list[Listing | Text | None] = []
        self._id_widths: dict[str, int] = {}

    def show(self, found: list[Listing], is_ranked: bool = False) -> None:
        self.found, self._rows, self._id_widths = found, [], {}
        if is_ranked:  # no headings; and one long id must not push every title aside
            self._rows, self._id_widths = [None, *found], {entry.collection: 7 for entry in found}
        else:
            self._group(found)
        self.virtual_size = Size(0, len(self._rows))
        self.jump_to(0)
        self.highlight(found[0] if found else None)

    def _group(self, found: list[Listing]) -> None:
        for entry in found:
            if entry.collection not in self._id_widths:
                self._rows += [None, self.index.collections[entry.collection]]
            self._id_widths[entry.collection] = max(self._id_widths.get(entry.collection, 7), len(entry.id))
            self._rows.append(entry)

    def highlight(self, entry: Listing | None) -> None:
        self.entry = entry
        if entry and self.size.height:
            row = self._rows.index(entry)
            self.jump_to(min(max(self.scroll_offset.y, row + 2 - self.size.height), row - 2))
        self.refresh()
        self.post_message(self.Highlighted())

    def point_at(self, exercise_id: str | None) -> None:
        self.highlight(next((entry for entry in self.found if entry.id == exercise_id), self.entry))

    def on_resize(self) -> None:
        self.highlight(self.entry)

    def move(self, by: int) -> None:
        if self.entry:
            self.highlight(self.found[min(max(self.found.index(self.entry) + by, 0), len(self.found) - 1)])

    def on_click(self, event: Click) -> None:
        index = event.y + self.scroll_offset.y
        if index < len(self._rows) and isinstance(row := self._rows[index], Listing):
            self.highlight(row)
            self.post_message(self.Chosen())

    def line(self, index: int, width: int) -> Content:
        row = self._rows[index]
        if not isinstance(row, Listing):
            return plain(f" {row(self.lang)}", "bold $text-primary") if row else Content()
        topics = ", ".join(self.index.topics[t](self.lang) for t in row.topics if t in self.index.topics)
        right = self._badge(row) + plain(f" {'●' * row.difficulty:<3} ", MUTED)
        text = Content.assemble(
            plain(f" {row.id:<{self._id_widths[row.collection]}}  ", "bold" if row is self.entry else MUTED),
            prose(row.title(self.lang), "bold" if row is self.entry else ""),
        )
        room = max(width - 1 - right.cell_length, 1)
        gap = room - text.cell_length - len(topics) - 1
        if gap >= 2:
            text += plain(" " * gap + topics, MUTED)
        line = text.truncate(room, ellipsis=True, pad=True) + right
        return highlighted(line, width) if row is self.entry else Content(" ") + line

    def _badge(self, entry: Listing) -> Content:
        summary = self.summaries.get(entry.id)
        if summary is None:
            return Content()
        if summary.in_progress or summary.due is None:
            return plain(Text(" … offen", " … begun")(self.lang), "$text-warning")
        if summary.due <= datetime.now(UTC):
            return plain(f" ↻ {summary.last_score:.0%}", "$text-warning")
        return plain(f" ✓ {summary.last_score:.0%}", "$text-success")
