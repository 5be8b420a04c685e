"""Gives words their meanings, through compounds, endings and one slip of the finger."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple, TypeVar

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.marking.checkers.recall.common_words import COMMON_WORDS
from tutor.marking.checkers.words import fold

MAX_WORD_LENGTH = 50
MAX_READINGS = 16

_SHORTEST_PART = 3  # of a compound
_SHORTEST_MISTYPED = 5
_SHORTEST_WITH_A_WRONG_LETTER = 7  # "Vorzug" is no slip for "Verzug"

_ENDING = re.compile(
    r"(?:e?n?d|e?t|e?st|e[nr]|ung|niss?|ig|lich|isch|heit|keit|ing|at?ion|ion|ment|al|ive?|it(?:y|ies|aet)|ness|ly|y){0,2}"
    r"(?:e[mnrs]?|n|ns|s)?"
)
_SHORT_ENDING = re.compile(r"(?:e[dmnrs]?|s|ing|d|e?t|e?ste?[mnrs]?|ly)?")
_INFLECTION = re.compile(r"e[dmns]?|e?t|s|ing|ung")
_LONGEST_ENDING = 9
_PREFIXES = ("ge", "re")
_SEPARABLE = re.compile(
    r"^(ab|an|auf|aus|bei|durch|ein|her|nach|um|vor|weg|zu|zurueck|zusammen)(?:zu|ge)(?=\w{4})"
)


class Sense(NamedTuple):
    concept: str
    sign: int = 0  # "light" is less weight, "heavy" more, and "weight" does not say


Reading = tuple[Sense, ...]
Readings = tuple[Reading, ...]
Key = TypeVar("Key")


def key_of(text: str) -> str:
    """Its words, whatever their case, umlauts and spacing."""
    return " ".join(re.findall(r"[^\W_]+", fold(text)))


def root_of(word: str) -> str:
    """A folded word without umlauts and a plural's ending, which is enough to compare "Übergang" and "Übergänge"."""
    return re.sub(r"([aou])e|(?<=\w{3})(?:e[nrs]?|[ns])$", r"\1", word)


def sense_of(name: str) -> Sense:
    return Sense(name.lstrip("-+~"), {"-": -1, "+": 1}.get(name[0], 0))


class _Split(NamedTuple):
    parts: int
    loose_letters: int  # in endings, so that the longest stem wins
    readings: Readings


class Lexicon:
    def __init__(self, synonyms: Iterable[tuple[str, str]]) -> None:
        self._stems: dict[str, Readings] = {}  # "un-" and "-frei" keep their hyphen
        self._capitals: dict[str, Readings] = {}
        self._phrases: dict[str, dict[tuple[str, ...], Readings]] = {}
        for meaning, listed in (*COMMON_WORDS.items(), *synonyms):
            reading = tuple(map(sense_of, meaning.split()))
            for written, entry in zip(listed.split(","), fold(listed).split(","), strict=False):
                self._add(written.strip(), entry.strip(), reading)
        self._by_initial: dict[str, list[str]] = {}
        for stem in self._stems:
            if len(stem) >= _SHORTEST_MISTYPED:
                self._by_initial.setdefault(stem[0], []).append(stem)
        self.readings = lru_cache(maxsize=20_000)(self._readings)

    def _add(self, written: str, entry: str, reading: Reading) -> None:
        words = entry.split() if "-" not in entry[1:-1] else entry.replace("-", " ").split()
        if len(words) > 1:
            _extend(self._phrases.setdefault(words[0], {}), tuple(words[1:]), reading)
            if len(entry) > _SHORTEST_MISTYPED:
                _extend(self._stems, "".join(words), reading)
        elif written.isupper() and written.isalpha():
            _extend(self._capitals, entry, reading)
        elif words:
            for stem in _spellings(entry):
                _extend(self._stems, stem, reading)

    def abbreviation(self, word: str) -> Readings:
        """What a word means in capitals only, as UP does."""
        return self._capitals.get(word, ())

    def phrase(self, words: Sequence[str]) -> tuple[int, Readings]:
        """The length and the meanings of the longest phrase with which `words` begin."""
        length, readings = 0, Readings()
        for end in range(len(words[0]), max(len(words[0]) - 5, 0), -1):
            for rest, found in self._phrases.get(words[0][:end], {}).items():
                fits = length <= len(rest) < len(words) and all(
                    map(_is_form_of, words, (words[0][:end], *rest))
                )
                if fits:
                    length, readings = len(rest) + 1, found
        return length, readings

    def _readings(self, word: str, is_whole: bool = True, takes_slips: bool = True) -> Readings:
        """Nothing, unless every letter is accounted for."""
        if len(word) > MAX_WORD_LENGTH:
            return ()
        if word in self._stems:
            return self._with_inflected(word)
        unprefixed = [word[2:]] if word.startswith(_PREFIXES) and len(word) > 5 else []
        spellings = dict.fromkeys((word, _SEPARABLE.sub(r"\1", word), *unprefixed))
        for slips in range(1 + (takes_slips and len(word) > _SHORTEST_MISTYPED)):
            if found := [split for one in spellings if (split := self._split(one, is_whole, slips, {}))]:
                return min(found, key=lambda split: split.parts).readings
        return ()

    def _split(
        self, rest: str, is_start: bool, slips: int, known: dict[tuple[int, int], _Split | None]
    ) -> _Split | None:
        """The reading of `rest` with the fewest parts."""
        if (len(rest), slips) in known:
            return known[len(rest), slips]
        best = None
        for length, readings, slips_left in self._beginnings(rest, is_start, slips):
            for end in _ends_of_endings(rest, length):
                if end == len(rest):
                    tail: _Split | None = _Split(0, 0, ((),))
                elif length >= _SHORTEST_PART or rest[:length] + "-" in self._stems:
                    tail = self._split(rest[end:], False, slips_left, known)
                else:
                    continue
                if tail and (not best or (tail.parts + 1, tail.loose_letters + end - length) < best[:2]):
                    joined = (head + more for head, more in product(readings, tail.readings))
                    best = _Split(
                        tail.parts + 1, tail.loose_letters + end - length, tuple(islice(joined, MAX_READINGS))
                    )
        known[len(rest), slips] = best
        return best

    def _with_inflected(self, stem: str) -> Readings:
        """ "lösen" may be listed as solving, and is still a form of "lös"."""
        found = self._stems[stem]
        if any(reading[-1].concept in (*DIRECTIONS, "than") for reading in found):
            return found
        for end in range(max(len(stem) - 3, _SHORTEST_PART), len(stem)):
            if _INFLECTION.fullmatch(stem, end) and (end > _SHORTEST_PART or stem[end:] != "t"):
                found += tuple(
                    one for one in self._stems.get(stem[:end], ()) if one[0].concept not in DIRECTIONS
                )
        return tuple(dict.fromkeys(found))

    def _beginnings(self, rest: str, is_start: bool, slips: int) -> Iterator[tuple[int, Readings, int]]:
        for length in range(len(rest), 1, -1):
            stem = rest[:length]
            if bound := self._stems.get(f"{stem}-" if is_start else f"-{stem}"):
                yield length, bound, slips
            elif length >= _SHORTEST_PART and stem in self._stems:
                readings = self._with_inflected(stem)
                # Short words of grammar turn up inside any long word.
                is_whole_word = is_start and _SHORT_ENDING.fullmatch(rest, length)
                if length > _SHORTEST_PART or is_whole_word or not _is_grammar(readings):
                    yield length, readings, slips
        for stem in self._by_initial.get(rest[0], ()) if slips else ():
            for length in mistyped_lengths(stem, rest):
                # A mistyped word of grammar would swallow any unknown end of a compound.
                if is_start or not _is_grammar(self._stems[stem]):
                    yield length, self._stems[stem], slips - 1


def mistyped_lengths(stem: str, text: str) -> Iterator[int]:
    """How many of the first letters of `text` are `stem` with one letter lost, added, swapped or wrong."""
    same = next((index for index, letter in enumerate(stem) if text[index : index + 1] != letter), len(stem))
    if len(stem) < _SHORTEST_MISTYPED or not 0 < same < len(stem):
        return
    is_long = len(stem) >= _SHORTEST_WITH_A_WRONG_LETTER
    # Without its last letter, a short stem is the beginning of many other words.
    if text.startswith(stem[same + 1 :], same) and (is_long or same < len(stem) - 1):
        yield len(stem) - 1
    if text.startswith(stem[same:], same + 1):
        yield len(stem) + 1
    swapped = stem[same : same + 2][::-1] + stem[same + 2 :]
    if text.startswith(swapped, same) or (
        is_long and len(text) >= len(stem) and text.startswith(stem[same + 1 :], same + 1)
    ):
        yield len(stem)


def _is_grammar(readings: Readings) -> bool:
    return any(reading[0].concept in ("filler", "link", "because", "and", "than") for reading in readings)


def _extend(entries: dict[Key, Readings], key: Key, reading: Reading) -> None:
    if reading not in (readings := entries.get(key, ())):
        entries[key] = (*readings, reading)


def _spellings(entry: str) -> tuple[str, ...]:
    """English drops an e and turns y into i before an ending."""
    if len(entry) > 3 and entry.endswith("e"):
        return entry, entry[:-1]
    return (entry, entry[:-1] + "i") if len(entry) > 3 and entry.endswith("y") else (entry,)


def _ends_of_endings(word: str, start: int) -> Iterator[int]:
    for end in range(start, min(len(word), start + _LONGEST_ENDING) + 1):
        is_doubled = word[start : start + 1] == word[start - 1] and word[start + 1 : end] in (
            "ing",
            "ed",
            "er",
        )
        if is_doubled or _ENDING.fullmatch(word, start, end):
            yield end


def _is_form_of(word: str, entry: str) -> bool:
    if len(entry) < _SHORTEST_PART:
        return word == entry
    return any(
        word.startswith(stem)
        and len(word) in _ends_of_endings(word, len(stem))
        and (len(stem) == len(entry) or word[len(stem) : len(stem) + 1] in "aei")  # "clusters" is no "clue"
        for stem in _spellings(entry)
    )
