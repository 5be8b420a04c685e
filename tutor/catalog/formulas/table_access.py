"""Checks the parts of a formula that read a table."""

from collections.abc import Iterable

from tutor.catalog.formulas.expressions import Expression, TableCell, TableColumn, Typed
from tutor.catalog.formulas.types import (
    TEXT,
    ListType,
    NumberType,
    OptionType,
    RowType,
    TableType,
    Type,
    is_designation,
)
from tutor.language import Refusal


def column_of(owner: Expression, found: Type, column: str) -> Typed:
    """Of a row it is a cell, and of a table a list."""
    table = found.table if isinstance(found, RowType | TableType) else None
    if table is None or column not in table.units:
        known = ", ".join(table.units) if table else "–"
        raise Refusal(
            f"Die Spalte {column} gibt es hier nicht. Spalten: {known}.",
            f"There is no column {column} here. Columns: {known}.",
        )
    unit = table.units[column]
    cell = NumberType(unit.dimension) if unit else TEXT
    if isinstance(found, TableType):
        return TableColumn(table, column), ListType(cell)
    return TableCell(table, column, owner), cell


def row_of(owner: Type, key: Expression, found: Type) -> Typed:
    if not isinstance(owner, TableType) or not (isinstance(found, OptionType) or is_designation(found)):
        raise Refusal("Schreibe tabelle[zeile].spalte.", "Write table[row].column.")
    table = owner.table
    if isinstance(found, OptionType) and (missing := found.keys - table.rows.keys()):
        raise Refusal(
            f"Die Tabelle {table.id} hat keine Zeile {min(missing)}.",
            f"Table {table.id} has no row {min(missing)}.",
        )
    return key, RowType(table)


def number_columns(function: str, arguments: Iterable[Typed]) -> list[tuple[TableColumn, NumberType]]:
    """Each with the type of its cells."""
    columns = []
    for tree, _ in list(arguments):
        if not isinstance(tree, TableColumn) or not (unit := tree.table.units[tree.column]):
            raise Refusal(f"{function} braucht tabelle.spalte.", f"{function} needs table.column.")
        columns.append((tree, NumberType(unit.dimension)))
    return columns
