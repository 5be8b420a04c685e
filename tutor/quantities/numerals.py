"""Numbers as people write them: `42,5`, `2.913,98`, `13 141`, `5,65e-6`."""

import re
from typing import NamedTuple

from tutor.language import Lang, Refusal, excerpt

NUMERAL = re.compile(
    r"""(?P<digits>
        (?:[1-9]\d{0,2}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)? | [.,]?\d+(?:[.,]\d+)*)
        (?:(?<=[.,]\d{3})(?:[ ]\d{1,3}(?![\d/.,^]))+)?    # decimals in threes: 0,000 85
        (?:[.,](?![\w.,]) | (?<![.,]\d)\.(?=[^\W\d]))?         # 500. mm, 1.cm
    )(?:[ ]?[eE](?P<exponent>[-+]?\d{1,3})(?!\d))?""",
    re.VERBOSE | re.ASCII,
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")


class Numeral(NamedTuple):
    value: float
    last_place: float
    ambiguous: bool


def read_numeral(found: re.Match[str], lang: Lang) -> Numeral:
    """Only a form such as 13.141 or 13,141 is ambiguous; `lang` decides it."""
    written = found["digits"].rstrip(".,")
    whole, mark, decimals = _split(written)
    ambiguous = bool(mark) and not found["exponent"] and _GROUPED.fullmatch(written) is not None
    if ambiguous and mark == ("." if lang == "de" else ","):
        whole, decimals = whole + decimals, ""
    exponent = int(found["exponent"] or 0)
    return Numeral(
        float(f"{whole or 0}.{decimals}e{exponent}"), float(f"1e{exponent - len(decimals)}"), ambiguous
    )


def _split(written: str) -> tuple[str, str, str]:
    digits = written.replace(" ", "").replace("'", "")
    marks = [char for char in digits if char in ".,"]
    if not marks:
        return digits, "", ""
    whole, mark, decimals = digits.rpartition(marks[-1])
    if len(marks) == 1:
        return whole, mark, decimals
    if _GROUPED.fullmatch(digits):
        return digits.replace(mark, ""), "", ""
    if mark not in whole and _GROUPED.fullmatch(whole):
        return whole.replace(marks[0], ""), mark, decimals
    raise Refusal(
        f"„{excerpt(written)}“ ist keine Zahl. Schreibe höchstens ein Dezimalzeichen.",
        f"“{excerpt(written)}” is not a number. Write at most one decimal mark.",
    )
