"""Decides what one point says: an idea, its opposite, or something that is not understood.

Every word must be accounted for. The signs of the words multiply, so "not heavy" and "saves weight" agree.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, product, takewhile
from typing import Literal, NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.patterns import SCALES, Pattern, Vocabulary, Word

MAX_WORDS = 60
MAX_READINGS = 64

_JOINTS = ("link", "because", "and")
_EMPTY = frozenset(("filler", "need", "able", "only", *_JOINTS))


class Claim(NamedTuple):
    kind: Literal["idea", "opposite", "harmless", "unclear"]
    patterns: frozenset[Pattern] = frozenset()
    names_several: bool = False  # in different words, not by one word with two meanings


UNCLEAR, HARMLESS = Claim("unclear"), Claim("harmless")


class _Unit(NamedTuple):
    concept: str
    sign: int
    word: int


def claim_of(words: Sequence[Word], vocabulary: Vocabulary) -> Claim:
    if len(words) > MAX_WORDS or not all(word.readings for word in words):
        return UNCLEAR

    @cache
    def read(start: int, end: int) -> Claim:
        """As one clause or, failing that, as two that meet at a preposition or conjunction."""
        whole = _compared(words[start:end], vocabulary, is_explanation=start > 0 or end < len(words))
        if whole.kind == "idea":
            return whole
        for joint in (index for index in range(start + 1, end) if words[index].can_be(*_JOINTS)):
            if whole.kind == "opposite" and not words[joint].can_be("because"):
                continue
            left = read(start, joint)
            if left.kind not in ("idea", "harmless"):
                continue
            right = read(joint, end)
            if left.kind == "idea" and right.kind == "unclear" and _is_reason(words[joint:end], vocabulary):
                return left
            if right.kind in ("idea", "harmless") and "idea" in (left.kind, right.kind):
                return Claim(
                    "idea",
                    left.patterns | right.patterns,
                    left.kind == right.kind or left.names_several or right.names_several,
                )
        return whole

    return read(0, len(words))


def is_negative(word: Word) -> bool:
    return any(DIRECTIONS.get(sense.concept) == -1 for reading in word.readings for sense in reading)


def has_content(word: Word) -> bool:
    return not any(all(sense.concept in _EMPTY for sense in reading) for reading in word.readings)


def _readings(words: Sequence[Word]) -> Iterator[list[_Unit]]:
    # One empty reading of a word is as good as another.
    choices = [
        {
            tuple("" if sense.concept in (*_JOINTS, "filler") else sense for sense in one): one
            for one in word.readings
        }.values()
        for word in words
    ]
    for chosen in islice(product(*choices), MAX_READINGS):
        yield [_Unit(*sense, index) for index, reading in enumerate(chosen) for sense in reading]


def _is_reason(words: Sequence[Word], vocabulary: Vocabulary) -> bool:
    """ "because no rivets are needed": it denies a thing of the context, and not what was said before."""
    for units in _readings(words):
        content = [unit for unit in units if unit.concept not in _EMPTY]
        things = [unit for unit in content if unit.concept not in DIRECTIONS]
        if (
            things
            and content[-1] is things[-1]
            and all(unit.concept in vocabulary.in_explanations for unit in things)
            and any(unit.concept not in vocabulary.harmless for unit in things)
            and not any(unit.concept in ("bad", "hard") for unit in content)
            and all(agrees is not False for _, agrees in _matches(units, vocabulary))
        ):
            return True
    return False


def _compared(words: Sequence[Word], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    """Leaves out what the point is set against: "lighter than riveting", "instead of fillets use butt welds"."""
    claims = [_clause(words, vocabulary, is_explanation)]
    for start in (index for index, word in enumerate(words) if word.can_be("than")):
        content = [index for index in range(start + 1, len(words)) if has_content(words[index])]
        for end in dict.fromkeys((len(words), *(index + 1 for index in content[:2]))):
            foil = words[start + 1 : end]
            if _is_foil(foil, vocabulary):
                claims.append(_clause([*words[:start], *words[end:]], vocabulary, is_explanation))
    return next((claim for claim in claims if claim.kind != "unclear"), UNCLEAR)


def _is_foil(words: Sequence[Word], vocabulary: Vocabulary) -> bool:
    """It must name something other than the subject itself: "lighter than welding" praises the rival."""
    if any(
        word.can_be("not", "avoid", "doubt")
        or (index and word.can_be("because") and not word.can_be("filler"))
        for index, word in enumerate(words)
    ):
        return False
    return any(
        sense.concept not in _EMPTY and sense.concept not in vocabulary.harmless
        for word in words
        for sense in word.readings[0]
    )


def _clause(words: Sequence[Word], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    claims = [_claim_in(units, vocabulary, is_explanation) for units in _readings(words)]
    if ideas := [claim for claim in claims if claim.kind == "idea"]:
        patterns = frozenset(pattern for claim in ideas for pattern in claim.patterns)
        return Claim("idea", patterns, all(claim.names_several for claim in ideas))
    return next(
        (claim for kind in ("opposite", "harmless") for claim in claims if claim.kind == kind), UNCLEAR
    )


def _claim_in(units: list[_Unit], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    things = [unit for unit in units if unit.concept not in _EMPTY and unit.concept not in DIRECTIONS]
    matches = _matches(units, vocabulary)
    if not matches:
        context = vocabulary.in_explanations if is_explanation else vocabulary.harmless
        is_plain = all(unit.sign >= 0 and DIRECTIONS.get(unit.concept, 1) > 0 for unit in units)
        return HARMLESS if is_plain and all(unit.concept in context for unit in things) else UNCLEAR
    stated = frozenset().union(*(pattern.concepts for pattern, _ in matches))
    context = vocabulary.harmless.union(*(vocabulary.beside[pattern.idea] for pattern, _ in matches))
    if not all(unit.concept in stated or (unit.concept in context and unit.sign >= 0) for unit in things):
        return UNCLEAR
    patterns, verdicts = frozenset(pattern for pattern, _ in matches), {agrees for _, agrees in matches}
    if verdicts == {True}:
        are_apart = any(
            one.idea != other.idea and one.concepts.isdisjoint(other.concepts)
            for one, other in product(patterns, repeat=2)
        )
        return Claim("idea", patterns, are_apart)
    # "weight" alone may be short for "low weight".
    is_explicit = any(unit.sign or unit.concept in DIRECTIONS for unit in units)
    return Claim("opposite", patterns) if verdicts == {False} and is_explicit else UNCLEAR


def _matches(units: list[_Unit], vocabulary: Vocabulary) -> list[tuple[Pattern, bool | None]]:
    """The most specific patterns whose concepts occur, and whether the direction agrees, if that is clear."""
    present = {SCALES.get(unit.concept, unit.concept) for unit in units}
    found = [pattern for pattern in vocabulary.patterns if pattern.concepts <= present]
    found = [one for one in found if not any(one.concepts < other.concepts for other in found)]
    # In "avoid crossing welds", the welds are not what is avoided.
    general = vocabulary.harmless | _EMPTY | DIRECTIONS.keys()
    found = [one for one in found if not one.concepts <= general] or found
    matches = [(pattern, _agrees(pattern, units, vocabulary)) for pattern in found]
    agreeing = [pattern for pattern, agrees in matches if agrees]
    signed = {unit.concept for unit in units if unit.sign}

    def is_context(pattern: Pattern) -> bool:
        things = pattern.concepts - general
        return any(
            pattern.concepts == other.concepts
            or (other.idea != pattern.idea and things <= vocabulary.beside[other.idea] - signed)
            for other in agreeing
        )

    return [(pattern, agrees) for pattern, agrees in matches if agrees or not is_context(pattern)]


def _agrees(pattern: Pattern, units: list[_Unit], vocabulary: Vocabulary) -> bool | None:
    own = [unit for unit in units if unit.concept in pattern.concepts and unit.concept not in DIRECTIONS]
    directions = [unit for unit in units if unit.concept in DIRECTIONS]
    signs = {(unit.concept, unit.sign) for unit in own if unit.sign}
    if len(signs) > len(dict(signs)) or not all(_reaches(unit, own, units) for unit in directions):
        return None
    if not directions and (pattern.needs_direction or pattern.takes_no_direction):
        return pattern.takes_no_direction or None
    if not pattern.sign:
        return not any(unit.concept in ("not", "avoid") for unit in directions) or None
    own_sign = math.prod(sign for _, sign in signs)
    is_unwanted = own_sign > 0 and not pattern.concepts.isdisjoint(vocabulary.unwanted)
    sign = _sign_of([unit.concept for unit in directions], is_unwanted)
    return sign * own_sign == pattern.sign if sign else None


def _reaches(direction: _Unit, own: list[_Unit], units: list[_Unit]) -> bool:
    """False for the "small" in "small parts are heavy", which belongs to the parts."""
    if DIRECTIONS[direction.concept] > 0 or direction.concept == "hard" or not own:
        return True
    after = [unit for unit in units[units.index(direction) + 1 :] if unit.concept not in ("need", "able")]
    run = [
        unit
        for unit in takewhile(lambda unit: unit.concept not in _EMPTY, after)
        if unit.concept not in DIRECTIONS
    ]
    if any(unit.word == direction.word for unit in own):
        return True
    if not run:
        # A suffix belongs to its word: "rostfreier Stahl".
        return (
            not any(
                unit.word == direction.word and unit.concept not in _EMPTY and unit.concept not in DIRECTIONS
                for unit in units
            )
            or direction.concept == "avoid"
        )
    return any(unit in own for unit in (after if direction.concept in ("not", "avoid") else run))


def _sign_of(directions: list[str], is_unwanted: bool) -> int:
    """0 where the words may belong to different things, as in "high weight low cost"."""
    counts = Counter(directions)
    negatives = [name for name in directions if DIRECTIONS[name] < 0]
    are_rivals = any(
        counts[one] and counts[other]
        for one, other in (*SCALES.items(), ("low", "avoid"), ("bad", "hard"), ("bad", "low"))
    )
    if are_rivals or len(negatives) > min(2, len(set(negatives))) or (is_unwanted and counts["hard"]):
        return 0
    sign = -1 if len(negatives) == 1 else 1
    # A better weight is a lower one, but a good saving of weight is a larger one.
    judgement = next((index for index, name in enumerate(directions) if name in ("good", "bad")), None)
    if (
        is_unwanted
        and judgement is not None
        and not {"low", "avoid"} & counts.keys()
        and "not" not in directions[judgement:]
    ):
        return -sign
    return sign
