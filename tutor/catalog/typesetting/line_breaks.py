"""Breaks a displayed formula where a reader expects it: before a relation, else a term, else a factor."""

import re
from functools import lru_cache
from string import ascii_lowercase, ascii_uppercase, digits
from typing import assert_never

from tutor.catalog.typesetting.layout import (
    Amount,
    Fence,
    Fraction,
    Label,
    Layout,
    Pile,
    Power,
    Role,
    Root,
    Row,
    Sign,
    Symbol,
    parts_of,
    row,
)
from tutor.catalog.typesetting.lettering import lettering

# Widths are generous estimates, in em. Typst measures what comes near the margin, and a browser scrolls.
INDENT = 1.5  # of the lines after the first
_SCRIPT = 0.7
_FENCE, _RADICAL, _OVERHANG = 1.3, 1.2, 0.4
_SIGNS = {Role.PHRASES: 0.5, Role.SIDES: 1.35, Role.TERMS: 1.25, Role.FACTORS: 0.75, Role.PREFIX: 0.8}
_ANY_LETTER = 1.2
_LETTERS = (
    dict.fromkeys(ascii_lowercase + digits + "äöüß°/-*′()αβγδεζηθικλμνξοπρστυφχψω", 0.48)
    | dict.fromkeys(ascii_uppercase + "mw%−ÄÖÜΔΣΦ", 0.75)
    | dict.fromkeys(" \u00a0.,:·il", 0.25)
    | dict.fromkeys("MW", 0.95)
)
_STUB = 0.2  # of the room
_NARROWEST = 8.0  # deep inside brackets, more breaks would not help


def width(layout: Layout) -> float:
    match layout:
        case Symbol() | Amount() | Label():
            return _leaf_width(layout)
        case Sign():
            return _SIGNS[layout.role]
        case Row():
            return sum(map(width, layout.parts))
        case Pile():
            return max(map(width, layout.lines)) + INDENT
        case Fence():
            return width(layout.body) + _FENCE
        case Fraction():
            return max(width(layout.top), width(layout.bottom)) + _OVERHANG
        case Root():
            return width(layout.body) + _RADICAL
        case Power():
            return width(layout.base) + _SCRIPT * width(layout.exponent)
    assert_never(layout)


@lru_cache(maxsize=4096)
def _leaf_width(leaf: Symbol | Amount | Label) -> float:
    return sum(
        _text_width(each.text) + _SCRIPT * _text_width(each.subscript + each.exponent) + 0.1 * each.is_italic
        for each in lettering(leaf)
    )


def _text_width(text: str) -> float:
    return sum(_LETTERS.get(char, _ANY_LETTER) for char in text)


def broken(layout: Layout, room: float) -> list[Layout]:
    """Lines that fit the room. A bracket, root or fraction is never parted: if need be, it grows in height."""
    return [_narrowed(line, room) for line in parted(layout, room)]


def parted(layout: Layout, room: float) -> list[Layout]:
    """Breaks between the row's own parts only, so a line may still be too wide."""
    lines: list[Layout] = []
    for line in _parted_at(layout, room, Role.PHRASES):
        # A long bracket is too wide anyway, so the `2 ·` before it needs no line of its own.
        is_after_stub = lines and width(line) > room and width(lines[-1]) < _STUB * room
        lines.append(row(lines.pop(), line) if is_after_stub else line)
    return lines


def _parted_at(layout: Layout, room: float, role: int) -> list[Layout]:
    if role == Role.PREFIX or width(layout) <= room:
        return [layout]
    lines: list[Layout] = []
    is_open = False  # what had to be broken itself shares no line with its neighbours
    for group in _groups(layout, role):
        if is_open and width(lines[-1]) + width(group) <= room:
            lines[-1] = row(lines[-1], group)
        else:
            lines += (own := _parted_at(group, room, role + 1))
            is_open = len(own) == 1 or role == Role.PHRASES
    return lines


def _groups(layout: Layout, role: int) -> list[Layout]:
    """An operator begins its group, and a comma or a space ends one."""
    groups: list[list[Layout]] = [[]]
    for part in parts_of(layout):
        is_break = isinstance(part, Sign) and part.role == role
        if is_break and role != Role.PHRASES:
            groups.append([])
        if isinstance(part, Label) and role == Role.PHRASES:
            first, *others = re.split("(?<= )", part.text)
            groups[-1].append(Label(first))
            groups += ([Label(word)] for word in others)
        else:
            groups[-1].append(part)
        if is_break and role == Role.PHRASES:
            groups.append([])
    return [row(*group) for group in groups if group]


def _narrowed(layout: Layout, room: float) -> Layout:
    if room < _NARROWEST or (whole := width(layout)) <= room:
        return layout
    match layout:
        case Row(parts):
            widest = max(parts, key=width)
            left = room - (whole - width(widest))
            return row(*(_narrowed(part, left) if part is widest else part for part in parts))
        case Fence():
            return Fence(_piled(layout.body, room - _FENCE), layout.marks)
        case Fraction():
            return Fraction(_piled(layout.top, room - _OVERHANG), _piled(layout.bottom, room - _OVERHANG))
        case Root():
            return Root(layout.sign, _piled(layout.body, room - _RADICAL))
        case Power():
            return Power(_narrowed(layout.base, room - width(layout.exponent)), layout.exponent)
        case _:
            return layout


def _piled(layout: Layout, room: float) -> Layout:
    lines = [layout] if width(layout) <= room else broken(layout, room - INDENT)
    return Pile(tuple(lines)) if len(lines) > 1 else lines[0]
