"""Splits an answer into its points."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from tutor.catalog.formats.recall_ideas import DIRECTIONS
from tutor.language import Refusal
from tutor.marking.checkers.recall.claims import UNCLEAR, Claim, claim_of
from tutor.marking.checkers.recall.lexicon import key_of
from tutor.marking.checkers.recall.patterns import Key, Pattern, Vocabulary
from tutor.marking.checkers.recall.words import Word, has_content, is_negative

MAX_POINTS = 100

_MOST_WORDS_OF_ONE_POINT = 6
_ABBREVIATIONS = r"\w ca vs bzw ggf evtl bspw inkl zB insb max min zus mögl therm mech autom wirtsch gew"
_NO_ABBREVIATION = "".join(rf"(?<!\b(?i:{short}))" for short in _ABBREVIATIONS.split())
_BETWEEN_ITEMS = re.compile(
    rf"[;\n•|]|(?:^|(?<=\s))(?:\(?\d\d?[.)](?!\d)|\(?[a-h]\)(?=\s))|{_NO_ABBREVIATION}[.!](?:\s|$)"
)
_TRIMMED = " \t\r,.-–—*"


class Point(NamedTuple):
    text: str
    claim: Claim
    may_deny: bool = False  # it holds a negation or a doubt, which may concern the other points
    may_be_several: bool = False


def items_of(text: str) -> list[str]:
    """What stands between semicolons, lines, numbers and full stops."""
    return [item.strip(_TRIMMED) for item in _BETWEEN_ITEMS.split(text) if key_of(item)]


def refuse_too_many(count: int) -> None:
    if count > MAX_POINTS:
        raise Refusal(
            f"Das sind mehr als {MAX_POINTS} Stichworte. Nenne nur die wichtigsten.",
            f"These are more than {MAX_POINTS} points. Name only the main ones.",
        )


def points_of(text: str, vocabulary: Vocabulary, count: int, model_answers: Mapping[str, int]) -> list[Point]:
    """`model_answers` has the ideas by the keys of their own texts, which always count."""
    items = items_of(text)
    refuse_too_many(sum(len([part for part in item.split(",") if key_of(part)]) for item in items))
    return [
        point
        for item in items
        for point in _Item(item, vocabulary, model_answers).points(is_one_point=len(items) >= count)
    ]


class _Part(NamedTuple):
    start: int
    end: int
    claim: Claim
    shared: Word | None = None  # the "no" that "no holes or straps" lends to the straps


class _Item:
    """A comma or an "and" may join two points, or the words of one."""

    def __init__(self, text: str, vocabulary: Vocabulary, model_answers: Mapping[str, int]) -> None:
        self.text, self.vocabulary, self.model_answers = text, vocabulary, model_answers
        self.words = vocabulary.words(text)

    def points(self, is_one_point: bool) -> list[Point]:
        if key_of(self.text) in self.model_answers:
            return [self._point(self._part(0, len(self.words)))]
        parts = self._joined([self._part(start, end) for start, end in self._spans()])
        if len(parts) == 1 and (parts[0].claim.kind != "idea" or parts[0].claim.names_several):
            return self._bare_list() or [self._point(parts[0])]
        others = [self._point(part) for part in parts if part.claim.kind != "idea"]
        if not others:
            return [self._point(part) for part in parts]
        # The "no" of "no cracks, pores or spatter" may reach every part.
        is_undirected = any(part.claim.kind == "idea" and not self._has_direction(part) for part in parts)
        may_deny = any(point.may_deny for point in others)
        are_opposites = all(part.claim.kind == "opposite" for part in parts)
        if not are_opposites and (is_one_point or (may_deny and is_undirected)):
            return [
                Point(self.text, UNCLEAR, may_deny or any(point.claim.kind == "opposite" for point in others))
            ]
        return [self._point(part) for part in parts]

    def _spans(self) -> Iterator[tuple[int, int]]:
        cuts, depth = [], 0
        for index, word in enumerate(self.words):
            depth += {"(": 1, ")": -1}.get(self.text[word.start : word.end], 0)
            following = self.words[index + 1 : index + 2]
            goes_on = not self._written(index, index + 1).isalpha() and any(
                after.can_be("because") and not after.can_be("filler") for after in following
            )
            if word.can_be("and") and depth <= 0 and not goes_on:
                cuts.append(index)
        return ((start + 1, end) for start, end in pairwise([-1, *cuts, len(self.words)]) if end > start + 1)

    def _part(self, start: int, end: int, shared: Word | None = None) -> _Part:
        words = self.words[start:end]
        if (idea := self.model_answers.get(key_of(self._written(start, end)))) is not None and not shared:
            own = claim_of(words, self.vocabulary).patterns
            patterns = frozenset(one for one in own if one.idea == idea) or {
                Pattern(idea, frozenset(), 1, Key())
            }
            return _Part(start, end, Claim("idea", frozenset(patterns)))
        return _Part(start, end, claim_of([shared, *words] if shared else words, self.vocabulary), shared)

    def _joined(self, parts: list[_Part]) -> list[_Part]:
        """A part that states no idea by itself may do so with its neighbours."""
        index = 0
        while index < len(parts):
            for first, last, joined in (
                self._repairs(parts, index) if parts[index].claim.kind != "idea" else ()
            ):
                if joined.claim.kind == "idea":
                    parts[first : last + 1], index = [joined], first
                    break
            index += 1
        return parts

    def _repairs(self, parts: list[_Part], index: int) -> Iterator[tuple[int, int, _Part]]:
        part = parts[index]
        if not self._has_direction(part):
            for other, side, joint in ((index - 1, 0, part.start - 1), (index + 1, -1, part.end)):
                if 0 <= other < len(parts) and self._written(joint, joint + 1):  # across a word, not a comma
                    content = list(filter(has_content, self.words[parts[other].start : parts[other].end]))
                    if content and content[side].can_be(*DIRECTIONS):
                        yield index, index, self._part(part.start, part.end, content[side])
        for first, last in (
            (index - 1, index),
            (index, index + 1),
            (index, index + 2),
            (index - 1, index + 1),
        ):
            if first >= 0 and last < len(parts) and part.claim.kind != "opposite":
                yield first, last, self._part(parts[first].start, parts[last].end)

    def _bare_list(self) -> list[Point]:
        """Points with nothing but spaces between them."""
        parts = [self._part(index, index + 1) for index in range(min(len(self.words), MAX_POINTS))]
        is_list = len(parts) == len(self.words) and all(part.claim.kind == "idea" for part in parts)
        is_bare = not any(word.can_be(*DIRECTIONS) for word in self.words)
        return [self._point(part) for part in parts] if is_list and is_bare else []

    def _has_direction(self, part: _Part) -> bool:
        return any(word.can_be(*DIRECTIONS) for word in self.words[part.start : part.end])

    def _written(self, start: int, end: int) -> str:
        return self.text[self.words[start].start : self.words[end - 1].end].strip(_TRIMMED)

    def _point(self, part: _Part) -> Point:
        text = self._written(part.start, part.end)
        if part.shared:
            text = f"{self.text[part.shared.start : part.shared.end]} … {text}"
        words = self.words[part.start : part.end]
        may_deny = any(is_negative(word) or word.can_be("doubt") for word in words)
        is_long = len(words) > _MOST_WORDS_OF_ONE_POINT or any(word.can_be("and") for word in words)
        is_ambiguous = len(words) > 1 and len({pattern.idea for pattern in part.claim.patterns}) > 1
        return Point(text, part.claim, may_deny, is_long or is_ambiguous or part.claim.names_several)
