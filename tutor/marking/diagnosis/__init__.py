"""Explains a wrong answer by the slips that lead to it. A false diagnosis is worse than none."""

from typing import Any

from tutor.catalog.exercise.decisions import Judgement
from tutor.catalog.exercise.model import Step
from tutor.language import Text, joined
from tutor.marking.diagnosis.choices import causes_of_choice
from tutor.marking.diagnosis.failed_checks import deciding_check, failed_check, missed_row
from tutor.marking.diagnosis.tracing import Suspect, Trail
from tutor.marking.diagnosis.weighing import Typed, credible
from tutor.marking.diagnosis.wording import COARSE, distinct, unexplained, worded
from tutor.marking.earlier_values import EarlierValues
from tutor.marking.marks import WRONG, Diagnosis, Mark
from tutor.marking.slips.book_figures import book_figure
from tutor.marking.slips.slip import LONG_SHOT, Slip
from tutor.quantities.grammar.tree import Name

COARSEST = 0.06
"""No rounding explains a value that is further off."""

_OFF_BY = Text(
    "Dein Wert liegt um den Faktor {} daneben, aus unbekanntem Grund. Prüfe, was halbiert wird oder doppelt zählt.",
    "Your value is off by a factor of {}, from a cause that is not known. Check what is halved or counts twice.",
)


def wrong_value(step: Step, value: float, last_place: float, earlier: EarlierValues) -> Mark:
    if book := book_figure(earlier.variant, step, value, earlier.followed):
        return _marked(book, value)
    trail = Trail(step, earlier)
    if trail.expected is None:
        return _unexplained(trail, value)
    if value == step.unit.offset:  # any factor that is lost gives zero, so only an author can say why
        named = [s for s in trail.in_the_step() if s.slip.kind == "author" and s.result == value]
        return (
            _marked(worded(distinct(named), earlier.variant), value) if named else _unexplained(trail, value)
        )
    if step.is_whole and value == round(value):
        named = causes_of_choice(value, trail)
        if not named:
            return _unexplained(trail, value)
        return _marked(worded(named, earlier.variant, is_possibility=bool(named[0].origins)), value, named)
    typed = Typed(step, value, last_place)
    suspects = credible(typed, trail.suspects(value, typed.vicinity), trail.other_ways)
    if step.is_continuous and abs(value - trail.expected) <= min(last_place / 2, COARSEST * typed.size):
        # The right value, shortened, explains it as well as any slip does.
        weight = suspects[0].likelihood if suspects else 1.0
        suspects.insert(1, Suspect(trail.expected, weight, Slip("rounding", COARSE, Name(step.id))))
    factor = _plain_factor(typed, trail.expected) if step.is_continuous else None
    if factor:  # so much gives this that a long shot would be a guess
        suspects = [suspect for suspect in suspects if suspect.slip.likelihood > LONG_SHOT]
    if named := distinct(suspects):
        is_guess = bool(factor and named[0].origins)  # any of the skipped steps may hold such a factor
        return _marked(worded(named, earlier.variant, is_possibility=is_guess), value, named)
    if factor:
        text = Text(*(words.format(factor) for words in _OFF_BY))
        return _marked(Diagnosis("factor", text), value)._replace(look_at=trail.first_skipped)
    return _unexplained(trail, value)


def wrong_choice(step: Step, choice: Any, judgement: Judgement, earlier: EarlierValues) -> Mark:
    """The check that it fails, with its numbers, and the misconception that leads to just this choice."""
    if book := book_figure(earlier.variant, step, choice, earlier.followed):
        return _marked(book, choice)
    trail = Trail(step, earlier)
    secrets = earlier.secrets(trail.values)
    text = failed_check(step, choice, judgement, earlier.variant, trail.values, secrets)
    named = causes_of_choice(choice, trail) if judgement != "not_standard" else []
    cause = worded(named, earlier.variant, is_possibility=True).text if named else None
    mark = _marked(Diagnosis("size", joined(text, cause)), choice, named)
    needed = (before.id for before in earlier.steps if before.id in secrets and before.id in step.needs)
    return mark._replace(look_at=mark.look_at or next(needed, None))


def wrong_row(step: Step, key: Any, earlier: EarlierValues) -> Mark:
    """A row of a table that is looked up, not chosen."""
    trail = Trail(step, earlier)
    text = missed_row(step, key, earlier.variant, trail.values, earlier.secrets(trail.values))
    named = causes_of_choice(key, trail)
    if not text and not named:
        return Mark("wrong", WRONG, value=key)
    cause = worded(named, earlier.variant, is_possibility=True).text if named else None
    return _marked(Diagnosis("size", joined(text or WRONG, cause)), key, named)


def wrong_verdict(step: Step, key: Any, earlier: EarlierValues) -> Mark:
    """Its numbers are shown only if the student has entered them, or a guess would fetch the results."""
    trail = Trail(step, earlier)
    if trail.skipped:
        return Mark("wrong", WRONG, value=key, look_at=trail.first_skipped)
    # An absurd value is not carried, and then the right one stands in its place.
    are_own = all(
        mark.value == trail.values.get(name) for name, mark in earlier.own.items() if name in step.needs
    )
    text = deciding_check(step, earlier.variant, trail.values) if are_own and trail.expected != key else None
    return Mark("wrong", text or WRONG, value=key)


def _plain_factor(typed: Typed, expected: float) -> int | None:
    return next((k for k in (2, 4) if typed.is_near(expected * k) or typed.is_near(expected / k)), None)


def _marked(diagnosis: Diagnosis, value: Any, named: list[Suspect] | None = None) -> Mark:
    origins = named[0].origins if named else ()
    return Mark("wrong", diagnosis.text, diagnosis, value=value, look_at=origins[0].id if origins else None)


def _unexplained(trail: Trail, value: float) -> Mark:
    first = trail.skipped[0] if trail.skipped else None
    return Mark("wrong", unexplained(first, trail.earlier.variant), value=value, look_at=trail.first_skipped)
