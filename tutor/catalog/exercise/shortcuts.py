"""The approximations that a collection teaches, such as W ≈ d³/10."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Literal

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.folders import COLLECTION_FILE
from tutor.catalog.formats.schema import Shortcut
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression, LawCall
from tutor.catalog.formulas.laws import Law
from tutor.catalog.formulas.resolver import Resolver
from tutor.language import Refusal, excerpt
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.tree import Binary, Call, Constant, Number, names_used, walk

_Factor = tuple[Literal["*", "/"], Expression]  # above or below the line


class _Replacer:
    def __init__(self, shortcut: Shortcut, resolver: Resolver) -> None:
        self.resolver = resolver
        self.laws: dict[str, Law] = {}
        self.constants: list[tuple[list[_Factor], Expression]] = []
        for exact, short in shortcut.replace.items():
            if isinstance(pattern := parse_formula(exact), Call):
                self.laws[pattern.function] = Law(names_used(pattern), parse_formula(short))
            else:
                constant, found = resolver.tree(pattern)
                if not any(isinstance(node, Constant) for node in walk(constant)):
                    raise Refusal(
                        f"„{excerpt(exact)}“ ist kein Gesetz und enthält weder pi noch g_n.",
                        f"“{excerpt(exact)}” is not a law and holds neither pi nor g_n.",
                    )
                self.constants.append((list(_factors(constant)), resolver.formula(short, found)[0]))

    def __call__(self, tree: Expression) -> Expression:
        if (
            isinstance(tree, LawCall)
            and (law := self.laws.get(tree.law))
            and len(law.parameters) == len(tree.arguments)
        ):
            exact = self.resolver.tree(Call(tree.law, tree.arguments))[1]
            return self.resolver.tree(law.applied_to(tree.arguments), exact)[0]
        factors = list(_factors(tree))
        for constant, short in self.constants:
            # The constant's factors may stand anywhere in a product: 16·F/(π·d²) holds 16/π.
            if all(factors.count(factor) >= constant.count(factor) for factor in constant):
                for factor in constant:
                    factors.remove(factor)
                for op, node in factors:
                    short = Binary(op, short, self(node))
                return short
        return tree.map(self)


def _factors(tree: Expression, op: Literal["*", "/"] = "*") -> Iterator[_Factor]:
    if isinstance(tree, Binary) and tree.op in ("*", "/"):
        yield from _factors(tree.left, op)
        yield from _factors(tree.right, "*" if op == tree.op else "/")
    elif tree != Number(1):
        yield op, tree


def shortened_trees(
    trees: dict[str, Expression], shortcuts: Sequence[Shortcut], resolver: Resolver
) -> Iterator[dict[str, Expression]]:
    """For each combination of shortcuts that changes anything, the changed trees."""
    replacers = (_Replacer(shortcut, resolver) for shortcut in shortcuts)
    useful = [replace for replace in replacers if any(replace(tree) != tree for tree in trees.values())]
    for size in range(1, len(useful) + 1):
        for chosen in combinations(useful, size):
            changed = trees
            for replace in chosen:
                changed = {key: replace(tree) for key, tree in changed.items()}
            yield {key: tree for key, tree in changed.items() if tree != trees[key]}


@lru_cache(maxsize=512)
def shortened_formulas(exercise: Exercise) -> list[dict[str, Evaluator]]:
    formulas = {
        step.id: step.formula
        for step in exercise.steps.values()
        if step.formula and step.evaluate and not step.decision
    }
    shortcuts = exercise.collection.shortcuts if exercise.collection else []
    try:
        return [
            {step_id: compile_tree(tree) for step_id, tree in trees.items()}
            for trees in shortened_trees(formulas, shortcuts, exercise.resolver)
        ]
    except Refusal as refusal:
        raise refusal.at("shortcuts").at(exercise.path.with_name(COLLECTION_FILE)) from None
