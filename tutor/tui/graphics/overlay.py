"""Paints images over the cells that their widgets keep blank, after each of Textual's updates."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from rich.console import Console
from textual._compositor import ChopsUpdate, CompositorUpdate
from textual.content import Content
from textual.geometry import Offset, Region, Size
from textual.screen import Screen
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
    """Text erases the sixels under it, so they are sent again. Kitty's images stay until they are removed."""

    def __init__(self) -> None:
        self._shown: dict[Patch, int] = {}
        self._numbers = count(1)

    def after(self, update: CompositorUpdate, screen: Screen[Any]) -> CompositorUpdate:
        patches = list(_patches(screen))
        stale = [patch for patch in self._shown if patch not in patches or _is_lost(patch, update)]
        removals = "".join(map(self._remove, stale))
        images = "".join(self._paint(patch) for patch in patches if patch not in self._shown)
        return _Framed(removals, update, images) if removals or images else update

    def clear(self) -> str:
        return "".join(map(self._remove, list(self._shown)))

    def _remove(self, patch: Patch) -> str:
        number = self._shown.pop(patch)
        return encoding.kitty_removal(number) if patch.bitmap.graphics.protocol == "kitty" else ""

    def _paint(self, patch: Patch) -> str:
        number = self._shown[patch] = next(self._numbers)
        move = f"\x1b[{patch.region.y + 1};{patch.region.x + 1}H"
        if patch.bitmap.graphics.protocol == "kitty":
            return move + encoding.kitty(patch.image(), number, patch.region.size)
        return move + encoding.sixel(patch.image())


@dataclass
class _Framed(CompositorUpdate):
    """One update, so that the terminal shows text and images at the same moment."""

    before: str
    update: CompositorUpdate
    after: str

    def render_segments(self, console: Console) -> str:
        return self.before + self.update.render_segments(console) + self.after


def _is_lost(patch: Patch, update: CompositorUpdate) -> bool:
    if not isinstance(update, ChopsUpdate):
        return True  # the whole screen is new, as after a resize
    return patch.bitmap.graphics.protocol == "sixel" and any(
        patch.region.overlaps(Region(left, y, right - left, 1)) for y, left, right in update.spans
    )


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
