"""Text for widgets that is never taken for markup."""

from collections.abc import Iterable

from textual.content import Content

from tutor.quantities.symbols import with_subscripts


def plain(text: str, style: str = "") -> Content:
    """Text that is never taken for markup or for terminal codes."""
    text = with_subscripts(text)
    if not text.isprintable():
        text = "".join(char if char.isprintable() or char in "\n\u00a0" else " " for char in text)
    return Content.styled(text, style) if style else Content(text)


def prose(text: str, style: str = "") -> Content:
    return plain(text, style)


def lines(parts: Iterable[Content]) -> Content:
    return Content("\n").join(parts)
