"""The parts of a formula, each with a way to put something else in its place."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from tutor.catalog.formulas.expressions import Expression, LawCall
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Number, Unary


class Part(NamedTuple):
    node: Expression
    is_term: bool
    replaced_by: Callable[[Expression], Expression]  # the whole formula, with this one place changed


def is_sum(node: Expression) -> bool:
    return isinstance(node, Binary) and node.op in ("+", "-")


def parts_of(tree: Expression) -> Iterator[Part]:
    """The whole comes first. Exponents, conditions and look-ups stay closed."""
    return _parts(Part(tree, False, lambda new: new))


def _parts(part: Part) -> Iterator[Part]:
    yield part
    node = part.node
    is_open = isinstance(node, Binary | Unary | LawCall) or (
        isinstance(node, Call) and node.function in FUNCTIONS
    )
    is_power = isinstance(node, Binary) and node.op == "^"
    for index, child in enumerate(node.children[: 1 if is_power else None] if is_open else ()):
        # In a + b + c, the parser's (a + b) is no term of its own.
        is_term = is_sum(node) and (index > 0 or not is_sum(child)) and child != Number(0)
        yield from _parts(Part(child, is_term, partial(_with_child, part, index)))


def _with_child(parent: Part, index: int, new: Expression) -> Expression:
    children = iter([new if place == index else old for place, old in enumerate(parent.node.children)])
    return parent.replaced_by(parent.node.map(lambda _: next(children)))
