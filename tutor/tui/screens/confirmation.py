"""The question before a command that gives an answer away or throws work away."""

from typing import ClassVar, NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList, Static

from tutor.language import Lang, Text
from tutor.tui.safe_text import plain
from tutor.tui.themes import MUTED

_NO = Text("Nein, weiterarbeiten", "No, keep working")
_ADVICE = Text("↑↓ wählt · Enter bestätigt · Esc bricht ab", "↑↓ picks · Enter confirms · Esc cancels")


class Question(NamedTuple):
    text: Text
    yes: Text


class Confirmation(ModalScreen[bool]):
    """It opens on "No" and the arrows stop at the ends, so no one key says yes, however long it is held."""

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "pick(0)", priority=True),
        Binding("down", "pick(1)", priority=True),
        Binding("enter", "answer", priority=True),
        Binding("escape", "answer(0)", priority=True),
    ]
    DEFAULT_CSS = """
    Confirmation { align: center middle; }
    Confirmation > Vertical { width: 60; height: auto; padding: 1 2; border: round $primary; background: $surface; }
    Confirmation OptionList { margin: 1 0; background: $surface; }
    Confirmation OptionList > .option-list--option-highlighted { background: $primary; color: $text; }
    """

    def __init__(self, question: Question, lang: Lang) -> None:
        super().__init__()
        self.question, self.lang = question, lang
        self.options = OptionList("", "", compact=True)
        self.options.can_focus = False

    def compose(self) -> ComposeResult:
        self.action_pick(0)
        question, advice = plain(self.question.text(self.lang), "bold"), plain(_ADVICE(self.lang), MUTED)
        yield Vertical(Static(question), self.options, Static(advice))

    def action_pick(self, picked: int) -> None:
        for index, text in enumerate((_NO, self.question.yes)):
            mark = "›" if index == picked else " "
            self.options.replace_option_prompt_at_index(index, plain(f"{mark} {text(self.lang)}"))
        self.options.highlighted = picked

    @on(OptionList.OptionSelected)
    def clicked(self, event: OptionList.OptionSelected) -> None:
        self.action_answer(event.option_index)

    def action_answer(self, picked: int | None = None) -> None:
        if self.app.screen is self:
            self.dismiss(bool(self.options.highlighted if picked is None else picked))
