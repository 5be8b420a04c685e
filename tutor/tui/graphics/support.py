"""Which graphics to use, from the user's setting and from what the terminal says of itself."""

import os
import re
import struct
import sys
from collections.abc import Mapping
from typing import Literal, NamedTuple

from textual.geometry import Size

Setting = Literal["auto", "kitty", "sixel", "text"]
SETTINGS: tuple[Setting, ...] = ("auto", "kitty", "sixel", "text")
VARIABLE = "TUTOR_PICTURES"

ASK_SIZES = "\x1b[16t\x1b[14t"  # of a cell and of the window, in pixels
ASK_ATTRIBUTES = "\x1b[c"
ASK_KITTY = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"
_USUAL_CELL = Size(10, 20)


class Graphics(NamedTuple):
    protocol: Literal["kitty", "sixel"]
    cell: Size  # in pixels


class Support:
    """Nothing here waits: drawings are text until the terminal has answered, if it ever does."""

    def __init__(self, environment: Mapping[str, str] = os.environ) -> None:
        self.setting: Setting = "auto"
        self._overridden = _setting(environment.get(VARIABLE))
        self.multiplexed = any(map(environment.get, ("TMUX", "STY", "ZELLIJ"))) or environment.get(
            "TERM", ""
        ).startswith(("tmux", "screen"))
        self.start_with(None)
        self._has_sixel = self._has_kitty = self._asked_attributes = False
        self._cell: Size | None = None
        self._cell_by_window: Size | None = None

    def start_with(self, stored: str | None) -> None:
        self.setting = self._overridden or _setting(stored) or "auto"

    @property
    def wanted(self) -> bool:
        # tmux takes kitty's commands for a title, and claims sixel whatever terminal it runs in.
        if self.multiplexed:
            return self.setting == self._overridden == "sixel"
        return self.setting != "text"

    def question(self) -> str:
        """Asked again after a resize, which may be a change of font."""
        if not self.wanted:
            return ""
        attributes, self._asked_attributes = "" if self._asked_attributes else ASK_ATTRIBUTES, True
        return ASK_SIZES + attributes

    def hear(self, reply: str, screen: Size) -> str:
        """Returns the next question, if there is one."""
        numbers = [int(number) for number in re.findall(r"\d{1,6}", reply)]
        if reply.startswith("\x1b_G"):
            self._has_kitty = reply.endswith(";OK\x1b\\")
        elif reply.endswith("c"):
            self._has_sixel = 4 in numbers[1:]
            # Simple terminals print this question. Those that know it have told their cell's size by now.
            if self._cell and not self._has_sixel and not self.multiplexed:
                return ASK_KITTY
        elif numbers[0] == 6:
            self._cell = _cell(numbers[2], numbers[1], Size(1, 1))
        else:
            self._cell_by_window = _cell(numbers[2], numbers[1], screen)
        return ""

    def graphics(self) -> Graphics | None:
        """Sixel comes first: in terminals that have both, it is the older and better tried."""
        if not self.wanted:
            return None
        cell = self._cell or _cell_of_tty() or self._cell_by_window
        if self.setting in ("kitty", "sixel"):
            return Graphics("kitty" if self.setting == "kitty" else "sixel", cell or _USUAL_CELL)
        if cell and (self._has_sixel or self._has_kitty):
            return Graphics("sixel" if self._has_sixel else "kitty", cell)
        return None


def _setting(text: str | None) -> Setting | None:
    return next((setting for setting in SETTINGS if setting == (text or "").strip().lower()), None)


def _cell(width: int, height: int, cells: Size) -> Size | None:
    cell = Size(width // max(cells.width, 1), height // max(cells.height, 1))
    return cell if 4 <= cell.width <= 64 and 8 <= cell.height <= 128 else None


def _cell_of_tty() -> Size | None:
    if sys.platform == "win32":
        return None
    import fcntl
    import termios

    try:
        rows, columns, width, height = struct.unpack("4H", fcntl.ioctl(0, termios.TIOCGWINSZ, bytes(8)))
    except OSError:
        return None
    return _cell(width, height, Size(columns, rows))
