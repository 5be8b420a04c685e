"""What becomes of a line."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.text.display import show_value, value_line
from tutor.catalog.text.formula_text import lay_out
from tutor.catalog.typesetting import layout
from tutor.language import Lang, Text
from tutor.marking.marks import Mark
from tutor.quantities.grammar.tree import Name, Number
from tutor.working.elimination import Determined

LineStatus = Literal["correct", "wrong", "unreadable", "defined"]


@dataclass(eq=False)
class Settled:
    """A step that the student's lines have answered."""

    step: Step
    mark: Mark
    typed: str | None  # the answer, unless it was calculated from lines
    by: Determined | None = None
    line_numbers: tuple[int, ...] = ()
    is_turned: bool = False  # the lines count it as negative, and its magnitude is asked for

    @property
    def is_explicit(self) -> bool:
        """The student has written it solved, so there is nothing to rearrange."""
        if self.by is None:
            return True
        (first, *others), own = self.by.equations, Name(self.step.id)
        occurs_once = first.nodes.count(own) == 1
        return not others and occurs_once and own in (first.left, first.right)

    def answer(self, lang: Lang) -> str:
        return show_value(self.step, self.mark.value, lang) if self.typed is None else self.typed

    def origin(self, line_number: int) -> Text | None:
        """Where it comes from, unless that is just the line above, as it stands."""
        if self.by is None or (self.is_explicit and self.line_numbers == (line_number,)):
            return None
        listed, symbol = ", ".join(map(str, self.line_numbers)), self.step.symbol
        if len(self.line_numbers) > 1:
            return Text(f"Zeilen {listed}, nach {symbol} aufgelöst:", f"Lines {listed}, solved for {symbol}:")
        return Text(f"Zeile {listed}, nach {symbol} aufgelöst:", f"Line {listed}, solved for {symbol}:")

    def working(self, exercise: Exercise, lang: Lang, rearranging: bool = True) -> list[layout.Line]:
        """The rearranged formula and the value. Without `rearranging`, the formula is left out."""
        if not self.step.is_numeric:
            return []
        lines = [value_line(self.step, self.mark.value, lang)]
        if self.is_turned:
            magnitude = layout.Fence(layout.Symbol(self.step.symbol), "||")
            lines = [layout.equals(magnitude, layout.Amount(self.answer(lang)))]
        if rearranging and self.formula is not None:
            solved = lay_out(self.formula, exercise.entries, {}, lang)
            lines.insert(0, layout.equals(layout.Symbol(self.step.symbol), solved))
        return lines

    @cached_property
    def formula(self) -> Expression | None:
        """The lines solved for the step, where that has a closed form. This may load sympy."""
        if self.by is None or self.is_explicit:
            return None
        equations = [equation.tree for equation in self.by.equations]
        formula = rearranged(equations, self.by.unknowns, self.step.id, self.by.values)
        return None if isinstance(formula, Number) else formula


@dataclass(eq=False)
class Line:
    status: LineStatus
    feedback: Text
    slip: str = ""  # a key of SLIP_NAMES
    subject: str | None = None  # the step that a wrong line was about, unless it only carries an error on
    text: str = ""
    settled: list[Settled] = field(default_factory=list)
    reopened: list[Step] = field(default_factory=list)  # by the choice that it states
