"""The causes of a wrong size, row or count. There are few of those, so that many slips lead to each."""

from contextlib import suppress
from typing import Any

from tutor.catalog.formulas.evaluation import FAILURES
from tutor.marking.diagnosis.tracing import Suspect, Trail
from tutor.marking.diagnosis.wording import distinct
from tutor.marking.slips.slip import LIKELIHOODS

MAX_CAUSES = 2
BESIDE = 0.06
"""A value that misses by no more than this share is next to the right one."""


def causes_of_choice(choice: Any, trail: Trail) -> list[Suspect]:
    """Only common slips count, and only if they are few."""
    # A size next to the right one needs no misconception.
    is_far = not _is_beside(choice, trail)
    found = [
        suspect
        for suspect in trail.suspects_of_choice()
        if _may_cause(suspect, is_far) and _is_same(suspect.result, choice)
    ]
    named = distinct(sorted(found, key=lambda suspect: -suspect.likelihood))
    if own := [suspect for suspect in named if not suspect.origins]:
        return own if len(own) <= MAX_CAUSES else []
    # Where two earlier slips lead here, so do others that nobody foresaw.
    return named if len(named) == 1 else []


def _may_cause(suspect: Suspect, is_far: bool) -> bool:
    is_own, slip = not suspect.origins, suspect.slip
    if is_own and (slip.is_written or slip.kind == "rounding"):
        return True
    return is_far and slip.likelihood >= LIKELIHOODS["table" if is_own else "term"]


def _is_beside(choice: Any, trail: Trail) -> bool:
    decision = trail.step.decision
    if trail.step.is_whole and abs(choice - trail.expected) <= 1:
        return True
    if isinstance(choice, float) and trail.expected and abs(choice / trail.expected - 1) <= BESIDE:
        return True
    with suppress(*FAILURES):
        sizes = decision.sizes(trail.values) if decision and decision.sizes else []
        return bool(abs(sizes.index(choice) - sizes.index(trail.expected)) == 1)
    return False


def _is_same(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return abs(first - second) <= 2e-3 * abs(second)
    return bool(first == second)
