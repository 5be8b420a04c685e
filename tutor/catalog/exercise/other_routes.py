"""The other equations of a system, into which a student may put an earlier result just as well."""

from functools import lru_cache

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression, Solution
from tutor.catalog.formulas.solving.routes import narrowed
from tutor.quantities.grammar.tree import walk


def by_route(tree: Expression, rank: int = 0) -> Expression:
    """Each system cut down to the equations of one route. Rank 0 is the shortest."""
    if isinstance(tree, Solution) and (routes := narrowed(tree)):
        tree = routes[min(rank, len(routes) - 1)]
    return tree.map(lambda child: by_route(child, rank))


@lru_cache(maxsize=4096)
def other_routes(step: Step) -> list[dict[str, Evaluator]]:
    """In the shape of `shortened_formulas`."""
    if not (formula := step.formula) or step.decision:
        return []
    count = max((len(narrowed(node)) for node in walk(formula) if isinstance(node, Solution)), default=0)
    return [{step.id: compile_tree(by_route(formula, rank))} for rank in range(1, count)]
