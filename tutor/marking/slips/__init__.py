"""Generates from a step's formula the wrong formulas that single slips lead to."""

from collections.abc import Iterator
from functools import lru_cache

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.other_routes import by_route
from tutor.language import Text
from tutor.marking.slips import functions, lookups, mixups, powers, products, siblings, sums
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import KINDS, Slip
from tutor.quantities.grammar.tree import walk

MAX_FORMULA_NODES = 250

_FAMILIES = (siblings, mixups, lookups, functions, products, sums, powers)


@lru_cache(maxsize=4096)
def slips_of(exercise: Exercise, step: Step) -> list[Slip]:
    """The likeliest explanations come first."""
    return sorted(_generated(exercise, step), key=lambda slip: KINDS.index(slip.kind))


@lru_cache(maxsize=4096)
def telling_slips_of(exercise: Exercise, step: Step) -> list[Slip]:
    """The few slips that are common enough to be looked for in a step that was not written down."""
    formula = _formula(exercise, step)
    generated = [*siblings.laws(formula), *mixups.radii(formula)] if formula else []
    return [*_authored(step), *generated]


def _generated(exercise: Exercise, step: Step) -> Iterator[Slip]:
    yield from _authored(step)
    if formula := _formula(exercise, step):
        for family in _FAMILIES:
            yield from family.slips(formula)


def _authored(step: Step) -> Iterator[Slip]:
    if step.is_numeric and not step.decision:
        for tree, words in step.slips:
            yield Slip("author", Text(words.de, words.en), tree)


def _formula(exercise: Exercise, step: Step) -> FormulaParts | None:
    if step.formula is None or step.decision or not step.is_numeric:
        return None
    tree = by_route(step.formula)  # a slip in an equation that the hints do not show explains nothing
    return FormulaParts(exercise, step, tree) if sum(1 for _ in walk(tree)) <= MAX_FORMULA_NODES else None
