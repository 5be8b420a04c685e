"""An app that asks its terminal about graphics and paints the pictures of the screen in front."""

from rich.console import RenderableType
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual.app import App
from textual.screen import Screen
from textual.signal import Signal

from tutor.tui.graphics.overlay import Overlay
from tutor.tui.graphics.replies import TerminalReplied, listen_for_replies
from tutor.tui.graphics.support import Graphics, Setting, Support


class GraphicsApp(App[None], inherit_bindings=False):
    def __init__(self) -> None:
        super().__init__()
        self.support, self._overlay = Support(), Overlay()
        self.graphics: Graphics | None = None
        self.graphics_changed: Signal[None] = Signal(self, "graphics-changed")
        self._hears_replies = listen_for_replies()

    def on_resize(self) -> None:
        """The first size is reported like any other, so this also asks once the first frame is out."""
        self._send(self._overlay.clear())  # the terminal may have moved or dropped the images
        self.call_after_refresh(self._ask_terminal)

    def choose_graphics(self, setting: Setting) -> None:
        self.support.setting = setting
        self._ask_terminal()

    def on_terminal_replied(self, message: TerminalReplied) -> None:
        if question := self.support.hear(message.reply, self.size):
            self._send(question)
            self.screen.refresh()  # in case that the terminal has printed it
        self._adopt_graphics()

    def on_exit_app(self) -> None:
        self._send(self._overlay.clear())

    def _ask_terminal(self) -> None:
        if self._hears_replies:
            self._send(self.support.question())
        if self.graphics:
            self.screen.refresh()
        self._adopt_graphics()

    def _adopt_graphics(self) -> None:
        if (graphics := self.support.graphics()) != self.graphics:
            self.graphics = graphics
            self.graphics_changed.publish(None)

    def _send(self, sequence: str) -> None:
        if sequence and self._driver:
            self._driver.write(sequence)
            self._driver.flush()

    def _display(self, screen: Screen[object], renderable: RenderableType | None) -> None:
        # Textual drops the updates of a batch, and its public hook is not told which cells have changed.
        if isinstance(renderable, LayoutUpdate | ChopsUpdate) and not self._batch_count:
            renderable = self._overlay.after(renderable, screen)  # type: ignore[assignment]
        super()._display(screen, renderable)
