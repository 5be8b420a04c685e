"""The parts of a formula, each with a way to put something else in its place."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from tutor.catalog.formulas.expressions import Expression, If, LawCall, is_sum
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Number, Unary, walk

MAX_EXPANDED_NODES = 80
MAX_EXPANDED_TERMS = 24


class Part(NamedTuple):
    node: Expression
    is_term: bool
    replaced_by: Callable[[Expression], Expression]  # the whole formula, with this one place changed


def has_cases(tree: Expression) -> bool:
    return any(
        isinstance(node, If) or (isinstance(node, Call) and node.function in ("abs", "min", "max"))
        for node in walk(tree)
    )


def is_small_sum(tree: Expression) -> bool:
    """Whether it multiplies out to a few terms of symbols and plain numbers. This bounds sympy's work."""
    nodes = list(walk(tree))
    has_units = any(isinstance(node, Number) and node.unit.text for node in nodes)
    return len(nodes) <= MAX_EXPANDED_NODES and not has_units and _term_count(tree) <= MAX_EXPANDED_TERMS


def _term_count(node: Expression) -> float:
    """At most. Infinite for what is not multiplied out: a sum under a bar, a root or a function, or a tower."""
    counts = list(map(_term_count, node.children))
    match node:
        case Binary("+" | "-") | Unary() | LawCall():
            return sum(counts)
        case Binary("*"):
            return counts[0] * counts[1]
        case Binary("/") if counts[1] == 1:
            return counts[0]
        case Binary("^", base, Number(1 | 2 | 3 | 4 as power)) if not _has_power(base):
            return float(counts[0] ** power)
        case Call("sin" | "cos" | "tan" | "sqrt", (inner,)) if counts == [1]:
            return math.inf if any(isinstance(part, Call) for part in walk(inner)) else 1.0
        case _:
            return math.inf if node.children else 1.0


def _has_power(tree: Expression) -> bool:
    return any(isinstance(node, Binary) and node.op == "^" for node in walk(tree))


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
