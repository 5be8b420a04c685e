"""The wrong row or column of a table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.expressions import Expression, FirstRow, Interpolation, TableCell, TableColumn
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.naming import heading
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import Name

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


def slips(formula: FormulaParts) -> Iterator[Slip]:
    rows: dict[tuple[Table, Expression], list[TableCell]] = defaultdict(list)
    for part in formula.parts:
        if isinstance(part, TableCell) and part.table.units[part.column]:
            rows[part.table, part.row].append(part)
    for (table, row), cells in rows.items():
        reach, wording = (len(table.rows), _OTHER_ROW) if len(table.rows) <= _SHORT_TABLE else (2, _NEIGHBOUR)
        for shift in (sign * distance for distance in range(1, reach) for sign in (-1, 1)):
            shifted = formula.with_parts({cell: replace(cell, shift=shift) for cell in cells})
            yield Slip("table", wording, shifted, cause=(table, row, shift))
        for cell in cells:
            for column, wording in _other_columns(table, cell.column):
                yield Slip("table", wording, formula.with_part(cell, replace(cell, column=column)))
    yield from _interpolations(formula)


def in_rule(exercise: Exercise, step: Step, decision: Decision) -> Iterator[Slip]:
    """A size that is looked up in the wrong column, such as a strut's by its strong axis."""
    rule = FormulaParts(exercise, step, decision.rule)
    for cell in rule.parts if decision.sizes else ():
        if isinstance(cell, TableCell) and cell.row == Name(step.id):
            for column, wording in _other_columns(cell.table, cell.column):
                slip = Slip("table", wording, rule.with_part(cell, replace(cell, column=column)))
                slip.evaluate = replace(decision, suffices=slip.evaluate, usual=None).reference
                yield slip


def _interpolations(formula: FormulaParts) -> Iterator[Slip]:
    parts = [part for part in formula.parts if isinstance(part, Interpolation)]
    for part in parts:
        table, wanted = part.wanted.table, part.wanted.column
        alike = [other for other in parts if other.wanted == part.wanted]
        for column, wording in _other_columns(table, wanted):
            misread = TableColumn(table, column)
            yield Slip("table", wording, formula.with_parts({p: replace(p, wanted=misread) for p in alike}))
        for shift in (-1, 0):
            cell = TableCell(table, wanted, FirstRow(part.known, part.place), shift)
            yield Slip("table", _NOT_INTERPOLATED, formula.with_part(part, cell))


def _other_columns(table: Table, column: str) -> Iterator[tuple[str, Text]]:
    own = table.units[column]
    for other, unit in table.units.items():
        if other != column and unit and own and unit.dimension == own.dimension:
            wording = Text(
                f"Du hast in der Spalte {heading(table, other, 'de')} statt {heading(table, column, 'de')} abgelesen.",
                f"You read column {heading(table, other, 'en')} in place of {heading(table, column, 'en')}.",
            )
            yield other, wording
