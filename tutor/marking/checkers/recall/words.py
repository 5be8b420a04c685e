"""The words of a point, once they have been looked up."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.lexicon import Readings

MAX_READINGS = 64

JOINTS = ("link", "because", "and")
_SILENT = frozenset(("filler", "prefer", "from", "to", *JOINTS))
EMPTY = _SILENT | {"need", "able", "only"}


class Word(NamedTuple):
    """A word, a phrase of the glossary or a punctuation mark. Without readings, it is not understood."""

    start: int
    end: int
    readings: Readings
    is_vague: bool = False  # alone, it states no idea

    def can_be(self, *concepts: str) -> bool:
        return any(reading[0].concept in concepts for reading in self.readings)


class Unit(NamedTuple):
    """One concept in one reading of a clause. A compound has several."""

    concept: str
    sign: int
    word: int

    @property
    def is_thing(self) -> bool:
        return self.concept not in EMPTY and self.concept not in DIRECTIONS


def is_negative(word: Word) -> bool:
    return any(DIRECTIONS.get(sense.concept) == -1 for reading in word.readings for sense in reading)


def has_content(word: Word) -> bool:
    return not any(all(sense.concept in EMPTY for sense in reading) for reading in word.readings)


def readings_of(words: Sequence[Word]) -> Iterator[list[Unit]]:
    # One silent reading of a word is as good as another.
    choices = [
        {
            tuple("" if sense.concept in _SILENT else sense for sense in one): one for one in word.readings
        }.values()
        for word in words
    ]
    for chosen in islice(product(*choices), MAX_READINGS):
        yield [Unit(*sense, index) for index, reading in enumerate(chosen) for sense in reading]
