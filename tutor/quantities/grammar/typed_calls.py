"""Finds a function in what a student types, and tells the commas between its arguments from decimal marks."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from tutor.language import Lang, Refusal, excerpt
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.parser import MAX_DEPTH

_SPELLINGS = {spelling: name for name, function in FUNCTIONS.items() for spelling in function.typed}
_WORD = re.compile(r"(?i:a(?:rc)?tan2(?= ?\())|[^\W\d_]+|[√∛]")
_BASE = re.compile(r"_?([1-9]\d?)(?= ?\(| \d(?! ?/))")
_GLUED_NUMBER = re.compile(r"\d+\(")
_OPENING = re.compile(r" ?\(")
_PART = re.compile(r"[^\W\d]\w*(?:,\w+)*|.")
_BETWEEN_DIGITS = re.compile(r"(?<=\d),(?=\d)")
_THOUSANDS = re.compile(r",\d{3}(?!\d)")


class TypedFunction(NamedTuple):
    name: str
    written: str
    end: int
    base: int | None = None  # of a logarithm such as log2


def function_at(text: str, position: int) -> TypedFunction | None:
    word = _WORD.match(text, position)
    name = _SPELLINGS.get(word[0].lower()) if word else None
    if not word or not name:
        return None
    end = word.end()
    if FUNCTIONS[name].arguments > 1 and not _has_arguments(text, end):
        return None  # `min` is minutes
    if name == "lg" and (base := _BASE.match(text, end)):
        return TypedFunction(name, word[0], base.end(), None if base[1] == "10" else int(base[1]))
    if word[0].isalpha() and (glued := _GLUED_NUMBER.match(text, end)):
        shown = excerpt(text[position : glued.end()])
        raise Refusal(
            f"„{shown}“ ist mehrdeutig. Setze den Wert von {word[0]} in Klammern.",
            f"“{shown}” is ambiguous. Put the argument of {word[0]} in brackets.",
        )
    return TypedFunction(name, word[0], end)


def _has_arguments(text: str, position: int) -> bool:
    opening = _OPENING.match(text, position)
    return opening is not None and any(
        "," in part[0] or part[0] == ";" for part in _parts(text, opening.end())
    )


def _parts(text: str, start: int) -> Iterator[re.Match[str]]:
    """The words and other characters up to the closing bracket, without what inner brackets hold."""
    depth = 0
    for part in _PART.finditer(text, start):
        depth += (part[0] == "(") - (part[0] == ")")
        if not 0 <= depth <= MAX_DEPTH:
            return
        if depth == 0:
            yield part


def with_semicolons(text: str, function: TypedFunction, lang: Lang, is_name: Callable[[str], bool]) -> str:
    """The text with `;` for each comma that parts this function's arguments."""
    parts = list(_parts(text, text.index("(", function.end) + 1))
    commas = [part.start() for part in parts if part[0] == ","]
    doubtful = [place for place in commas if _BETWEEN_DIGITS.match(text, place)]
    parting = [place for place in commas if place not in doubtful]
    parting += [place for part in parts if len(part[0]) > 1 for place in _between_names(part, is_name)]
    if not parting and not any(part[0] == ";" for part in parts):
        # Two arguments are needed, so the only comma of `atan2(3,4)` is no decimal mark.
        if len(doubtful) > 1 and (lang == "de" or any(_THOUSANDS.match(text, place) for place in doubtful)):
            raise Refusal(
                f"Trenne die Werte von {function.written} mit Semikolon: {function.written}(1,5; 2).",
                f"Part the values of {function.written} with a semicolon: {function.written}(1.5; 2).",
            )
        parting = doubtful
    return "".join(";" if place in parting else char for place, char in enumerate(text))


def _between_names(word: re.Match[str], is_name: Callable[[str], bool]) -> Iterator[int]:
    """`σ_b,zul,τ` holds two names."""
    pieces, place = word[0].split(","), word.start()
    while pieces:
        lengths = range(min(len(pieces), 5), 1, -1)
        count = next((length for length in lengths if is_name(",".join(pieces[:length]))), 1)
        place += len(",".join(pieces[:count])) + 1
        if pieces := pieces[count:]:
            yield place - 1
