"""A glossary's rules on which symbols may be negative.

They are data so that an exam is frozen with them. One that was built without any keeps its positive symbols.
"""

import re
from collections.abc import Sequence

from pydantic import Field

from tutor.catalog.formats.fields import Identifier
from tutor.files.documents import Strict
from tutor.quantities.units import Unit, parse_unit

_ANGLE = re.compile(r"°|deg\w*|grad|m?rad")


class SignRule(Strict):
    unit: str = Field(description="Symbols of this dimension may be negative.")
    only: list[Identifier] | None = Field(None, max_length=100)
    except_for: list[Identifier] = Field([], max_length=100)


def is_angle(unit: Unit) -> bool:
    return _ANGLE.fullmatch(unit.text) is not None


def may_be_negative(symbol: str, unit: Unit, rules: Sequence[SignRule]) -> bool:
    """The last rule for its dimension decides, so that a user's own glossary has the last word."""
    names = {symbol, re.split(r"[_\d]", symbol)[0]}
    for rule in reversed(rules):
        ruled = parse_unit(rule.unit)
        if ruled.dimension == unit.dimension and is_angle(ruled) == is_angle(unit):
            return names.isdisjoint(rule.except_for) and (
                rule.only is None or not names.isdisjoint(rule.only)
            )
    return False
