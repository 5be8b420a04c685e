"""Shows a temperature in K where a formula multiplies by it: p·V/(R·20 °C) would mislead."""

from collections.abc import Mapping

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.tree import Binary, Name, Number
from tutor.quantities.units import parse_unit


def with_kelvins(tree: Expression, entries: Mapping[str, Entry], values: Values) -> Expression:
    def absolute(node: Expression) -> Expression:
        if (
            isinstance(node, Name)
            and node.id in values
            and node.id in entries
            and entries[node.id].unit.offset
        ):
            return Number(round(values[node.id], 2), parse_unit("K"))
        return convert(node)

    def convert(node: Expression) -> Expression:
        return node.map(absolute if isinstance(node, Binary) and node.op in "*/^" else convert)

    return convert(tree) if any(entry.unit.offset for entry in entries.values()) else tree
