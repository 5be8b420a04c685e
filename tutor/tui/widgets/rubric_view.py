"""The model answer of a sketch or a recall step, with its criteria to tick."""

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.events import Click
from textual.message import Message
from textual.style import Style
from textual.widgets import Static

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.text.display import say
from tutor.figures.binding import model_sketch
from tutor.language import Lang
from tutor.tui.safe_text import plain, prose
from tutor.tui.widgets.figure_view import FigureView
from tutor.tui.widgets.paragraphs import Paragraph, Paragraphs

DIGITS = "1234567890"


class RubricView(VerticalGroup):
    """A criterion is ticked by a click or by its key. Unlike a SelectionList's, its lines wrap."""

    class Changed(Message):
        pass

    def __init__(self, keys: str = DIGITS) -> None:
        super().__init__()
        self.keys = keys
        self.checklist, self.figure = Static(), FigureView()
        self.criteria: list[str] = []
        self.ticked: set[int] = set()
        self.needed = 1

    def compose(self) -> ComposeResult:
        yield from (self.checklist, self.figure)

    def show(self, variant: Variant, step: Step, lang: Lang) -> None:
        self.criteria = [say(text, variant, lang) for text in step.criteria]
        self.needed = step.criteria_needed
        self.figure.show(model_sketch(variant, step, lang))
        self._list()

    @property
    def share(self) -> float:
        return min(len(self.ticked) / self.needed, 1.0)

    def toggle(self, index: int) -> None:
        if 0 <= index < len(self.criteria):
            self.ticked ^= {index}
            self._list()
            self.post_message(self.Changed())

    def on_click(self, event: Click) -> None:
        self.toggle(event.style.meta.get("criterion", -1))

    def _list(self) -> None:
        rows = []
        for index, text in enumerate(self.criteria):
            box = f"{self.keys[index : index + 1] or ' '} [{'x' if index in self.ticked else ' '}] "
            target = Style.from_meta({"criterion": index})
            rows.append(Paragraph(prose(text).stylize(target), plain(box, "bold").stylize(target)))
        self.checklist.update(Paragraphs(rows))
