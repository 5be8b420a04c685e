"""Recall in an exam of format 1, where a stem anywhere in a point was enough.

Such an exam keeps what its keys awarded, unless the point is plainly an opposite or no answer.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz.distance import OSA
from rapidfuzz.fuzz import partial_ratio

from tutor.catalog.formats.recall_ideas import DIRECTIONS, Idea
from tutor.catalog.formats.step_specs import RecallSpec
from tutor.marking.checkers.recall.lexicon import key_of, root_of
from tutor.marking.checkers.recall.patterns import LESS, Vocabulary
from tutor.marking.checkers.recall.points import refuse_too_many
from tutor.marking.checkers.recall.words import EMPTY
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
    if any(word.can_be("doubt") for word in vocabulary.words(fragment)):
        return []
    return [
        idea.de
        for idea in ideas_in(fragment, ideas)
        if not any(_turns_round(fragment, own, vocabulary) for own in (idea.de, idea.en))
    ]


def _turns_round(fragment: str, own: str, vocabulary: Vocabulary) -> bool:
    """Whether the fragment is the idea's own words with the other direction. Only that is surely no answer."""
    (said, directions), (meant, own_directions) = (
        _taken_apart(fragment, vocabulary),
        _taken_apart(own, vocabulary),
    )
    both = {*directions, *own_directions}
    # A "high notch effect" is no opposite of one that is "hard to predict".
    is_one_scale = both.isdisjoint(("easy", "hard")) or both.isdisjoint(("high", "low"))
    if not own_directions and not both <= LESS:  # "skilled labour"
        return False
    are_opposed = math.prod(DIRECTIONS[name] for name in (*directions, *own_directions)) < 0
    return len(directions) == 1 and bool(said) and said <= meant and is_one_scale and are_opposed


def _taken_apart(text: str, vocabulary: Vocabulary) -> tuple[set[str], list[str]]:
    """The words that name things, without their endings, and the directions."""
    things, directions = set(), []
    for word in key_of(text).split():
        readings = vocabulary.readings_as_spelt(word)
        concepts = [sense.concept for reading in readings for sense in reading if sense.concept not in EMPTY]
        if len(concepts) == 1 and concepts[0] in DIRECTIONS and (len(readings[0]) == 1 or word in NEGATIONS):
            directions += concepts
        elif concepts or not readings:
            things.add(root_of(word))
    return things, directions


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
