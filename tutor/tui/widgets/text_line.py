"""The one line that a screen takes typing in."""

from typing import TYPE_CHECKING, ClassVar

from textual.binding import Binding, BindingType
from textual.events import Paste
from textual.geometry import Region
from textual.widgets import Input
from textual.widgets.input import Selection

from tutor.language import Refusal
from tutor.tui.hosts import host_of

if TYPE_CHECKING:
    from tutor.practice.session import Session


class TextLine(Input):
    BINDINGS: ClassVar[list[BindingType]] = [  # Option and an arrow, on a Mac
        Binding("alt+left", "cursor_left_word", show=False),
        Binding("alt+right", "cursor_right_word", show=False),
    ]

    def __init__(self, limit: int = 200) -> None:
        self._kept_in: tuple[Session, str] | None = None
        super().__init__(compact=True, max_length=limit, select_on_focus=False)
        self.limit, self.cursor_blink = limit, False
        self.lines_back, self._unfinished = 0, ""

    def keep_as_draft(self, session: "Session", place: str) -> None:
        """Shows what was last typed for that place, and from now on keeps the text and the cursor there."""
        self._kept_in = None
        text, anchor, cursor = session.draft.typed(place)
        self.value = text
        self.selection = Selection(anchor, cursor)
        self._kept_in = session, place

    def recall(self, earlier: list[str], by: int) -> None:
        """Steps through earlier lines as a shell does. What was being typed comes after the last."""
        if not self.lines_back:
            self._unfinished = self.value
        self.lines_back = min(max(self.lines_back - by, 0), len(earlier))
        self.value = earlier[-self.lines_back] if self.lines_back else self._unfinished
        self.action_end()

    def start_anew(self) -> None:
        self.lines_back, self.value = 0, ""

    def put_in(self, result: str) -> None:
        self.replace(result.replace("\u00a0", " "), *self.selection)

    def watch_value(self) -> None:
        self.watch_selection()

    def watch_selection(self) -> None:
        if self._kept_in:
            session, place = self._kept_in
            if session.draft.type(place, self.value, *self.selection):
                session.keep_draft()

    def on_resize(self) -> None:
        """A draft arrives before the line has a width."""
        self.scroll_to_region(Region(self.cursor_position, 0, 1, 1), force=True, animate=False)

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
