"""Prepares a layout for the forms that have two dimensions."""

import re
from collections.abc import Iterable
from typing import NamedTuple, assert_never

from tutor.catalog.typesetting.layout import (
    Amount,
    Fence,
    Fraction,
    Label,
    Layout,
    Line,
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

STOREYS = 2  # a fraction within a fraction is stacked too; a third would make a tower
_SLASH = Sign("/", Role.FACTORS)
_COMPOUND = re.compile(r"[/ +−·-]")  # an author's symbol may be `d/D`


def displayed(layout: Layout, storeys: int = STOREYS) -> Layout:
    """Without the brackets that only one line needs. Fractions deeper than `storeys` keep their slash."""
    match layout:
        case Symbol() | Amount() | Label() | Sign() | Pile():
            return layout
        case Row():
            return row(*(displayed(part, storeys) for part in layout.parts))
        case Fence(Fraction(), one_line_only=True) if storeys:
            return displayed(layout.body, storeys)
        case Fence():
            return Fence(displayed(layout.body, storeys), layout.marks)
        case Fraction() if storeys:
            return Fraction(_apart(layout.top, storeys - 1), _apart(layout.bottom, storeys - 1))
        case Fraction():
            return row(displayed(layout.top, 0), _SLASH, displayed(layout.bottom, 0))
        case Root():
            return Root(layout.sign, _apart(layout.body, storeys))
        case Power(base, exponent):
            is_compound = isinstance(base, Symbol) and _COMPOUND.search(base.text)
            return Power(Fence(base) if is_compound else displayed(base, storeys), _apart(exponent, 0))
    assert_never(layout)


def _apart(layout: Layout, storeys: int) -> Layout:
    return displayed(unbracketed(layout), storeys)


def unbracketed(layout: Layout) -> Layout:
    """As it stands over or under a bar, or raised."""
    return layout.body if isinstance(layout, Fence) and layout.one_line_only else layout


def has_fraction(layout: Layout) -> bool:
    """One in an exponent does not count: it keeps its slash."""
    match layout:
        case Row(parts) | Pile(parts):
            return any(map(has_fraction, parts))
        case Fence(body) | Root(_, body) | Power(body):
            return has_fraction(body)
        case _:
            return isinstance(layout, Fraction)


class Chain(NamedTuple):
    """Lines such as `σ = F/A` and `σ = 5 N / 1 mm²`, which name their left side once."""

    left: Symbol | None
    links: list[Layout]  # each begins with its `=`. Without a left side, the one whole line

    @property
    def whole(self) -> Layout:
        return row(self.left, *self.links) if self.left else row(*self.links)

    @property
    def can_run_on(self) -> bool:
        """`n = 3.2, rounded up = …` would not read as a chain."""
        signs = (part for link in self.links for part in parts_of(link)[1:] if isinstance(part, Sign))
        return all(sign.role > Role.SIDES for sign in signs)


def chains(lines: Iterable[Line]) -> list[Chain | str]:
    found: list[Chain | str] = []
    for line in lines:
        match line:
            case Row((Symbol() as left, Sign(sign), *_)) if sign.strip() == "=":
                if not (found and isinstance(chain := found[-1], Chain) and chain.left == left):
                    found.append(chain := Chain(left, []))
                chain.links.append(row(*line.parts[1:]))
            case _:
                found.append(line if isinstance(line, str) else Chain(None, [line]))
    return found
