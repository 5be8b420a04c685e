"""Writes `solve` out in symbols, for a formula that a student is to type."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import BracketedRoot, Expression, Solution, replaced
from tutor.catalog.formulas.solving.shared import STRICT
from tutor.catalog.formulas.solving.systems import route_taken
from tutor.catalog.formulas.types import Type, Values, keys_of
from tutor.language import Refusal
from tutor.quantities.grammar.tree import Name, names_used

MAX_SAMPLES = 24


def written_out(tree: Expression, types: Mapping[str, Type]) -> Expression:
    """Of two solutions it takes the one that is positive where the symbols are."""
    tree = tree.map(lambda child: written_out(child, types))
    if not isinstance(tree, Solution | BracketedRoot):
        return tree
    if isinstance(tree, Solution):
        for attempt in range(MAX_SAMPLES):
            with suppress(*FAILURES):
                return _closed(tree, _sample(names_used(tree), types, attempt))
    raise Refusal(
        "Hier wird eine Formel gebraucht, aber die Gleichungen ergeben nicht genau eine. Schreibe sie aus.",
        "A formula is needed here, but the equations do not give exactly one. Write it out.",
    )


def _sample(names: tuple[str, ...], types: Mapping[str, Type], attempt: int) -> Values:
    """Unrelated numbers between 0.2 and 1.2."""
    return {
        name: min(keys)
        if (keys := keys_of(types[name]))
        else 0.2 + ((place + 2) ** 1.5 * (attempt + 1) ** 0.7 * 0.618) % 1
        for place, name in enumerate(names)
    }


def _closed(node: Solution, values: Values) -> Expression:
    positive = replace(node.wanted, is_positive=True)
    unknowns = tuple(positive if unknown == node.wanted else unknown for unknown in node.unknowns)
    node = Solution(
        tuple(each.map(lambda side: replaced(side, {node.wanted: positive})) for each in node.equations),
        unknowns,
        positive,
    )
    compile_tree(node)(values | {STRICT: True})
    node, values = route_taken(node, values, compile_tree)
    names: dict[Expression, Expression] = {unknown: Name(unknown.key) for unknown in node.unknowns}
    equations = [each.map(lambda side: replaced(side, names)) for each in node.equations]
    closed = rearranged(equations, [unknown.key for unknown in node.unknowns], positive.key, values)
    if closed is None:
        raise ValueError("no closed form")
    return closed
