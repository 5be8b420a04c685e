"""One student's lines on one variant. It settles a step by handing its value to the marker."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Refusal, Text
from tutor.marking.marker import Marker
from tutor.marking.marks import CORRECT
from tutor.quantities.equations import equation_sides
from tutor.quantities.normalise import normalise
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.symbols import symbol_for
from tutor.quantities.writing import EXACT_DIGITS, write_quantity
from tutor.working.conventions import Meaning
from tutor.working.definitions import introduction
from tutor.working.elimination import Determined, determined_alone, determined_together
from tutor.working.equation import Equation
from tutor.working.faults import joined
from tutor.working.judge import Answer, Falsehood, Judge, unstated_choices
from tutor.working.lines import Line, Settled
from tutor.working.truth import subject_of
from tutor.working.vocabulary import OwnQuantity, Vocabulary

MAX_SIDES = 6

_Search = Callable[[Sequence[Equation], Sequence[str], Values, Exercise], Iterator[Determined]]

_TRUE = ("correct", "defined")
_SAYS_NOTHING = Text(
    "Das gilt für beliebige Werte und sagt nichts über die Aufgabe.",
    "That holds for any values, and says nothing about the exercise.",
)
_TOO_COARSE = Text(
    "Für {} sind deine Zahlen zu grob gerundet. Nimm Zeichen oder mehr Stellen.",
    "Your numbers are too coarsely rounded to give {}. Use symbols, or more digits.",
)


class Worksheet:
    def __init__(self, marker: Marker, lines: list[Line] | None = None) -> None:
        """`lines` is an empty list that the caller keeps an eye on."""
        self.marker, self.exercise = marker, marker.variant.exercise
        self.vocabulary = Vocabulary(self.exercise)
        self.lines = [] if lines is None else lines
        self._true: dict[Equation, int] = {}  # with the number of its line
        self._as_written: dict[Equation, tuple[Equation, Values]] = {}  # with own names, and their values
        self._turned: set[str] = set()

    def write(self, text: str, lang: Lang) -> Line:
        """Judges a line. One that is written as `step = …`, with all the rest known, settles that step."""
        try:
            refuse_if_long(text)
            line = self._judged(text, lang)
        except Refusal as refusal:
            line = Line(text, "unreadable", refusal.text)
        self.lines.append(line)
        if line.status == "correct":
            own = [equation for equation, number in self._true.items() if number == len(self.lines)]
            found = list(self._ways(own, determined_alone))
            right = [settled for settled in found if settled.mark.status == "correct"]
            if explicit := [settled for settled in right if settled.is_explicit]:
                self._settle(explicit[-1], line)
            elif found and not right:
                remark = Text(*(wording.format(found[0].step.symbol) for wording in _TOO_COARSE))
                line.feedback = joined(line.feedback, remark)
        return line

    def solvable(self) -> list[Step]:
        """The unknowns that the true lines determine now."""
        found = {
            way.step for search in (determined_alone, determined_together) for way in self._right(search)
        }
        return [step for step in self.exercise.steps.values() if step in found]

    def solve(self) -> list[Settled]:
        """Settles all that the true lines determine, each in turn, and by a single line wherever one will do."""
        solved: list[Settled] = []
        order = list(self.exercise.steps.values())
        while ways := self._right(determined_alone) or self._right(determined_together):
            settled = min(ways, key=lambda way: (len(way.line_numbers), order.index(way.step)))
            self._settle(settled, next(line for line in reversed(self.lines) if line.status in _TRUE))
            solved.append(settled)
        return solved

    def read_back(self, text: str, lang: Lang) -> str:
        """How a line is read, and nothing about whether it is true. Raises what would make it unreadable."""
        sides = equation_sides(text.replace(":=", "="))
        step = self.exercise.steps.get(self.vocabulary.named(sides[0]) or "")
        if step and not step.is_numeric:
            return ""
        defining = self._judge(lang).defining(sides) if len(sides) > 1 else None
        try:
            read = [
                [] if index == defining or not side else self.vocabulary.readings(side, lang)
                for index, side in enumerate(sides[:MAX_SIDES])
            ]
        except Refusal as refusal:
            with suppress(Refusal):
                if step and len(sides) == 2:
                    return f"{step.symbol} = {self.marker.read_back(step, sides[1], lang)}"
            raise refusal
        for lefts, rights in pairwise(read):
            for equation in self.vocabulary.consistent(lefts, rights)[:1]:
                lefts[0], rights[0] = equation.left, equation.right
        shown = (
            self.vocabulary.quoted(trees[0])(lang) if trees else symbol_for(side)
            for trees, side in zip(read, sides, strict=False)
        )
        return " = ".join(shown)

    def _judge(self, lang: Lang) -> Judge:
        return Judge(self.marker, self.vocabulary, self._turned, lang)

    def _judged(self, text: str, lang: Lang) -> Line:
        judge = self._judge(lang)
        if ":=" in text:
            return self._redefined(text, judge)
        if answer := judge.as_answer(normalise(text)):
            return self._answered(text, answer)
        sides = equation_sides(text)
        if not 1 < len(sides) <= MAX_SIDES:
            raise Refusal(
                "Schreibe je Zeile eine Gleichung, z. B. M = F * l.",
                "Write one equation per line, such as M = F * l.",
            )
        defining = judge.defining(sides)
        name = None if defining is None else sides.pop(defining)
        first, *others = (self.vocabulary.readings(side, lang) for side in sides)
        true = []
        for other in others:
            verdict = judge.equation(first, other)
            if isinstance(verdict, Falsehood):
                return self._false(text, verdict, judge, sides[0])
            true.append(verdict)
        line = self._defined(text, name, first, judge) if name else self._correct(text, true, judge)
        for meaning in true:
            self._true.setdefault(meaning.equation, len(self.lines) + 1)
            self._turned.update(meaning.turned)
            self._keep_own_names(meaning)
        return line

    def _keep_own_names(self, meaning: Meaning) -> None:
        """Rearranged, a line should still speak of A_1, and not of what that was defined as."""
        written, known, own = meaning.written, self._known(), self.vocabulary.own
        if written and written.map(self.vocabulary.expanded) == meaning.equation:
            with suppress(*FAILURES):  # one of them holds an unknown
                values = {key: compile_tree(own[key].formula)(known) for key in written.names if key in own}
                self._as_written[meaning.equation] = written, values

    def _answered(self, text: str, answer: Answer) -> Line:
        step, mark = answer.step, answer.mark
        if mark.status in ("wrong", "carried"):
            return Line(text, "wrong", mark.feedback, mark.diagnosis.slip if mark.diagnosis else "", step.id)
        if mark.status != "correct":
            return Line(text, "unreadable", mark.feedback)
        line = Line(text, "correct", mark.feedback)
        if self.is_open(step.id):
            if step.either_sign_counts and answer.text.startswith("-"):
                self._turned.add(step.id)
            self._settle(Settled(step, mark, answer.text), line)
        elif step.decision and mark.value != (chosen := self.marker.marks[step.id].value):
            de, en = (show_value(step, chosen, lang) for lang in ("de", "en"))
            raise Refusal(f"Du hast schon {de} gewählt.", f"You have already chosen {en}.")
        return line

    def _correct(self, text: str, true: list[Meaning], judge: Judge) -> Line:
        subjects = (
            subject_of(meaning.equation, self.exercise, judge.solutions[0].values) for meaning in true
        )
        remark = None if any(subjects) else _SAYS_NOTHING
        if turned := [key for meaning in true for key in meaning.turned if key not in self._turned]:
            symbol = self.exercise.entries[turned[0]].symbol
            remark = Text(
                f"Du zählst {symbol} negativ; gefragt ist der Betrag.",
                f"You count {symbol} as negative; its magnitude is asked for.",
            )
        line = Line(text, "correct", joined(CORRECT, remark))
        for step, typed, mark in judge.equation_steps(text):
            self._settle(Settled(step, mark, typed), line)
        return line

    def _false(self, text: str, falsehood: Falsehood, judge: Judge, left: str) -> Line:
        diagnosis, names = falsehood
        remark = None if diagnosis.slip else unstated_choices(judge, names)
        if (own := self.vocabulary.named(left)) in self.vocabulary.own:
            symbol, (de, en) = symbol_for(own), self.vocabulary.quoted(self.vocabulary.own[own].formula)
            remark = Text(
                f"Du hast {symbol} als {de} definiert; neu definierst du mit „:=“.",
                f"You have defined {symbol} as {en}; “:=” defines it anew.",
            )
        subject = next((key for key in reversed(self.exercise.steps) if key in names), None)
        return Line(text, "wrong", joined(diagnosis.text, remark), diagnosis.slip, subject)

    def _defined(self, text: str, name: str, readings: list[Expression], judge: Judge) -> Line:
        for tree in readings:
            try:
                own = OwnQuantity(self.vocabulary.expanded(tree), self.vocabulary.type_of(tree))
            except Refusal:
                continue
            feedback = introduction(name, own, self.exercise, self._known())
            self.vocabulary.own[name] = own
            return Line(text, "defined", feedback)
        return Line(text, "wrong", judge.faults.mismatch(readings[0]), "dimension")

    def _redefined(self, text: str, judge: Judge) -> Line:
        """Earlier lines keep the meaning that they were judged with."""
        word, *sides = equation_sides(text.replace(":=", "="))
        own = self.vocabulary.named(word)
        if len(sides) != 1 or not (own in self.vocabulary.own or self.vocabulary.is_new(word)):
            return self._judged(text.replace(":=", "="), judge.lang)
        name = own if own in self.vocabulary.own else word
        return self._defined(text, name, self.vocabulary.readings(sides[0], judge.lang), judge)

    def is_open(self, step_id: str) -> bool:
        return self._judge("en").is_open(step_id)

    def _known(self) -> Values:
        found = {key: mark.value for key, mark in self.marker.marks.items() if not self.is_open(key)}
        return self.marker.variant.givens | found

    def _right(self, search: _Search) -> list[Settled]:
        return [way for way in self._ways(list(self._true), search) if way.mark.status == "correct"]

    def _ways(self, equations: list[Equation], search: _Search) -> Iterator[Settled]:
        steps, known = self.exercise.steps, self._known()
        unknowns = [key for key, step in steps.items() if step.is_numeric and key not in known]
        start = self.marker.followed() | known
        for way in search(equations, unknowns, start, self.exercise):
            step = steps[way.unknown]
            value = way.values[step.id]
            if abs(value) < 1e-9 * step.unit.factor and not start[step.id]:
                value = 0.0
            # The marker has the last word, so a line earns exactly what its value would.
            mark = self.marker.mark(step, write_quantity(value, step.unit, "en", EXACT_DIGITS), "en")
            numbers = tuple(sorted({self._true[equation] for equation in way.equations}))
            written = [self._as_written.get(equation, (equation, {})) for equation in way.equations]
            values = way.values | {key: value for _, own in written for key, value in own.items()}
            shown = way._replace(equations=tuple(equation for equation, _ in written), values=values)
            yield Settled(step, mark, None, shown, numbers)

    def _settle(self, settled: Settled, line: Line) -> None:
        self.marker.marks[settled.step.id] = settled.mark
        line.settled.append(settled)
