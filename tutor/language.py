"""German and English text, and the error that carries both."""

import difflib
import locale
import os
import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

Lang = Literal["de", "en"]
LANGUAGES: tuple[Lang, ...] = ("de", "en")


class Text(NamedTuple):
    de: str
    en: str

    def __call__(self, lang: Lang) -> str:
        return self.de if lang == "de" else self.en


class Refusal(Exception):
    """Input that cannot be used. The message names the place, the cause and the remedy."""

    def __init__(self, de: str, en: str) -> None:
        super().__init__(de, en)
        self.text = Text(de, en)

    def __str__(self) -> str:
        return self.text.en

    def at(self, place: object) -> "Refusal":
        return Refusal(f"{place}: {self.text.de}", f"{place}: {self.text.en}")


class Faults(Refusal):
    """Several refusals, reported together."""

    def __init__(self, faults: list[Refusal]) -> None:
        super().__init__("\n".join(f.text.de for f in faults), "\n".join(f.text.en for f in faults))
        self.faults = faults

    def at(self, place: object) -> "Faults":
        return Faults([fault.at(place) for fault in self.faults])


def joined(*texts: Text | None) -> Text:
    return Text(*(" ".join(text(lang) for text in texts if text) for lang in LANGUAGES))


def did_you_mean(word: str, known: Iterable[str]) -> Text:
    close = difflib.get_close_matches(word[:80], list(known), n=1)
    return Text(f" Meinst du {close[0]}?", f" Did you mean {close[0]}?") if close else Text("", "")


def excerpt(text: str, limit: int = 40) -> str:
    """Users' text, short and free of control characters, for quoting in a message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:limit])
    return shown + "…" if len(text) > limit else shown


def locale_language() -> Lang:
    names = (os.environ.get(variable) for variable in ("TUTOR_LANG", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "de" if name.lower().startswith(("de", "german")) else "en"


def requested_language(arguments: Sequence[str]) -> Lang:
    """For messages that arise before or outside the parsing of the command line."""
    found = re.findall(r"--lang[= ](de|en)\b", " ".join(arguments))
    return ("de" if found[-1] == "de" else "en") if found else locale_language()
