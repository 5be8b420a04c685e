"""Whether the words of a clause point the same way as an idea.

Their signs multiply, so "not heavy" and "saves weight" agree.
"""

import math
from collections import Counter
from collections.abc import Collection
from itertools import pairwise, takewhile

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.patterns import LESS, SCALES, Pattern, Vocabulary
from tutor.marking.checkers.recall.words import EMPTY, JOINTS, Unit


def agrees(pattern: Pattern, units: list[Unit], vocabulary: Vocabulary) -> bool | None:
    own = [unit for unit in units if unit.concept in pattern.concepts and unit.concept not in DIRECTIONS]
    directions = [unit for unit in units if unit.concept in DIRECTIONS]
    signs = {(unit.concept, unit.sign) for unit in own if unit.sign}
    if len(signs) > len(dict(signs)) or not all(_reaches(unit, own, units) for unit in directions):
        return None
    # "only thin walls" is a limit, and no merit.
    is_limited = any(unit.concept == "only" for unit in units) and "only" not in pattern.concepts
    is_lessened = any(DIRECTIONS[unit.concept] < 0 for unit in directions)
    if is_limited and not is_lessened and "only" not in vocabulary.beside[pattern.idea]:
        return None
    names = [unit.concept for unit in directions]
    is_bare = set(names) <= pattern.concepts and not pattern.raised <= dict(signs).keys()
    if is_bare or _is_needlessly(units) or _denies_remedy(pattern, units, vocabulary):
        return None
    if pattern.key and not names:
        return not pattern.key.has_direction or None
    if pattern.key and sum(DIRECTIONS[name] < 0 for name in names) > 1:
        return None
    # A stem does not say what it measures: "no press" is no "laborious assembly".
    if pattern.key and not pattern.key.wants_less and not LESS.isdisjoint(names):
        return None if pattern.sign < 0 else False
    if not pattern.sign:
        return not any(unit.concept in ("not", "avoid") for unit in directions) or None
    own_sign = math.prod(sign for _, sign in signs)
    # In "softer steel with less strength", the "less" does not undo the "softer".
    if own_sign < 0 and names and any((unit.concept, -1) in signs and not unit.sign for unit in own):
        return None
    names_scale = not pattern.concepts.isdisjoint(SCALES.values())
    if _negatives_are_apart(units, own):
        return None
    # "The key is not enough" does not say that there is no key.
    is_about_rival = pattern.concepts <= vocabulary.rivals and any(DIRECTIONS[name] > 0 for name in names)
    if is_about_rival or ("easy" in pattern.concepts and "avoid" in names):
        return None
    is_unwanted = own_sign > 0 and not names_scale and not pattern.concepts.isdisjoint(vocabulary.unwanted)
    sign = _sign_of(names, is_unwanted)
    return sign * own_sign == pattern.sign if sign else None


def _is_needlessly(units: list[Unit]) -> bool:
    """In "unnötig lang", the length is there. It is not what can be done without."""
    return any(
        (denial.concept, need.concept) == ("not", "need")
        and denial.word == need.word
        and (
            following.sign > 0
            or following.concept == "high"
            or (following.is_thing and any(unit.is_thing for unit in units[max(index - 1, 0) : index]))
        )
        for index, (denial, need, following) in enumerate(zip(units, units[1:], units[2:], strict=False))
    )


def _denies_remedy(pattern: Pattern, units: list[Unit], vocabulary: Vocabulary) -> bool:
    """The "un" of "leave the notches unground" does away with the grinding, and not with the notches."""
    if pattern.concepts.isdisjoint(vocabulary.unwanted):
        return False
    content = [unit for unit in units if unit.concept not in EMPTY]
    return any(
        denial.concept == "not"
        and denied.concept in pattern.concepts - vocabulary.unwanted
        and Pattern(pattern.idea, frozenset([denied.concept]), 1) in vocabulary.patterns
        # "kerbfrei schleifen"
        and not any(unit.word == denial.word and unit.concept in vocabulary.unwanted for unit in content)
        for denial, denied in pairwise(content)
    )


def _negatives_are_apart(units: list[Unit], own: list[Unit]) -> bool:
    """Two negatives cancel only within one clause, and not in "less notch effect, as there is no keyway"."""
    directions = [index for index, unit in enumerate(units) if DIRECTIONS.get(unit.concept) == -1]
    signed = [index for index, unit in enumerate(units) if unit.sign < 0 and unit in own]

    def is_between(joints: Collection[str], indices: list[int]) -> bool:
        return any(
            unit.concept in joints for unit in units[min(indices, default=0) : max(indices, default=0)]
        )

    return is_between(JOINTS, directions) or bool(
        directions and is_between(("because", "and"), directions + signed)
    )


def _reaches(direction: Unit, own: list[Unit], units: list[Unit]) -> bool:
    """False for the "small" in "small parts are heavy", which belongs to the parts."""
    if DIRECTIONS[direction.concept] > 0 or direction.concept == "hard" or not own:
        return True
    after = [unit for unit in units[units.index(direction) + 1 :] if unit.concept not in ("need", "able")]
    run = [
        unit
        for unit in takewhile(lambda unit: unit.concept not in EMPTY, after)
        if unit.concept not in DIRECTIONS
    ]
    if any(unit.word == direction.word for unit in own):
        return True
    if not run:
        # A suffix belongs to its word: "rostfreier Stahl".
        return (
            not any(
                unit.word == direction.word and unit.concept not in EMPTY and unit.concept not in DIRECTIONS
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
