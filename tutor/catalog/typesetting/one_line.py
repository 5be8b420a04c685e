"""A formula as one line of text, for the command line, JSON, and wherever nothing better fits."""

from typing import assert_never

from tutor.catalog.typesetting.layout import (
    Amount,
    Fence,
    Fraction,
    Label,
    Line,
    Pile,
    Power,
    Root,
    Row,
    Sign,
    Symbol,
)
from tutor.quantities.dimensions import superscript


def one_line(line: Line) -> str:
    match line:
        case Symbol() | Amount() | Sign() | Label():
            return line.text
        case Row():
            return "".join(map(one_line, line.parts))
        case Pile():
            return "".join(map(one_line, line.lines))
        case Fence():
            return line.marks[0] + one_line(line.body) + line.marks[1]
        case Fraction():
            above, below = one_line(line.top), one_line(line.bottom)
            is_tight = " " not in (above + below).replace("\u00a0", " ")
            return f"{above}/{below}" if is_tight else f"{above} / {below}"
        case Root():
            return line.sign + one_line(line.body)
        case Power():
            raised = one_line(line.exponent)
            return one_line(line.base) + (superscript(raised) if raised.isdigit() else f"^{raised}")
        case str():
            return line
    assert_never(line)
