"""What becomes of a line."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.marks import STATUS_NAMES, STATUS_SIGNS, Mark
from tutor.quantities.grammar.tree import Name, walk
from tutor.working.elimination import Determined

LineStatus = Literal["correct", "wrong", "unreadable", "defined"]

LINE_NAMES = STATUS_NAMES | {"defined": Text("definiert", "defined")}
LINE_SIGNS = STATUS_SIGNS | {"defined": "≔"}


@dataclass(eq=False)
class Settled:
    """A step that the student's lines have answered."""

    step: Step
    mark: Mark
    answer: str  # as if it had been typed for the step
    by: Determined | None = None
    line_numbers: tuple[int, ...] = ()

    @property
    def is_explicit(self) -> bool:
        """The student has written it solved, so there is nothing to rearrange."""
        if self.by is None:
            return True
        (first, *others), own = self.by.equations, Name(self.step.id)
        occurs_once = sum(node == own for node in walk(first.tree)) == 1
        return not others and occurs_once and own in (first.left, first.right)

    @cached_property
    def formula(self) -> Expression | None:
        """The lines solved for the step, where that has a closed form. This may load sympy."""
        if self.by is None or self.is_explicit:
            return None
        equations = [equation.tree for equation in self.by.equations]
        return rearranged(equations, self.by.unknowns, self.step.id, self.by.values)


@dataclass(eq=False)
class Line:
    text: str
    status: LineStatus
    feedback: Text
    slip: str = ""  # a key of SLIP_NAMES
    subject: str | None = None  # the step that a wrong line was about
    settled: list[Settled] = field(default_factory=list)
