"""The static types of the formula language, and which of them fit together."""

from enum import Enum
from typing import Any, assert_never

from tutor.catalog.formats.tables import Table
from tutor.language import Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.tree import immutable

Values = dict[str, Any]
"""Givens and steps by id: a float in SI, a bool, or the key of a row or an option."""


@immutable
class NumberType:
    dimension: Dimension
    is_zero: bool = False  # a written 0, which fits every dimension


@immutable
class OptionType:
    keys: frozenset[str]


@immutable
class RowType:
    table: Table


@immutable
class TableType:
    table: Table


@immutable
class ListType:
    item: "Type"


class PlainType(Enum):
    BOOL = "bool"
    TEXT = "text"
    NOTHING = "nothing"  # of a step that later formulas cannot use
    CELLS = "cells"
    PART = "part"
    SECTION = "section"
    BEAM = "beam"
    BEAM_PART = "support or load"


Type = NumberType | OptionType | RowType | TableType | ListType | PlainType

ZERO = NumberType(dimensions.NONE, is_zero=True)
PURE = NumberType(dimensions.NONE)
LENGTH = NumberType(dimensions.LENGTH)
BOOL, TEXT, NOTHING = PlainType.BOOL, PlainType.TEXT, PlainType.NOTHING


def kind_of(found: Type) -> str:
    match found:
        case NumberType():
            return "number"
        case OptionType():
            return "option"
        case RowType():
            return "row"
        case TableType():
            return "table"
        case ListType():
            return "list"
        case PlainType():
            return found.value
    assert_never(found)


def describe_type(found: Type) -> Text:
    if isinstance(found, NumberType):
        return dimensions.describe(found.dimension)
    return Text(f"ein Wert der Art „{kind_of(found)}“", f"a value of the kind “{kind_of(found)}”")


def is_designation(found: Type) -> bool:
    """A row or a text, as a table names it."""
    return isinstance(found, RowType) or found is TEXT


def keys_of(found: Type) -> frozenset[str] | None:
    if isinstance(found, RowType):
        return frozenset(found.table.rows)
    return found.keys if isinstance(found, OptionType) else None


def fits(found: Type, wanted: Type) -> bool:
    if isinstance(found, OptionType) and (allowed := keys_of(wanted)) is not None:
        return found.keys <= allowed
    return found == wanted or (found == ZERO and isinstance(wanted, NumberType))


def common_type(first: Type, *others: Type) -> Type:
    """The type of terms, branches or sides that stand together."""
    for found in others:
        if isinstance(first, OptionType) and isinstance(found, OptionType):
            first = OptionType(first.keys | found.keys)
        elif (first == ZERO and isinstance(found, NumberType)) or (
            isinstance(first, OptionType) and is_designation(found)
        ):
            first = found
        elif not fits(found, first) and not (isinstance(found, OptionType) and is_designation(first)):
            one, other = describe_type(first), describe_type(found)
            raise Refusal(
                f"Die Dimensionen passen nicht zusammen: {one.de} und {other.de}.",
                f"The dimensions do not match: {one.en} and {other.en}.",
            )
    return first
