"""The sets of earlier values that an answer may fairly rest on."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from typing import Any

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.exercise.other_routes import other_routes
from tutor.catalog.exercise.shortcuts import shortened_formulas
from tutor.catalog.formulas.evaluation import FAILURES, SLACK, Evaluator, compile_tree
from tutor.catalog.formulas.types import Values
from tutor.marking.marks import Mark
from tutor.quantities.grammar.tree import Binary, walk

ABSURD_RATIO = 5e6
"""Pa for MPa is still a slip. A value further off than that is no attempt at the step."""
MAX_UNSTATED = 64

Basis = tuple[Values, Mapping[str, Evaluator]]
"""Values for everything before a step, and the shortcuts taken on the way."""


class EarlierValues:
    def __init__(
        self, variant: Variant, step: Step, marks: Mapping[str, Mark], withheld: frozenset[str] = frozenset()
    ) -> None:
        self.variant, self.step, self._withheld = variant, step, withheld
        exercise = variant.exercise
        self.steps = exercise.earlier_steps[step.id]
        self.own = {
            before.id: mark
            for before in self.steps
            if (mark := marks.get(before.id)) and mark.value is not None
        }
        # A forgotten unit is paid for once, at its own step. It makes no later step a carried error.
        self.wrong: list[str] = []
        for step_id, mark in self.own.items():
            if _is_unsettled(mark):
                if not exercise.ancestors[step_id].isdisjoint(self.wrong):
                    self.wrong.append(step_id)
            elif mark.status != "correct":
                self.wrong.append(step_id)

    def secrets(self, values: Values) -> set[str]:
        """The steps whose entry in `values` feedback must not show. The student's own value is no secret."""
        withheld = (before.id for before in self.steps if before.id in self._withheld)
        return {key for key in withheld if key not in self.own or self.own[key].value != values.get(key)}

    def followed(self) -> Values:
        """The exact values, following the student's admissible decisions."""
        return self._solve(self._decisions(), {})

    def expected(self) -> Any:
        """The step's exact value after the student's admissible decisions, if it has one."""
        values = self.followed()
        try:
            return (
                values[self.step.id] if values is self.variant.values else self._value(self.step, values, {})
            )
        except FAILURES:
            return None

    def results(self, bases: Iterable[Basis], slack: float = 0.0) -> Iterator[Any]:
        assert self.step.evaluate is not None
        for values, shortcut in bases:
            try:
                yield shortcut.get(self.step.id, self.step.evaluate)(
                    {**values, SLACK: slack} if slack else values
                )
            except FAILURES:
                continue

    def accepted(self) -> Iterator[Basis]:
        """Exact or from the student's own accepted, rounded steps; with or without shortcuts."""
        rounded = {step_id: mark.value for step_id, mark in self.own.items() if step_id not in self.wrong}
        decisions = self._decisions()
        for shortcut in self._ways():
            for kept in (decisions, rounded) if rounded != decisions else (decisions,):
                yield self._solve(kept, shortcut), shortcut

    def carried(self) -> Iterator[Basis]:
        """From the student's own wrong values: a mistake costs its own step, and not all that follow."""
        if not self.wrong:
            return
        own = {step_id: mark.value for step_id, mark in self.own.items()}
        # A student may write a value down rounded and go on with all the calculator's digits.
        slips = self._decisions() | {
            key: own[key]
            for key in self.wrong
            if self.own[key].status != "carried" or self.variant.exercise.steps[key].decision
        }
        for shortcut in self._ways():
            for kept in (own, slips) if slips != own else (own,):
                if not self._degenerate(values := self._solve(kept, shortcut)):
                    yield values, shortcut

    def stated(self) -> Iterator[Basis]:
        """The student's numbers however absurd, if the step reads a wrong one. A sign may be meant as a sense."""
        if set(self.wrong).isdisjoint(self.step.needs):
            return
        own, reference = {step_id: mark.value for step_id, mark in self.own.items()}, self.variant.values
        sizes = {
            before.id: math.copysign(own[before.id], reference[before.id])
            for before in self.steps
            if before.is_numeric and before.id in own
        }
        yield self._solve(own, {}), {}
        yield self._solve(own | sizes, {}), {}

    def unstated(self) -> list[Basis]:
        """One basis per admissible choice at the decisions that were left blank."""
        if not any(before.decision and before.id not in self.own for before in self.steps):
            return []
        return [(values, {}) for values in islice(self._branch(self._decisions(), self.steps), MAX_UNSTATED)]

    def follows_open_span(self) -> bool:
        """Whether the step varies smoothly with a value that the student was free to choose and left blank."""
        wanted = set(self.step.needs)
        for before in reversed(self.steps):
            if before.id in wanted and not before.decision:
                wanted.update(before.needs)
        return any(
            before.id in wanted
            and before.decision
            and not before.decision.sizes
            and before.id not in self.own
            for before in self.steps
        )

    def _ways(self) -> tuple[Mapping[str, Evaluator], ...]:
        return {}, *shortened_formulas(self.variant.exercise), *other_routes(self.step)

    def _branch(self, kept: Values, remaining: list[Step]) -> Iterator[Values]:
        values = self._solve(kept, {})
        for index, before in enumerate(remaining):
            if before.decision and before.id not in self.own:
                try:
                    choices = before.decision.choices(values)
                except FAILURES:
                    return
                for choice in choices:
                    yield from self._branch({**kept, before.id: choice}, remaining[index + 1 :])
                return
        yield values

    def _decisions(self) -> Values:
        steps = self.variant.exercise.steps
        return {
            key: mark.value for key, mark in self.own.items() if steps[key].decision and key not in self.wrong
        }

    def _solve(self, kept: Values, shortcut: Mapping[str, Evaluator]) -> Values:
        """A step that these values leave without a result is left out."""
        reference = self.variant.values
        if not shortcut and all(reference[key] == value for key, value in kept.items()):
            return reference
        values = dict(reference)
        for before in self.steps:
            try:
                values[before.id] = (
                    kept[before.id] if before.id in kept else self._value(before, values, shortcut)
                )
            except FAILURES:
                del values[before.id]
        return values

    def _value(self, step: Step, values: Values, shortcut: Mapping[str, Evaluator]) -> Any:
        assert step.evaluate is not None
        chosen = self.variant.values[step.id]
        # A choice left blank stays the worked solution's for as long as that is admissible.
        if step.decision and step.decision.judge(chosen, values, 0.0) == "admissible":
            return chosen
        return shortcut.get(step.id, step.evaluate)(values)

    def _degenerate(self, values: Values) -> bool:
        """Whether a zero or an absurd value has made the step trivial, so that getting it right shows nothing."""
        reference, reached = self.variant.values, self._reached(self.step)
        for before in reached:
            if before.is_numeric and reference[before.id] and before.id in values:
                ratio = abs(values[before.id] / reference[before.id])
                # What follows from a slip may lie further off: m for mm makes a modulus 10⁹ too large.
                slipped = before.id in self.wrong and self.own[before.id].status == "wrong"
                if not ratio or (slipped and not 1 / ABSURD_RATIO < ratio < ABSURD_RATIO):
                    return True
        calculated = [self.step, *(before for before in reached if before.id not in self.own)]
        return any(_vanishes(step, values, reference) for step in calculated)

    def _reached(self, step: Step) -> list[Step]:
        """The steps read directly, or through steps that the student skipped."""
        wanted, found = set(step.needs), []
        for before in reversed(self.steps):
            if before.id in wanted:
                found.append(before)
                if before.id not in self.own or self.own[before.id].status == "carried":
                    wanted.update(before.needs)
        return found


def _is_unsettled(mark: Mark) -> bool:
    """The value fits, and only its unit, its decimal mark or the choice behind it is not stated."""
    return mark.status == "review" or (mark.status == "wrong" and mark.share == 1)


def _vanishes(step: Step, values: Values, reference: Values) -> bool:
    """A wrong value that cancels a sum is a zero in disguise: it takes the rest of its product with it."""
    for total in _sums_in(step):
        try:
            if total(values) == 0 != total(reference):
                return True
        except FAILURES:
            continue
    return False


@lru_cache(maxsize=4096)
def _sums_in(step: Step) -> list[Evaluator]:
    nodes = walk(step.formula) if step.formula else ()
    return [compile_tree(node) for node in nodes if isinstance(node, Binary) and node.op in ("+", "-")]
