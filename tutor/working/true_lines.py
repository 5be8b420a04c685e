"""The true lines so far, and the steps that they determine."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.types import Values
from tutor.marking.marker import Marker
from tutor.quantities.writing import EXACT_DIGITS, write_quantity
from tutor.working.conventions import Meaning
from tutor.working.elimination import Determined, determined_alone, determined_together
from tutor.working.equation import Equation
from tutor.working.lines import Settled
from tutor.working.vocabulary import Vocabulary

_Search = Callable[[Sequence[Equation], Sequence[str], Values, Exercise], Iterator[Determined]]


class _Kept(NamedTuple):
    number: int
    shown: Equation  # rearranged, a line should still speak of A_1, and not of what that was defined as
    own_values: Values
    turned: tuple[str, ...]


class TrueLines:
    def __init__(self, marker: Marker, vocabulary: Vocabulary) -> None:
        self.marker, self.vocabulary, self.exercise = marker, vocabulary, vocabulary.exercise
        self._kept: dict[Equation, _Kept] = {}

    def add(self, meaning: Meaning, number: int) -> None:
        written, own = meaning.written, self.vocabulary.own
        kept = _Kept(number, written.map(self.vocabulary.expanded), {}, meaning.turned)
        with suppress(*FAILURES):  # an own name holds an unknown
            known = self.marker.known()
            values = {key: compile_tree(own[key].formula)(known) for key in written.names if key in own}
            kept = kept._replace(shown=written, own_values=values)
        self._kept[meaning.equation] = kept

    def by_line(self, number: int) -> list[Settled]:
        """What this line determines by itself, whether or not its numbers are fine enough."""
        equations = [equation for equation, kept in self._kept.items() if kept.number == number]
        return list(self._ways(equations, determined_alone))

    def solvable(self) -> list[Step]:
        found = {way.step for way in (*self._right(determined_alone), *self._right(determined_together))}
        return [step for step in self.exercise.steps.values() if step in found]

    def next_solved(self) -> Settled | None:
        """By a single line wherever one will do."""
        order = list(self.exercise.steps.values())
        ways = self._right(determined_alone) or self._right(determined_together)
        return min(ways, key=lambda way: (len(way.line_numbers), order.index(way.step)), default=None)

    def _right(self, search: _Search) -> list[Settled]:
        return [way for way in self._ways(list(self._kept), search) if way.mark.status == "correct"]

    def _ways(self, equations: list[Equation], search: _Search) -> Iterator[Settled]:
        steps, known = self.exercise.steps, self.marker.known()
        unknowns = [key for key, step in steps.items() if step.is_numeric and key not in known]
        start = self.marker.followed() | known if equations else known
        for way in search(equations, unknowns, start, self.exercise):
            step, value = steps[way.unknown], way.values[way.unknown]
            if step.decision:  # it is the student's to make
                continue
            if abs(value) < 1e-9 * step.unit.factor and not start[step.id]:
                value = 0.0
            # The marker has the last word, so a line earns exactly what its value would.
            mark = self.marker.mark(step, write_quantity(value, step.unit, "en", EXACT_DIGITS), "en")
            kept = [self._kept[equation] for equation in way.equations]
            turned = {name for each in kept for name in each.turned}
            values = way.values | {name: -way.values[name] for name in turned}
            for each in kept:
                values |= each.own_values
            shown = way._replace(equations=tuple(each.shown for each in kept), values=values)
            numbers = tuple(sorted({each.number for each in kept}))
            yield Settled(step, mark, None, shown, numbers, step.id in turned)
