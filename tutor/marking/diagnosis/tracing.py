"""Follows each slip, in a step or in the skipped steps behind it, to the value that would be entered."""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, NamedTuple

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.marking.earlier_values import Basis, EarlierValues
from tutor.marking.slips import slips_of
from tutor.marking.slips.scalings import carried_scalings, scalings, temperature_slips
from tutor.marking.slips.slip import LIKELIHOODS, Slip
from tutor.quantities.grammar.tree import Name

EARLIER = 0.7
"""How likely a slip in a skipped step is, beside the same in the step itself."""
SHORTCUT = 0.3
"""The share of students who are taken to use a collection's approximation."""
MAX_BASES = 8
MAX_SKIPPED = 30
"""The work grows with the square of their number, so only the nearest are searched."""


class Suspect(NamedTuple):
    result: Any
    likelihood: float
    slip: Slip
    origins: tuple[Step, ...] = ()  # the skipped steps in which it is made


class Trail:
    def __init__(self, step: Step, earlier: EarlierValues) -> None:
        self.step, self.earlier, self.exercise = step, earlier, earlier.variant.exercise
        self._bases = list(islice(earlier.carried(), MAX_BASES))
        if not self._bases:
            self._bases = list(islice(earlier.accepted(), MAX_BASES))
            # The student's own rounded values come first: they most likely went on with those.
            if len(self._bases) > 1 and not self._bases[1][1]:
                self._bases[:2] = self._bases[1::-1]
        self.values = self._bases[0][0]
        self.expected = self._result_of(self._bases[0])
        self.skipped = _skipped_before(self.exercise, step, frozenset(earlier.own))

    @property
    def first_skipped(self) -> str | None:
        return self.skipped[0].id if self.skipped else None

    @cached_property
    def other_ways(self) -> dict[float, float]:
        """The factors by which unrounded steps or shortcuts change the result, each with its likelihood."""
        ways = {1.0: 1.0}
        for basis in self._bases[1:] if self.expected else ():
            if (result := self._result_of(basis)) is not None:
                factor = result / self.expected
                if all(abs(factor - known) > 1e-4 for known in ways):
                    ways[factor] = SHORTCUT if basis[1] else 1.0
        return ways

    def suspects(self, typed: float, reach: float) -> Iterator[Suspect]:
        """At least all those within `reach` of the typed value."""
        yield from self.in_the_step((abs(typed) - reach, abs(typed) + reach))
        yield from self._in_units(typed)
        if self.skipped:
            yield from self._in_skipped_steps(with_units=True)
            yield from self._throughout()

    def suspects_of_choice(self) -> Iterator[Suspect]:
        yield from self.in_the_step()
        yield from self._in_skipped_steps(with_units=False)

    def _result_of(self, basis: Basis) -> Any:
        return next(self.earlier.results([basis]), None)

    def in_the_step(self, near: tuple[float, float] | None = None) -> Iterator[Suspect]:
        """Grading runs this loop a million times, so it passes on only the magnitudes that are `near`."""
        values = self.values
        for slip in slips_of(self.exercise, self.step):
            try:
                result = slip.evaluate(values)
            except FAILURES:
                continue
            if near is None or near[0] <= abs(result) <= near[1]:
                yield Suspect(result, slip.likelihood, slip)

    def _in_units(self, typed: float) -> Iterator[Suspect]:
        step, expected, own = self.step, self.expected, Name(self.step.id)
        for result, kind, text in temperature_slips(self.exercise, step, expected, self.values):
            yield Suspect(result, LIKELIHOODS[kind], Slip(kind, text, own))
        if expected and not step.unit.offset:
            for scaling in scalings(self.exercise, step, typed / expected):
                yield Suspect(scaling.factor * expected, scaling.slip.likelihood, scaling.slip)

    def _in_skipped_steps(self, with_units: bool) -> Iterator[Suspect]:
        for index, origin in enumerate(self.skipped):
            if (right := self.values.get(origin.id)) is None:
                continue
            later = [
                step for step in self.skipped[index + 1 :] if origin.id in self.exercise.ancestors[step.id]
            ]
            # Many slips give the same value. A quantity that vanishes is left out where it is used, not here.
            results: dict[Any, Any] = {right: None, 0.0: None}
            values = dict(self.values)
            is_negligible = self._as_if_left_out(origin, later)
            for wrong, slip in self._wrong_values(origin, right, with_units):
                if wrong not in results:
                    values[origin.id] = wrong
                    results[wrong] = self._carried_on(values, later, {})
                result = results[wrong]
                if result is not None and not (slip.kind == "power_of_ten" and is_negligible(result)):
                    yield Suspect(result, EARLIER * slip.likelihood, slip, (origin,))

    def _as_if_left_out(self, origin: Step, later: list[Step]) -> Callable[[Any], bool]:
        """A share that is far too small looks like one that is missing, which is much the likelier."""
        without = (
            self._carried_on({**self.values, origin.id: 0.0}, later, {}) if origin.is_continuous else None
        )
        return lambda result: without is not None and abs(result - without) <= 0.02 * abs(without)

    def _wrong_values(self, origin: Step, right: Any, with_units: bool) -> Iterator[tuple[Any, Slip]]:
        for slip in slips_of(self.exercise, origin):
            try:
                yield _as_entered(origin, slip.evaluate(self.values), right), slip
            except FAILURES:
                continue
        if with_units and origin.is_continuous and not origin.unit.offset:
            for scaling in carried_scalings(self.exercise, origin):
                yield scaling.factor * right, scaling.slip

    def _throughout(self) -> Iterator[Suspect]:
        """Who forgets a load, or Steiner's term, forgets it in every step."""
        for slips in _recurring(self.exercise, (*self.skipped, self.step)):
            result = self._carried_on(dict(self.values), self.skipped, slips)
            if result is not None:
                slip = max(slips.values(), key=lambda slip: slip.likelihood)
                origins = tuple(step for step in slips if step is not self.step)
                yield Suspect(result, EARLIER * slip.likelihood, slip, origins)

    def _carried_on(self, values: Values, steps: list[Step], slips: dict[Step, Slip]) -> Any:
        """Changes `values`. A choice is made anew, as the student would make it from their own numbers."""
        try:
            for step in (*steps, self.step):
                assert step.evaluate is not None
                if step in slips:
                    result = _as_entered(step, slips[step].evaluate(values), self.values[step.id])
                else:
                    result = step.evaluate(values)
                values[step.id] = result
        except FAILURES:
            return None
        return result


def _as_entered(step: Step, value: Any, right: Any) -> Any:
    """Of a magnitude, the student goes on with the size."""
    return abs(value) if step.either_sign_counts and right > 0 else value


@lru_cache(maxsize=4096)
def _skipped_before(exercise: Exercise, step: Step, answered: frozenset[str]) -> list[Step]:
    """The steps that it reads, directly or through one another, without passing one of the student's answers."""
    wanted, found = set(step.needs), []
    for before in reversed(exercise.earlier_steps[step.id]):
        if before.id in wanted and before.id not in answered:
            found.append(before)
            wanted.update(before.needs)
    return found[:MAX_SKIPPED][::-1]


@lru_cache(maxsize=1024)
def _recurring(exercise: Exercise, steps: tuple[Step, ...]) -> list[dict[Step, Slip]]:
    """For each mistake that can be made in several of the steps, its likeliest slip in each."""
    by_cause: dict[Hashable, dict[Step, Slip]] = {}
    for step in steps:
        for slip in slips_of(exercise, step):
            if slip.cause is not None:
                by_cause.setdefault(slip.cause, {}).setdefault(step, slip)
    return [slips for slips in by_cause.values() if len(slips) > 1]
