"""A step's formula, taken apart for the generators of slips."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.unit_systems import TECHNICAL
from tutor.catalog.formulas.evaluation import CONSTANTS, FAILURES, compile_tree
from tutor.quantities import dimensions
from tutor.quantities.arithmetic import PURE_FUNCTIONS
from tutor.quantities.tree import Node, binary, number

Link = tuple[str, Node]
"""A factor with "*" or "/", or a term with "+" or "-"."""

KILOPOND = 9.80665

_CHAINS = {"*": "*/", "/": "*/", "+": "+-", "-": "+-"}
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


def opposite(op: str) -> str:
    return _CHAINS[op].replace(op, "")


def links(node: Node, op: str) -> list[Link]:
    """The factors of a product, for "*", or the terms of a sum, for "+"."""
    if node.op not in (op, opposite(op)):
        return [(op, node)]
    left, right = node.args
    return [*links(left, op), *links(right, op if node.op in ("*", "+") else opposite(op))]


def product(factors: Iterable[Link]) -> Node:
    tree = None
    for op, factor in factors:
        tree = factor if tree is None and op == "*" else binary(op, tree or number(1), factor)
    return tree or number(1)


def constant_value(node: Node) -> float | None:
    try:
        return float(compile_tree(node)({}))
    except FAILURES:
        return None


def root_exponent(node: Node) -> float | None:
    if node.op == "call":
        return _ROOTS.get(node.value)
    return constant_value(node.args[1]) if node.op == "^" else None


class FormulaParts:
    def __init__(self, exercise: Exercise, step: Step, tree: Node) -> None:
        self.exercise, self.step, self.tree = exercise, step, tree
        self.units = [step.unit, *(exercise.entries[key].unit for key in step.needs)]

    @cached_property
    def parts(self) -> list[Node]:
        """Each part once. Sums and products are whole, and conditions and exponents are left alone."""
        return list(dict.fromkeys(_parts(self.tree, "")))

    def calls(self, *functions: str) -> list[Node]:
        return [part for part in self.parts if part.op == "call" and part.value in functions]

    def with_part(self, part: Node, wrong: Node) -> Node:
        """Who gets a part wrong does so wherever it occurs."""
        return _replaced(self.tree, [(part, wrong)])

    def with_parts(self, changes: Mapping[Node, Node]) -> Node:
        return _replaced(self.tree, list(changes.items()))

    def is_pure(self, node: Node) -> bool:
        return not any(abs(power) > 1e-9 for power in self._dimension(node))

    def working_units(self, node: Node) -> list[float]:
        """The SI values of the units in which a student may have held this part.

        A slip that breaks the dimension has a value only in those.
        """
        length, mass = self._dimension(node)[:2]
        texts = " ".join(unit.text for unit in self.units)
        lengths = [0.01] * ("cm" in texts) + [0.001] * ("mm" in texts or "MPa" in texts)
        force = KILOPOND if TECHNICAL.search(texts) else 1.0
        return list(dict.fromkeys(unit ** (length - mass) * force**mass for unit in lengths or [1.0]))

    def _dimension(self, node: Node) -> tuple[float, ...]:
        match node.op:
            case "name":
                return self.exercise.entries[node.value].unit.dimension
            case "num":
                return tuple(node.value[1].dimension)
            case "constant":
                return CONSTANTS[node.value][1]
            case "cell" | "column" if unit := node.value[0].units[node.value[1]]:
                return tuple(unit.dimension)
            case "*" | "/":
                sign = 1 if node.op == "*" else -1
                return tuple(a + sign * b for a, b in zip(*map(self._dimension, node.args), strict=True))
            case "call" if node.value in ("if", "interpolate"):
                return self._dimension(node.args[1])
            case "^" | "call" if (exponent := root_exponent(node)) is not None:
                return tuple(power * exponent for power in self._dimension(node.args[0]))
            case "call" if node.value in PURE_FUNCTIONS:
                return dimensions.NONE
        return self._dimension(node.args[0]) if node.args else dimensions.NONE


def _parts(node: Node, chain: str) -> Iterator[Node]:
    own = _CHAINS.get(node.op, "")
    if not own or own != chain:
        yield node
    is_case = node.op == "call" and node.value == "if"
    for argument in node.args[1:] if is_case else node.args[:1] if node.op == "^" else node.args:
        yield from _parts(argument, own)


def _replaced(node: Node, changes: list[tuple[Node, Node]]) -> Node:
    for part, wrong in changes:
        if node == part:
            return wrong
    if not node.args:
        return node
    kept = 1 if node.op == "call" and node.value == "if" else 0
    changed = [_replaced(argument, changes) for argument in node.args[kept:]]
    return Node(node.op, (*node.args[:kept], *changed), node.value)
