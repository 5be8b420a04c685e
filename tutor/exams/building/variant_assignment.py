"""Gives every student an exercise and a variant for each task.

A seed derives from the secret, the student's id and the number of the draw. The first draw stands unless it gives
the results of another student. Draws are recorded, so that a student added later is the one who draws again.
"""

import hashlib
import hmac
import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from pydantic import Field

from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.exams.roster import Student, id_key
from tutor.files.documents import Strict
from tutor.language import Refusal, Text
from tutor.marking.checkers.numeric import allowance

MAX_DRAWS = 40
_HOPELESS_AFTER = 5
"""Once this many students in a row have found no free variant, the exercise has none left."""
_ROUNDING = 1.1

Draws = dict[str, dict[str, int]]
"""By student and by `task/exercise`."""


class IssuedDraws(Strict):
    """Kept beside the spec."""

    format: Literal[1] = 1
    secret: str | None = None  # only if the spec has none
    draws: dict[str, Draws] = Field(default={})  # by a digest of the secret


class Assignment(NamedTuple):
    variants: list[list[Variant]]  # per student, per task
    draws: Draws
    remarks: list[Text]


def digest(secret: str, *parts: object) -> bytes:
    return hmac.digest(secret.encode(), "\n".join(map(str, parts)).encode(), hashlib.sha256)


def assign_variants(
    secret: str,
    students: Sequence[Student],
    pools: Sequence[Sequence[Exercise]],
    tolerance: float,
    earlier: Draws,
) -> Assignment:
    keys = [id_key(student.id) for student in students]
    assigned: dict[str, dict[int, Variant]] = {key: {} for key in keys}
    draws, remarks = {key: dict(known) for key, known in earlier.items()}, []
    # Narrow pools choose first, so that a wide one does not take their only exercise.
    for number, pool in sorted(enumerate(pools, start=1), key=lambda task: len(task[1])):
        groups: dict[Exercise, list[str]] = {}
        for key in sorted(keys):
            taken = {variant.exercise for variant in assigned[key].values()}
            groups.setdefault(_choose(secret, key, number, pool, taken, draws.get(key, {})), []).append(key)
        for exercise, members in groups.items():
            slot, seen = f"{number}/{exercise.id}", _TakenResults(exercise, tolerance)
            for key in sorted(members, key=lambda key: slot not in draws.get(key, {})):
                recorded = draws.setdefault(key, {}).get(slot)
                numbers = range(seen.patience) if recorded is None else [recorded]
                offers = ((n, make_variant(exercise, _seed(secret, key, slot, n))) for n in numbers)
                draws[key][slot], assigned[key][number] = seen.take(offers)
            remarks += [(number, remark) for remark in seen.remarks(number)]
    variants = [[assigned[key][number] for number in sorted(assigned[key])] for key in keys]
    return Assignment(variants, draws, [remark for _, remark in sorted(remarks)])


def _seed(secret: str, key: str, slot: str, draw: int) -> int:
    return int.from_bytes(digest(secret, "seed", key, slot, draw)[:8]) >> 2


def _choose(
    secret: str, key: str, number: int, pool: Sequence[Exercise], taken: set[Exercise], drawn: dict[str, int]
) -> Exercise:
    free = [exercise for exercise in pool if exercise not in taken] if len(pool) > 1 else pool
    if not free:
        raise Refusal(
            f"Aufgabe {number}: Andere Aufgaben brauchen schon den ganzen Pool. Vergrößern Sie ihn.",
            f"Task {number}: other tasks already use up its pool. Widen it.",
        )
    return min(
        free, key=lambda e: (f"{number}/{e.id}" not in drawn, digest(secret, "pool", key, number, e.id))
    )


class _TakenResults:
    """The results that students of one exercise have been given so far."""

    def __init__(self, exercise: Exercise, tolerance: float) -> None:
        self.exercise, self.tolerance = exercise, tolerance
        quantities = [step for step in exercise.steps.values() if step.is_continuous]
        varying = {key for key, given in exercise.givens.items() if given.draw}
        moving = [step for step in quantities if varying & exercise.ancestors[step.id]]
        self.steps: list[Step] = [step for step in moving if step.spec.asked] or moving[-1:]
        self.given: list[tuple[float, ...]] = []
        self.shared = self.misses = 0

    @property
    def patience(self) -> int:
        return MAX_DRAWS if self.steps and self.misses < _HOPELESS_AFTER else 1

    def take(self, offers: Iterator[tuple[int, Variant]]) -> tuple[int, Variant]:
        """The first offer whose results nobody has, or else the one that the fewest have."""
        best = None
        for number, variant in offers:
            results = tuple(variant.values[step.id] for step in self.steps)
            clashes = self._clashes(results)
            if best is None or clashes < best[0]:
                best = (clashes, number, variant, results)
            if not clashes:
                break
        assert best is not None
        self.shared += bool(best[0])
        self.misses = self.misses + 1 if best[0] else 0
        insort(self.given, best[3])
        return best[1], best[2]

    def _clashes(self, results: tuple[float, ...]) -> int:
        if not results:
            return len(self.given)
        bands = [
            _ROUNDING * allowance(s, r, self.tolerance) for s, r in zip(self.steps, results, strict=True)
        ]
        low = bisect_left(self.given, (results[0] - bands[0],))
        high = bisect_right(self.given, (results[0] + bands[0], math.inf))
        return sum(
            all(abs(a - b) <= band for a, b, band in zip(results, self.given[index], bands, strict=True))
            for index in range(low, min(high, low + 200))
        )

    def remarks(self, number: int) -> Iterator[Text]:
        de, en = f"Aufgabe {number} ({self.exercise.id})", f"Task {number} ({self.exercise.id})"
        count = len(self.given)
        if self.shared and not self.steps:
            yield Text(
                f"{de} hat kein Zahlenergebnis, das sich ändert: Alle {count} können dasselbe antworten.",
                f"{en} has no numeric result that varies: all {count} students can give the same answers.",
            )
        elif self.shared:
            yield Text(
                f"{de}: {self.shared} von {count} haben innerhalb der Toleranz dieselben Ergebnisse wie jemand "
                "anderes. Ein Pool oder weitere Bereiche der gegebenen Werte helfen.",
                f"{en}: {self.shared} of {count} students have another's results, within the tolerance. "
                "A pool, or wider ranges for the givens, would help.",
            )
        fixed = [s.id for s in self.exercise.results if s.is_continuous and s not in self.steps]
        if fixed and self.steps and count > 1:
            yield Text(
                f"{de}: für alle gleich: {', '.join(fixed)}.", f"{en}: the same for all: {', '.join(fixed)}."
            )
