"""The expression tree that typed answers and authors' formulas share."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from tutor.quantities.units import ONE, Unit

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


class Node(NamedTuple):
    """`op` is an operator, or says what `value` holds:

    num: (number, Unit) · name, str: the text · call, attr, keyword: the name · list, index: nothing
    """

    op: str
    args: tuple["Node", ...] = ()
    value: Any = None

    def walk(self) -> Iterator["Node"]:
        yield self
        for argument in self.args:
            yield from argument.walk()

    def map(self, change: Callable[["Node"], "Node"]) -> "Node":
        return Node(self.op, tuple(change(argument) for argument in self.args), self.value)

    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.value for node in self.walk() if node.op == "name"))


def number(value: float, unit: Unit = ONE) -> Node:
    return Node("num", (), (float(value), unit))


def name(identifier: str) -> Node:
    return Node("name", (), identifier)


def call(function: str, *args: Node) -> Node:
    return Node("call", args, function)


def binary(op: str, left: Node, right: Node) -> Node:
    return Node(op, (left, right))


PI = Node("constant", (), "pi")
