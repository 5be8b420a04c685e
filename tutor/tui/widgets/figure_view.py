"""A drawing that fits itself to its pane."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from textual.app import App, ComposeResult
from textual.containers import ScrollableContainer
from textual.content import Content, Span
from textual.widgets import Static

from tutor.figures.drawing import Drawing
from tutor.figures.svg import to_svg
from tutor.figures.terminal import to_terminal
from tutor.files.atomic import unwritable
from tutor.language import Lang, Text

_THEME_INKS = {"bold red": "bold $text-error", "cyan": "$text-primary", "green": "$text-success"}


class FigureView(ScrollableContainer, can_focus=False, inherit_bindings=False):
    def __init__(self, share: float = 0.5) -> None:
        """`share` of the screen's height is what the drawing should take."""
        super().__init__()
        self.share, self.zoom, self.picture = share, 1.0, Static()
        self.drawing: Drawing | None = None
        self._drawn_for = (0, 0)

    def compose(self) -> ComposeResult:
        yield self.picture

    def show(self, drawing: Drawing | None) -> None:
        self.drawing, self._drawn_for = drawing, (0, 0)
        self.display = drawing is not None
        self.on_resize()

    def on_resize(self) -> None:
        height = max(self.app.size.height * self.share, 16)
        size = (round(self.size.width * self.zoom), round(height * self.zoom))
        if self.drawing and size[0] > 20 and size != self._drawn_for:
            self._drawn_for = size
            text = to_terminal(self.drawing, *size)
            spans = [Span(span.start, span.end, _THEME_INKS.get(str(span.style), "")) for span in text.spans]
            self.picture.update(Content(text.plain, [span for span in spans if span.style]))


def open_as_svg(app: App[Any], drawing: Drawing, lang: Lang) -> None:
    try:
        with tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", prefix="tutor-", suffix=".svg", delete=False
        ) as file:
            file.write(to_svg(drawing))
    except OSError as error:
        app.notify(unwritable(error).text(lang), severity="error", markup=False)
        return
    # Without a desktop, the "browser" would be a text program that takes over this terminal.
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        app.open_url(Path(file.name).as_uri())
    app.notify(f"{Text('Gespeichert als', 'Saved as')(lang)} {file.name}", timeout=10, markup=False)
