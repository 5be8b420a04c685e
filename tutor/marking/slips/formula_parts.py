"""A step's formula, taken apart for the generators of slips."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import assert_never

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.unit_systems import TECHNICAL
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import (
    BracketedRoot,
    Expression,
    FirstRow,
    Fixed,
    If,
    Interpolation,
    LawCall,
    SameKey,
    Solution,
    TableCell,
    TableColumn,
    TableRow,
    Unknown,
)
from tutor.quantities import dimensions
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import (
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Logic,
    Name,
    Number,
    Operator,
    Quoted,
    Unary,
    walk,
)
from tutor.quantities.units import ONE

Link = tuple[Operator, Expression]
"""A factor with "*" or "/", or a term with "+" or "-"."""

KILOPOND = 9.80665

OPPOSITE: dict[Operator, Operator] = {"*": "/", "/": "*", "+": "-", "-": "+"}
_LOADS = (dimensions.FORCE, dimensions.MOMENT, dimensions.LINE_LOAD, dimensions.MASS)
_CHAINS = {"*": "product", "/": "product", "+": "sum", "-": "sum"}


def links(node: Expression, op: Operator) -> list[Link]:
    """The factors of a product, for "*", or the terms of a sum, for "+"."""
    if not isinstance(node, Binary) or node.op not in (op, OPPOSITE[op]):
        return [(op, node)]
    return [*links(node.left, op), *links(node.right, op if node.op in ("*", "+") else OPPOSITE[op])]


def product(factors: Iterable[Link]) -> Expression:
    tree: Expression | None = None
    for op, factor in factors:
        tree = factor if tree is None and op == "*" else Binary(op, tree or Number(1), factor)
    return tree or Number(1)


def fixed_exponent(node: Expression) -> float | None:
    """Of a root, or of a power whose exponent names no quantity."""
    match node:
        case Call(name) if name in FUNCTIONS and 0 < FUNCTIONS[name].power < 1:
            return FUNCTIONS[name].power
        case Binary("^", _, exponent):
            try:
                return float(compile_tree(exponent)({}))
            except FAILURES:
                return None
        case _:
            return None


class FormulaParts:
    def __init__(self, exercise: Exercise, step: Step, tree: Expression) -> None:
        self.exercise, self.step, self.tree = exercise, step, tree
        self.units = [step.unit, *(exercise.entries[key].unit for key in step.needs)]

    @cached_property
    def parts(self) -> list[Expression]:
        """Each part once. Sums and products are whole, and conditions, exponents and bounds are left alone."""
        return list(dict.fromkeys(_parts(self.tree, None)))

    def calls(self, *functions: str) -> list[Call[Expression]]:
        return [part for part in self.parts if isinstance(part, Call) and part.function in functions]

    def operations(self, *ops: Operator) -> list[Binary[Expression]]:
        return [part for part in self.parts if isinstance(part, Binary) and part.op in ops]

    def with_part(self, part: Expression, wrong: Expression) -> Expression:
        """Who gets a part wrong does so wherever it occurs."""
        return _replaced(self.tree, [(part, wrong)])

    def with_parts(self, changes: Mapping[Expression, Expression]) -> Expression:
        return _replaced(self.tree, list(changes.items()))

    def is_pure(self, node: Expression) -> bool:
        return not any(abs(power) > 1e-9 for power in self.dimension_of(node))

    def is_load(self, node: Expression) -> bool:
        """A force, a moment, a mass, or a force per length."""
        return isinstance(node, Name) and self.exercise.entries[node.id].unit.dimension in _LOADS

    def count(self, part: Expression) -> int:
        return sum(node == part for node in walk(self.tree))

    def working_units(self, node: Expression) -> list[float]:
        """The SI values of the units in which a student may have held this part.

        A slip that breaks the dimension has a value only in those.
        """
        length, mass = self.dimension_of(node)[:2]
        texts = " ".join(unit.text for unit in self.units)
        lengths = [0.01] * ("cm" in texts) + [0.001] * ("mm" in texts or "MPa" in texts)
        force = KILOPOND if TECHNICAL.search(texts) else 1.0
        return list(dict.fromkeys(unit ** (length - mass) * force**mass for unit in lengths or [1.0]))

    def dimension_of(self, node: Expression) -> tuple[float, ...]:
        match node:
            case Name():
                return self.exercise.entries[node.id].unit.dimension
            case Number():
                return node.unit.dimension
            case Binary("*" | "/" as op, left, right):
                sign, pairs = (
                    1 if op == "*" else -1,
                    zip(self.dimension_of(left), self.dimension_of(right), strict=True),
                )
                return tuple(a + sign * b for a, b in pairs)
            case Binary("^", base) if (exponent := fixed_exponent(node)) is not None:
                return tuple(power * exponent for power in self.dimension_of(base))
            case Call(name, (first, *_)) if name in FUNCTIONS:
                return tuple(power * FUNCTIONS[name].power for power in self.dimension_of(first))
            case Binary() | Unary() | Call() | LawCall():
                return self.dimension_of(node.children[0])
            case Constant() | Unknown():
                return node.dimension
            case Solution() | BracketedRoot():
                return node.wanted.dimension
            case TableCell() | TableColumn():
                return (node.table.units[node.column] or ONE).dimension
            case If():
                return self.dimension_of(node.then)
            case Interpolation():
                return self.dimension_of(node.wanted)
            case Quoted() | Fixed() | Comparison() | SameKey() | Logic() | Items() | TableRow() | FirstRow():
                return dimensions.NONE
        assert_never(node)


def _parts(node: Expression, chain: str | None) -> Iterator[Expression]:
    own = _CHAINS.get(node.op) if isinstance(node, Binary) else None
    if own is None or own != chain:
        yield node
    inner: tuple[Expression, ...] = node.children
    if isinstance(node, If):
        inner = node.then, node.otherwise
    elif isinstance(node, BracketedRoot):
        inner = (node.equation,)
    elif isinstance(node, Binary) and node.op == "^":
        inner = (node.left,)
    for child in inner:
        yield from _parts(child, own)


def _replaced(tree: Expression, changes: list[tuple[Expression, Expression]]) -> Expression:
    def change(node: Expression) -> Expression:
        for part, wrong in changes:
            if type(node) is type(part) and node == part:
                return wrong
        if isinstance(node, If):
            return If(node.condition, change(node.then), change(node.otherwise))
        if isinstance(node, BracketedRoot):  # its bounds are the author's, and no student sees them
            return BracketedRoot(node.equation.map(change), node.wanted, node.low, node.high)
        return node.map(change)

    return change(tree)
