"""Reads lettered answers, and marks orders and matches."""

import re
from itertools import pairwise

from tutor.catalog.exercise.model import Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.text.display import say
from tutor.catalog.text.questions import instruction, lettered, right_letters
from tutor.language import LANGUAGES, Refusal, Text
from tutor.marking.kinds.words import words_of
from tutor.marking.marks import CORRECT, Mark

_FILLERS = {"und", "and", "option", "antwort", "answer", "dann", "then", "zu", "to", "ist", "is"}
_LIST = re.compile(r"[;,](?!\d)|-?>|→| und | and ")


def _unreadable(variant: Variant, step: Step) -> Refusal:
    letters = ", ".join(lettered(variant, step))
    return Refusal(
        f"Erwartet: {instruction(step, 'de')} ({letters}).",
        f"Expected: {instruction(step, 'en')} ({letters}).",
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


def read_letters(variant: Variant, step: Step, text: str) -> list[str]:
    """Letters in any usual notation, or the options' own words."""
    options, text = lettered(variant, step), _plain(text)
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
    if step.kind == "order":
        digits = [letter for letter in letters if letter.isdigit()]
        if digits and "".join(digits) != "".join(str(place + 1) for place in range(len(options))):
            raise _unreadable(variant, step)
        letters = [letter for letter in letters if not letter.isdigit()]
    if (
        not letters
        or not set(letters) <= options.keys()
        or (step.kind != "match" and len(set(letters)) < len(letters))
    ):
        raise _unreadable(variant, step)
    return letters


def mark_order(variant: Variant, step: Step, text: str) -> Mark:
    right, typed = right_letters(variant, step, {}), read_letters(variant, step, text)
    if len(typed) != len(right):
        raise _unreadable(variant, step)
    kept, count = len(set(pairwise(right)) & set(pairwise(typed))), len(right) - 1
    feedback = Text(
        f"{kept} von {count} Übergängen stimmen.", f"{kept} of {count} neighbouring pairs are right."
    )
    return _scored(kept / count, feedback)


def read_pairs(variant: Variant, step: Step, text: str) -> dict[int, str]:
    numbers = range(1, len(right_letters(variant, step, {})) + 1)
    plain = " ".join(word for word in words_of(text) if word not in _FILLERS)
    if re.fullmatch(r"(\d{1,2} ?[a-z] ?)+", plain):
        pairs = [(int(number), letter) for number, letter in re.findall(r"(\d+) ?([a-z])", plain)]
    elif re.fullmatch(r"([a-z] ?\d{1,2}(?!\d) ?)+", plain):
        pairs = [(int(number), letter) for letter, number in re.findall(r"([a-z]) ?(\d+)", plain)]
    else:
        pairs = list(enumerate(read_letters(variant, step, text), start=1))
        pairs = pairs if len(pairs) == len(numbers) else []
    typed = dict(pairs)
    known = typed.keys() <= set(numbers) and set(typed.values()) <= lettered(variant, step).keys()
    if not typed or len(typed) < len(pairs) or not known:
        raise _unreadable(variant, step)
    return typed


def mark_match(variant: Variant, step: Step, text: str) -> Mark:
    right = dict(enumerate(right_letters(variant, step, {}), start=1))
    typed = read_pairs(variant, step, text)
    hits, count = len(typed.items() & right.items()), len(right)
    return _scored(
        hits / count, Text(f"{hits} von {count} Paaren stimmen.", f"{hits} of {count} pairs are right.")
    )


def _scored(share: float, feedback: Text) -> Mark:
    return Mark("correct", CORRECT) if share == 1 else Mark("wrong", feedback, share=share)
