"""Words that the first release read as another unit: to it, `mPa` was a mistyped MPa and `gm` a gram-metre.

Files and built exams from then keep their keys. So such a word keeps its meaning in an exercise, which is in doubt
until its author spells it out.
"""

import re
from collections.abc import Callable, Collection

from tutor.catalog.formats.tables import Table
from tutor.catalog.loading.units.sites import Draft, respelled, unit_sites
from tutor.language import Refusal
from tutor.quantities.dimensions import FORCE, LENGTH, MASS, POWER
from tutor.quantities.units.words import is_rare, meanings

_RECASED = {"mPa": "MPa", "Mm": "mm", "Mbar": "mbar", "Mrad": "mrad", "Ms": "ms"}
_WORD = re.compile(r"(?<![^\W\d])(?!mPa ?[-*·. ] ?s)[^\W\d_]+")  # `mPa*s` has always meant the viscosity
_GLUED = {(first, second) for first in (FORCE, MASS, POWER) for second in (LENGTH, (0, 0, 1, 0))}


def recased(word: str) -> str | None:
    return _RECASED.get(word)


def unglued(word: str) -> str | None:
    if len(word) > 12 or (len(meanings(word)) == 1 and not is_rare(word)):
        return None
    for cut in range(1, len(word)):
        parts = word[:cut], word[cut:]
        if tuple(found[0][0].dimension for found in map(meanings, parts) if found) in _GLUED:
            return " ".join(parts)
    return None


def as_formerly(
    draft: Draft, tables: Collection[Table], former: Callable[[str], str | None]
) -> tuple[Draft, list[Refusal]]:
    """`former` gives what a word stood for, if that was something else than today."""

    def spell(text: str) -> str:
        return _WORD.sub(lambda word: former(word[0]) or word[0], text)

    found = {site: text for site, text in unit_sites(draft.spec, tables) if spell(text) != text}
    words = {
        word: meant for text in found.values() for word in _WORD.findall(text) if (meant := former(word))
    }
    doubts = [
        Refusal(
            f"{word} gilt hier als {meant}. Schreibe {meant}, oder schreibe die Einheit aus, wie in Millipascal.",
            f"{word} is taken for {meant} here. Write {meant}, or spell the unit out, as in millipascal.",
        )
        for word, meant in words.items()
    ]
    return respelled(draft, found, spell, found), doubts
