"""Whether the answers to a task show that the student worked with their own givens.

A step that reads a given and comes out right speaks for that, and the more so the less often another variant's
answer would pass there too. A step that reads a given and is wrong for no known reason speaks against it.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, lru_cache
from itertools import permutations

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.language import Refusal
from tutor.marking.checkers.numeric import allowance
from tutor.marking.marks import Mark

MISTAKE = 0.15
"""How likely a student who uses their own givens gets a step wrong, for no reason that the diagnosis knows."""
MISREADING = 0.05
KNOWN_SLIP = 2.0
"""How much likelier a diagnosed slip is with the own givens than with foreign ones."""
_SAMPLES = 20

_NEAR_MISSES = ("rounding", "missing_unit", "dimension", "size")
"""Diagnoses that a foreign value gets as easily as an own one."""


def is_known_slip(mark: Mark) -> bool:
    """Zero is the same on every paper."""
    return mark.diagnosis is not None and mark.diagnosis.slip not in _NEAR_MISSES and mark.value != 0


def is_unexplained(mark: Mark) -> bool:
    return mark.value is not None and not mark.fits and not is_known_slip(mark)


def has_foothold(exercise: Exercise, marks: Mapping[str, Mark], tolerance: float) -> bool:
    if not exercise.givens:
        return True
    pairs, odds, is_shown = _pairs_of(exercise, tolerance), 1.0, False
    alike, mistakes, suspects = pairs.all, [1.0], set(exercise.givens)
    answered = frozenset(key for key, mark in marks.items() if mark.value is not None)
    for step, stated, givens in _reading_givens(exercise, answered):
        mark, passing = marks[step.id], pairs.passing(step, stated)
        if mark.fits:
            alike &= passing
            suspects -= givens
            is_shown = is_shown or not step.decision  # a choice has many right answers
        elif is_known_slip(mark):
            odds *= KNOWN_SLIP
            is_shown = True
        else:
            mistakes.append(MISTAKE / max(1 - pairs.share(passing), MISTAKE))
            suspects &= givens
    # A given that only the wrong steps read, and all of them, may have been misread. That is one mistake.
    odds *= max(math.prod(mistakes), MISREADING * bool(suspects))
    return is_shown and odds >= pairs.share(alike)


@lru_cache(maxsize=4096)
def _reading_givens(
    exercise: Exercise, answered: frozenset[str]
) -> list[tuple[Step, frozenset[str], frozenset[str]]]:
    """The answered steps that read givens, directly or through skipped steps, with the answers and givens read."""
    known = answered.union(exercise.givens)
    steps = [step for step in exercise.steps.values() if step.id in answered and not step.is_conclusion]
    read = ((step, exercise.nearest(step, known)) for step in steps)
    return [(step, names & answered, names - answered) for step, names in read if names - answered]


class _Pairs:
    """Pairs of an own and a foreign variant. A set of them is the bits of an integer."""

    def __init__(self, exercise: Exercise, tolerance: float) -> None:
        self.exercise, self.tolerance = exercise, tolerance
        samples = []
        with suppress(Refusal):  # a correction may leave the exercise without usable draws
            samples = [make_variant(exercise, seed).values for seed in range(_SAMPLES * exercise.varies)]
        self.pairs = list(permutations(samples, 2))
        self.all = (1 << len(self.pairs)) - 1
        self.passing = cache(self._passing)

    def share(self, pairs: int) -> float:
        """Never zero: the sample is too small to show that."""
        return (pairs.bit_count() + 1) / (len(self.pairs) + 1)

    def _passing(self, step: Step, stated: frozenset[str]) -> int:
        """Where the foreign answer follows from the own givens and the foreign answers to the `stated` steps."""
        return sum(self._passes(step, stated, *pair) << bit for bit, pair in enumerate(self.pairs))

    def _passes(self, step: Step, stated: frozenset[str], own: Values, foreign: Values) -> bool:
        values = dict(own)
        try:
            for before in self.exercise.earlier_steps[step.id] if stated else ():
                if before.id in stated:
                    values[before.id] = foreign[before.id]
                elif before.evaluate and not stated.isdisjoint(self.exercise.ancestors[before.id]):
                    values[before.id] = before.evaluate(values)
            if step.decision:
                return step.decision.judge(foreign[step.id], values, self.tolerance) == "admissible"
            expected = step.evaluate(values) if step.evaluate else None
        except FAILURES:
            return False
        if expected is not None and step.is_numeric:
            return bool(abs(foreign[step.id] - expected) <= allowance(step, expected, self.tolerance))
        return bool(foreign[step.id] == expected)


_pairs_of = lru_cache(maxsize=512)(_Pairs)
