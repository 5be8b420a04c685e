"""What a point must say to state an idea, and what the words of one step can mean."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS, GRAMMAR, Idea, Synonyms, concepts_in
from tutor.files.documents import Words
from tutor.marking.checkers.recall.lexicon import (
    Lexicon,
    Reading,
    Readings,
    Sense,
    fold,
    mistyped_lengths,
    sense_of,
)

# A pattern that names one of a pair takes the other too, with the sign turned: "not easy" is "hard".
SCALES = {"low": "high", "bad": "good", "hard": "easy"}

_TOKEN = re.compile(r"n['’´`]t\b|[^\W_]+?(?=n['’´`]t\b)|[^\W_]+|[,/&+(:=→]|[-=]>|\s[-–—]\s|\)", re.IGNORECASE)
_CONTRACTED = re.compile(r"(can|do|does|is|are|wo)n[o]?t")
_SIGNS = {",": "and", "/": "and", "&": "and", "+": "and", "-": "and", "–": "and", "—": "and", ")": "link"}
_SHORTEST_OPEN_STEM = 4
_LONGEST_OPEN_ENDING = 5


class Word(NamedTuple):
    """A word, a phrase of the glossary or a punctuation mark. Without readings, it is not understood."""

    start: int
    end: int
    readings: Readings

    def can_be(self, *concepts: str) -> bool:
        return any(reading[0].concept in concepts for reading in self.readings)


class Pattern(NamedTuple):
    idea: int
    concepts: frozenset[str]
    sign: int  # 0 where more and less are alike
    is_key: bool = False
    needs_direction: bool = False
    takes_no_direction: bool = False  # a bare stem, such as "weight" for "saves weight"


@lru_cache(maxsize=8)
def _lexicon(words: tuple[tuple[str, str], ...]) -> Lexicon:
    return Lexicon(words)


class Vocabulary:
    """The ideas of one step, and the words in which they can be said."""

    def __init__(self, ideas: Sequence[Idea], name: Words, synonyms: Synonyms) -> None:
        self._lexicon = _lexicon(synonyms.words)
        self._stems: dict[str, None] = {}
        self._own_words: set[str] = set()
        self.unwanted = synonyms.unwanted
        self.patterns = [
            pattern
            for index, idea in enumerate(ideas)
            for pattern in (*_meant(index, idea), *self._keyed(index, idea))
        ]
        self.beside = [self._beside(idea) for idea in ideas]
        self.harmless = synonyms.harmless | self._concepts_of(name, are_stems_read=False)
        self.in_explanations = self.harmless.union(*self.beside)
        self._useful = self.in_explanations.union(
            DIRECTIONS, GRAMMAR, *(pattern.concepts for pattern in self.patterns)
        )

    def words(self, text: str) -> list[Word]:
        tokens = list(_TOKEN.finditer(text))
        folded = [fold(token[0]).strip() for token in tokens]
        words, index = [], 0
        while index < len(tokens):
            length, readings = self._lexicon.phrase(folded[index : index + 6])
            if not length or any(map(self._stem_readings, folded[index : index + length])):
                length, readings = 1, self._readings(folded[index])
                is_alone = not any(
                    map(str.isalnum, folded[max(index - 1, 0) : index] + folded[index + 1 : index + 2])
                )
                if is_alone or tokens[index][0].isupper():
                    readings = self._lexicon.abbreviation(folded[index]) or readings
            useful = tuple(one for one in readings if all(sense.concept in self._useful for sense in one))
            words.append(Word(tokens[index].start(), tokens[index + length - 1].end(), useful or readings))
            index += length
        return words

    def _readings(self, word: str) -> Readings:
        if word[1:2] in ("'", "’", "´", "`") or _CONTRACTED.fullmatch(word):
            return ((Sense("able"), Sense("not")),) if word.startswith("can") else ((Sense("not"),),)
        if word in ("ca", "wo") or not word.isalnum():  # what "can't" and "won't" leave, or a sign
            return ((Sense(_SIGNS.get(word, "because")),),)
        own = ((Sense(f"'{word}"),),) if word in self._own_words else ()
        return (*self._stem_readings(word), *(self._lexicon.readings(word) or own))

    def _stem_readings(self, word: str) -> Readings:
        return tuple(reading for stem in self._stems for reading in self._with_stem(stem, word))

    def _with_stem(self, stem: str, word: str) -> Iterator[Reading]:
        """An author's stem takes any short ending, but the rest of a compound must be understood."""
        sense = (Sense(f"'{stem}"),)
        if len(stem) < _SHORTEST_OPEN_STEM:
            yield from [sense] if word == stem else []
            return
        start = word.find(stem)
        spans = (
            [(start, start + len(stem))] if start >= 0 else [(0, end) for end in mistyped_lengths(stem, word)]
        )
        for start, end in spans:
            head, tail = word[:start], word[end:]
            heads = (
                ((),)
                if head in ("", "ge", "re")
                else self._lexicon.readings(head) or self._lexicon.readings(f"{head}-")
            )
            tails = next(
                filter(
                    None,
                    (self._lexicon.readings(tail[skip:], False) for skip in range(5) if tail[skip + 2 :]),
                ),
                (),
            )
            for before, after in product(heads, tails or ([()] if len(tail) <= _LONGEST_OPEN_ENDING else [])):
                yield before + sense + after

    def _direction_of(self, word: str) -> int:
        """The sign of a word that does nothing but give a direction, or else 0."""
        for reading in self._lexicon.readings(word):
            if (
                all(sense.concept in (*DIRECTIONS, "link") for sense in reading)
                and reading[-1].concept != "link"
            ):
                return math.prod(DIRECTIONS.get(sense.concept, 1) for sense in reading)
        return 0

    def _keyed(self, index: int, idea: Idea) -> Iterator[Pattern]:
        """A key without a direction has that of the idea's own text."""
        own_signs = (
            {
                next(filter(None, map(self._direction_of, re.findall(r"[^\W_]+", fold(text)))), 1)
                for text in (idea.de, idea.en)
            }
            if idea.keys
            else set()
        )
        for key in idea.keys:
            words = re.findall(r"[^\W_]+", fold(key))
            stems = [word for word in words if not self._direction_of(word)] or words
            signs = [self._direction_of(word) for word in words if word not in stems]
            self._stems |= dict.fromkeys(stems)
            if stems:
                sign = math.prod(signs) if signs else min(own_signs)
                yield Pattern(
                    index, frozenset(f"'{stem}" for stem in stems), sign, True, bool(signs), not signs
                )

    def _beside(self, idea: Idea) -> frozenset[str]:
        named = frozenset(concepts_in([idea.beside, *idea.means])).difference(DIRECTIONS)
        if not idea.keys:
            return named
        self._own_words.update(re.findall(r"[^\W_]+", fold(f"{idea.de} {idea.en}")))
        return named | self._concepts_of(idea, are_stems_read=True)

    def _concepts_of(self, text: Words, are_stems_read: bool) -> frozenset[str]:
        self._useful = frozenset[str]()
        if self._stems:
            self._own_words.update(re.findall(r"[^\W_]+", fold(f"{text.de} {text.en}")))
        return frozenset(
            sense.concept
            for word in self.words(f"{text.de}, {text.en}")
            for reading in word.readings
            for sense in reading
            if sense.concept not in DIRECTIONS and (are_stems_read or sense.concept[1:] not in self._stems)
        )


def _meant(index: int, idea: Idea) -> Iterator[Pattern]:
    for written in idea.means:
        for names in product(*(choice.split("|") for choice in written.split())):
            senses = list(map(sense_of, names))
            sign = math.prod((sense.sign or 1) * DIRECTIONS.get(sense.concept, 1) for sense in senses)
            concepts = frozenset(SCALES.get(sense.concept, sense.concept) for sense in senses)
            yield Pattern(index, concepts, 0 if any(name[0] == "~" for name in names) else sign)
