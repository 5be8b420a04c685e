"""Marks what a fit says besides its two tolerance classes: letter case, nominal size and kind."""

import math
from collections.abc import Iterable
from contextlib import suppress

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.language import Text
from tutor.marking.checkers.base import Work
from tutor.marking.checkers.outcomes import unstated_choice
from tutor.marking.marks import Mark
from tutor.quantities import dimensions
from tutor.quantities.iso_fits import Fit, WrittenFit

DIAMETER = "d"
"""The given or step that holds a fit's nominal size."""

_CASE = Text(
    "Die Bohrung steht vorn und hat den Großbuchstaben, die Welle den Kleinbuchstaben.",
    "The hole comes first and has the capital letter; the shaft has the small one.",
)
_WRONG_SIZE = Text(
    "Die Passung stimmt, aber das Nennmaß nicht.", "The fit is right, but its nominal size is not."
)
_OPEN_SIZE = Text(
    "Die Passung stimmt. Ob das Nennmaß dazugehört, ist offen; du kannst es weglassen.",
    "The fit is right. Whether the nominal size belongs to it is open; you can leave it out.",
)


def in_standard_case(fit: Fit) -> Fit:
    return Fit(fit.hole.upper(), fit.shaft.lower())


def objection(work: Work, step: Step, written: WrittenFit, mark: Mark) -> Mark | None:
    """For an answer whose letters and grades have earned `mark`."""
    fit = in_standard_case(written.fit)
    # The first rules ignored case. That was kind to `h8/e8`, and wrong for `h8/E8`.
    is_one_case = str(written.fit).islower() or str(written.fit).isupper()
    if fit != written.fit and not (work.keeps_first_rules and is_one_case):
        return Mark("wrong", _CASE, value=mark.value)
    for claim in written.claims:
        if not fit.allows(claim):
            feedback = Text(f"„{claim.de}“ passt nicht zu {fit}.", f"“{claim.en}” does not go with {fit}.")
            return Mark("wrong", feedback, value=mark.value)
    return _size_objection(work, step, written.sizes, mark) if written.sizes else None


def _size_objection(work: Work, step: Step, sizes: list[float], mark: Mark) -> Mark | None:
    def among(known: Iterable[float]) -> bool:
        return any(all(math.isclose(size, each, rel_tol=1e-3) for size in sizes) for each in known)

    exercise, values = work.variant.exercise, work.variant.values
    lengths = [key for key, entry in exercise.entries.items() if entry.unit.dimension == dimensions.LENGTH]
    own = {key: value for key, (value, _) in work.names(step).items() if key in lengths}
    if DIAMETER not in lengths:
        is_known = among([*own.values(), *(values[key] for key in lengths if key in values)])
        return None if is_known else Mark("review", _OPEN_SIZE, value=mark.value)
    if among([(values | own)[DIAMETER]]):
        return None
    if DIAMETER not in own and among(_choices(work)):
        return unstated_choice(mark.value)
    # The fit may sit on another diameter of the task.
    if among(values[key] for key in lengths if key in exercise.givens):
        return Mark("review", _OPEN_SIZE, value=mark.value)
    return Mark("wrong", _WRONG_SIZE, value=mark.value)


def _choices(work: Work) -> list[float]:
    """The diameters that the student may have chosen without writing one down."""
    step = work.variant.exercise.steps.get(DIAMETER)
    found: list[float] = []
    if step and step.decision:
        earlier = work.earlier_values(step)
        for values, _ in (*earlier.accepted(), *earlier.carried()):
            with suppress(*FAILURES):
                found += step.decision.choices(values)
    return found
