"""The words of `thesaurus.toml`. They serve the search alone, and never decide a mark."""

import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from tutor.catalog.search.words import stem, words_of

Phrase = tuple[str, ...]


class Thesaurus:
    def __init__(self, fillers: str, vague: str, same: list[str], leads_to: dict[str, str]) -> None:
        self.fillers = frozenset(words_of(fillers))
        self.vague = frozenset(words_of(vague))
        self.words: set[str] = set()
        self._others: dict[Phrase, list[Phrase]] = {}
        for typed, found in (*zip(same, same, strict=True), *leads_to.items()):
            others = self._phrases(found)
            for phrase in self._phrases(typed):
                self.words.update(phrase)
                self._others.setdefault(_key(phrase), []).extend(o for o in others if o != phrase)

    def telling_words(self, text: str) -> list[str]:
        return [word for word in words_of(text) if word not in self.fillers]

    def others(self, phrase: Iterable[str]) -> list[Phrase]:
        return self._others.get(_key(phrase), [])

    def _phrases(self, listed: str) -> list[Phrase]:
        return [tuple(self.telling_words(phrase)) for phrase in listed.split(",")]


def _key(phrase: Iterable[str]) -> Phrase:
    return tuple(map(stem, phrase))


@cache
def thesaurus() -> Thesaurus:
    return Thesaurus(**tomllib.loads(Path(__file__).with_name("thesaurus.toml").read_text(encoding="utf-8")))
