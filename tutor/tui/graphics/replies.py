"""Takes the terminal's replies out of the input. Textual would pass them on as typed keys."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from time import monotonic

from textual import constants
from textual._xterm_parser import XTermParser
from textual.message import Message

_REPLY = re.compile(r"\x1b\[\?[\d;]*c|\x1b\[[46];\d+;\d+t|\x1b_G[^\x1b]*\x1b\\")
_UNFINISHED = re.compile(r"(?:(?P<no_key>\x1b\[(?:\?|[46];)[\d;]*|\x1b_G[^\x1b]*\x1b?)|\x1b(?:\[[46]?|_)?)\Z")
_PATIENCE = 3.0  # seconds for the rest of a reply that a slow line has split


@dataclass
class TerminalReplied(Message):
    reply: str


class ReplyParser(XTermParser):
    _held = ""
    _held_until = 0.0
    _may_be_a_key = True

    def feed(self, data: str) -> Iterable[Message]:
        if not data:  # the end of the input
            yield from super().feed(data)
            return
        data, self._held = self._held + data, ""
        yield from map(TerminalReplied, _REPLY.findall(data))
        data = _REPLY.sub("", data)
        if unfinished := _UNFINISHED.search(data):
            data, self._held = data[: unfinished.start()], unfinished[0]
            self._may_be_a_key = not unfinished["no_key"]
            self._held_until = monotonic() + (constants.ESCAPE_DELAY if self._may_be_a_key else _PATIENCE)
        if data:
            yield from super().feed(data)

    def tick(self) -> Iterable[Message]:
        if self._held and monotonic() >= self._held_until:
            held, self._held = self._held, ""
            if self._may_be_a_key:
                yield from super().feed(held)
                self._timeout_time = 0.0  # Escape has waited once already
        yield from super().tick()


def listen_for_replies() -> bool:
    """Textual's drivers have no hook for a parser. False if this driver is not one that can be given ours."""
    modules = [sys.modules.get(f"textual.drivers.{name}") for name in ("linux_driver", "win32")]
    drivers = [vars(module) for module in modules if hasattr(module, "XTermParser")]
    for driver in drivers:
        driver["XTermParser"] = ReplyParser
    return bool(drivers)
