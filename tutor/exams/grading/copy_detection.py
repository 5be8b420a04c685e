"""Finds answers that are wrong for their own paper and right for another student's.

In a large class single values meet by chance all the time. So a pair is listed only if chance would give such a
pair, anywhere in the class, in fewer than `FALSE_ALARMS` of all exams. The chances are estimated on the high side.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from statistics import fmean
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.variants import make_variant
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult

FALSE_ALARMS = 0.01
TIGHT = 0.001
"""Agreement to about four digits says more than agreement within the tolerance."""
_NEIGHBOURS = 12
"""Papers compared on either side of a wrong value. It keeps the time in proportion to the class."""
_SAMPLES = 200

RightValues = dict[Step, tuple[list[float], list[int]]]


class SuspectedCopy(NamedTuple):
    student: StudentResult
    other: StudentResult
    answers: list[ScoredAnswer]


def find_copies(results: Sequence[StudentResult], tolerance: float) -> list[SuspectedCopy]:
    right, matches = _right_values(results), []
    amiss = [
        [s for s in r.scored if s.mark.status in ("wrong", "carried") and _is_comparable(s)] for r in results
    ]
    mistakes = sorted(map(_mistakes, amiss))
    for index, wrong in enumerate(amiss):
        per_task = Counter(scored.task.variant.exercise for scored in wrong)
        for other, windows in _hits(wrong, right, tolerance):
            if other == index:
                continue
            matched, steps = (
                [wrong[position] for position in windows],
                dict[Exercise, list[tuple[str, float]]](),
            )
            for scored, window in zip(matched, windows.values(), strict=True):
                steps.setdefault(scored.task.variant.exercise, []).append((scored.question.step.id, window))
            # Such a match was open to every student with as many mistakes, on any of their answers and any paper.
            rivals = len(mistakes) - bisect_left(mistakes, _mistakes(matched))
            expected: float = rivals * (len(results) - 1) * math.comb(len(per_task), len(steps))
            for exercise, met in steps.items():
                expected *= math.comb(per_task[exercise], len(met)) * _spread_of(exercise).chance(tuple(met))
            if expected < FALSE_ALARMS:
                matches.append(SuspectedCopy(results[index], results[other], matched))
    return matches


def _mistakes(answers: list[ScoredAnswer]) -> int:
    return sum(scored.mark.status == "wrong" for scored in answers)


def _hits(
    wrong: list[ScoredAnswer], right: RightValues, tolerance: float
) -> list[tuple[int, dict[int, float]]]:
    """The papers that several of these answers fit, and for each answer's position how closely."""
    hits: dict[int, dict[int, float]] = {}
    for position, scored in enumerate(wrong):
        value, (values, owners) = scored.mark.value, right[scored.question.step]
        middle, size = bisect_left(values, value), abs(value)
        for near in range(max(middle - _NEIGHBOURS, 0), min(middle + _NEIGHBOURS, len(values))):
            if (gap := abs(values[near] - value)) <= tolerance * size:
                windows = hits.setdefault(owners[near], {})
                windows[position] = TIGHT if gap <= TIGHT * size else windows.get(position, tolerance)
    return sorted(hit for hit in hits.items() if len(hit[1]) > 1)


def _is_comparable(scored: ScoredAnswer) -> bool:
    return scored.question.step.is_continuous and bool(scored.mark.value)


def _right_values(results: Sequence[StudentResult]) -> RightValues:
    """Per step, ascending: the reference values and the accepted answers, and whose they are."""
    found: dict[Step, list[tuple[float, int]]] = {}
    for index, result in enumerate(results):
        for task, question, _, mark, *_ in result.scored:
            if question.step.is_continuous:
                reference, own = (
                    task.variant.values[question.step.id],
                    found.setdefault(question.step, []),
                )
                own.append((reference, index))
                if mark.status == "correct" and abs(mark.value - reference) > TIGHT / 2 * abs(reference):
                    own.append((mark.value, index))
    for pairs in found.values():
        pairs.sort()
    return {step: ([value for value, _ in pairs], [who for _, who in pairs]) for step, pairs in found.items()}


class _Spread:
    """How an exercise's results scatter over its variants."""

    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.samples = [make_variant(exercise, seed).values for seed in range(_SAMPLES)]
        self.same_given = {
            key: _collisions(values[key] for values in self.samples)
            for key, given in exercise.givens.items()
            if given.draw
        }
        self.chance, self._logs = cache(self._chance), cache(self._centred_logs)
        self._covariance, self._crowding = cache(self._covary), cache(self._crowd)

    def _chance(self, steps: tuple[tuple[str, float], ...]) -> float:
        """That an unrelated paper meets given values at all these steps, each within its window."""
        chance, covered = 1.0, set[str]()
        for (step_id, window), scatter in zip(
            steps, self._scatters([step for step, _ in steps]), strict=True
        ):
            fresh = self.exercise.ancestors[step_id] - covered
            covered |= fresh
            same_givens = math.prod(share for key, share in self.same_given.items() if key in fresh)
            # Twice the peak of a normal density, since either of two windows could have been met.
            smooth = 2 * 2 * window / (math.sqrt(2 * math.pi) * scatter) if scatter else 1.0
            chance *= min(max(smooth, same_givens, self._crowding(step_id, window)), 1.0)
        return chance

    def _scatters(self, step_ids: list[str]) -> list[float]:
        """Each step's deviation, in logarithms, once the earlier ones are known: a Cholesky diagonal."""
        rows: list[list[float]] = []
        for step_id in step_ids:
            row: list[float] = []
            for earlier_id, earlier in zip(step_ids, rows, strict=False):
                shared = self._covariance(step_id, earlier_id) - sum(map(float.__mul__, row, earlier))
                row.append(shared / earlier[-1] if earlier[-1] else 0.0)
            rest = self._covariance(step_id, step_id) - sum(part * part for part in row)
            rows.append([*row, math.sqrt(rest) if rest > 1e-10 else 0.0])
        return [row[-1] for row in rows]

    def _centred_logs(self, step_id: str) -> list[float]:
        sizes = [abs(values[step_id]) for values in self.samples]
        floor = fmean(sizes) / 100 or 1.0
        logs = [math.log(max(size, floor)) for size in sizes]
        mean = fmean(logs)
        return [log - mean for log in logs]

    def _covary(self, first: str, second: str) -> float:
        return sum(map(float.__mul__, self._logs(first), self._logs(second))) / _SAMPLES

    def _crowd(self, step_id: str, window: float) -> float:
        """The share of pairs of variants that agree at this step. Tidy givens make results cluster."""
        logs = sorted(self._logs(step_id))
        close = sum(bisect_left(logs, log + window) - index - 1 for index, log in enumerate(logs))
        return close / math.comb(_SAMPLES, 2)


_spread_of = lru_cache(maxsize=512)(_Spread)


def _collisions(values: Iterable[object]) -> float:
    return sum(count * count for count in Counter(values).values()) / _SAMPLES**2
