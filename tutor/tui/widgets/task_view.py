"""An exercise's statement, drawing and givens."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup, VerticalScroll
from textual.message import Message
from textual.widgets import Static

from tutor.catalog.exercise.model import Variant
from tutor.catalog.text.display import equation, old_units_note, statement
from tutor.figures.binding import task_figure
from tutor.language import Lang, Refusal, Text
from tutor.quantities.symbols import with_subscripts
from tutor.tui.safe_text import plain, prose
from tutor.tui.themes import MUTED, WIDE
from tutor.tui.widgets.figure_view import FigureView
from tutor.tui.widgets.paragraphs import Paragraph, Paragraphs, item


class TaskPane(VerticalScroll, can_focus=False):
    class Resized(Message):
        pass

    def on_resize(self) -> None:
        self.post_message(self.Resized())


class TaskView(VerticalGroup):
    def __init__(self) -> None:
        super().__init__()
        self.statement, self.figure, self.givens = Static(), FigureView(), Static(classes="spaced")
        self._texts: list[Paragraphs] = []
        self._figure_is_last = False

    def compose(self) -> ComposeResult:
        yield from (self.statement, self.figure, self.givens)

    def on_resize(self) -> None:
        """A small window shows all the text at once, and the drawing whole on the next page."""
        last = self.figure if self._figure_is_last or self.app.size.width < WIDE else self.givens
        if self.children and self.children[-1] is not last:
            self.move_child(last, after=-1)

    def put_figure_last(self, is_last: bool) -> None:
        self._figure_is_last = is_last
        self.on_resize()

    def start_for_givens(self, rows: int) -> int:
        """The first row to show, so that so many rows end with the givens, or begin with them."""
        givens = self.givens.virtual_region
        return max(min(givens.bottom - rows, givens.y), 0) if self.givens.display else 0

    def text_rows(self, width: int) -> int:
        return sum(len(text.lines(width)) + 1 for text in self._texts)

    def show(self, variant: Variant, lang: Lang) -> None:
        text = [item(prose(line)) for line in statement(variant, lang).split("\n")]
        if note := old_units_note(variant, lang):
            text.append(Paragraph(plain(note, MUTED)))
        self._texts = [Paragraphs(text), _givens(variant, lang)]
        self.statement.update(self._texts[0])
        self.givens.update(self._texts[1])
        self.givens.display = bool(self._texts[1].paragraphs)
        try:
            self.figure.show(task_figure(variant, lang))
        except Refusal as refusal:
            self.figure.show(None)
            self.notify(refusal.text(lang), severity="error", markup=False)


def _givens(variant: Variant, lang: Lang) -> Paragraphs:
    givens = variant.exercise.givens.values()
    shown = [with_subscripts(equation(given, variant.values[given.id], lang)) for given in givens]
    width = max((len(text) for text in shown if len(text) <= 30), default=0)
    rows = [
        Paragraph(prose(given.name(lang), MUTED), plain(f"{text:<{width}}  "))
        if len(text) <= width
        else Paragraph(plain(f"{text}  ") + prose(given.name(lang), MUTED))
        for text, given in zip(shown, givens, strict=True)
    ]
    title = Paragraph(plain(Text("Gegeben", "Given")(lang), "bold $text-primary"))
    return Paragraphs([title, *rows] if rows else [])
