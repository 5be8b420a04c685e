"""The tree that the parser makes of a typed answer or an author's formula.

A node that is generic in its `Child` also serves in the catalog's resolved tree. Every node has `children`,
and `map`, which gives the same node over changed children.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal, Protocol, Self, TypeAlias, TypeVar, dataclass_transform

from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.units import ONE, Unit

Operator = Literal["+", "-", "*", "/", "^"]
Relation = Literal["<", "<=", ">", ">=", "==", "!="]

Child = TypeVar("Child", covariant=True)
Changed = TypeVar("Changed")
_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True)
def immutable(cls: type[_Class]) -> type[_Class]:
    """A dataclass that mypy holds frozen. A diagnosis makes thousands, and really frozen ones are slow to make."""
    return dataclass(unsafe_hash=True)(cls)


class Leaf:
    children: tuple[()] = ()

    def map(self, change: object) -> Self:
        return self


@immutable
class Number(Leaf):
    value: float  # as written, in `unit`
    unit: Unit = ONE


@immutable
class Name(Leaf):
    id: str


@immutable
class Constant(Leaf):
    id: str
    si: float
    dimension: Dimension


@immutable
class Quoted(Leaf):
    """The key of a row or an option, or a label in a figure."""

    text: str


@immutable
class Unary(Generic[Child]):
    op: Literal["-", "not"]
    operand: Child

    @property
    def children(self) -> tuple[Child]:
        return (self.operand,)

    def map(self, change: Callable[[Child], Changed]) -> Unary[Changed]:
        return Unary(self.op, change(self.operand))


@immutable
class Binary(Generic[Child]):
    op: Operator
    left: Child
    right: Child

    @property
    def children(self) -> tuple[Child, Child]:
        return self.left, self.right

    def map(self, change: Callable[[Child], Changed]) -> Binary[Changed]:
        return Binary(self.op, change(self.left), change(self.right))


@immutable
class Comparison(Generic[Child]):
    op: Relation
    left: Child
    right: Child

    @property
    def children(self) -> tuple[Child, Child]:
        return self.left, self.right

    def map(self, change: Callable[[Child], Changed]) -> Comparison[Changed]:
        return Comparison(self.op, change(self.left), change(self.right))


@immutable
class Logic(Generic[Child]):
    op: Literal["and", "or"]
    left: Child
    right: Child

    @property
    def children(self) -> tuple[Child, Child]:
        return self.left, self.right

    def map(self, change: Callable[[Child], Changed]) -> Logic[Changed]:
        return Logic(self.op, change(self.left), change(self.right))


@immutable
class Items(Generic[Child]):
    """`[a, b, c]`"""

    children: tuple[Child, ...]

    def map(self, change: Callable[[Child], Changed]) -> Items[Changed]:
        return Items(tuple(map(change, self.children)))


@immutable
class Call(Generic[Child]):
    function: str
    children: tuple[Child, ...]

    def map(self, change: Callable[[Child], Changed]) -> Call[Changed]:
        return Call(self.function, tuple(map(change, self.children)))


@immutable
class Attribute:
    """`bolt.A_s`"""

    owner: Syntax
    column: str

    @property
    def children(self) -> tuple[Syntax]:
        return (self.owner,)

    def map(self, change: Callable[[Syntax], Syntax]) -> Attribute:
        return Attribute(change(self.owner), self.column)


@immutable
class Subscript:
    """`threads[size]`"""

    table: Syntax
    key: Syntax

    @property
    def children(self) -> tuple[Syntax, Syntax]:
        return self.table, self.key

    def map(self, change: Callable[[Syntax], Syntax]) -> Subscript:
        return Subscript(change(self.table), change(self.key))


@immutable
class Keyword:
    """`pulsating=a`, among a call's arguments."""

    name: str
    argument: Syntax

    @property
    def children(self) -> tuple[Syntax]:
        return (self.argument,)

    def map(self, change: Callable[[Syntax], Syntax]) -> Keyword:
        return Keyword(self.name, change(self.argument))


Syntax: TypeAlias = (
    Number
    | Name
    | Constant
    | Quoted
    | Unary["Syntax"]
    | Binary["Syntax"]
    | Comparison["Syntax"]
    | Logic["Syntax"]
    | Items["Syntax"]
    | Call["Syntax"]
    | Attribute
    | Subscript
    | Keyword
)

PI = Constant("pi", math.pi, dimensions.NONE)
GRAVITY = Constant("g_n", 9.80665, dimensions.ACCELERATION)


class _Node(Protocol):
    @property
    def children(self) -> tuple[Any, ...]: ...


_Tree = TypeVar("_Tree", bound=_Node)


def walk(tree: _Tree) -> Iterator[_Tree]:
    """Each node before its children, from left to right."""
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.children[::-1]


def names_used(*trees: _Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(node.id for tree in trees for node in walk(tree) if isinstance(node, Name)))
