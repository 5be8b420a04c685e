"""All real solutions of simple nonlinear equations. Some may be spurious, so the caller puts them back in."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from tutor.catalog.formulas.expressions import Expression, If, LawCall, Unknown, replaced, unknowns_in
from tutor.catalog.formulas.solving.linear import linear_form
from tutor.catalog.formulas.solving.polynomials import MAX_DEGREE, Polynomial, added, multiplied, real_roots
from tutor.catalog.formulas.solving.shared import TOO_HARD, Compiler, UnsolvableError
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.tree import Binary, Call, Number, Unary, walk

MAX_NODES = 400
MAX_SOLUTIONS = 64
_TURNS = range(-4, 5)
_INVERSES = {"exp": math.log, "ln": math.exp, "asin": math.sin, "acos": math.cos, "atan": math.tan}


class NonlinearBlock:
    """As many trees as unknowns, each of which is zero. Substitution leaves one of each."""

    def __init__(
        self, trees: Sequence[Expression], unknowns: Sequence[Unknown], compile_tree: Compiler
    ) -> None:
        self.compile_tree = compile_tree
        self.compiled: dict[Expression, Any] = {}
        self.substituted: list[tuple[Unknown, Expression]] = []
        trees, unknowns = list(trees), list(unknowns)
        while len(unknowns) > 1:
            used, unknown, term = _substitution(trees, unknowns)
            trees = [replaced(tree, {unknown: term}) for tree in trees if tree is not used]
            if any(
                sum(1 for _ in zip(range(MAX_NODES), walk(tree), strict=False)) == MAX_NODES for tree in trees
            ):
                raise UnsolvableError(TOO_HARD)
            unknowns.remove(unknown)
            self.substituted.insert(0, (unknown, term))
        self.tree, self.unknown = trees[0], unknowns[0]

    def __call__(self, values: Values) -> Iterator[Values]:
        for count, solution in enumerate(self._solutions(self.tree, 0.0, values)):
            if count == MAX_SOLUTIONS:
                raise UnsolvableError(TOO_HARD)
            found = {**values, self.unknown.key: solution}
            with suppress(ArithmeticError, ValueError):
                for unknown, term in self.substituted:
                    found[unknown.key] = self._value(term, found)
                yield found

    def _value(self, tree: Expression, values: Values) -> Any:
        if tree not in self.compiled:
            self.compiled[tree] = self.compile_tree(tree)
        return self.compiled[tree](values)

    def _holds(self, tree: Expression) -> bool:
        return self.unknown in unknowns_in(tree)

    def _opened(self, tree: Expression, values: Values) -> Expression:
        if isinstance(tree, LawCall):
            return self._opened(tree.body, values)
        if isinstance(tree, If) and not self._holds(tree.condition):
            return self._opened(tree.then if self._value(tree.condition, values) else tree.otherwise, values)
        return tree

    def _solutions(self, tree: Expression, target: float, values: Values) -> Iterator[float]:
        """Of `tree` = `target`."""
        match tree := self._opened(tree, values):
            case Unknown():
                yield target
                return
            case Call(function, (inner,)):
                targets = _arguments(function, target)
            case Binary("^", base, inner) if not self._holds(base):
                targets = [math.log(target) / math.log(self._value(base, values))] if target > 0 else []
            case Binary("^", inner, exponent) if not self._holds(exponent):
                targets = _bases(target, self._value(exponent, values))
            case Binary("+" | "-" | "*" | "/") | Unary():
                variables: list[Expression] = []
                top, bottom = self._fraction(tree, values, variables)
                targets = real_roots(added(top, multiplied([-target], bottom)))
                inner = variables[0] if variables else tree
            case _:
                raise UnsolvableError(TOO_HARD)
        for inner_target in targets:
            yield from self._solutions(inner, inner_target, values)

    def _fraction(
        self, tree: Expression, values: Values, variables: list[Expression]
    ) -> tuple[Polynomial, Polynomial]:
        """The tree as a ratio of polynomials in one part of it, which is left in `variables`."""
        if not self._holds(tree := self._opened(tree, values)):
            return [self._value(tree, values)], [1.0]
        match tree:
            case Unary(_, operand):
                top, bottom = self._fraction(operand, values, variables)
                return multiplied([-1.0], top), bottom
            case Binary("^", base, Number(times)) if times in range(1, MAX_DEGREE + 1):
                top, bottom = self._fraction(base, values, variables)
                return multiplied(*[top] * int(times)), multiplied(*[bottom] * int(times))
            case Binary(op, left, right) if op != "^":
                (a, b), (c, d) = (self._fraction(side, values, variables) for side in (left, right))
                if op in ("*", "/"):
                    c, d = (c, d) if op == "*" else (d, c)
                    return multiplied(a, c), multiplied(b, d)
                c = c if op == "+" else multiplied([-1.0], c)
                return (
                    (added(a, c), b)
                    if b == d
                    else (added(multiplied(a, d), multiplied(c, b)), multiplied(b, d))
                )
            case _:
                variables.append(tree)
                if tree != variables[0]:
                    raise UnsolvableError(TOO_HARD)
                return [0.0, 1.0], [1.0]


def _substitution(trees: list[Expression], unknowns: list[Unknown]) -> tuple[Expression, Unknown, Expression]:
    """Dividing by an unknown could lose a solution, so a known factor is preferred."""
    found = []
    for tree in trees:
        for unknown in unknowns:
            if (form := linear_form(tree, [unknown])) and unknown in form:
                term: Expression = Binary("/", Unary("-", form.get(None, Number(0.0))), form[unknown])
                found.append(
                    (any(other in unknowns for other in unknowns_in(form[unknown])), tree, unknown, term)
                )
    if not found:
        raise UnsolvableError(TOO_HARD)
    return min(found, key=lambda option: option[0])[1:]


def _bases(power: float, exponent: float) -> list[float]:
    size = math.pow(abs(power), 1 / exponent)
    return [size, -size]


def _arguments(function: str, result: float) -> list[float]:
    try:
        match function:
            case "sqrt" | "cbrt":
                return [result ** (2 if function == "sqrt" else 3)]
            case "abs":
                return [result, -result]
            case "lg":
                return [10.0**result]
            case "tan" | "cot":
                angle = math.atan(result) if function == "tan" else math.pi / 2 - math.atan(result)
                return [angle + turn * math.pi for turn in _TURNS]
            case "sin" | "cos":
                angle = math.asin(result) if function == "sin" else math.acos(result)
                mirrored = math.pi - angle if function == "sin" else -angle
                return [first + turn * math.tau for turn in _TURNS for first in (angle, mirrored)]
            case _ if function in _INVERSES:
                return [_INVERSES[function](result)]
    except (ValueError, OverflowError):
        return []
    raise UnsolvableError(TOO_HARD)
