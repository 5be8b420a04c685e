"""Words that change what an answer says, so that no reader may drop them as a remark."""

import re

from tutor.language import Refusal, excerpt

NEGATION = r"nicht|kein\w{0,2}|nie|weder|not|no|never|neither|\w+n['’]t"

_CHANGING = re.compile(
    r"\b(?:oder|or|bzw|falsch|wrong|false|minus|negativ\w{0,2}|mal|times|geteilt|divided|quadriert|squared"
    r"|doppelte?|double|twice|halbe?|hälfte|half|drittel|viertel|\w{3,}(?<!ein)(?<!mehr)fach|dutzend|dozen"
    r"|\w*(?:hundert|tausend)(?:stel|e)?|tsd|(?:hundred|thousand|[mb]illion)(?:s|en|ths?)?|milliarden?|mio|mrd"
    r"|kilo|mega|giga|milli|prozent|percent|promille)\b",
    re.IGNORECASE,
)
_DENYING = re.compile(
    rf"\b(?:{NEGATION}|nein|außer|except|mehr|weniger|größer|kleiner|über|more|less|fewer|larger|smaller"
    r"|bigger|above|below|zu (?:klein|schwach|wenig\w?)|too (?:small|weak|few)|versagt|fails"
    r"|unzureichend|unzulässig|ungeeignet|insufficient)\b",
    re.IGNORECASE,
)
_ONLY_DENYING = re.compile(rf"\W*(?:(?:stimmt|doch|gilt) )?({NEGATION}|nein)\W*", re.IGNORECASE)


def refuse_if_qualifying(remark: str) -> None:
    """For words beside a calculated value. `(nicht zulässig)` judges the value and leaves it as it is."""
    if found := _CHANGING.search(remark) or _ONLY_DENYING.fullmatch(remark):
        raise not_understood(found[0].strip(" ()"))


def refuse_if_denying(remark: str) -> None:
    """For words beside a count or a choice, which `(reicht nicht)` takes back."""
    if found := _CHANGING.search(remark) or _DENYING.search(remark):
        raise not_understood(found[0])


def not_understood(word: str) -> Refusal:
    return Refusal(
        f"„{excerpt(word)}“ ändert den Sinn deiner Antwort. Schreibe nur das Ergebnis, das gelten soll.",
        f"“{excerpt(word)}” changes what your answer says. Write only the result that is to count.",
    )
