"""Free text as comparable words."""

import re
import unicodedata

NEGATIONS = frozenset(
    (
        "nicht",
        "kein",
        "keine",
        "keinen",
        "keiner",
        "keinem",
        "nie",
        "niemals",
        "keinesfalls",
        "keineswegs",
        "keinerlei",
        "ohne",
        "not",
        "no",
        "non",
        "never",
        "without",
    )
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS)


def words_of(text: str) -> list[str]:
    folded = fold(text)
    return re.findall(
        r"[^\W_]+", re.sub(r"n['’´`]t\b|(?<=\bcan)not\b|(?:(?<=\bdoes)|(?<=\b[iw][so]))nt\b", " not", folded)
    )
