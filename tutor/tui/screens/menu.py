"""Every command that applies now, one to a line, with its key."""

from collections.abc import Callable
from inspect import isawaitable
from typing import NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.widgets import Input, OptionList

from tutor.language import Text
from tutor.tui.keys import BACK, QUIT, Key, bindings
from tutor.tui.safe_text import plain
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.paragraphs import Paragraph, Paragraphs
from tutor.tui.widgets.text_line import TextLine
from tutor.tui.widgets.title import Title


class Command(NamedTuple):
    name: str
    purpose: str
    run: Callable[[], object]
    key: str = ""


class MenuScreen(BilingualScreen[None]):
    AUTO_FOCUS = "Input"
    BINDINGS = bindings(
        Key("enter", "choose", Text("Ausführen", "Run"), Text("Den Befehl ausführen", "Run the command")),
        BACK,
        Key("up", "move(-1)", Text("Hoch", "Up"), Text("Voriger Befehl", "Previous command"), False),
        Key("down", "move(1)", Text("Runter", "Down"), Text("Nächster Befehl", "Next command"), False),
        QUIT,
    )
    DEFAULT_CSS = """
    MenuScreen OptionList { height: 1fr; max-height: 100%; scrollbar-size: 1 1; background: $background; }
    MenuScreen OptionList > .option-list--option-highlighted { background: $primary; color: $text; }
    """

    def __init__(self, commands: list[Command]) -> None:
        super().__init__()
        self.commands, self.found = commands, list[Command]()
        self.heading, self.search, self.options = Title(), TextLine(), OptionList(compact=True)
        self.options.can_focus = False

    def compose(self) -> ComposeResult:
        yield from (self.heading, self.search, self.options, KeyBar())

    def fill(self) -> None:
        self.search.placeholder = self.say("Wähle mit ↑↓, oder tippe", "Pick with ↑↓, or type")
        self.show_matches()

    @on(Input.Changed)
    def show_matches(self) -> None:
        words = self.search.value.casefold().split()

        def matching(text: Callable[[Command], str]) -> list[Command]:
            return [one for one in self.commands if all(word in text(one).casefold() for word in words)]

        found = matching(lambda one: one.name) or matching(lambda one: f"{one.name} {one.purpose}")
        self.heading.show(self.say("Menü", "Menu"), self.say("kein Treffer", "no match") * (not found))
        if found != self.found:
            self.found, width = found, max(len(one.name) for one in self.commands)
            self.options.set_options(_row(one, width) for one in found)
            self.options.action_first()

    def action_move(self, by: int) -> None:
        self.show_matches()
        if self.found:
            self.options.highlighted = ((self.options.highlighted or 0) + by) % len(self.found)

    @on(OptionList.OptionSelected)
    def clicked(self) -> None:
        self.app.call_later(self.action_choose)  # this screen's own queue ends when it closes

    async def action_choose(self) -> None:
        """At once, or the next key would reach the screen below before the command does."""
        self.show_matches()
        if self.found and self.app.screen is self:
            self.dismiss()
            if isawaitable(running := self.found[self.options.highlighted or 0].run()):
                await running


def _row(command: Command, width: int) -> Paragraphs:
    lead = plain(f" {command.key:<8}") + plain(f"{command.name:<{width}}  ", "bold")
    return Paragraphs([Paragraph(plain(command.purpose), lead)], measure=200)
