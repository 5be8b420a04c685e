"""What a point must say to state an idea, and what the words of one step can mean."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS, GRAMMAR, Idea, Synonyms, concepts_in
from tutor.catalog.formats.step_specs import RecallSpec
from tutor.files.documents import Words
from tutor.marking.checkers.recall.lexicon import (
    Lexicon,
    Reading,
    Readings,
    Sense,
    key_of,
    mistyped_lengths,
    root_of,
    sense_of,
)
from tutor.marking.checkers.recall.words import EMPTY, Word
from tutor.marking.checkers.words import fold

# A pattern that names one of a pair takes the other too, with the sign turned: "not easy" is "hard".
SCALES = {"low": "high", "bad": "good", "hard": "easy"}
LESS = frozenset(("low", "not", "avoid"))

_TOKEN = re.compile(
    r"(?:ca|wo)?n['’´`]t\b|[^\W_]+?(?=n['’´`]t\b)|[^\W_]+|[,/&+(:=→]|[-=]>|\s[-–—]\s|\)", re.IGNORECASE
)
_CONTRACTED = re.compile(r"(ca|do|does|is|are|wo|should)nt|cannot|(ca|wo)?n['’´`]t")
_SIGNS = {",": "and", "/": "and", "&": "and", "+": "and", "-": "and", "–": "and", "—": "and", ")": "link"}
_SHORTEST_OPEN_STEM = 4
_LONGEST_OPEN_ENDING = 5


class Key(NamedTuple):
    has_direction: bool = False  # "no play" has one, and "weight" for "saves weight" has not
    wants_less: bool = False


class Pattern(NamedTuple):
    idea: int
    concepts: frozenset[str]
    sign: int  # 0 where more and less are alike
    key: Key | None = None  # for one of an idea's `keys`
    raised: frozenset[str] = frozenset()  # written with a "+", which the bare noun does not meet


@lru_cache(maxsize=8)
def _lexicon(words: tuple[tuple[str, str], ...]) -> Lexicon:
    return Lexicon(words)


class Vocabulary:
    """The ideas of one step, and the words in which they can be said."""

    def __init__(self, spec: RecallSpec, name: Words, synonyms: Synonyms) -> None:
        self._lexicon = _lexicon(synonyms.words)
        self._stems: dict[str, None] = {}
        self._own_words: set[str] = set()
        self._useful = frozenset[str]()
        self.unwanted = synonyms.unwanted
        self._vague = frozenset(
            form for word in map(fold, synonyms.vague) for form in (word, word + "s")
        ).difference(fold(text) for idea in spec.ideas for text in (idea.de, idea.en))
        self._background = synonyms.harmless
        self.patterns = [
            pattern
            for index, idea in enumerate(spec.ideas)
            for pattern in (*_meant(index, idea), *self._keyed(index, idea))
        ]
        self.rivals = frozenset(spec.rivals.split())
        self.beside = [self._beside(idea) for idea in spec.ideas]
        self.subject = self._concepts_of(name, are_stems_read=False) - self.rivals
        self.questions = [
            frozenset(sense.concept for word in self.words(text) for one in word.readings for sense in one)
            for text in (name.de, name.en)
        ]
        self.harmless = synonyms.harmless.union(self.subject, spec.beside.split()) - self.rivals
        self.general = synonyms.harmless.union(self.subject, EMPTY, DIRECTIONS)
        self.in_explanations = self.harmless.union(*self.beside) - self.rivals
        self._useful = self.in_explanations.union(
            DIRECTIONS, GRAMMAR, self.rivals, *(pattern.concepts for pattern in self.patterns)
        )

    def context_of(self, patterns: Iterable[Pattern]) -> frozenset[str]:
        """What may stand beside these patterns."""
        return self.harmless.union(*(self.beside[pattern.idea] for pattern in patterns))

    def words(self, text: str) -> list[Word]:
        tokens = list(_TOKEN.finditer(text))
        folded = [fold(token[0]).strip() for token in tokens]
        words, index = [], 0
        while index < len(tokens):
            length, readings = self._lexicon.phrase(folded[index : index + 6])
            if not length or self._reads_better_apart(folded[index : index + length], readings):
                length, readings = 1, self._readings(folded[index])
                is_alone = not any(
                    map(str.isalnum, folded[max(index - 1, 0) : index] + folded[index + 1 : index + 2])
                )
                if is_alone or tokens[index][0].isupper() or not (index or readings):
                    readings = self._lexicon.abbreviation(folded[index]) or readings
            readings = self._of_use(readings) or readings
            end = tokens[index + length - 1].end()
            is_cut_short = text[end : end + 2] in ("-", "-,", "- ")  # "Kalt- und Reibschweißen"
            is_vague = not is_cut_short and self._is_vague(" ".join(folded[index : index + length]), readings)
            words.append(Word(tokens[index].start(), end, readings, is_vague))
            index += length
        return words

    def readings_as_spelt(self, word: str) -> Readings:
        """Without slips. Where no synonyms know "welder", it would pass for "weder"."""
        return self._lexicon.readings(word, takes_slips=False)

    def _is_vague(self, word: str, readings: Readings) -> bool:
        """A compound is what its last part says: a "Rundstab" is a bar, and no rounding."""
        if word in self._vague:
            return not self._stem_readings(word)
        heads = {one[-1:] for one in readings if len(one) > 1 and one[-1].concept in self._background}
        return bool(heads) and any(
            word[start:] in self._vague and not heads.isdisjoint(self.readings_as_spelt(word[start:]))
            for start in range(1, len(word))
        )

    def _of_use(self, readings: Readings) -> Readings:
        return tuple(one for one in readings if all(sense.concept in self._useful for sense in one))

    def _reads_better_apart(self, phrase: list[str], readings: Readings) -> bool:
        """ "cold welding" is galling in a press fit, but two words among processes."""
        if readings == ((Sense("doubt"),),):  # "I give up", whatever the key "up" means
            return False
        return any(map(self._stem_readings, phrase)) or (
            not self._of_use(readings) and all(self._of_use(self._readings(word)) for word in phrase)
        )

    def _readings(self, word: str) -> Readings:
        if _CONTRACTED.fullmatch(word):
            return ((Sense("able"), Sense("not")),) if word.startswith("can") else ((Sense("not"),),)
        if word in ("→", "->", "=>"):
            return (Sense("because"),), (Sense("to"),)
        if not word.isalnum():
            return ((Sense(_SIGNS.get(word, "because")),),)
        own = ((Sense(f"'{root}"),),) if (root := root_of(word)) in self._own_words else ()
        if word.isdecimal() and word.strip("0"):  # "20 % lighter"
            own = ((Sense("filler"),),)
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

    def _directions_of(self, word: str) -> list[str]:
        """Nothing, unless the word does nothing but give a direction."""
        for reading in self.readings_as_spelt(word):
            if all(sense.concept in (*DIRECTIONS, "link") for sense in reading):
                return [sense.concept for sense in reading if sense.concept != "link"]
        return []

    def _keyed(self, index: int, idea: Idea) -> Iterator[Pattern]:
        """A key without a direction has the first one of the idea's own text."""
        if not idea.keys:
            return
        own = [
            next(filter(None, map(self._directions_of, _words_in(text))), []) for text in (idea.de, idea.en)
        ]
        for words in map(_words_in, idea.keys):
            stems = [word for word in words if not self._directions_of(word)] or words
            written = [name for word in words if word not in stems for name in self._directions_of(word)]
            self._stems |= dict.fromkeys(stems)
            if stems:
                directions = written or min(own, key=_sign_of)
                yield Pattern(
                    index,
                    frozenset(f"'{stem}" for stem in stems),
                    _sign_of(directions),
                    Key(bool(written), not LESS.isdisjoint(directions)),
                )

    def _beside(self, idea: Idea) -> frozenset[str]:
        named = frozenset(concepts_in(idea.means)).difference(DIRECTIONS, self.rivals, ["only"])
        named = named.union(idea.beside.split())
        if not idea.keys:
            return named
        self._own_words.update(map(root_of, _words_in(f"{idea.de} {idea.en}")))
        return named | self._concepts_of(idea, are_stems_read=True)

    def _concepts_of(self, text: Words, are_stems_read: bool) -> frozenset[str]:
        if self._stems:
            self._own_words.update(map(root_of, _words_in(f"{text.de} {text.en}")))
        return frozenset(
            sense.concept
            for word in self.words(f"{text.de}, {text.en}")
            for reading in word.readings
            for sense in reading
            if sense.concept not in DIRECTIONS and (are_stems_read or sense.concept[1:] not in self._stems)
        )


def _words_in(text: str) -> list[str]:
    return key_of(text).split()


def _sign_of(directions: list[str]) -> int:
    return math.prod(DIRECTIONS[name] for name in directions)


def _meant(index: int, idea: Idea) -> Iterator[Pattern]:
    for written in idea.means:
        for names in product(*(choice.split("|") for choice in written.split())):
            senses = list(map(sense_of, names))
            sign = math.prod((sense.sign or 1) * DIRECTIONS.get(sense.concept, 1) for sense in senses)
            concepts = frozenset(SCALES.get(sense.concept, sense.concept) for sense in senses)
            raised = frozenset(sense.concept for sense in senses if sense.sign > 0)
            yield Pattern(index, concepts, 0 if any(name[0] == "~" for name in names) else sign, None, raised)
