"""The one line that a screen takes typing in."""

from textual.events import Paste
from textual.widgets import Input

from tutor.language import Refusal
from tutor.tui.hosts import host_of


class TextLine(Input):
    def __init__(self, limit: int = 200) -> None:
        super().__init__(compact=True, max_length=limit, select_on_focus=False)
        self.limit, self.cursor_blink = limit, False

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """A sign that the screen has bound, such as `?`, is a command and is not typed."""
        return False

    def on_paste(self, event: Paste) -> None:
        """Takes all of a paste or none: Textual would keep only its first line, and say nothing."""
        event.prevent_default()
        event.stop()
        if len(self.value) - len(self.selected_text) + len(event.text) > self.limit:
            host_of(self).warn(
                Refusal(
                    f"Nicht eingefügt: Hier passen höchstens {self.limit} Zeichen.",
                    f"Not pasted: this line holds at most {self.limit} characters.",
                )
            )
        else:
            # Kept apart by a sign, so that 42 and 500 on two lines do not read as 42 500.
            text = "; ".join(filter(None, map(str.strip, event.text.splitlines())))
            self.replace("".join(char if char >= " " else " " for char in text), *self.selection)
