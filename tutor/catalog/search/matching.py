"""Scores documents for a query. It knows nothing of exercises."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from tutor.catalog.search.thesaurus import Phrase, thesaurus
from tutor.catalog.search.words import stem

Scores = dict[int, float]
"""By the document's place."""

MAX_WORDS, MAX_LETTERS = 12, 50

# What a match is worth beside the same word in another inflection.
_SYNONYM, _BEGINNING, _INSIDE = 0.9, 0.75, 0.65
_FURTHER_PASSAGE = 0.03
_SHORTEST_PART = 4
_SHORT_PREFIXES = ("ab", "an", "be", "ge", "um", "zu")


class Passage(NamedTuple):
    document: int
    weight: float
    words: list[str]
    is_prose: bool = False


class Matcher:
    def __init__(self, passages: Sequence[Passage]) -> None:
        self._passages = passages
        self._places: dict[str, list[int]] = {}
        for place, passage in enumerate(passages):
            for word in set(passage.words):
                self._places.setdefault(word, []).append(place)
        self._stems = {word: stem(word) for word in self._places}
        self._forms = cache(self._find_forms)
        self._readings = cache(self._find_readings)

    def scores(self, query: str) -> Scores:
        """Of the documents that match every word. Words that stand together count for more."""
        typed = [word[:MAX_LETTERS] for word in thesaurus().telling_words(query)[:MAX_WORDS]]
        words = tuple(meant for word in typed for meant in self._readings(word))
        return self._scores(words) or self._scores(tuple(w for w in words if w not in thesaurus().vague))

    def _scores(self, words: Phrase) -> Scores:
        concepts = [self._concept(phrase) for phrase in _phrases(words)]
        scores = _all_of(concepts)
        together = self._phrase(words, is_typed=True) if len(concepts) > 1 else {}
        return {document: score + together.get(document, 0) for document, score in scores.items()}

    def _concept(self, phrase: Phrase) -> Scores:
        scores = self._phrase(phrase, is_typed=True)
        for other in thesaurus().others(phrase):
            for document, score in self._phrase(other, is_typed=False).items():
                scores[document] = max(scores.get(document, 0), _SYNONYM * score)
        return scores

    def _phrase(self, phrase: Phrase, is_typed: bool) -> Scores:
        """A document's best passage decides, so that no number of mentions outweighs a title."""
        forms = [self._forms(word, is_typed) for word in phrase]
        qualities: dict[int, float] = {}
        for word, quality in min(forms, key=len).items():
            for place in self._places[word]:
                qualities[place] = max(qualities.get(place, 0), quality)
        found: dict[int, list[float]] = {}
        for place, quality in qualities.items():
            document, weight, words, _ = self._passages[place]
            if value := weight * (quality if len(forms) == 1 else _in_a_row(forms, words)):
                found.setdefault(document, []).append(value)
        return {document: max(values) + _FURTHER_PASSAGE * sum(values) for document, values in found.items()}

    def _find_forms(self, word: str, is_typed: bool) -> dict[str, float]:
        """The documents' words that count as this one. A typed word may be unfinished."""
        root, forms = stem(word), {}
        is_part = len(root) >= _SHORTEST_PART + (not is_typed) and not word.isdigit()
        is_unfinished = is_typed and len(word) > 1 and not word.isdigit()
        if is_typed and len(word) < _SHORTEST_PART and thesaurus().others([word]):
            is_unfinished = False  # GEH is not the beginning of Gehweg
        for known in [known for known in self._stems if root in known]:
            if self._stems[known] == root or known == root:
                forms[known] = 1.0
            elif (is_part and known.startswith(root)) or (is_unfinished and known.startswith(word)):
                forms[known] = _BEGINNING
            elif is_part and (known.rfind(root) > 2 or known[: known.find(root)] in _SHORT_PREFIXES):
                forms[known] = _INSIDE
        return forms

    def _find_readings(self, word: str) -> Phrase:
        """A word that occurs nowhere is taken for an unfinished synonym, a misspelling or a compound."""
        if self._is_known(word) or word.isdigit():
            return (word,)
        if begun := [known for known in thesaurus().words if known.startswith(word)]:
            return (min(begun, key=lambda known: (not thesaurus().others([known]), len(known), known)),)
        return self._corrected(word, 1) or self._split(word) or self._corrected(word, 2) or (word,)

    def _is_known(self, word: str) -> bool:
        return bool(self._forms(word, True) or thesaurus().others([word])) or word in thesaurus().words

    @cached_property
    def _vocabulary(self) -> list[str]:
        """The commonest first, as the likeliest to be meant."""
        own = sorted(self._places, key=lambda word: -len(self._places[word]))
        return [*own, *sorted(thesaurus().words - self._places.keys())]

    def _corrected(self, word: str, slips: int) -> Phrase:
        from rapidfuzz.distance import OSA
        from rapidfuzz.process import extract

        if len(word) < (4 if slips == 1 else 8):
            return ()
        spellings = self._vocabulary
        if len(word) >= 8 and slips == 1:  # it may be unfinished as well
            spellings = [*spellings, *(known[: len(word)] for known in spellings if len(known) > len(word))]
        close = extract(word, spellings, scorer=OSA.distance, score_cutoff=slips, limit=50)
        for known, _, _ in close:
            if _is_likely_slip(word, known, slips) and (len(word) > 6 or stem(known) in self._technical):
                return (known,)
        return ()

    @cached_property
    def _technical(self) -> set[str]:
        """The stems of more than running text. Without this check, Mathe would be a slip for mache."""
        named = {word for passage in self._passages if not passage.is_prose for word in passage.words}
        return set(map(stem, named | thesaurus().words))

    def _split(self, word: str) -> Phrase:
        """Kehlnahtdicke is Kehlnaht and Dicke. An s may join the parts."""
        for cut in range(len(word) - 3, 2, -1):
            head, tail = word[:cut], word[cut:]
            if stem(head) in self._roots and tail in thesaurus().fillers and len(tail) > _SHORTEST_PART:
                return (head,)
            if stem(head) in self._roots and stem(tail) in self._roots:
                return (head, tail)
        for cut in range(len(word) - 2 * _SHORTEST_PART, _SHORTEST_PART - 1, -1):
            if stem(word[:cut]) in self._roots and (rest := self._split(word[cut:])):
                return (word[:cut], *rest)
        return ()

    @cached_property
    def _roots(self) -> set[str]:
        return {root for word in self._vocabulary for root in (stem(word), word)}


def _is_likely_slip(typed: str, known: str, slips: int) -> bool:
    """Short words lie close together, so that almost any would be a slip for another."""
    if len(typed) < 5:
        return typed[0] == known[0] and (sorted(typed) == sorted(known) or len(known) == 5)
    if slips == 2 and len(typed) < 11:
        return typed[:2] == known[:2] and len(known) >= len(typed)
    return typed[0] == known[0] or len(typed) >= 7


def _phrases(words: Phrase) -> Iterator[Phrase]:
    """The longest runs that the thesaurus knows, and else single words."""
    while words:
        length = next((n for n in range(len(words), 1, -1) if thesaurus().others(words[:n])), 1)
        yield words[:length]
        words = words[length:]


def _in_a_row(forms: list[dict[str, float]], words: list[str]) -> float:
    starts = (start for start in range(len(words) - len(forms) + 1) if words[start] in forms[0])
    return max((min(form.get(words[s + n], 0) for n, form in enumerate(forms)) for s in starts), default=0)


def _all_of(parts: list[Scores]) -> Scores:
    shared = set(parts[0]).intersection(*parts[1:]) if parts else ()
    return {document: sum(part[document] for part in parts) / len(parts) for document in shared}
