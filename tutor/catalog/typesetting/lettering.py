"""Which letters of a symbol, an amount or a label are italic, lowered or raised."""

import re
from functools import lru_cache
from typing import NamedTuple

from tutor.catalog.typesetting.layout import Amount, Label, Symbol
from tutor.quantities.symbols import subscript_runs

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LEVELLED = str.maketrans(_RAISED, "0123456789−")
_WITH_EXPONENT = re.compile(f"([^{_RAISED}]+)([{_RAISED}]*)|([{_RAISED}]+)")
# After the thin space of a formula, 130.9 1/s would look like 130.91/s, so it is set as s⁻¹.
_RECIPROCAL = re.compile(r"(?<=\u00a0)1/(°?[A-Za-z]+)([²³⁴]?)$")
# A lone letter is a variable. `HB` and `tan` are words, and Δ and Σ operators.
_VARIABLE = re.compile(r"((?<![A-Za-zÀ-ÿ])[A-Za-z](?![A-Za-zÀ-ÿ])|[α-ωϑϕΓΘΛΞΠΦΨ])")


class Letters(NamedTuple):
    text: str
    is_italic: bool = False
    subscript: str = ""  # upright, as an index names something and does not count
    exponent: str = ""


@lru_cache(maxsize=4096)
def lettering(leaf: Symbol | Amount | Label) -> tuple[Letters, ...]:
    if isinstance(leaf, Amount):
        found = _WITH_EXPONENT.findall(_RECIPROCAL.sub(lambda unit: f"{unit[1]}⁻{unit[2] or '¹'}", leaf.text))
        return tuple(
            Letters(text or lone, exponent=power.translate(_LEVELLED)) for text, power, lone in found
        )
    runs, letters = subscript_runs(leaf.text), list[Letters]()
    for text, subscript in zip(runs[::2], [*runs[1::2], ""], strict=True):
        pieces = _VARIABLE.split(text) if isinstance(leaf, Symbol) else [text]
        own = [Letters(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece] or [Letters("")]
        letters += [*own[:-1], own[-1]._replace(subscript=subscript)]
    return tuple(each for each in letters if each.text or each.subscript)
