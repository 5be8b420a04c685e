"""The wrong row or column of a table."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tutor.catalog.formats.tables import Table
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import Slip
from tutor.quantities.tree import Node, call

_SHORT_TABLE = 6
"""Up to this many rows, the rows are cases to choose from, and any of them may be picked wrongly."""

_NEIGHBOUR = Text(
    "Du bist in der Tabelle in die Nachbarzeile gerutscht.",
    "You slipped into the neighbouring row of the table.",
)
_OTHER_ROW = Text(
    "Du hast in der falschen Zeile der Tabelle abgelesen.", "You read the wrong row of the table."
)
_NOT_INTERPOLATED = Text(
    "Du hast eine benachbarte Zeile der Tabelle abgelesen. Zwischen den Zeilen musst du interpolieren.",
    "You read a neighbouring row of the table. Between rows you have to interpolate.",
)


class _Shifted(NamedTuple):
    """A table read some rows too high or too low."""

    table: Table
    shift: int

    def cell(self, key: str, column: str) -> object:
        keys = list(self.table.rows)
        index = keys.index(key) + self.shift
        if not 0 <= index < len(keys):
            raise ValueError("no such row")
        return self.table.cell(keys[index], column)


def slips(formula: FormulaParts) -> Iterator[Slip]:
    rows: dict[tuple[Table, Node], list[Node]] = defaultdict(list)
    for part in formula.parts:
        if part.op == "cell" and part.value[0].units[part.value[1]]:
            rows[part.value[0], part.args[0]].append(part)
    for (table, _), cells in rows.items():
        reach, wording = (len(table.rows), _OTHER_ROW) if len(table.rows) <= _SHORT_TABLE else (2, _NEIGHBOUR)
        for shift in (sign * distance for distance in range(1, reach) for sign in (-1, 1)):
            shifted = {cell: cell._replace(value=(_Shifted(table, shift), cell.value[1])) for cell in cells}
            yield Slip("table", wording, formula.with_parts(shifted))
        for cell in cells:
            yield from _other_columns(formula, cell)
    for part in formula.calls("interpolate"):
        known, wanted, place = part.args
        table, column = wanted.value
        yield from _other_columns(formula, wanted)
        for shift in (-1, 0):
            cell = Node("cell", (call("first", known, place),), (_Shifted(table, shift), column))
            yield Slip("table", _NOT_INTERPOLATED, formula.with_part(part, cell))


def _other_columns(formula: FormulaParts, part: Node) -> Iterator[Slip]:
    table, column = part.value
    for other, unit in table.units.items():
        if other != column and unit and unit.dimension == table.units[column].dimension:
            used, wanted = table.symbol(other), table.symbol(column)
            wording = Text(
                f"Du hast in der Spalte {used} statt {wanted} abgelesen.",
                f"You read column {used} in place of {wanted}.",
            )
            yield Slip("table", wording, formula.with_part(part, part._replace(value=(table, other))))
