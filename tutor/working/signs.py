"""Which magnitudes a student counts as negative. The first true line with one decides, and later lines keep to it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import combinations

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.marking.checkers.conventions import Certainty, conventions
from tutor.marking.marker import Marker
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Call, Name
from tutor.working.equation import Equation

MAX_TURNED = 3


class Signs:
    def __init__(self, marker: Marker) -> None:
        self.marker, self.exercise = marker, marker.variant.exercise
        self.turned: set[str] = set()
        self.met: set[str] = set()

    def note(self, names: Iterable[str], turned: Iterable[str]) -> None:
        self.met.update(names)
        self.turned.update(turned)

    def binding(self, names: Iterable[str]) -> tuple[str, ...]:
        """Once a value is found and shown as a magnitude, its symbol may mean either."""
        return tuple(name for name in names if name in self.turned and not self.marker.is_right(name))

    def choices(self, equation: Equation) -> Iterator[tuple[str, ...]]:
        """The sets of names that a line may count as negative, the smallest first."""
        names = equation.names
        steps = [step for key, step in self.exercise.steps.items() if key in names]
        must = self.binding(names)
        may = [
            step.id
            for step in steps
            if step.either_sign_counts and step.id not in must and self._may_turn(step, step is steps[-1])
        ]
        # `F_B = F − F_A` calculates with F_A as it stands. Only a balance assumes a direction for it.
        if isinstance(equation.left, Name) and equation.left.id in self.exercise.steps:
            may = [name for name in may if name == equation.left.id or name in self.turned]
        for count in range(min(len(may), MAX_TURNED) + 1):
            yield from ((*must, *more) for more in combinations(may[-MAX_TURNED:], count))

    def _may_turn(self, step: Step, is_subject: bool) -> bool:
        """A reaction that pulls down may be assumed upwards. One that pushes up and comes out negative is a slip."""
        if step.id in self.met or self.marker.is_right(step.id):
            return step.id in self.turned
        usual = self._has_usual_sense(step)
        return usual is False or (is_subject and not (usual and step.unit.dimension == dimensions.FORCE))

    def _has_usual_sense(self, step: Step) -> bool | None:
        values = self.marker.variant.values
        for convention in conventions(self.exercise, step, values).values():
            if convention.certainty is Certainty.STATED:
                return convention.positive.is_usually_positive
        signed = (
            step.check.children[0] if isinstance(step.check, Call) and step.check.function == "abs" else None
        )
        with suppress(*FAILURES):
            if tree := signed or step.check:  # the beam model counts in the usual senses
                return bool(compile_tree(tree)(values) * values[step.id] > 0)
        return None
