"""Marks a number together with the words for its sense. A word can stand for the sign, or contradict it."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.catalog.formulas.types import Values
from tutor.language import Refusal, Text
from tutor.marking.checkers.conventions import Certainty, Convention, conventions
from tutor.marking.checkers.outcomes import carried
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.marks import WRONG, Mark, diagnosed
from tutor.quantities.reading import Reading
from tutor.quantities.sense_words import Said
from tutor.quantities.senses import Sense

_ACROSS = {Sense.UP: Sense.RIGHT, Sense.RIGHT: Sense.UP}
_WORST_FIRST = ("wrong", "review", "carried", "correct")


class Judged(NamedTuple):
    mark: Mark
    is_certain: bool  # rests on what the exercise says, and on no default


def meaning(word: Said, reading: Reading) -> Sense:
    """`−5 kN (Zug positiv)` is compression. `−5 kN (Druck)` is too: it is no double negation."""
    return word.sense.opposite if word.counts_as * reading.si < 0 else word.sense


def mark_senses(
    step: Step, reading: Reading, said: list[Said], earlier: EarlierValues, judge: Callable[[Reading], Mark]
) -> Judged:
    """`judge` marks a number by itself."""
    if not reading.si or reading.celsius:
        return Judged(judge(reading), True)
    answer = _Answer(step, reading, earlier, judge)
    judged = answer.by_words(said, earlier.followed())
    # A sense that follows from a formula turns with the student's own wrong values.
    if step.senses and not judged.mark.fits and (basis := next(earlier.carried(), None)):
        own = answer.by_words(said, basis[0])
        if own.mark.status in ("correct", "carried"):
            return Judged(carried(earlier, own.mark.value), True)
    return judged


class _Answer:
    def __init__(
        self, step: Step, reading: Reading, earlier: EarlierValues, judge: Callable[[Reading], Mark]
    ) -> None:
        self.step, self.reading, self.variant = step, reading, earlier.variant
        self.written = 1 if reading.si > 0 else -1
        self.with_sign = cache(lambda sign: judge(reading if sign == self.written else _negated(reading)))

    def by_words(self, said: list[Said], values: Values) -> Judged:
        known = conventions(self.variant.exercise, self.step, values)
        # A place is dropped unless it could be this step's direction.
        said = [word for word in said if word.is_plain or word.sense.pair in known]
        said = [word for word in said if self.written > 0 or not word.is_doubtful]
        direct = {word.sense.pair for word in said if word.is_plain and not word.is_aside}
        said = [word for word in said if not (word.is_aside and word.sense.pair in direct)]
        said = self._without_hedges(said, known)

        def certainty(word: Said) -> int:
            if own := known.get(word.sense.pair):
                return Certainty.GUESSED if word.is_doubtful or word.is_aside else own.certainty
            return Certainty.STATED if self._is_across(word, known) else -1

        if not said:
            return Judged(self.with_sign(self.written), True)
        surest = max(map(certainty, said))
        marks = [self._by_word(word, known) for word in said if certainty(word) == surest]
        return Judged(
            min(marks, key=lambda mark: _WORST_FIRST.index(mark.status)), surest == Certainty.STATED
        )

    def _without_hedges(self, said: list[Said], known: dict[Sense, Convention]) -> list[Said]:
        """A bending stress is both tension and compression. A step with one sense is not."""
        meant = {meaning(word, self.reading) for word in said}
        both = {sense.pair for sense in meant if sense.opposite in meant}
        for pair in sorted(both & known.keys(), key=lambda sense: sense.value):
            if self.step.is_signed or known[pair].certainty > Certainty.GUESSED:
                one, other = pair.words, pair.opposite.words
                raise Refusal(
                    f"Entscheide dich: „{one.de}“ oder „{other.de}“.", f"Decide: “{one.en}” or “{other.en}”."
                )
        return [word for word in said if word.sense.pair not in both]

    def _is_across(self, word: Said, known: dict[Sense, Convention]) -> bool:
        """`→` for a force that the step declares to be vertical."""
        return bool(self.step.senses) and not word.is_aside and _ACROSS.get(word.sense.pair) in known

    def _by_word(self, word: Said, known: dict[Sense, Convention]) -> Mark:
        sense, as_written = meaning(word, self.reading), self.with_sign(self.written)
        convention = known.get(sense.pair)
        if convention is None:
            if self._is_across(word, known):
                size = next((mark for mark in map(self.with_sign, (1, -1)) if mark.fits), None)
                return _contradiction(sense, size.value) if size else as_written
            may_be_sign = self.step.is_signed or (self.written < 0 and not sense.is_usually_positive)
            if may_be_sign and not as_written.fits and (turned := self.with_sign(-self.written)).fits:
                return _in_doubt(sense, turned)
            return as_written

        is_sure = convention.certainty > Certainty.GUESSED and not (word.is_doubtful or word.is_aside)
        sign = 1 if sense is convention.positive else -1
        mark = self._in_sense(sign)
        if not mark.fits:
            if (opposite := self._in_sense(-sign)).fits:
                value = mark.value if self.step.is_signed else opposite.value
                return _contradiction(sense, value) if is_sure else _in_doubt(sense, opposite)
            # Later steps go on with what the student would put in.
            return mark if is_sure and (self.step.is_signed or sign > 0) else as_written
        if sign < 0 or self.written > 0 or word.counts_as or self.step.either_sign_counts:
            return mark
        # A minus before a value that the step counts positive.
        if not sense.is_usually_positive:
            return _in_doubt(sense, mark) if convention.fixes_sign else mark
        return _against_sign(sense, as_written.value) if is_sure else _in_doubt(sense, mark)

    def _in_sense(self, sign: int) -> Mark:
        mark = self.with_sign(sign)
        if self.step.either_sign_counts and mark.fits:
            actual = (
                mark.value if mark.status in ("correct", "carried") else self.variant.values[self.step.id]
            )
            if actual * sign < 0:
                return Mark("wrong", WRONG, value=mark.value)
        return mark


def _negated(reading: Reading) -> Reading:
    return reading._replace(si=-reading.si, other=reading.other and _negated(reading.other))


def _contradiction(sense: Sense, value: float) -> Mark:
    return diagnosed(
        "sign",
        f"Der Betrag stimmt, aber „{sense.words.de}“ widerspricht dem Ergebnis.",
        f"The magnitude is right, but “{sense.words.en}” contradicts the result.",
        value,
    )


def _against_sign(sense: Sense, value: float) -> Mark:
    return diagnosed(
        "sign",
        f"Dein Minuszeichen widerspricht „{sense.words.de}“.",
        f"Your minus sign contradicts “{sense.words.en}”.",
        value,
    )


def _in_doubt(sense: Sense, fitting: Mark) -> Mark:
    if fitting.status == "wrong":  # the unit is missing as well
        return fitting._replace(share=0.0)
    feedback = Text(
        f"Der Betrag stimmt. Ob „{sense.words.de}“ und dein Vorzeichen passen, ist offen. "
        "Schreibe nur die Zahl, mit dem Vorzeichen der Aufgabe.",
        f"The magnitude is right. Whether “{sense.words.en}” and your sign fit is open. "
        "Write just the number, with the exercise's sign.",
    )
    return Mark("review", feedback, value=fitting.value)
