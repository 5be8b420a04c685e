"""Recall in an exam of format 1, where a stem anywhere in a point was enough.

Such an exam keeps what its keys awarded, unless the point is plainly an opposite or no answer.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from rapidfuzz.distance import OSA
from rapidfuzz.fuzz import partial_ratio

from tutor.catalog.formats.recall_ideas import DIRECTIONS, Idea
from tutor.catalog.formats.step_specs import RecallSpec
from tutor.marking.checkers.recall.patterns import Vocabulary, Word
from tutor.marking.checkers.recall.points import key_of, refuse_too_many
from tutor.marking.checkers.words import NEGATIONS, words_of
from tutor.marking.marks import PointRulings, RecallPoint

ABSENT, DOUBTFUL, PRESENT = range(3)
MAX_WORDS = 400

_FRAGMENTS = re.compile(r"[;,\n•]|\.(?:\s|$)|\s[-–/]\s|(?:^|\s)\d\)")
_AND = ("und", "and", "sowie")


def standings(
    text: str, spec: RecallSpec, vocabulary: Vocabulary, rulings: PointRulings
) -> list[RecallPoint]:
    """A fragment that named two ideas earned both, and is listed for each."""
    fragments = _parts_of(text)
    refuse_too_many(len(fragments))
    found: list[RecallPoint] = []
    for fragment in fragments:
        key = key_of(fragment)
        ideas = [rulings[key]] if key in rulings else _awarded(fragment, spec.ideas, vocabulary)
        if not any(ideas):
            found.append(RecallPoint(fragment, key, "rejected" if key in rulings else "unknown"))
        for idea in filter(None, ideas):
            is_new = all(point.idea != idea for point in found)
            found.append(RecallPoint(fragment, key, "accepted" if is_new else "repeated", idea))
    return found


def ideas_in(text: str, ideas: Sequence[Idea]) -> list[Idea]:
    return [idea for idea in ideas if any(_idea_in(idea, part) == PRESENT for part in _fragments_of(text))]


def _awarded(fragment: str, ideas: Sequence[Idea], vocabulary: Vocabulary) -> list[str]:
    words, named = vocabulary.words(fragment), ideas_in(fragment, ideas)
    if any(word.can_be("doubt") for word in words):
        return []
    return [
        idea.de
        for index, idea in enumerate(ideas)
        if idea in named
        and (
            key_of(fragment) in map(key_of, (idea.de, idea.en))
            or not _is_turned_round(index, words, vocabulary)
        )
    ]


def _is_turned_round(idea: int, words: list[Word], vocabulary: Vocabulary) -> bool:
    """Whether every clause with one of the idea's keys has a direction that none of these keys has."""
    verdicts = []
    for _, grouped in groupby(words, lambda word: word.can_be("because", "and", "than")):
        clause = list(grouped)
        present = {sense.concept for word in clause for reading in word.readings for sense in reading}
        keys = [key for key in vocabulary.patterns if key.idea == idea and key.concepts <= present]
        signs = [
            DIRECTIONS[sense.concept]
            for word in clause
            if word.readings and not word.can_be("filler")
            for sense in word.readings[0]
            if sense.concept in DIRECTIONS
        ]
        verdicts += [bool(signs) and math.prod(signs) != key.sign for key in keys]
    return bool(verdicts) and all(verdicts)


@lru_cache(maxsize=65536)
def _word_match(stem: str, word: str) -> int:
    if stem == word or (stem in NEGATIONS and word in NEGATIONS):
        return PRESENT
    if len(stem) < 4 or stem in NEGATIONS or len(word) < len(stem) - 2:
        return ABSENT
    opposite = any(word.startswith(p) != stem.startswith(p) for p in ("un", "nicht", "non"))
    if stem in word:
        return DOUBTFUL if opposite and word.find(stem) <= 5 else PRESENT
    if len(stem) < 6 or (likeness := partial_ratio(stem, word)) < 75:
        return ABSENT
    typos = min(OSA.distance(stem, word[: len(stem) + extra]) for extra in (-1, 0, 1))
    close = typos <= (1 if len(stem) < 11 else 2) or (likeness >= 90 and len(word) > len(stem))
    return PRESENT if close and not opposite else DOUBTFUL if likeness >= 80 else ABSENT


@lru_cache(maxsize=4096)
def _stems(key: str) -> list[str]:
    return words_of(key)


def _idea_in(idea: Idea, fragment: list[str]) -> int:
    """Every word of one key must occur. A negation that the idea lacks makes it doubtful."""
    best = ABSENT
    for stems in map(_stems, idea.keys):
        found = _key_in(stems, fragment)
        if found == PRESENT and not NEGATIONS.isdisjoint(fragment) and NEGATIONS.isdisjoint(stems):
            own_words = fragment in _fragments_of(f"{idea.de};{idea.en}")
            found = PRESENT if own_words or _key_in(stems, _affirmed(fragment)) == PRESENT else DOUBTFUL
        best = max(best, found)
    return best


def _key_in(stems: list[str], words: list[str]) -> int:
    found = PRESENT if stems else ABSENT
    for stem in stems:
        if not (found := min(found, max((_word_match(stem, word) for word in words), default=ABSENT))):
            break
    return found


def _affirmed(fragment: list[str]) -> list[str]:
    """The words out of a negation's reach: "cheap" in "cheap and no play"."""
    negation = next(index for index, word in enumerate(fragment) if word in NEGATIONS)
    return fragment[: max((index for index in range(negation) if fragment[index] in _AND), default=0)]


def _parts_of(text: str) -> list[str]:
    parts = (part.strip() for part in _FRAGMENTS.split(text))
    return [part for part in parts if (words := words_of(part)) and not "".join(words).isdigit()]


def _fragments_of(text: str) -> list[list[str]]:
    return [words_of(part)[:MAX_WORDS] for part in _parts_of(text)]
