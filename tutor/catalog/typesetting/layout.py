"""How a formula is arranged, whatever it is set in. `text/formula_text.py` makes this tree from an expression."""

from __future__ import annotations

from enum import IntEnum
from typing import TypeAlias

from tutor.quantities.grammar.tree import immutable


@immutable
class Symbol:
    text: str  # as in `σ_b,zul`


@immutable
class Amount:
    text: str  # a number and its unit, as `write_quantity` gives them


@immutable
class Label:
    """A row's label, a function's name or a phrase. It may be a user's text."""

    text: str


class Role(IntEnum):
    """What a sign stands between. A long line breaks at the lowest that it has."""

    PHRASES = 0
    SIDES = 1
    TERMS = 2
    FACTORS = 3
    PREFIX = 4


@immutable
class Sign:
    text: str  # with the spaces that it has in one line
    role: Role


@immutable
class Row:
    parts: tuple[Layout, ...]  # none of them is a row


@immutable
class Fence:
    body: Layout
    marks: str = "()"
    one_line_only: bool = False  # a fraction bar, a root's bar or a raised position does its job


@immutable
class Fraction:
    top: Layout
    bottom: Layout


@immutable
class Root:
    sign: str  # √, ∛ or ⁴√
    body: Layout

    @property
    def index(self) -> str:
        return {"√": "", "∛": "3", "⁴√": "4"}[self.sign]


@immutable
class Power:
    base: Layout
    exponent: Layout


@immutable
class Pile:
    """A row that was too long, in several lines."""

    lines: tuple[Layout, ...]


Layout: TypeAlias = Symbol | Amount | Label | Sign | Row | Fence | Fraction | Root | Power | Pile

Line: TypeAlias = Layout | str
"""A line of a worked solution: mathematics, or prose."""

EQUALS = Sign(" = ", Role.SIDES)
GAP = Sign(" ", Role.PHRASES)


def parts_of(layout: Layout) -> tuple[Layout, ...]:
    return layout.parts if isinstance(layout, Row) else (layout,)


def row(*layouts: Layout) -> Layout:
    parts = tuple(part for layout in layouts for part in parts_of(layout))
    return parts[0] if len(parts) == 1 else Row(parts)


def equals(left: Layout, right: Layout) -> Layout:
    return row(left, EQUALS, right)
