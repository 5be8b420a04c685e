"""What a positive value of a step means, and how sure that is."""

import re
from collections.abc import Iterator
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.types import Values
from tutor.files.documents import Words
from tutor.quantities import dimensions
from tutor.quantities.sense_vocabulary import senses_in
from tutor.quantities.senses import Sense


class Certainty(IntEnum):
    GUESSED = 0  # books differ, so it never makes an answer wrong
    USUAL = 1
    STATED = 2


class Convention(NamedTuple):
    positive: Sense
    certainty: Certainty
    fixes_sign: bool = False  # the student was told which sign to write


_PAIRS = {
    dimensions.FORCE: (Sense.TENSION, Sense.UP, Sense.RIGHT),
    dimensions.STRESS: (Sense.TENSION,),
    dimensions.MOMENT: (Sense.COUNTERCLOCKWISE, Sense.SAGGING),
    dimensions.LENGTH: (Sense.LENGTHENING, Sense.UP, Sense.RIGHT),
    dimensions.NONE: (Sense.LENGTHENING, Sense.COUNTERCLOCKWISE),
}
_CLAUSES = re.compile(r"[.;,()]|\b(?:und|and)\b")
_CONDITION = re.compile(r"(?i)\b(?:wenn|when|if|underside|unterseite|bottom|top)\b")
_NAMED = re.compile(
    r"(?i)\b(?:(?:zug|druck)spannung|(?:tensile|compressive) (?:stress|force)|verlängerung|verkürzung|shortening)\b"
)
_DEFLECTION = re.compile(r"(?i)durchbiegung|senkung|deflection")


def conventions(exercise: Exercise, step: Step, values: Values) -> dict[Sense, Convention]:
    """By `Sense.pair`. A step's `sense` is complete; only a step without one has defaults."""
    told = {sense.pair for sense in _counted_positive(step.name)}
    found = {} if step.senses else dict(_defaults(exercise, step))
    if step.either_sign_counts and values.get(step.id, 0.0) < 0:  # its name speaks of the magnitude
        found = {pair: each._replace(positive=each.positive.opposite) for pair, each in found.items()}
    for evaluate in step.senses:
        with suppress(*FAILURES):
            sense = Sense(evaluate(values))
            found[sense.pair] = Convention(sense, Certainty.STATED, step.is_signed or sense.pair in told)
    return found


@lru_cache(maxsize=1024)
def _defaults(exercise: Exercise, step: Step) -> dict[Sense, Convention]:
    pairs = _PAIRS.get(step.unit.dimension, ())
    # Later ones replace earlier ones.
    found = [
        *(_usual(step, pairs) if step.is_signed else _by_name(step)),
        *_by_role(step),
        *_by_statement(exercise.spec.statement, step),
        *(Convention(sense, Certainty.STATED, True) for sense in _counted_positive(step.name)),
    ]
    return {each.positive.pair: each for each in found if each.positive.pair in pairs}


def _usual(step: Step, pairs: tuple[Sense, ...]) -> Iterator[Convention]:
    for sense in pairs:
        is_agreed = sense in (Sense.TENSION, Sense.LENGTHENING, Sense.SAGGING) and not _is_reaction(step)
        yield Convention(sense, Certainty.USUAL if is_agreed else Certainty.GUESSED, True)


def _by_name(step: Step) -> Iterator[Convention]:
    """A "compressive stress" is one, but not a "tensile or compressive stress"."""
    name = f"{step.name.de} {step.name.en}"
    named = {sense for found in _NAMED.finditer(name) for sense, _ in senses_in(found[0])}
    mentioned = {sense for sense, _ in senses_in(name)}
    yield from (Convention(sense, Certainty.STATED) for sense in named if sense.opposite not in mentioned)


def _by_role(step: Step) -> Iterator[Convention]:
    if _DEFLECTION.search(f"{step.name.de} {step.name.en}"):
        yield Convention(Sense.DOWN, Certainty.GUESSED, step.is_signed)
    elif _is_reaction(step) and not step.either_sign_counts:
        yield Convention(Sense.UP, Certainty.GUESSED, step.is_signed)


def _is_reaction(step: Step) -> bool:
    return step.spec.term == "support_reaction"


def _by_statement(statement: Words, step: Step) -> Iterator[Convention]:
    """A step that is never negative may hold a magnitude, whatever the statement says of signs."""
    senses = _counted_positive(statement)
    for sense in senses:
        if step.either_sign_counts or (_is_reaction(step) and sense.pair is Sense.TENSION):
            continue
        if step.is_signed and sense.opposite not in senses:
            yield Convention(sense, Certainty.STATED, True)
        elif not any(named.positive.pair is sense.pair for named in _by_name(step)):
            yield Convention(sense.pair if step.is_signed else sense, Certainty.GUESSED)


def _counted_positive(words: Words) -> set[Sense]:
    """From "Tension is positive" or "Zähle Druck negativ"."""
    found = set()
    for clause in _CLAUSES.split(f"{words.de}. {words.en}"):
        signs = set(re.findall(r"\b(?:posi|nega)tiv", clause.lower()))
        senses = {sense for sense, _ in senses_in(clause)} if len(signs) == 1 else set()
        if not _CONDITION.search(clause):
            found |= {sense if "positiv" in signs else sense.opposite for sense in senses}
    return found
