"""Text as the words that a search compares."""

import re
import unicodedata
from functools import lru_cache

from tutor.quantities.symbols import GREEK

_SPELLED = str.maketrans({letter: f" {name} " for name, letter in GREEK.items() if name.islower()})
_WORD = re.compile(r"[^\W\d_]+|\d+")
_SHORTEST_STEM = 4
# Only an adjective loses its -er: Träger is not tragen, nor Steiner Stein.
_ADJECTIVE = r"(?:(?<=ch|ig|ar|al|nd|hl|ll)|(?<=[^aeiou]t))er"
_ENDING = re.compile(
    rf"(?<=\w{{{_SHORTEST_STEM}}})(?:ung(?:en|s)?|ings?|(?<=e[lr])n|e[dns]?|{_ADJECTIVE}|(?<![su])s)$"
    r"|(?<=^\w\w[^su])s$"
)
# Without its ending, each would be another word: hook, lang, passen.
_KEPT = re.compile("hooke|mises|drillung|langung|passung|pressung")
_BRITISH = [
    (re.compile(pattern), american)
    for pattern, american in (
        (r"(?<=[a-z]{3})([iy])s(?=e[ds]?\b|ing\b|ation)", r"\1z"),
        (r"(?<=[a-z]{3})our\b", "or"),
        (r"\b(cent|fib|met|millimet|lit)re(?=s?\b)", r"\1er"),
    )
]


def _folded(text: str) -> str:
    """ä, ae and a are one, as are ß and ss, ω and omega, and centre and center."""
    text = unicodedata.normalize("NFKD", text).casefold().translate(_SPELLED)
    text = re.sub(r"[\u0300-\u036f\u00ad]|['’]s\b|['’](?=sch)|(?<=[aou])e", "", text)
    for pattern, american in _BRITISH:
        text = pattern.sub(american, text)
    return text


def words_of(text: str) -> list[str]:
    return [word.lstrip("0") or "0" for word in _WORD.findall(_folded(text))]


@lru_cache(maxsize=65536)
def stem(word: str) -> str:
    """What Knicken and Knickung share, or weld and welded. One rule serves both languages."""
    kept = _KEPT.match(word)
    return kept[0] if kept else _ENDING.sub("", word, count=1)
