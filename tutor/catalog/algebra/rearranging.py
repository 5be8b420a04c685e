"""Solves equations for one unknown, in symbols. The work is bounded by size, whatever the equations hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.catalog.algebra.isolation import isolated, value_of
from tutor.catalog.algebra.tidying import size_of, tidied
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, If, LawCall
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.functions import NOISE
from tutor.quantities.grammar.tree import Comparison, Name, Number, names_used

MAX_EQUATIONS = 40
MAX_SIDE_NODES = 200
MAX_RESULT_NODES = 90
MAX_ELIMINATIONS = 12
AGREEMENT = 0.05  # a student's equations may hold rounded numbers

_Sides = tuple[Expression, Expression]


def rearranged(
    equations: Sequence[Comparison[Expression]], unknowns: Sequence[str], wanted: str, values: Values
) -> Expression | None:
    """`wanted` in terms of the names that are not `unknowns`; None without a closed form of readable size.

    `values` holds all names, the unknowns too. They pick the root or branch, and the result agrees with them.
    One equation that holds `wanted` once does not load sympy.
    """
    solver = _Solver(frozenset((*unknowns, wanted)), values)
    try:
        sides = [(solver.opened(e.left), solver.opened(e.right)) for e in equations if _fits(e.left, e.right)]
        return solver.solved(solver.linked(sides, wanted)[:MAX_EQUATIONS], wanted)
    except (*FAILURES, RecursionError):
        return None


def _fits(*trees: Expression) -> bool:
    return all(size_of(tree, MAX_SIDE_NODES) <= MAX_SIDE_NODES for tree in trees)


def _replaced(tree: Expression, name: str, by: Expression) -> Expression:
    return by if tree == Name(name) else tree.map(lambda child: _replaced(child, name, by))


@dataclass
class _Solver:
    unknowns: frozenset[str]
    values: Values
    eliminations: int = 0

    def unknowns_in(self, *trees: Expression) -> list[str]:
        return [name for name in names_used(*trees) if name in self.unknowns]

    def opened(self, tree: Expression) -> Expression:
        """Without the laws and cases around an unknown."""
        if isinstance(tree, Number) and not tree.unit.to_si(tree.value):
            return Number(0.0)  # 0 m drops out as 0 does
        if not self.unknowns_in(tree):
            return tree
        if isinstance(tree, LawCall):
            return self.opened(tree.body)
        if isinstance(tree, If):
            return self.opened(tree.then if compile_tree(tree.condition)(self.values) else tree.otherwise)
        return tree.map(self.opened)

    def linked(self, equations: list[_Sides], wanted: str) -> list[_Sides]:
        """Those that bear on `wanted`, the nearest first."""
        held = {sides: self.unknowns_in(*sides) for sides in equations}
        names, found = [wanted], []
        for name in names:
            for sides in [sides for sides in held if name in held[sides]]:
                found.append(sides)
                names += [other for other in held.pop(sides) if other not in names]
        return found

    def solved(self, equations: list[_Sides], wanted: str) -> Expression | None:
        for sides in equations:
            if self.unknowns_in(*sides) == [wanted] and (found := self.alone(sides, wanted)):
                return found
        if len(equations) < 2:
            return self.shortest(self.by_elimination(equations, wanted), wanted)
        found = self.by_substitution(equations, wanted)
        return self.shortest([found, *self.by_elimination(equations, wanted)], wanted)

    def shortest(self, candidates: Sequence[Expression | None], name: str) -> Expression | None:
        target = self.values[name]
        sound = [
            tree
            for tree in (tidied(tree) for tree in candidates if tree and _fits(tree))
            if size_of(tree) <= MAX_RESULT_NODES
            and not self.unknowns_in(tree)
            and abs(value_of(tree, self.values) - target) <= (AGREEMENT * abs(target) or NOISE)
        ]
        return min(sound, key=size_of, default=None)

    def alone(self, sides: _Sides, name: str) -> Expression | None:
        """From an equation without another unknown."""
        left, right = isolated(*sides, name, self.values)
        if left == Name(name) and name not in names_used(right):
            return self.shortest([right], name)
        return self.shortest(self.by_elimination([(left, right)], name), name)

    def by_elimination(self, equations: list[_Sides], name: str) -> list[Expression | None]:
        if not equations or self.eliminations >= MAX_ELIMINATIONS:
            return []
        self.eliminations += 1
        from tutor.catalog.algebra.elimination import eliminated

        found = (eliminated(equations, self.unknowns, name, self.values, keep) for keep in (True, False))
        return [self.alone(sides, name) for sides in found if sides and sides not in equations]

    def by_substitution(self, equations: list[_Sides], wanted: str) -> Expression | None:
        """As on paper. It keeps the writer's order, and reaches unknowns that share a root or a function."""
        while step := next(self.substitutions(equations, wanted), None):
            used, name, tree = step
            changed = [
                (_replaced(sides[0], name, tree), _replaced(sides[1], name, tree))
                for sides in equations
                if sides is not used
            ]
            equations = [sides for sides in changed if _fits(*sides) and self.unknowns_in(*sides)]
            finished = [sides for sides in equations if self.unknowns_in(*sides) == [wanted]]
            for sides in finished:
                if found := self.alone(sides, wanted):
                    return found
                equations.remove(sides)
        return None

    def substitutions(self, equations: list[_Sides], wanted: str) -> Iterator[tuple[_Sides, str, Expression]]:
        """Another unknown that an equation gives directly, from the equations with the fewest unknowns first."""
        for sides in sorted(equations, key=lambda sides: len(self.unknowns_in(*sides))):
            for name in self.unknowns_in(*sides):
                if name != wanted:
                    left, right = isolated(*sides, name, self.values)
                    if left == Name(name) and name not in names_used(right):
                        yield sides, name, right
