"""Generates from a step's formula, its laws and its model the wrong formulas that single slips lead to."""

from collections.abc import Iterator
from functools import lru_cache

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.other_routes import by_route
from tutor.language import Text
from tutor.marking.slips import functions, lookups, mixups, powers, products, siblings, sums
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.models import model_slips
from tutor.marking.slips.slip import LIKELIHOODS, Slip
from tutor.quantities.grammar.tree import walk

MAX_FORMULA_NODES = 250

_FAMILIES = (siblings, mixups, lookups, functions, products, sums, powers)


@lru_cache(maxsize=4096)
def slips_of(exercise: Exercise, step: Step) -> list[Slip]:
    """The likeliest come first."""
    return sorted(_generated(exercise, step), key=lambda slip: -slip.likelihood)


def telling_slips_of(exercise: Exercise, step: Step) -> list[Slip]:
    """The few that are common enough to be looked for behind any false equation."""
    return [slip for slip in slips_of(exercise, step) if slip.likelihood >= LIKELIHOODS["sibling"]]


def _generated(exercise: Exercise, step: Step) -> Iterator[Slip]:
    for tree, words in step.slips:
        wording = Text(words.de, words.en)
        yield Slip("author", wording, tree, cause=wording)
    if step.decision:
        yield from lookups.in_rule(exercise, step, step.decision)
    elif step.formula is not None and step.is_numeric:
        tree = by_route(step.formula)  # a slip in an equation that the hints do not show explains nothing
        if sum(1 for _ in walk(tree)) <= MAX_FORMULA_NODES:
            formula = FormulaParts(exercise, step, tree)
            for family in _FAMILIES:
                yield from family.slips(formula)
        if step.check:
            yield from model_slips(FormulaParts(exercise, step, step.check))
