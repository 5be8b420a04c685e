"""Decides what one point says: an idea, its opposite, or something that is not understood.

Every word must be accounted for.
"""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Literal, NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.comparisons import praises_rival, without_foils
from tutor.marking.checkers.recall.directions import agrees
from tutor.marking.checkers.recall.patterns import SCALES, Pattern, Vocabulary
from tutor.marking.checkers.recall.words import EMPTY, JOINTS, Unit, Word, has_content, readings_of

MAX_WORDS = 45
MAX_JOINTS = 12
MAX_COMPARISONS = 4

_LONGEST_LISTED = 4


class Claim(NamedTuple):
    kind: Literal["idea", "opposite", "harmless", "denial", "unclear"]  # a denial names nothing: "not at all"
    patterns: frozenset[Pattern] = frozenset()
    names_several: bool = False  # in different words, not by one word with two meanings
    things: frozenset[str] = frozenset()  # what harmless words name


UNCLEAR, DENIAL = Claim("unclear"), Claim("denial")


def claim_of(words: Sequence[Word], vocabulary: Vocabulary) -> Claim:
    if _is_too_involved(words) or not all(word.readings for word in words):
        return UNCLEAR

    @cache
    def read(start: int, end: int) -> Claim:
        """As one clause or, failing that, as two that meet at a preposition or conjunction."""
        whole = _compared(words[start:end], vocabulary, is_explanation=start > 0 or end < len(words))
        if whole.kind == "idea":
            return whole
        for joint in (index for index in range(start + 1, end) if words[index].can_be(*JOINTS)):
            if whole.kind == "opposite" and not words[joint].can_be("because"):
                continue
            left = read(start, joint)
            if left.kind not in ("idea", "harmless") or _runs_on(
                words[start:joint], left, words[joint], vocabulary
            ):
                continue
            right = read(joint, end)
            if (
                left.kind == "idea"
                and right.kind == "unclear"
                and _is_reason(words[joint:end], vocabulary, after=words[start:joint])
            ):
                return left
            # What leads up to an idea must suit it: "starts with | the finished product" does not.
            suits = words[joint].can_be("because") or left.things <= vocabulary.context_of(right.patterns)
            # What trails it must too: "requirements | at the end".
            if right.kind == "harmless" and left.kind == "idea" and not words[joint].can_be("because", "and"):
                suits = right.things <= vocabulary.context_of(left.patterns)
            if suits and right.kind in ("idea", "harmless") and "idea" in (left.kind, right.kind):
                return Claim(
                    "idea",
                    left.patterns | right.patterns,
                    left.kind == right.kind or left.names_several or right.names_several,
                )
        return whole

    claim = read(0, len(words))
    return UNCLEAR if claim.kind == "idea" and _says_nothing(words, claim, vocabulary) else claim


def _says_nothing(words: Sequence[Word], claim: Claim, vocabulary: Vocabulary) -> bool:
    """Whether the point is a bare vague word, or only gives the question back."""
    idle = EMPTY if any(pattern.sign for pattern in claim.patterns) else EMPTY.union(DIRECTIONS)
    content = [
        word for word in words if any(sense.concept not in idle for one in word.readings for sense in one)
    ]
    # Grammar or a second word makes a claim of a vague word: "Prüfung nötig", "Eingang: Aufgabe".
    is_listed = len(content) <= 1 or any(word.can_be("and") for word in words)
    is_placed = any(word.can_be("link", "need", "able") and not word.is_vague for word in words)
    if not content or (is_listed and not is_placed and all(word.is_vague for word in content)):
        return True
    return any(
        all(pattern.concepts <= asked for pattern in claim.patterns)
        and all(
            any({sense.concept for sense in reading} - idle <= asked for reading in word.readings)
            for word in content
        )
        for asked in vocabulary.questions
    )


def _is_too_involved(words: Sequence[Word]) -> bool:
    """Every joint and every comparison multiplies the ways to read a point."""
    return (
        len(words) > MAX_WORDS
        or sum(word.can_be(*JOINTS) for word in words) > MAX_JOINTS
        or sum(word.can_be("than", "from", "prefer") for word in words) > MAX_COMPARISONS
    )


def _runs_on(words: Sequence[Word], claim: Claim, joint: Word, vocabulary: Vocabulary) -> bool:
    """ "leichter" and "avoid welds" are points, but not in "leichter zu prüfen" or "avoid welds in corners"."""
    if claim.kind != "idea" or joint.can_be("because", "and"):
        return False
    if joint.can_be("to") and all(word.can_be("easy", "hard") for word in words if has_content(word)):
        return True
    is_general = all(pattern.concepts <= vocabulary.general for pattern in claim.patterns)
    return is_general and any(word.can_be("not", "avoid") for word in words)


def _is_reason(words: Sequence[Word], vocabulary: Vocabulary, after: Sequence[Word]) -> bool:
    """Whether known words explain what was said before, and do not take it back."""
    joint = words[0]
    is_because = joint.can_be("because") and not joint.can_be("link", "and")
    # In "no holes, as they weaken the plate", the reason tells of what has been avoided.
    tells_of_other = is_because and any(word.can_be("not", "avoid") for word in after)
    is_bare = not joint.can_be("because", "and") and sum(map(has_content, after)) <= 1
    # "cheap to transport" is not "cheap", and a word or two after a comma are the next point.
    is_bound = (
        joint.can_be("to")
        or (
            joint.can_be("and")
            and (len(words) <= _LONGEST_LISTED or any(word.can_be("and") for word in words[1:]))
        )
        or all(word.can_be("easy", "hard") for word in after if has_content(word))
    )
    for units in (units for clause in without_foils(words, vocabulary) for units in readings_of(clause)):
        things = {unit.concept for unit in units if unit.is_thing}
        # "…, which is not the case" names nothing of its own to deny.
        is_negative = any(DIRECTIONS.get(unit.concept) == -1 for unit in units)
        if (is_negative and things <= vocabulary.harmless) or not things.isdisjoint(("doubt", "than")):
            continue
        if praises_rival(
            [unit for unit in units if unit.is_thing or unit.concept in ("not", "avoid")], (), vocabulary
        ):
            continue
        # One word cannot carry a remark on something else: "tight with money".
        if is_bare and not things <= vocabulary.in_explanations | vocabulary.rivals:
            continue
        is_directed = any(
            unit.sign or unit.concept in DIRECTIONS or (is_bare and unit.concept in vocabulary.unwanted)
            for unit in units
        )
        is_opposite = is_directed and any(verdict is False for _, verdict in _matches(units, vocabulary))
        if (tells_of_other or not is_opposite) and (is_because or _only_adds(units, vocabulary, is_bound)):
            return True
    return False


def _only_adds(units: list[Unit], vocabulary: Vocabulary, is_bound: bool) -> bool:
    """Without a "because", a negation may belong to the point: "Verzug durch Wärme gibt es nicht"."""
    content = [unit for unit in units if unit.concept not in EMPTY]
    negatives = {unit.concept for unit in content if DIRECTIONS.get(unit.concept, 1) < 0}
    # "leads to no result" takes back what "without rework" would add to.
    if units[0].concept in ("link", "to") and any(unit.concept == "not" and unit.word for unit in units):
        return False
    if not negatives and not is_bound:
        return True
    own = vocabulary.in_explanations | vocabulary.rivals
    is_own = all(unit.concept in own for unit in content if unit.is_thing)
    return is_own and content[-1].is_thing and negatives.isdisjoint(("bad", "hard"))


def _compared(words: Sequence[Word], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    claims = [_clause(rest, vocabulary, is_explanation) for rest in without_foils(words, vocabulary)]
    decided = (claim for claim in claims if claim.kind in ("idea", "opposite"))
    return next(decided, None) or next((claim for claim in claims if claim.kind != "unclear"), UNCLEAR)


def _clause(words: Sequence[Word], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    claims = [_claim_in(units, vocabulary, is_explanation) for units in readings_of(words)]
    if ideas := [claim for claim in claims if claim.kind == "idea"]:
        patterns = frozenset(pattern for claim in ideas for pattern in claim.patterns)
        return Claim("idea", patterns, all(claim.names_several for claim in ideas))
    kinds = ("opposite", "harmless", "denial")
    return next((claim for kind in kinds for claim in claims if claim.kind == kind), UNCLEAR)


def _claim_in(units: list[Unit], vocabulary: Vocabulary, is_explanation: bool) -> Claim:
    things = [unit for unit in units if unit.is_thing]
    matches = _matches(units, vocabulary)
    stated = frozenset().union(*(pattern.concepts for pattern, _ in matches))
    if not matches:
        if not things and any(unit.concept == "not" for unit in units):
            return DENIAL
        context = vocabulary.in_explanations if is_explanation else vocabulary.harmless
        is_plain = all(unit.sign >= 0 and DIRECTIONS.get(unit.concept, 1) > 0 for unit in units)
        is_known = all(unit.concept in context for unit in things) and not praises_rival(
            units, (), vocabulary
        )
        named = frozenset(unit.concept for unit in things)
        return Claim("harmless", things=named) if is_plain and is_known else UNCLEAR
    context = vocabulary.rivals | vocabulary.context_of(pattern for pattern, _ in matches)
    if not all(unit.concept in stated or (unit.concept in context and unit.sign >= 0) for unit in things):
        return UNCLEAR
    patterns, verdicts = frozenset(pattern for pattern, _ in matches), {verdict for _, verdict in matches}
    if verdicts == {True} and not praises_rival(units, patterns, vocabulary):
        are_apart = any(
            one.idea != other.idea and one.concepts.isdisjoint(other.concepts)
            for one, other in product(patterns, repeat=2)
        )
        return Claim("idea", patterns, are_apart)
    # "weight" alone may be short for "low weight".
    is_explicit = any(unit.sign or unit.concept in DIRECTIONS for unit in units)
    return Claim("opposite", patterns) if verdicts == {False} and is_explicit else UNCLEAR


def _matches(units: list[Unit], vocabulary: Vocabulary) -> list[tuple[Pattern, bool | None]]:
    """The most specific patterns whose concepts occur, and whether the direction agrees, if that is clear."""
    present = {SCALES.get(unit.concept, unit.concept) for unit in units}
    found = [pattern for pattern in vocabulary.patterns if pattern.concepts <= present]
    found = [one for one in found if not any(one.concepts < other.concepts for other in found)]
    # In "avoid crossing welds", the welds are not what is avoided.
    general = vocabulary.general
    found = [one for one in found if not one.concepts <= general] or found
    matches = [(pattern, agrees(pattern, units, vocabulary)) for pattern in found]
    agreeing = [pattern for pattern, verdict in matches if verdict]
    signed = {unit.concept for unit in units if unit.sign}

    def is_context(pattern: Pattern, verdict: bool | None) -> bool:
        things = pattern.concepts - general
        return any(
            pattern.concepts == other.concepts
            or (other.idea != pattern.idea and things and things < other.concepts - general)
            or (
                (
                    other.idea != pattern.idea
                    or verdict is None
                    or not other.concepts.isdisjoint(SCALES.values())
                )
                and things <= vocabulary.context_of([other]) - signed
            )
            for other in agreeing
        )

    return [(pattern, verdict) for pattern, verdict in matches if verdict or not is_context(pattern, verdict)]
