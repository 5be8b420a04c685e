"""A drawing that fits itself to its pane."""

import asyncio
import math
import os
import sys
import tempfile
from pathlib import Path
from typing import Any, cast

from rich.console import COLOR_SYSTEMS
from textual.app import App, ComposeResult
from textual.color import Color
from textual.containers import ScrollableContainer
from textual.content import Content, Span
from textual.geometry import Size

from tutor.figures.drawing import Drawing
from tutor.figures.svg import Colours, fitted_svg, to_svg
from tutor.figures.terminal import to_terminal
from tutor.files.atomic import unwritable
from tutor.language import Lang, Text
from tutor.tui.graphics.app import GraphicsApp
from tutor.tui.graphics.overlay import Bitmap, Picture
from tutor.tui.graphics.support import Graphics

_THEME_INKS = {
    "bold red": "bold $text-error",
    "cyan": "$text-primary",
    "green": "$text-success",
    "dim": "$foreground 45%",
    "bold": "bold",
}
_LINE_HEIGHT = 17  # of the SVG's pixels to a line of the terminal, at which labels are as large as its text
_CROWDED_LINES = 21  # what a crowded view may take as text: the whole of the smallest screen
_MOST_PIXELS = 16e6


class FigureView(ScrollableContainer, can_focus=False, inherit_bindings=False):
    def __init__(self, share: float = 0.5) -> None:
        """`share` of the screen's height is what the drawing should take."""
        super().__init__()
        self.share, self.zoom, self.picture = share, 1.0, Picture()
        self.drawing: Drawing | None = None
        self._drawn_for: object = None
        self._image_of: object = None

    def compose(self) -> ComposeResult:
        yield self.picture

    def on_mount(self) -> None:
        for signal in (self.app.theme_changed_signal, cast(GraphicsApp, self.app).graphics_changed):
            signal.subscribe(self, lambda _: self.call_after_refresh(self.on_resize))

    def show(self, drawing: Drawing | None) -> None:
        self.drawing, self._drawn_for = drawing, None
        self.display = drawing is not None
        self.on_resize()

    def on_resize(self) -> None:
        room = Size(self.size.width, round(max(self.app.size.height * self.share, 16)))
        graphics = cast(GraphicsApp, self.app).graphics
        wanted = (room, self.zoom, graphics and (graphics, self._colours()))
        if self.drawing and room.width > 20 and wanted != self._drawn_for:
            self._drawn_for = wanted
            if graphics:
                self._show_image(self.drawing, room, graphics)
            else:
                self._show_text(self.drawing, room)

    def _show_text(self, drawing: Drawing, room: Size) -> None:
        self._image_of = None
        self.workers.cancel_group(self, "image")
        text = to_terminal(drawing, *(round(size * self.zoom) for size in (*room, _CROWDED_LINES)))
        spans = [Span(span.start, span.end, _THEME_INKS.get(str(span.style), "")) for span in text.spans]
        self.picture.show_text(Content(text.plain, [span for span in spans if span.style]))

    def _show_image(self, drawing: Drawing, room: Size, graphics: Graphics) -> None:
        """The cells are set aside at once, so that nothing moves when the image arrives."""
        cell, colours = graphics.cell, self._colours()
        scale = max(cell.height / _LINE_HEIGHT, 1)
        width = room.width * cell.width
        sheet = fitted_svg(drawing, width / scale, room.height * cell.height / scale, colours)
        scale = min(scale, width / sheet.width) * self.zoom
        scale = min(scale, math.sqrt(_MOST_PIXELS / (sheet.width * sheet.height)))
        cells = Size(
            math.ceil(round(sheet.width * scale) / cell.width), math.ceil(sheet.height * scale / cell.height)
        )
        if self._image_of == (image_of := (sheet, scale, graphics)):
            return  # shown anew with the rest of the screen, it would blink
        self._image_of = image_of
        self.picture.reserve(cells)

        def rasterise() -> Bitmap:
            from tutor.figures.raster import in_sixteen_colours, to_image

            pixels = (cells.width * cell.width, cells.height * cell.height)
            image = to_image(sheet.svg, sheet.width * scale, pixels, colours)
            return Bitmap(
                in_sixteen_colours(image, colours) if graphics.protocol == "sixel" else image, graphics
            )

        async def fill_in() -> None:
            try:
                self.picture.show_bitmap(await asyncio.to_thread(rasterise))
            except (ImportError, OSError, RuntimeError):  # a library is missing or has failed
                self._show_text(drawing, room)

        self.run_worker(fill_in, group="image", exclusive=True)  # type: ignore[arg-type]

    def _colours(self) -> Colours:
        paper, theme = self.background_colors[1], self.app.theme_variables
        if system := COLOR_SYSTEMS.get(self.app.console.color_system or ""):
            # With few colours, the cells around the image are only near the theme's background.
            paper = Color(*paper.rich_color.downgrade(system).get_truecolor())
        body, load, result = (
            Color.parse(theme[name]) for name in ("foreground", "text-error", "text-primary")
        )
        return Colours(
            body=body.hex6,
            load=load.hex6,
            dimension=body.hex6,
            result=result.hex6,
            paper=paper.hex6,
            grey=paper.blend(body, 0.13).hex6,
            result_tint=paper.blend(result, 0.18).hex6,
        )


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
