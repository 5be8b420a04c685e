"""Judges one line: an answer to a step, a definition, or a chain of equations."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.expressions import Expression
from tutor.language import Lang, Refusal, Text
from tutor.marking.marker import Marker
from tutor.marking.marks import Diagnosis, Mark
from tutor.quantities.grammar.tree import names_used
from tutor.working.conventions import Meaning, meanings
from tutor.working.equation import Equation
from tutor.working.faults import Faults
from tutor.working.solution import Solution, fair_solutions
from tutor.working.truth import Truth, truth_of
from tutor.working.vocabulary import Vocabulary, has_names


class Falsehood(NamedTuple):
    diagnosis: Diagnosis
    names: tuple[str, ...]


class Answer(NamedTuple):
    step: Step
    text: str
    mark: Mark


class Judge:
    """For one line: what is fair depends on the choices and values that the student has given so far."""

    def __init__(self, marker: Marker, vocabulary: Vocabulary, turned: set[str], lang: Lang) -> None:
        self.marker, self.vocabulary, self.turned, self.lang = marker, vocabulary, turned, lang
        self.exercise = vocabulary.exercise

    @cached_property
    def solutions(self) -> list[Solution]:
        return fair_solutions(self.marker)

    @cached_property
    def faults(self) -> Faults:
        return Faults(self.marker, self.vocabulary, self.solutions)

    def is_open(self, step_id: str) -> bool:
        mark = self.marker.marks.get(step_id)
        return mark is None or mark.status != "correct"

    def as_answer(self, text: str) -> Answer | None:
        """`d = 40 mm` and `size = M12` are marked as if typed for their step, unless they are equations."""
        word, _, rest = (part.strip() for part in text.partition("="))
        step = self.exercise.steps.get(self.vocabulary.named(word) or "")
        if step is None or step.is_on_paper or not rest:
            return None
        if not step.is_numeric:
            return Answer(step, rest, self.marker.mark(step, rest, self.lang))
        try:
            sides = [self.vocabulary.readings(side.strip(), self.lang) for side in rest.split("=")]
        except Refusal:
            mark = self.marker.mark(step, rest, self.lang)  # `42 MPa (tension)`
            return None if mark.status == "unreadable" else Answer(step, rest, mark)
        is_value = all(not all(map(has_names, readings)) for readings in sides)
        if is_value or (step.decision and self.is_open(step.id)):
            mark, own = self.marker.mark(step, rest, self.lang), self.vocabulary.readings(word, self.lang)
            symbolic = [tree for readings in sides for tree in readings if has_names(tree)]
            is_equation = is_value and mark.status != "correct" and self.vocabulary.consistent(own, symbolic)
            if not is_equation and mark.status != "unreadable":
                return Answer(step, rest, mark)
        return None

    def equation(self, lefts: list[Expression], rights: list[Expression]) -> Meaning | Falsehood:
        readings = self.vocabulary.consistent(lefts, rights)
        if not readings:
            written = Equation(lefts[0], rights[0])
            return Falsehood(self.faults.of_dimensions(written), self._names(written))
        coincidence = None
        for written, meaning in self._meanings(readings):
            truth = truth_of(meaning.equation, self.solutions, self.marker.tolerance)
            if truth is Truth.HOLDS:
                return meaning._replace(written=written)
            if truth is Truth.COINCIDENCE and not meaning.turned:
                coincidence = coincidence or written
        written = coincidence or readings[0]
        return Falsehood(self.faults.of_false(written, coincidence is not None), self._names(written))

    def _names(self, equation: Equation) -> tuple[str, ...]:
        return names_used(equation.map(self.vocabulary.expanded).tree)

    def _meanings(self, readings: list[Equation]) -> Iterator[tuple[Equation, Meaning]]:
        for written in readings:
            equation = written.map(self.vocabulary.expanded)
            # The line that brings in a magnitude may count it as negative. Elsewhere that is a wrong sign.
            steps = [step for key, step in self.exercise.steps.items() if key in equation.names]
            new = {step.id for step in steps[-1:] if step.either_sign_counts and self.is_open(step.id)}
            for meaning in meanings(equation, self.exercise, self.turned | new):
                yield written, meaning

    def equation_steps(self, text: str) -> Iterator[Answer]:
        """The steps that ask for this very equation."""
        for step in self.exercise.steps.values():
            if step.is_equation and self.is_open(step.id):
                mark = self.marker.mark(step, text, self.lang)
                if mark.status == "correct":
                    yield Answer(step, text, mark)

    def defining(self, sides: list[str]) -> int | None:
        """Which side is a new name. `Fx = M_b` is an equation as long as F·x fits there."""
        for index in (0, len(sides) - 1):
            if self.vocabulary.is_new(sides[index]):
                with suppress(Refusal):
                    glued = filter(has_names, self.vocabulary.readings(sides[index], self.lang))
                    other = self.vocabulary.readings(sides[1 if index == 0 else 0], self.lang)
                    if self.vocabulary.consistent(list(glued), other):
                        continue
                return index
        return None


def unstated_choices(judge: Judge, names: tuple[str, ...]) -> Text | None:
    """Until a choice is stated, numbers are held against the worked solution's."""
    exercise = judge.exercise
    behind = set(names).union(*(exercise.ancestors[name] for name in names))
    open_ = [
        step for key, step in exercise.steps.items() if step.decision and key in behind and judge.is_open(key)
    ]
    if not open_:
        return None
    name = open_[0].symbol if open_[0].is_numeric else open_[0].id
    return Text(
        f"Hast du schon gewählt, dann nenne zuerst deine Wahl: {name} = …",
        f"If you have made your choice, state it first: {name} = …",
    )
