"""Marks "name four …" by key ideas. What the keys cannot settle goes to a person."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from rapidfuzz.distance import OSA
from rapidfuzz.fuzz import partial_ratio

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formats.recall_ideas import Idea
from tutor.catalog.formats.step_specs import RecallSpec
from tutor.catalog.kinds.rubric import RecallStep
from tutor.language import LANGUAGES, Lang, Refusal, Text
from tutor.marking.checkers.base import NONSENSE, Checker, Work
from tutor.marking.checkers.words import NEGATIONS, words_of
from tutor.marking.marks import CORRECT, Mark

ABSENT, DOUBTFUL, PRESENT = range(3)
MAX_WORDS = 400
MAX_FRAGMENTS = 100

_FRAGMENTS = re.compile(r"[;,\n•]|\.(?:\s|$)|\s[-–/]\s|(?:^|\s)\d\)")
_AND = ("und", "and", "sowie")
_SENTENCE_WORDS = 4


class RecallChecker(Checker[RecallStep]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        return _mark_recall(self.step.spec, text)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return ""

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return NONSENSE

    def faults(self) -> Iterator[tuple[str, Refusal]]:
        spec = self.step.spec
        for lang, idea in product(LANGUAGES, spec.ideas):
            fragments = _fragments_of(idea(lang))
            shown = [
                other for other in spec.ideas if any(_idea_in(other, part) == PRESENT for part in fragments)
            ]
            if idea not in shown or (len(shown) > 1 and spec.count > 1):
                yield (
                    "ideas",
                    Refusal(
                        f"„{idea(lang)}“ muss von den eigenen keys erkannt werden und von keinen anderen.",
                        f"“{idea(lang)}” must be recognised by its own keys and by no others.",
                    ),
                )


@lru_cache(maxsize=65536)
def _word_match(stem: str, word: str) -> int:
    if stem == word or (stem in NEGATIONS and word in NEGATIONS):
        return PRESENT
    if len(stem) < 4 or stem in NEGATIONS or len(word) < len(stem) - 2:
        return ABSENT
    opposite = any(word.startswith(p) != stem.startswith(p) for p in ("un", "nicht", "non"))
    if stem in word:
        return DOUBTFUL if opposite and word.find(stem) <= 5 else PRESENT
    if len(stem) < 6 or (likeness := partial_ratio(stem, word)) < 75:
        return ABSENT
    typos = min(OSA.distance(stem, word[: len(stem) + extra]) for extra in (-1, 0, 1))
    close = typos <= (1 if len(stem) < 11 else 2) or (likeness >= 90 and len(word) > len(stem))
    return PRESENT if close and not opposite else DOUBTFUL if likeness >= 80 else ABSENT


@lru_cache(maxsize=4096)
def _stems(key: str) -> list[str]:
    return words_of(key)


def _idea_in(idea: Idea, fragment: list[str]) -> int:
    """Every word of one key must occur. A negation that the idea lacks makes it doubtful."""
    best = ABSENT
    for stems in map(_stems, idea.keys):
        found = _key_in(stems, fragment)
        if found == PRESENT and not NEGATIONS.isdisjoint(fragment) and NEGATIONS.isdisjoint(stems):
            own_words = fragment in _fragments_of(f"{idea.de};{idea.en}")
            found = PRESENT if own_words or _key_in(stems, _affirmed(fragment)) == PRESENT else DOUBTFUL
        best = max(best, found)
    return best


def _key_in(stems: list[str], words: list[str]) -> int:
    found = PRESENT if stems else ABSENT
    for stem in stems:
        if not (found := min(found, max((_word_match(stem, word) for word in words), default=ABSENT))):
            break
    return found


def _affirmed(fragment: list[str]) -> list[str]:
    """The words out of a negation's reach: "cheap" in "cheap and no play"."""
    negation = next(index for index, word in enumerate(fragment) if word in NEGATIONS)
    return fragment[: max((index for index in range(negation) if fragment[index] in _AND), default=0)]


def _fragments_of(text: str) -> list[list[str]]:
    return [
        words[:MAX_WORDS]
        for part in _FRAGMENTS.split(text)
        if (words := words_of(part)) and not "".join(words).isdigit()
    ]


def _mark_recall(spec: RecallSpec, text: str) -> Mark:
    fragments = _fragments_of(text)
    if len(fragments) > MAX_FRAGMENTS:
        raise Refusal(
            f"Das sind mehr als {MAX_FRAGMENTS} Stichworte. Nenne nur die wichtigsten.",
            f"These are more than {MAX_FRAGMENTS} points. Name only the main ones.",
        )
    grid = [[_idea_in(idea, fragment) for fragment in fragments] for idea in spec.ideas]
    found = sum(PRESENT in row for row in grid)
    if found >= spec.count:
        return Mark("correct", CORRECT)
    doubtful = any(max(row, default=ABSENT) == DOUBTFUL for row in grid)
    unknown = [fragment for index, fragment in enumerate(fragments) if not any(row[index] for row in grid)]
    tally = Text(f"{found} von {spec.count} Punkten erkannt.", f"{found} of {spec.count} points recognised.")
    # Words that no key knows may still be a fair answer. Only a few stray ones are called wrong.
    if doubtful or (unknown and (found or sum(map(len, unknown)) >= _SENTENCE_WORDS)):
        rest = Text(
            "Der Rest lässt sich nicht automatisch beurteilen.", "The rest cannot be judged automatically."
        )
        return Mark(
            "review", Text(f"{tally.de} {rest.de}", f"{tally.en} {rest.en}"), share=found / spec.count
        )
    return Mark("wrong", tally, share=found / spec.count)
