"""Words that change what an answer says, so that no reader may drop them as a remark."""

import re

from tutor.language import Refusal, excerpt

NEGATION = r"nicht|kein\w{0,2}|nie|weder|not|no|never|neither|\w+n['’]t"

_CHANGING = re.compile(
    r"\b(?:oder|or|falsch|wrong|false|negativ\w{0,2}|dutzend|dozen|\w*(?:hundert|tausend)(?:stel|e)?|tsd"
    r"|(?:hundred|thousand|[mb]illion)(?:s|en|ths?)?|milliarden?|mio|mrd|kilo|mega|giga|milli)\b",
    re.IGNORECASE,
)
_DENYING = re.compile(
    rf"\b(?:{NEGATION}|außer|except|zu (?:klein|schwach|wenig\w?)|too (?:small|weak|few)|versagt|fails"
    r"|unzureichend|unzulässig|ungeeignet|insufficient)\b"
    r"|^\W*(?:mehr|weniger|größer|kleiner|über|unter|more|less|fewer|larger|smaller|above|below)\b"
    r"(?! als genug| than enough)",
    re.IGNORECASE,
)
# These change a value only where they stand alone: `(mal zwei)` does, and `(Kraft mal Weg)` explains it.
_FACTOR = (
    r"minus|mal|times|geteilt|divided|quadriert|squared|doppelt|double|twice|halb|hälfte|half|drittel|viertel"
    r"|(?:zwei|drei|vier|zehn)(?:fach|mal)|prozent|percent|promille|pi|zwei|drei|vier|zehn|two|three|four|ten"
)
_ALONE = re.compile(
    rf"\W*(?:(?:{NEGATION}|nein|{_FACTOR}|stimmt|doch|gilt|die|davon|durch|by|in)\b\W*)+", re.IGNORECASE
)
_TELLING = re.compile(rf"\b(?:{NEGATION}|nein|{_FACTOR})\b", re.IGNORECASE)


def refuse_if_qualifying(remark: str) -> None:
    """For words beside a calculated value. `(nicht zulässig)` judges the value and leaves it as it is."""
    if found := _CHANGING.search(remark) or (_ALONE.fullmatch(remark) and _TELLING.search(remark)):
        raise not_understood(found[0])


def refuse_if_denying(remark: str) -> None:
    """For words beside a count or a choice, which `(reicht nicht)` takes back."""
    refuse_if_qualifying(remark)
    if found := _DENYING.search(remark):
        raise not_understood(found[0].strip(" ("))


def not_understood(word: str) -> Refusal:
    return Refusal(
        f"„{excerpt(word)}“ ändert den Sinn deiner Antwort. Schreibe nur das Ergebnis, das gelten soll.",
        f"“{excerpt(word)}” changes what your answer says. Write only the result that is to count.",
    )
