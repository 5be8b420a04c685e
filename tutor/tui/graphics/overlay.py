"""Paints images over the cells that their widgets keep blank, after each of Textual's updates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from rich.console import Console
from textual._compositor import ChopsUpdate, CompositorUpdate, LayoutUpdate
from textual.content import Content
from textual.geometry import Offset, Region, Size
from textual.screen import Screen
from textual.strip import Strip
from textual.widgets import Static

from tutor.tui.graphics import encoding
from tutor.tui.graphics.support import Graphics

if TYPE_CHECKING:
    from PIL.Image import Image

_LARGEST_SIXEL = 1000  # pixels each way; xterm cuts off the rest


@dataclass(frozen=True, eq=False)
class Bitmap:
    """An image of a whole number of cells."""

    image: "Image"
    graphics: Graphics


class Picture(Static):
    """Text, or blank cells under a bitmap."""

    bitmap: Bitmap | None = None

    def show_text(self, text: Content) -> None:
        self.bitmap = self.styles.width = self.styles.height = None
        self.update(text)

    def reserve(self, cells: Size) -> None:
        self.bitmap = None
        self.styles.width, self.styles.height = cells
        self.update()

    def show_bitmap(self, bitmap: Bitmap) -> None:
        self.bitmap = bitmap
        self.refresh()


class Patch(NamedTuple):
    """A rectangle of a bitmap that nothing covers."""

    bitmap: Bitmap
    origin: Offset  # of the whole bitmap on the screen
    region: Region

    def image(self) -> "Image":
        width, height = self.bitmap.graphics.cell
        left, top, right, bottom = self.region.translate(-self.origin).corners
        return self.bitmap.image.crop((left * width, top * height, right * width, bottom * height))


class Overlay:
    """Images are sent when they change or move. Text would erase sixels, so meanwhile it leaves their cells out."""

    def __init__(self) -> None:
        self._shown: list[Patch] = []

    def after(self, update: LayoutUpdate | ChopsUpdate, screen: Screen[Any]) -> CompositorUpdate:
        patches = list(_patches(screen))
        if patches == self._shown:
            return _Around(update, [patch.region for patch in patches]) if patches else update
        removals, self._shown = self.clear(), patches
        images = "".join(_painted(patch, number) for number, patch in enumerate(patches, 1))
        return _Between(removals, update, images)

    def clear(self) -> str:
        """Kitty's images stay until they are removed. Sixels go with the next text."""
        shown, self._shown = enumerate(self._shown, 1), []
        return "".join(
            encoding.kitty_removal(number)
            for number, patch in shown
            if patch.bitmap.graphics.protocol == "kitty"
        )


@dataclass
class _Between(CompositorUpdate):
    """One update, so that the terminal shows text and images at the same moment."""

    before: str
    update: CompositorUpdate
    after: str

    def render_segments(self, console: Console) -> str:
        return self.before + self.update.render_segments(console) + self.after


@dataclass
class _Around(CompositorUpdate):
    update: LayoutUpdate | ChopsUpdate
    spared: list[Region]

    def render_segments(self, console: Console) -> str:
        # Textual cuts its lines at every widget's edge, so a piece lies in a picture whole or not at all.
        return "".join(
            _move_to(x, y) + strip.render(console)
            for x, y, strip in _pieces(self.update)
            if not any(region.contains(x, y) for region in self.spared)
        )


def _pieces(update: LayoutUpdate | ChopsUpdate) -> Iterator[tuple[int, int, Strip]]:
    if isinstance(update, ChopsUpdate):
        for y, left, right in update.spans:
            for (x, strip), end in zip(update.chops[y].items(), update.chop_ends[y], strict=False):
                if strip is not None and x < right and end > left:
                    yield x, y, strip.crop(0, min(end, right) - x)
        return
    for y, line in enumerate(update.strips, update.region.y):
        x = update.region.x
        for piece in line:
            yield x, y, piece
            x += piece.cell_length


def _move_to(x: int, y: int) -> str:
    return f"\x1b[{y + 1};{x + 1}H"


def _painted(patch: Patch, number: int) -> str:
    if patch.bitmap.graphics.protocol == "kitty":
        return _move_to(*patch.region.offset) + encoding.kitty(patch.image(), number, patch.region.size)
    return _move_to(*patch.region.offset) + encoding.sixel(patch.image())


def _patches(screen: Screen[Any]) -> Iterator[Patch]:
    # A sixel image in the last line would scroll the screen.
    paintable = screen.size.region.shrink((0, 0, 1, 0))
    in_front: list[Region] = []
    for widget, (region, clip) in screen._compositor.visible_widgets.items():
        if isinstance(widget, Picture) and (bitmap := widget.bitmap):
            parts = [region.intersection(clip).intersection(paintable)]
            for cover in in_front:
                parts = [rest for part in parts for rest in _without(part, cover)]
            for part in parts:
                yield from (Patch(bitmap, region.offset, tile) for tile in _tiles(part, bitmap.graphics))
        if widget.visible:
            in_front.append(region.intersection(clip))


def _without(region: Region, cover: Region) -> list[Region]:
    hole = region.intersection(cover)
    if not hole.area:
        return [region]
    around = (
        Region.from_corners(region.x, region.y, hole.x, region.bottom),
        Region.from_corners(hole.right, region.y, region.right, region.bottom),
        Region.from_corners(hole.x, region.y, hole.right, hole.y),
        Region.from_corners(hole.x, hole.bottom, hole.right, region.bottom),
    )
    return [part for part in around if part.area]


def _tiles(region: Region, graphics: Graphics) -> Iterator[Region]:
    columns = _LARGEST_SIXEL // graphics.cell.width
    rows = _LARGEST_SIXEL // graphics.cell.height // 6 * 6  # whole bands, so that no seam shows
    for y in range(region.y, region.bottom, rows):
        for x in range(region.x, region.right, columns):
            yield Region(x, y, columns, rows).intersection(region)
