"""The value of `solve`.

Where some of a system's unknowns have become earlier steps, there are equations to spare and several routes to the
result. For the key, all equations must hold. From a student's wrong values, each route gives a result of its own.
"""

import math
from collections.abc import Callable, Iterable
from functools import cached_property

from tutor.catalog.formulas.expressions import Expression, LawCall, Solution, Unknown
from tutor.catalog.formulas.solving.linear import Form, linear_form, solve_rows
from tutor.catalog.formulas.solving.nonlinear import MAX_SOLUTIONS, NonlinearBlock
from tutor.catalog.formulas.solving.routes import held_by, narrowed, route_to
from tutor.catalog.formulas.solving.shared import SINGULAR, STRICT, TOO_HARD, Compiler, UnsolvableError
from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.quantities.grammar.tree import Binary, Call, Unary

AGREEMENT = 1e-6

_Block = Callable[[Values], Iterable[Values]]

_CONTRADICTORY = Text(
    "Die Gleichungen haben keine Lösung: Sie widersprechen einander, dem Gegebenen oder einem früheren Schritt.",
    "The equations have no solution: they contradict each other, the givens or an earlier step.",
)
_AMBIGUOUS = Text(
    "Die Gleichungen haben mehrere Lösungen. Wähle eine mit root(Ausdruck, x, von, bis).",
    "The equations have several solutions. Pick one with root(expression, x, low, high).",
)


class SystemSolver:
    def __init__(self, node: Solution, compile_tree: Compiler) -> None:
        self.node, self.compile_tree = node, compile_tree
        self.whole = _Equations(node, compile_tree)

    @cached_property
    def routes(self) -> list["_Equations"]:
        return [_Equations(part, self.compile_tree) for part in narrowed(self.node) if part != self.node]

    def __call__(self, values: Values) -> float:
        if not values.get(STRICT):
            return self.shortest_route(values)[1]
        exact, found = self.whole.result(values, is_strict=True), self.shortest_route(values)[1]
        if exact and found and not math.isclose(exact, found, rel_tol=100 * AGREEMENT):
            raise UnsolvableError(_CONTRADICTORY)
        return found

    def shortest_route(self, values: Values) -> tuple["_Equations", float]:
        for route in self.routes:
            try:
                return route, route.result(values)
            except (UnsolvableError, KeyError):
                continue
        return self.whole, self.whole.result(values)


class _Equations:
    def __init__(self, node: Solution, compile_tree: Compiler) -> None:
        self.node, self.compile_tree = node, compile_tree
        self.trees: list[Expression] = [Binary("-", each.left, each.right) for each in node.equations]

    def solutions(self, values: Values, is_strict: bool = False) -> list[Values]:
        if isinstance(self.blocks, Text):
            raise UnsolvableError(self.blocks)
        found = [values]
        for block in self.blocks:
            found = [solution for partial in found for solution in block(partial)]
            if len(found) > MAX_SOLUTIONS:
                raise UnsolvableError(TOO_HARD)
        if is_strict or any(isinstance(block, NonlinearBlock) for block in self.blocks):
            found = [solution for solution in found if self._holds(solution)]
        for is_meant in (_within_a_turn, _has_its_sign):
            meant = [each for each in found if all(is_meant(u, each[u.key]) for u in self.node.unknowns)]
            found = meant or found
        return found

    def result(self, values: Values, is_strict: bool = False) -> float:
        results: list[float] = [found[self.node.wanted.key] for found in self.solutions(values, is_strict)]
        if not results:
            raise UnsolvableError(_CONTRADICTORY)
        if not all(math.isclose(result, results[0], rel_tol=AGREEMENT) for result in results):
            raise UnsolvableError(_AMBIGUOUS)
        return results[0]

    @cached_property
    def blocks(self) -> list[_Block] | Text:
        """Parts that can be solved one after the other, or why there are none."""
        blocks: list[_Block] = []
        unknowns = list(self.node.unknowns)
        try:
            while unknowns:
                held = held_by(self.trees, unknowns)
                if block := self._linear(
                    [t for t, own in zip(self.trees, held, strict=True) if own], unknowns
                ):
                    return [*blocks, block]
                routes = [route for unknown in unknowns if (route := route_to(unknown, held))]
                if not routes:
                    return SINGULAR
                route = min(routes, key=len)
                trees = [self.trees[place] for place in route]
                solved = [unknown for unknown in unknowns if any(unknown in held[place] for place in route)]
                blocks.append(self._linear(trees, solved) or NonlinearBlock(trees, solved, self.compile_tree))
                unknowns = [unknown for unknown in unknowns if unknown not in solved]
        except UnsolvableError as error:
            return error.text
        return blocks

    def _linear(self, trees: list[Expression], unknowns: list[Unknown]) -> _Block | None:
        forms: list[Form] = [form for tree in trees if (form := linear_form(tree, unknowns))]
        if len(forms) < max(len(trees), 1):
            return None
        rows = [
            [self.compile_tree(form[key]) if key in form else None for key in (*unknowns, None)]
            for form in forms
        ]
        keys = [unknown.key for unknown in unknowns]

        def solve(values: Values) -> list[Values]:
            numbers = solve_rows([[entry(values) if entry else 0.0 for entry in row] for row in rows])
            return [values | dict(zip(keys, numbers, strict=True))]

        return solve

    @cached_property
    def _residuals(self) -> list[tuple[Callable[[Values], float], Callable[[Values], float]]]:
        return [(self.compile_tree(tree), self.compile_tree(_magnitude(tree))) for tree in self.trees]

    def _holds(self, values: Values) -> bool:
        try:
            return all(abs(rest(values)) <= AGREEMENT * size(values) for rest, size in self._residuals)
        except (ArithmeticError, ValueError):
            return False


def route_taken(node: Solution, values: Values, compile_tree: Compiler) -> tuple[Solution, Values]:
    """The equations that give the result, and the values with each of their unknowns under its key."""
    route = SystemSolver(node, compile_tree).shortest_route(values)[0]
    return route.node, route.solutions(values)[0]


def _within_a_turn(unknown: Unknown, value: float) -> bool:
    return not unknown.is_angle or -math.pi < value <= math.pi


def _has_its_sign(unknown: Unknown, value: float) -> bool:
    return not unknown.is_positive or value > 0


def _magnitude(tree: Expression) -> Expression:
    """What the tree would come to if none of its terms cancelled."""
    match tree:
        case Binary("+" | "-" | "*" as op, left, right):
            return Binary("*" if op == "*" else "+", _magnitude(left), _magnitude(right))
        case Binary("/", left, right):
            return Binary("/", _magnitude(left), Call("abs", (right,)))
        case Unary() | LawCall():
            return _magnitude(tree.children[0])
        case _:
            return Call("abs", (tree,))
