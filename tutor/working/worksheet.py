"""One student's lines on one variant. It settles a step by handing its value to the marker."""

import re
from contextlib import suppress
from itertools import pairwise

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Refusal, Text, joined
from tutor.marking.marker import Marker
from tutor.marking.marks import CORRECT, Mark
from tutor.quantities.equations import equation_sides, without_label
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.symbols import spelling_key, symbol_for
from tutor.working import remarks
from tutor.working.conventions import Meaning
from tutor.working.definitions import implied, introduction, own_quantity, put_in
from tutor.working.judge import Answer, Falsehood, Judge
from tutor.working.lines import Line, Settled
from tutor.working.signs import Signs
from tutor.working.true_lines import TrueLines
from tutor.working.vocabulary import Vocabulary

MAX_SIDES = 6

_SECOND_EQUATION = re.compile(r"[;,] [^\W\d][\w,']*$")
_BARE_ARITHMETIC = re.compile(r"[-+*/^()., \d]+")


class Worksheet:
    def __init__(self, marker: Marker, lines: list[Line] | None = None) -> None:
        """`lines` is an empty list that the caller keeps an eye on."""
        self.marker, self.exercise = marker, marker.variant.exercise
        self.lines = [] if lines is None else lines
        self.vocabulary, self._signs = Vocabulary(self.exercise), Signs(marker)
        self._true = TrueLines(marker, self.vocabulary)
        self._missed: dict[str, Mark] = {}  # wrong values, which earn nothing but may explain later ones

    def write(self, text: str, lang: Lang) -> Line:
        """Judges a line. One that is written as `step = …`, with all the rest known, settles that step."""
        try:
            refuse_if_long(text)
            self._borrow_names(without_label(text))
            line = self._judged(without_label(text), self._judge(lang))
        except Refusal as refusal:
            line = Line("unreadable", refusal.text)
        line.text = text
        self.lines.append(line)
        return line

    def solvable(self) -> list[Step]:
        """The unknowns that the true lines determine now."""
        return self._true.solvable()

    def solve(self) -> list[Settled]:
        """Settles all that the true lines determine, each in turn."""
        solved: list[Settled] = []
        while settled := self._true.next_solved():
            last = next(line for line in reversed(self.lines) if line.status in ("correct", "defined"))
            self._settle(settled, last)
            solved.append(settled)
        return solved

    def read_back(self, text: str, lang: Lang) -> str:
        """How a line is read, and nothing about whether it is true. Raises what would make it unreadable."""
        self._borrow_names(text)
        sides = equation_sides(text.replace(":=", "="))[:MAX_SIDES]
        step = self.vocabulary.step_named(sides[0])
        if step and not step.is_numeric:
            return ""
        defining = self._judge(lang).defining(sides) if len(sides) > 1 else None
        try:
            read = [
                [] if index == defining or not side else self.vocabulary.readings(side, lang)
                for index, side in enumerate(sides)
            ]
        except Refusal as refusal:
            if new := implied(sides, self.vocabulary, self.marker.variant.values, lang):
                return f"{symbol_for(new[0])} = {self.vocabulary.quoted(new[1])(lang)}"
            with suppress(Refusal):
                if step and len(sides) == 2:
                    return f"{step.symbol} = {self.marker.read_back(step, sides[1], lang)}"
            raise refusal
        for lefts, rights in pairwise(read):
            for equation in self.vocabulary.consistent(lefts, rights)[:1]:
                lefts[0], rights[0] = equation.left, equation.right
        return " = ".join(
            self.vocabulary.quoted(trees[0])(lang) if trees else symbol_for(side)
            for trees, side in zip(read, sides, strict=True)
        )

    def _borrow_names(self, text: str) -> None:
        """A name of the side calculation stands for its number, until a line begins with it and so defines it."""
        own, defined = self.vocabulary.own, spelling_key(text.partition("=")[0].strip(" :"))
        for name in self.vocabulary.borrowed:
            del own[name]
        free = [name for name in self.marker.side_values if self.vocabulary.is_new(name)]
        self.vocabulary.borrowed = [name for name in free if spelling_key(name) != defined]
        own |= {
            name: put_in(self.marker.side_values[name], self.exercise) for name in self.vocabulary.borrowed
        }

    def _judge(self, lang: Lang) -> Judge:
        return Judge(self.marker, self.vocabulary, self._signs, lang)

    def _judged(self, text: str, judge: Judge) -> Line:
        if ":=" in text:
            return self._redefined(text.replace(":=", "="), judge)
        answer = judge.as_answer(text)
        if answer and answer.is_final:
            return self._answered(answer, judge)
        try:
            line = self._chain(text, judge)
        except Refusal:
            if answer is None:
                raise
            return self._answered(answer, judge)
        if answer and answer.step.decision and line.status != "correct":
            return self._answered(answer, judge)
        if (
            answer and answer.mark.status == "correct"
        ):  # a formula that is asked for, and a name for later lines
            line.status, line.feedback = "correct", answer.mark.feedback
            line.settled += self._answered(answer, judge).settled
        return line

    def _chain(self, text: str, judge: Judge) -> Line:
        sides = equation_sides(text)
        if not 1 < len(sides) <= MAX_SIDES or any(map(_SECOND_EQUATION.search, sides[1:-1])):
            raise Refusal(
                "Schreibe je Zeile eine Gleichung, z. B. M = F * l.",
                "Write one equation per line, such as M = F * l.",
            )
        defining = judge.defining(sides)
        name = None if defining is None else sides.pop(defining)
        try:
            first, *others = (self.vocabulary.readings(side, judge.lang) for side in sides)
        except Refusal:
            if name or not (new := implied(sides, self.vocabulary, judge.solutions[0].values, judge.lang)):
                raise
            return self._defined(new[0], [new[1]], judge)
        true: list[Meaning] = []
        for side, other in zip(sides[1:], others, strict=True):
            # On paper, the numbers put in go without units: `M = F x = 3500 * 100 = 350 Nm`.
            is_aside = other is not others[-1] and _BARE_ARITHMETIC.fullmatch(side)
            if is_aside and not self.vocabulary.consistent(first, other):
                continue
            verdict = judge.equation(first, other)
            if isinstance(verdict, Falsehood):
                return self._false(verdict, judge.as_answer(f"{sides[0]} = {side}"), bool(true))
            true.append(verdict)
        line = self._defined(name, first, judge) if name else Line("correct", CORRECT)
        if line.status != "wrong" and true:
            self._keep(true, line, judge)
        if line.status == "correct":
            for step, typed, mark, _ in judge.symbolic_answers(text):
                self._settle(Settled(step, mark, typed), line)
        return line

    def _keep(self, true: list[Meaning], line: Line, judge: Judge) -> None:
        number, remark = len(self.lines) + 1, remarks.on_true(true, self._signs, judge.solutions[0].values)
        for meaning in true:
            self._true.add(meaning, number)
            self._signs.note(meaning.equation.names, meaning.turned)
        found = self._true.by_line(number)
        right = [settled for settled in found if settled.mark.status == "correct"]
        if explicit := [settled for settled in right if settled.is_explicit]:
            self._settle(explicit[-1], line)
        coarse = remarks.on_coarse_numbers(found[0].step.symbol) if found and not right else None
        if line.status == "correct":
            line.feedback = joined(line.feedback, remark, coarse)

    def _answered(self, answer: Answer, judge: Judge) -> Line:
        step, mark = answer.step, answer.mark
        if mark.status in ("wrong", "carried"):
            carried = judge.carried(answer, self._missed)
            if mark.value is not None:
                self._missed[step.id] = carried or mark
            slip = mark.diagnosis.slip if mark.diagnosis and not carried else ""
            return Line("wrong", (carried or mark).feedback, slip, None if carried else step.id)
        if mark.status != "correct":
            return Line("unreadable", mark.feedback)
        line = Line("correct", mark.feedback)
        if not self.marker.is_right(step.id):
            if step.either_sign_counts and answer.text.startswith("-"):
                self._signs.note([step.id], [step.id])
            self._settle(Settled(step, mark, answer.text), line)
            if reopened := self.marker.reopen_after(step):
                line.reopened = reopened
                symbols = ", ".join(later.symbol for later in reopened)
                line.feedback = joined(line.feedback, remarks.on_reopened(symbols))
        elif step.decision and mark.value != (chosen := self.marker.marks[step.id].value):
            de, en = (show_value(step, chosen, lang) for lang in ("de", "en"))
            raise Refusal(f"Du hast schon {de} gewählt.", f"You have already chosen {en}.")
        return line

    def _false(self, falsehood: Falsehood, value: Answer | None, is_later_link: bool) -> Line:
        """`value` is the failing link of a chain, where that is a plain value."""
        (slip, text), written = falsehood
        if value and value.mark.status == "wrong" and is_later_link:
            slip, text = value.mark.diagnosis.slip if value.mark.diagnosis else "", value.mark.feedback
        link = None
        if is_later_link:
            de, en = self.vocabulary.quoted(written.right)
            link = Text(f"Bis vor „= {de}“ stimmt es.", f"It is right up to “= {en}”.")
        equation = written.map(self.vocabulary.expanded)
        remark = remarks.on_own_names(written, self.vocabulary) or remarks.on_open_choices(
            equation, self.marker
        )
        subject = next((key for key in reversed(self.exercise.steps) if key in equation.names), None)
        return Line("wrong", joined(link, text, remark), slip, subject)

    def _defined(self, name: str, readings: list[Expression], judge: Judge) -> Line:
        if (own := own_quantity(readings, self.vocabulary)) is None:
            return Line("wrong", judge.faults.mismatch(readings[0]), "dimension")
        feedback = introduction(name, own, self.exercise, self.marker.known())
        self.vocabulary.own[name] = own
        return Line("defined", feedback)

    def _redefined(self, text: str, judge: Judge) -> Line:
        """Earlier lines keep the meaning that they were judged with."""
        word, *sides = equation_sides(text)
        own = self.vocabulary.named(word)
        if len(sides) != 1 or own is None or own not in self.vocabulary.own:
            return self._judged(text.replace(":=", "="), judge)
        return self._defined(own, self.vocabulary.readings(sides[0], judge.lang), judge)

    def _settle(self, settled: Settled, line: Line) -> None:
        self.marker.marks[settled.step.id] = settled.mark
        line.settled.append(settled)
