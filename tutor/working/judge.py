"""Judges the parts of one line: an answer to a step, or an equation."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.expressions import Expression
from tutor.language import Lang, Refusal, Text
from tutor.marking.marker import Marker
from tutor.marking.marks import Diagnosis, Mark
from tutor.working.conventions import Meaning, in_bare_numbers, meanings
from tutor.working.equation import Equation
from tutor.working.faults import FaultFinder
from tutor.working.signs import Signs
from tutor.working.solution import Solution, fair_solutions
from tutor.working.truth import Truth, truth_of
from tutor.working.vocabulary import Vocabulary, asks_for_symbols, has_names


class Falsehood(NamedTuple):
    diagnosis: Diagnosis
    written: Equation


class Answer(NamedTuple):
    step: Step
    text: str
    mark: Mark
    is_final: bool = True  # otherwise the line may yet be a true equation or a definition


class Judge:
    """For one line: what is fair depends on the choices and values that the student has given so far."""

    def __init__(self, marker: Marker, vocabulary: Vocabulary, signs: Signs, lang: Lang) -> None:
        self.marker, self.vocabulary, self.signs, self.lang = marker, vocabulary, signs, lang
        self.exercise = vocabulary.exercise

    @cached_property
    def solutions(self) -> list[Solution]:
        return fair_solutions(self.marker)

    @cached_property
    def faults(self) -> FaultFinder:
        return FaultFinder(self.marker, self.vocabulary, self.solutions)

    def as_answer(self, text: str) -> Answer | None:
        """`d = 40 mm` and `size = M12` are marked as if typed for their step."""
        word, _, rest = (part.strip() for part in text.partition("="))
        step = self.vocabulary.step_named(word)
        if step is None or step.is_on_paper or not rest:
            return None
        if not step.is_numeric:
            mark = self.marker.mark(step, rest, self.lang)
            return Answer(step, rest, mark, is_final=not asks_for_symbols(step) or mark.status == "wrong")
        if "=" in rest:
            return None
        try:
            readings = self.vocabulary.readings(rest, self.lang)
        except Refusal:
            mark = self.marker.mark(step, rest, self.lang)  # `42 MPa (tension)`
            return None if mark.status == "unreadable" else Answer(step, rest, mark)
        symbolic = [tree for tree in readings if not self.vocabulary.is_number(tree)]
        if step.decision and not self.marker.is_right(step.id):
            mark = self.marker.mark(step, rest, self.lang)
            return Answer(step, rest, mark, is_final=mark.status == "correct" or not symbolic)
        if len(symbolic) == len(readings):
            return None
        mark = self.marker.mark(step, rest, self.lang)
        may_be_equation = self.vocabulary.consistent(self.vocabulary.readings(word, self.lang), symbolic)
        if mark.status == "unreadable" or (mark.status != "correct" and may_be_equation):
            return None
        return Answer(step, rest, mark)

    def carried(self, answer: Answer, missed: Mapping[str, Mark]) -> Mark | None:
        """The mark of a wrong value that follows from the wrong values of earlier lines."""
        marker = Marker(self.marker.variant, self.marker.tolerance)
        marker.marks = {**missed, **self.marker.marks}
        mark = marker.mark(answer.step, answer.text, self.lang) if missed else answer.mark
        return mark if mark.status == "carried" else None

    def equation(self, lefts: list[Expression], rights: list[Expression]) -> Meaning | Falsehood:
        readings, coincidence = self.vocabulary.consistent(lefts, rights), None
        for meaning in self._meanings(readings, Equation(lefts[0], rights[0])):
            truth = truth_of(meaning.equation, self.solutions, self.marker.tolerance)
            if truth is Truth.HOLDS:
                return meaning
            if truth is Truth.COINCIDENCE and meaning.equation == self._plain(meaning.written):
                coincidence = coincidence or (meaning.written if meaning.written in readings else None)
        if not readings:
            written = Equation(lefts[0], rights[0])
            return Falsehood(self.faults.of_dimensions(written), written)
        written = coincidence or readings[0]
        diagnosis = self._changed_sense(written) or self.faults.of_false(written, coincidence is not None)
        return Falsehood(diagnosis, written)

    def _plain(self, written: Equation) -> Equation:
        return written.map(self.vocabulary.expanded)

    def _meanings(self, readings: list[Equation], first: Equation) -> Iterator[Meaning]:
        for written in readings:
            yield from meanings(written, self._plain(written), self.marker, self.signs)
        if not readings:  # a rule of thumb, such as d = 14.4 ∛(P/n)
            yield from in_bare_numbers(first, self._plain(first), self.exercise)

    def _changed_sense(self, written: Equation) -> Diagnosis | None:
        equation = self._plain(written)
        turned = ", ".join(self.exercise.entries[key].symbol for key in self.signs.binding(equation.names))
        if not turned or truth_of(equation, self.solutions, self.marker.tolerance) is not Truth.HOLDS:
            return None
        text = Text(
            f"Prüfe die Vorzeichen: Deine früheren Zeilen zählen {turned} andersherum.",
            f"Check the signs: your earlier lines count {turned} the other way round.",
        )
        return Diagnosis("sign", text)

    def symbolic_answers(self, text: str) -> Iterator[Answer]:
        """The steps that ask for this very equation or formula."""
        for step in self.exercise.steps.values():
            if asks_for_symbols(step) and not self.marker.is_right(step.id):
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
