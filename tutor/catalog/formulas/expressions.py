"""The resolved tree: a formula with its names checked, and its lets, laws and look-ups put in."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.types import Type
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.tree import (
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Leaf,
    Logic,
    Name,
    Number,
    Quoted,
    Syntax,
    Unary,
    immutable,
    walk,
)


@immutable
class Fixed(Leaf):
    """`true`, `false`, or what has no value: a table's bare name, or `None` in a figure."""

    value: bool | None


@immutable
class SameKey:
    """`==` between rows, options or truths. Numbers are compared with a tolerance, by a `Comparison`."""

    left: Expression
    right: Expression

    @property
    def children(self) -> tuple[Expression, Expression]:
        return self.left, self.right

    def map(self, change: Callable[[Expression], Expression]) -> SameKey:
        return SameKey(change(self.left), change(self.right))


@immutable
class If:
    condition: Expression
    then: Expression
    otherwise: Expression

    @property
    def children(self) -> tuple[Expression, Expression, Expression]:
        return self.condition, self.then, self.otherwise

    def map(self, change: Callable[[Expression], Expression]) -> If:
        return If(change(self.condition), change(self.then), change(self.otherwise))


@immutable
class LawCall:
    """`body` is what counts. The call is kept so that a shortcut or a related law can take its place."""

    law: str
    arguments: tuple[Syntax, ...]
    body: Expression

    @property
    def children(self) -> tuple[Expression]:
        return (self.body,)

    def map(self, change: Callable[[Expression], Expression]) -> LawCall:
        return LawCall(self.law, self.arguments, change(self.body))


@immutable
class TableCell:
    table: Table
    column: str
    row: Expression
    shift: int = 0  # a slip reads this many rows further down

    @property
    def children(self) -> tuple[Expression]:
        return (self.row,)

    def map(self, change: Callable[[Expression], Expression]) -> TableCell:
        return TableCell(self.table, self.column, change(self.row), self.shift)


@immutable
class TableRow:
    """All the cells of a row, from which a rolled section is built."""

    table: Table
    row: Expression

    @property
    def children(self) -> tuple[Expression]:
        return (self.row,)

    def map(self, change: Callable[[Expression], Expression]) -> TableRow:
        return TableRow(self.table, change(self.row))


@immutable
class TableColumn(Leaf):
    table: Table
    column: str


@immutable
class FirstRow:
    """The first row in which `searched` holds at least `least`."""

    searched: TableColumn
    least: Expression

    @property
    def children(self) -> tuple[Expression]:
        return (self.least,)

    def map(self, change: Callable[[Expression], Expression]) -> FirstRow:
        return FirstRow(self.searched, change(self.least))


@immutable
class Interpolation:
    """The value of `wanted` where `known` has the value `place`."""

    known: TableColumn
    wanted: TableColumn
    place: Expression

    @property
    def children(self) -> tuple[Expression]:
        return (self.place,)

    def map(self, change: Callable[[Expression], Expression]) -> Interpolation:
        return Interpolation(self.known, self.wanted, change(self.place))


@immutable
class Unknown(Leaf):
    """A name that `solve` or `root` looks for. It is no `Name`, because the formula does not read it."""

    id: str  # as shown
    key: str  # in the values, while it is looked for
    dimension: Dimension
    is_positive: bool  # of several solutions, one that is not does not count
    is_angle: bool  # nor one beyond ±180°


@immutable
class Solution:
    """`solve`"""

    equations: tuple[Comparison[Expression], ...]
    unknowns: tuple[Unknown, ...]
    wanted: Unknown

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.equations

    def map(self, change: Callable[[Expression], Expression]) -> Solution:
        return Solution(tuple(_equation(change(each)) for each in self.equations), self.unknowns, self.wanted)


@immutable
class BracketedRoot:
    """`root`"""

    equation: Comparison[Expression]
    wanted: Unknown
    low: Expression
    high: Expression

    @property
    def children(self) -> tuple[Expression, Expression, Expression]:
        return self.equation, self.low, self.high

    def map(self, change: Callable[[Expression], Expression]) -> BracketedRoot:
        return BracketedRoot(
            _equation(change(self.equation)), self.wanted, change(self.low), change(self.high)
        )


def _equation(tree: Expression) -> Comparison[Expression]:
    assert isinstance(tree, Comparison)
    return tree


Expression: TypeAlias = (
    Number
    | Name
    | Constant
    | Quoted
    | Fixed
    | Unary["Expression"]
    | Binary["Expression"]
    | Comparison["Expression"]
    | SameKey
    | Logic["Expression"]
    | Items["Expression"]
    | Call["Expression"]
    | If
    | LawCall
    | TableCell
    | TableRow
    | TableColumn
    | FirstRow
    | Interpolation
    | Unknown
    | Solution
    | BracketedRoot
)
"""Here a `Call` names one of the FUNCTIONS or STRUCTURES."""

Typed = tuple[Expression, Type]


def has_equations(tree: Expression) -> bool:
    return any(isinstance(node, Solution | BracketedRoot) for node in walk(tree))


def unknowns_in(tree: Expression) -> list[Unknown]:
    return list(dict.fromkeys(node for node in walk(tree) if isinstance(node, Unknown)))


def replaced(tree: Expression, changes: Mapping[Expression, Expression]) -> Expression:
    """Only leaves are looked up in `changes`."""
    return tree.map(lambda child: replaced(child, changes)) if tree.children else changes.get(tree, tree)


def is_sum(node: Expression) -> bool:
    return isinstance(node, Binary) and node.op in ("+", "-")


def terms_of(tree: Expression, sign: int = 1) -> Iterator[tuple[int, Expression]]:
    """The terms of a sum, each with its sign."""
    match tree:
        case Binary("+" | "-" as op, left, right):
            yield from terms_of(left, sign)
            yield from terms_of(right, sign if op == "+" else -sign)
        case Unary("-", operand):
            yield from terms_of(operand, -sign)
        case _:
            yield sign, tree
