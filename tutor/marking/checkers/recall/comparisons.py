"""Finds what a point is set against, and keeps the rival's merits from counting as the subject's."""

from collections.abc import Collection, Iterator, Sequence
from itertools import dropwhile

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.patterns import Pattern, Vocabulary
from tutor.marking.checkers.recall.words import EMPTY, Unit, Word, has_content


def without_foils(words: Sequence[Word], vocabulary: Vocabulary) -> Iterator[Sequence[Word]]:
    """What may be left of "lighter than riveting" or "instead of fillets use butt welds"."""
    if not _sets_against_subject(words, vocabulary):
        yield words
    for start, end in dict.fromkeys(_foils(words, vocabulary)):
        if _is_foil(words[start:end], vocabulary):
            yield [*words[:start], *words[end:]]


def praises_rival(units: Sequence[Unit], patterns: Collection[Pattern], vocabulary: Vocabulary) -> bool:
    """A rival may be denied, as in "no rivet holes", but "rivets are not heavy" is about rivets."""
    stated = {concept for pattern in patterns for concept in pattern.concepts}
    rivals = vocabulary.rivals - stated - vocabulary.context_of(patterns)
    denials = [unit for unit in units if unit.concept in ("not", "avoid")]
    for index, unit in enumerate(units):
        if unit.concept not in rivals:
            continue
        if not unit.is_thing:  # "needs less space"
            is_denied = any(DIRECTIONS.get(other.concept, other.sign) < 0 for other in units)
        else:
            is_modifier = any(other.word == unit.word and other.concept in stated for other in units)
            is_subject = not is_modifier and any(other.concept in stated for other in units[index:])
            is_denied = any(denial.word <= unit.word or not is_subject for denial in denials)
        if not is_denied:
            return True
    return False


def _foils(words: Sequence[Word], vocabulary: Vocabulary) -> Iterator[tuple[int, int]]:
    for start, word in enumerate(words):
        later = range(start + 1, len(words))
        if word.can_be("than"):
            content = [index + 1 for index in later if has_content(words[index])]
            yield from ((start, end) for end in (len(words), *content[:3]))
        if word.can_be("from"):  # "from A to B", "replace A with B"
            yield from ((start, end) for end in later[:-1] if words[end].can_be("link"))
        is_arrow = (
            word.can_be("to") and not word.can_be("link") and start and words[0].can_be(*vocabulary.rivals)
        )
        if is_arrow or (word.can_be("link") and words[-1].can_be("from")):  # "A → B", "A durch B ersetzen"
            yield 0, start
        is_ranked = any(other.can_be("prefer") for other in words) and any(map(has_content, words[:start]))
        if is_ranked and word.can_be(*vocabulary.rivals):  # "prefer A to B", "A ist B vorzuziehen"
            yield start, len(words)


def _is_foil(words: Sequence[Word], vocabulary: Vocabulary) -> bool:
    """It must name something other than the subject itself: "lighter than welding" praises the rival."""
    if any(
        word.can_be("not", "avoid", "doubt")
        or (index > 1 and word.can_be("because") and not word.can_be("filler"))
        for index, word in enumerate(words)
    ):
        return False
    # "lighter than rivets and dearer" goes on about the subject.
    rest = list(dropwhile(lambda word: not word.can_be("and"), words))
    if not all(word.can_be(*EMPTY, *vocabulary.rivals, *vocabulary.harmless) for word in rest):
        return False
    named = {sense.concept for word in words for sense in word.readings[0]}
    named -= EMPTY | {"than"}
    return bool(named) and not (named & vocabulary.subject and named <= vocabulary.harmless)


def _sets_against_subject(words: Sequence[Word], vocabulary: Vocabulary) -> bool:
    """The "als" of "leichter als Schweißen" must not be read as "as"."""
    for index, word in enumerate(words):
        if word.can_be("than") and any(map(has_content, words[:index])):
            rest = {sense.concept for later in words[index + 1 :] for sense in later.readings[0]} - EMPTY
            if rest & vocabulary.subject and rest <= vocabulary.harmless and not word.can_be("link"):
                return True
    return False
