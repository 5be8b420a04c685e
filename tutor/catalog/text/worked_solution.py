"""The worked solution of a step, and the ladder of hints that leads up to it."""

from collections.abc import Sequence
from typing import NamedTuple

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.basic_laws import basic_law
from tutor.catalog.text.display import fill, say
from tutor.catalog.typesetting.layout import Line
from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Lang


class Worked(NamedTuple):
    idea: str
    formula: Sequence[Line]  # empty where the step has none
    numbers: Sequence[Line]
    result: Sequence[Line]
    remarks: list[str]
    basic_law: Line | None = None

    @property
    def formula_hint(self) -> Sequence[Line]:
        return [self.basic_law, *self.formula] if self.basic_law and self.formula else self.formula

    @property
    def hints(self) -> list[Sequence[Line]]:
        """The rungs below the result."""
        return [rung for rung in ([self.idea], self.formula_hint, self.numbers) if any(rung)]

    @property
    def working(self) -> list[Line]:
        return [line for line in (*self.formula, *self.numbers, *self.result) if line]

    @property
    def lines(self) -> list[str]:
        """The working as plain text."""
        return list(map(one_line, self.working))


def work_step(variant: Variant, step: Step, lang: Lang, values: Values | None = None) -> Worked:
    """`values` may follow a student's own decisions in place of the reference's."""
    known = variant.values if values is None else values
    formula, numbers = step.calculation(variant, lang, known)
    explained = [fill(step.spec.explain(lang), variant, lang, known)] if step.spec.explain else []
    remarks = step.remarks(lang, known) + explained
    result, law = step.result(variant, lang, known), basic_law(variant.exercise, step, known, lang)
    return Worked(say(step.hint, variant, lang), formula, numbers, result, remarks, law)
