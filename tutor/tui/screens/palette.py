"""Textual's command palette, less two ways to crash it."""

from textual import on
from textual.command import CommandPalette
from textual.message import Message
from textual.widgets import Input, OptionList


class Palette(CommandPalette):
    @on(Input.Submitted)
    @on(OptionList.OptionSelected)
    def ignore_once_closed(self, event: Message) -> None:
        """A quick second Enter would run the command again and close the screen below."""
        if self.app.screen is not self:
            event.prevent_default()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Paging fails while the list is empty."""
        return parameters not in (("page_up",), ("page_down",))
