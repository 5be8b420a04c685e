"""Finds the one slip that explains a wrong value. A false diagnosis is worse than none."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.marking.earlier_values import Basis, EarlierValues
from tutor.marking.marks import Diagnosis
from tutor.marking.slips import slips_of, telling_slips_of
from tutor.marking.slips.book_figures import book_figure
from tutor.marking.slips.scalings import scalings, temperature_slips
from tutor.marking.slips.slip import KINDS, Slip

NEAR, FURTHEST = 0.003, 0.01
"""A slip must give the typed value to within its last digit, held between these shares."""
ROUNDED_CONSTANTS = 0.0006
"""What 3.14 for π or 9.81 for g adds to the rounding of the result."""
VICINITY = 0.1
"""Slips that come this near are tried again with the student's rounded steps and with shortcuts."""
MAX_CHANCE = 0.15
"""Long shots are dropped where they would explain more than this share of the values in the vicinity."""
MAX_BASES = 8
COARSEST = 0.06

_SAME_IN_OTHER_WORDS = {
    ("sibling", "sibling"),
    ("radius", "radius"),
    ("exponent", "exponent"),
    ("inverse", "swap"),
    ("term", "exponent"),  # without its exponent, a term all but vanishes
}
_COARSE = Text("Zu grob gerundet. Gib mehr Stellen an.", "Rounded too coarsely. Give more digits.")
_FACTOR_OF_TWO = Text(
    "Dein Wert liegt um den Faktor 2 daneben. Prüfe, was halbiert wird oder doppelt zählt.",
    "Your value is off by a factor of 2. Check what is halved or counts twice.",
)


class _Explanation(NamedTuple):
    kind: str
    text: Text
    loose: bool  # fits, but not to the last digit
    long_shot: bool = False


def diagnose(step: Step, value: float, last_place: float, earlier: EarlierValues) -> Diagnosis | None:
    if book := book_figure(earlier.variant, step, value, earlier.followed):
        return book
    carried = next(earlier.carried(), None)
    basis = carried or (earlier.followed(), {})
    expected = next(earlier.results([basis]), None)
    if expected is None or value == step.unit.offset:
        return None
    search = _Search(step, value, last_place, earlier, basis[0], carried is not None)
    fitting = [*search.in_formula(), *search.in_units(expected)]
    if all(found.long_shot for found in fitting):
        fitting += search.in_skipped_steps()
    if step.is_continuous and abs(value - expected) <= min(last_place / 2, COARSEST * search.size):
        fitting.append(_Explanation("rounding", _COARSE, loose=False))
    if fitting:
        return _worded(fitting)
    if step.is_continuous and any(search.fits(factor * expected) for factor in (0.5, 2)):
        return Diagnosis("factor", _FACTOR_OF_TWO)
    return None


def _worded(fitting: list[_Explanation]) -> Diagnosis:
    """Where different slips give the same value, the two likeliest are named."""
    best, *others = sorted(
        fitting,
        key=lambda found: (found.kind != "author", found.loose, found.long_shot, KINDS.index(found.kind)),
    )
    for other in others if best.kind != "author" else ():
        repeats = other.text == best.text or (best.kind, other.kind) in _SAME_IN_OTHER_WORDS
        if not repeats and (best.loose or not other.loose):
            both = Text(f"{best.text.de} Oder: {other.text.de}", f"{best.text.en} Or: {other.text.en}")
            return Diagnosis(best.kind, both)
    return Diagnosis(best.kind, best.text)


class _Search:
    def __init__(
        self,
        step: Step,
        value: float,
        last_place: float,
        earlier: EarlierValues,
        values: Values,
        carried: bool,
    ) -> None:
        self.step, self.value, self.earlier, self.values, self.carried = step, value, earlier, values, carried
        self.exercise = earlier.variant.exercise
        self.magnitude = step.either_sign_counts
        self.size = size = abs(value - step.unit.offset)
        self.tight = _rounding(size / step.unit.factor) * step.unit.factor + ROUNDED_CONSTANTS * size
        self.window = min(max(self.tight, NEAR * size, last_place / 2), FURTHEST * size)
        # A step that is marked finely is diagnosed finely: 1999 mm is not 2000 mm in a fit.
        relative, absolute, floor = step.tolerance
        self.limit = max(floor, (relative or math.inf) * size if absolute is None else absolute)

    def fits(self, result: float) -> bool:
        return abs(result - self.value) <= min(self.window, self.limit)

    def in_formula(self) -> Iterator[_Explanation]:
        near = self._near_slips()
        long_shots = {f"{result:.6g}" for slip, result in near if slip.long_shot}
        crowded = len(long_shots) * self.tight > MAX_CHANCE * VICINITY * self.size
        for slip, result in near:
            if slip.long_shot and crowded:
                continue
            results = [result]
            for values, shortened in self._other_bases:
                if shortened == 1 or slip.kind in ("author", "sibling", "radius"):
                    results.append(shortened * self._result(slip, values))
            loose = self._looseness(results, self.limit)
            if loose is not None and not (loose and slip.long_shot):
                yield _Explanation(slip.kind, slip.text(self.earlier.variant), loose, slip.long_shot)

    def in_units(self, expected: float) -> Iterator[_Explanation]:
        for result, kind, text in temperature_slips(self.exercise, self.step, expected, self.values):
            if (loose := self._looseness([self._signed(result)], self.limit)) is not None:
                yield _Explanation(kind, text, loose)
        if not expected or self.step.unit.offset:
            return
        for factor, kind, text in scalings(self.exercise, self.step, self.value / expected):
            if self._is_near(factor * expected):
                # With a shortcut, 9.81 and 10 are too close to be told apart.
                bases = [basis for basis in self._bases if kind != "kp" or not basis[1]]
                results = [factor * right for right in self.earlier.results(bases)]
                if (loose := self._looseness(results, self.limit * max(abs(factor), 1))) is not None:
                    yield _Explanation(kind, text, loose)

    def in_skipped_steps(self) -> Iterator[_Explanation]:
        assert self.step.evaluate is not None
        for key in self.step.needs:
            if key not in self.exercise.steps or key in self.earlier.own:
                continue
            skipped = self.exercise.steps[key]
            for slip in telling_slips_of(self.exercise, skipped):
                try:
                    result = self._signed(
                        self.step.evaluate({**self.values, key: slip.evaluate(self.values)})
                    )
                except FAILURES:
                    continue
                if (loose := self._looseness([result], self.limit)) is not None:
                    de, en = slip.text(self.earlier.variant)
                    text = Text(f"Schon bei {skipped.symbol}: {de}", f"Earlier, in {skipped.symbol}: {en}")
                    yield _Explanation(slip.kind, text, loose)

    def _looseness(self, results: Iterable[float], limit: float) -> bool | None:
        """None if no result fits, and otherwise whether the best misses the last digit."""
        gaps = [gap for result in results if (gap := abs(result - self.value)) <= min(self.window, limit)]
        return min(gaps) > self.tight if gaps else None

    def _near_slips(self) -> list[tuple[Slip, float]]:
        """Grading a class runs this loop a few hundred thousand times, so it calls little."""
        near, values, magnitude = [], self.values, self.magnitude
        target, reach = abs(self.value) if magnitude else self.value, VICINITY * self.size
        for slip in slips_of(self.exercise, self.step):
            try:
                result = slip.evaluate(values)
            except FAILURES:
                continue
            if abs((abs(result) if magnitude else result) - target) <= reach:
                near.append((slip, self._signed(result)))
        return near

    def _is_near(self, result: float) -> bool:
        return abs(result - self.value) <= VICINITY * self.size

    def _result(self, slip: Slip, values: Values) -> float:
        try:
            return self._signed(slip.evaluate(values))
        except FAILURES:
            return math.nan

    def _signed(self, result: float) -> float:
        return math.copysign(result, self.value) if self.magnitude else result

    @cached_property
    def _bases(self) -> list[Basis]:
        return list(islice(self.earlier.carried() if self.carried else self.earlier.accepted(), MAX_BASES))

    @cached_property
    def _other_bases(self) -> list[tuple[Values, float]]:
        """Earlier values, each with the factor by which a shortcut in this very step changes the result."""
        found = []
        for values, shortcut in self._bases[1:]:
            results = list(self.earlier.results([(values, shortcut), (values, {})]))
            if len(results) == 2 and results[1]:
                found.append((values, results[0] / results[1]))
        return found


def _rounding(shown: float) -> float:
    """Half the last digit that counts: 13100 may stand for 13149, and 0.12 for 0.1204."""
    digits, _, exponent = f"{shown:.9e}".partition("e")
    count = max(len(digits.replace(".", "").rstrip("0")), 3)
    return 0.5 * 10.0 ** (int(exponent or 0) + 1 - count)
