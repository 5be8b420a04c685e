"""How alike two spellings of a person's name are."""

import re
import unicodedata
from collections.abc import Callable
from enum import IntEnum

Words = tuple[str, ...]

_MAX_WORDS = 12
_PLAIN_LETTERS = str.maketrans(
    {"ı": "i", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "a", "œ": "o"}
    | dict.fromkeys("'’‘`´ʼ", "")
)


class Likeness(IntEnum):
    NONE = 0
    MISSPELT = 1  # a typo, or Max for Maximilian
    SHORTENED = 2  # initials, or a name left out
    SAME = 3


def words_of(text: str) -> Words:
    """Without case and accents. Müller, Mueller and Muller are one word."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN_LETTERS))
    plain = "".join(char for char in letters if not unicodedata.combining(char))
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[aou])e", "", plain)))


def spellings(name: Words) -> set[str]:
    """Keys that two orders of the same name share, also where its words are run together."""
    name = name[:_MAX_WORDS]
    return {" ".join(sorted(name)), *("".join(name[cut:] + name[:cut]) for cut in range(len(name)))}


def likeness(first: Words, second: Words) -> Likeness:
    if not first or not second:
        return Likeness.NONE
    if first == second or not spellings(first).isdisjoint(spellings(second)):
        return Likeness.SAME
    fewer, more = sorted((first[:_MAX_WORDS], second[:_MAX_WORDS]), key=len)
    if _all_found(fewer, more, _is_initial):
        return Likeness.SHORTENED
    if _all_found(fewer, more, _is_variant) or is_typo("".join(first), "".join(second)):
        return Likeness.MISSPELT
    return Likeness.NONE


def is_typo(first: str, second: str) -> bool:
    """One letter wrong, added or lost, or two swapped. A short word or a number has no typos."""
    if max(len(first), len(second)) < 4 or re.findall(r"\d+", first) != re.findall(r"\d+", second):
        return False
    from rapidfuzz.distance import OSA  # slow to load, and most names agree

    return OSA.distance(first, second) <= 1


def _is_initial(first: str, second: str) -> bool:
    return min(len(first), len(second)) == 1 and first[0] == second[0] and first.isalpha()


def _is_variant(first: str, second: str) -> bool:
    short, long = sorted((first, second), key=len)
    return (short.isalpha() and long.startswith(short)) or is_typo(first, second)


def _all_found(fewer: Words, more: Words, alike: Callable[[str, str], bool]) -> bool:
    """Each word needs a partner of its own. Equal words pair first, and initials last."""
    free = list(more)
    for word in sorted(fewer, key=lambda word: (word not in more, -len(word))):
        partner = word if word in free else next((other for other in free if alike(word, other)), None)
        if partner is None:
            return False
        free.remove(partner)
    return True
