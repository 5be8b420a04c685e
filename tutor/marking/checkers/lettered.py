"""Marks the answers that are given in letters: a choice, an order and a match."""

import re
from collections.abc import Iterator
from itertools import pairwise

from tutor.catalog.exercise.model import Variant
from tutor.catalog.kinds.lettered import ChoiceStep, LetteredStep, MatchStep, OrderStep
from tutor.catalog.text.display import say
from tutor.language import LANGUAGES, Lang, Refusal, Text
from tutor.marking.checkers.base import Checker, Work
from tutor.marking.checkers.keyed import KeyedChecker
from tutor.marking.checkers.words import words_of
from tutor.marking.marks import CORRECT, Mark

_FILLERS = {"und", "and", "option", "antwort", "answer", "dann", "then", "zu", "to", "ist", "is"}
_LIST = re.compile(r"[;,](?!\d)|-?>|→| und | and ")


class ChoiceChecker(KeyedChecker[ChoiceStep]):
    """All or nothing, or ticking every option would earn points."""

    def read(self, variant: Variant, text: str) -> str | frozenset[str]:
        step = self.step
        options, key_of = step.lettered(variant), {words: key for key, words in step.options.items()}
        keys = frozenset(key_of[options[letter]] for letter in _distinct_letters(variant, step, text))
        return keys if len(keys) > 1 or step.has_several else min(keys)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        options, letters = self.step.lettered(work.variant), _distinct_letters(work.variant, self.step, text)
        return "; ".join(f"{letter}) {say(options[letter], work.variant, lang)}" for letter in letters)

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return min(self.step.lettered(variant).keys() - set(self.step.right_letters(variant, variant.values)))

    def faults(self) -> Iterator[tuple[str, Refusal]]:
        for lang in LANGUAGES:
            labels = [words(lang) for words in self.step.options.values()]
            if len(set(labels)) < len(labels) or any(len(label) == 1 and label.isalpha() for label in labels):
                yield (
                    "options",
                    Refusal(
                        "Optionen müssen verschieden und länger als ein Buchstabe sein.",
                        "Options must differ and be longer than one letter.",
                    ),
                )


class OrderChecker(Checker[OrderStep]):
    """Neighbours count, not places: one item out of place shifts all the others."""

    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        right, typed = self.step.right_letters(work.variant, {}), self._read(work.variant, text)
        if len(typed) != len(right):
            raise _unreadable(work.variant, self.step)
        kept, count = len(set(pairwise(right)) & set(pairwise(typed))), len(right) - 1
        feedback = Text(
            f"{kept} von {count} Übergängen stimmen.", f"{kept} of {count} neighbouring pairs are right."
        )
        return _scored(kept / count, feedback)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return " → ".join(self._read(work.variant, text))

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return ", ".join(reversed(self.step.right_letters(variant, {})))

    def _read(self, variant: Variant, text: str) -> list[str]:
        return _distinct_letters(variant, self.step, text, places=len(self.step.spec.items))


class MatchChecker(Checker[MatchStep]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        right = dict(enumerate(self.step.right_letters(work.variant, {}), start=1))
        hits, count = len(_read_pairs(work.variant, self.step, text).items() & right.items()), len(right)
        return _scored(
            hits / count, Text(f"{hits} von {count} Paaren stimmen.", f"{hits} of {count} pairs are right.")
        )

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return "  ".join(
            f"{n} → {letter}" for n, letter in _read_pairs(work.variant, self.step, text).items()
        )

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        letters = self.step.right_letters(variant, {})
        return " ".join([*letters[1:], letters[0]])


def _unreadable(variant: Variant, step: LetteredStep) -> Refusal:
    letters = ", ".join(step.lettered(variant))
    return Refusal(
        f"Erwartet: {step.instruction('de')} ({letters}).",
        f"Expected: {step.instruction('en')} ({letters}).",
    )


def _plain(text: str) -> str:
    return " ".join(text.split()).rstrip(".")


def _named(text: str, labels: list[tuple[str, str]]) -> str | None:
    if any(words_of(text) == [letter] for letter, _ in labels) and text.strip("()[].: ").isalpha():
        return None  # `b` is the letter, even where an option reads √b
    for fold in (str, str.casefold, words_of):
        if (typed := fold(text)) and len(
            named := {key for key, label in labels if fold(label) == typed}
        ) == 1:
            return named.pop()
    return None


def _read_letters(variant: Variant, step: LetteredStep, text: str, places: int = 0) -> list[str]:
    """Letters in any usual notation, or the options' own words. `places` may be counted out between them."""
    options, text = step.lettered(variant), _plain(text)
    labels = [
        (letter, _plain(say(words, variant, lang))) for letter, words in options.items() for lang in LANGUAGES
    ]
    if named := _named(text, labels):
        return [named]
    for letter, label in sorted(labels, key=lambda pair: -len(pair[1])):
        if label.casefold() in text.casefold():
            text = re.sub(rf"(?i)\b{letter}[ ).:=–-]+\(?{re.escape(label)}(?!\w)", letter, text)
    letters: list[str] = []
    for part in _LIST.split(text):
        named = _named(part.strip(), labels)
        letters += named or [letter for word in words_of(part) if word not in _FILLERS for letter in word]
    if "".join(filter(str.isdigit, letters)) == "".join(str(place + 1) for place in range(places)):
        letters = [letter for letter in letters if not letter.isdigit()]
    if not letters or not set(letters) <= options.keys():
        raise _unreadable(variant, step)
    return letters


def _distinct_letters(variant: Variant, step: LetteredStep, text: str, places: int = 0) -> list[str]:
    letters = _read_letters(variant, step, text, places)
    if len(set(letters)) < len(letters):
        raise _unreadable(variant, step)
    return letters


def _read_pairs(variant: Variant, step: MatchStep, text: str) -> dict[int, str]:
    numbers = range(1, len(step.spec.pairs) + 1)
    plain = " ".join(word for word in words_of(text) if word not in _FILLERS)
    if re.fullmatch(r"(\d{1,2} ?[a-z] ?)+", plain):
        pairs = [(int(number), letter) for number, letter in re.findall(r"(\d+) ?([a-z])", plain)]
    elif re.fullmatch(r"([a-z] ?\d{1,2}(?!\d) ?)+", plain):
        pairs = [(int(number), letter) for letter, number in re.findall(r"([a-z]) ?(\d+)", plain)]
    else:
        pairs = list(enumerate(_read_letters(variant, step, text), start=1))
        pairs = pairs if len(pairs) == len(numbers) else []
    typed = dict(pairs)
    known = typed.keys() <= set(numbers) and set(typed.values()) <= step.lettered(variant).keys()
    if not typed or len(typed) < len(pairs) or not known:
        raise _unreadable(variant, step)
    return typed


def _scored(share: float, feedback: Text) -> Mark:
    return Mark("correct", CORRECT) if share == 1 else Mark("wrong", feedback, share=share)
