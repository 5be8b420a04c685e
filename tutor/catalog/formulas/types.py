"""The static types of the formula language."""

from typing import Any, NamedTuple

from tutor.language import Text
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension

Values = dict[str, Any]
"""Givens and steps by id: a float in SI, a bool, or the key of a row or an option."""


class Type(NamedTuple):
    """`detail` is a number's dimension, an option's keys, a row's table, or a list's item type."""

    kind: str
    detail: Any = None

    def describe(self) -> Text:
        if self.kind == "number":
            return dimensions.describe(self.detail or dimensions.NONE)
        return Text(f"ein Wert der Art „{self.kind}“", f"a value of the kind “{self.kind}”")


def numeric(dimension: Dimension) -> Type:
    return Type("number", dimension)


ZERO = Type("number")  # a written 0 fits every dimension
PURE = numeric(dimensions.NONE)
LENGTH = numeric(dimensions.LENGTH)
BOOL = Type("bool")
TEXT = Type("text")
