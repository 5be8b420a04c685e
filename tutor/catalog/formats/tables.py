"""Engineering tables: the file format and the loaded table."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from tutor.catalog.formats.fields import Identifier
from tutor.catalog.formats.unit_systems import System, shown_unit, valued_unit
from tutor.files.documents import Prose, Strict, Words, read_toml
from tutor.language import Lang, Refusal, Text
from tutor.quantities.normalise import normalise
from tutor.quantities.old_units import explain_old_units
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import Unit, parse_unit
from tutor.quantities.writing import write_number

TABLE_DIGITS = 7


def _in_both_languages(text: object) -> object:
    return {"de": text, "en": text} if isinstance(text, str) else text


Remark = Annotated[Words, BeforeValidator(_in_both_languages, json_schema_input_type=Words | str)]
"""A text in both languages, or one string that serves for both."""


class Column(Strict):
    unit: str
    name: Words
    symbol: Prose | None = None


class TableFile(Strict):
    """A table. Its id is the file's name."""

    format: Literal[1]
    title: Words
    source: Prose = Field(description="For authors: where the figures come from, and how they were checked.")
    credit: Remark | None = Field(None, description="What students see in place of `source`.")
    note: Remark | None = None
    key: Words
    unchecked: list[str] = Field([])
    columns: dict[Identifier, Column] = Field(min_length=1, max_length=40)
    rows: dict[str, list[float | str]] = Field(min_length=1, max_length=2000)
    aliases: dict[str, list[str]] = Field({})
    labels: dict[str, Words] = Field({})


def label_key(text: str) -> str:
    """What `L 80×80×10`, `l80x80x10` and `L 80 · 80 · 10` have in common."""
    folded = normalise(text).casefold().replace(",", ".").replace("*", "x")
    folded = re.sub(r'(?<=\d) ?(?:"|zoll|inch|in)$|(?<=\d) ?mm$', "", folded.rstrip(" ."))
    return re.sub(r"(?<=\d)[ -](?=\d+/)", "+", folded).replace(" ", "")


@dataclass(frozen=True, eq=False)
class Table:
    id: str
    spec: TableFile
    units: dict[str, Unit | None]  # None for a column of text
    rows: dict[str, dict[str, float | str]]  # in SI

    def cell(self, key: str, column: str) -> float | str:
        value = self.rows[key][column]
        if value != value:
            raise ValueError(f"table {self.id} has no {column} for {key}")
        return value

    def numbers(self, column: str) -> list[tuple[str, float]]:
        cells = ((key, row[column]) for key, row in self.rows.items())
        return [(key, value) for key, value in cells if isinstance(value, float) and not math.isnan(value)]

    def label(self, key: str, lang: Lang) -> str:
        return self.spec.labels[key](lang) if key in self.spec.labels else key

    def symbol(self, column: str) -> str:
        return self.spec.columns[column].symbol or symbol_for(column)

    def find(self, typed: str) -> str | None:
        return self._spellings.get(label_key(typed))

    def is_unchecked(self, key: str, column: str) -> bool:
        return not {key, f"{key}.{column}", f"*.{column}"}.isdisjoint(self.spec.unchecked)

    def cell_text(self, key: str, column: str, lang: Lang) -> str:
        value, unit = self.rows[key][column], self.units[column]
        if value != value:
            return "–"
        text = (
            value
            if isinstance(value, str)
            else write_number(unit.from_si(value) if unit else value, lang, TABLE_DIGITS)
        )
        return text + "*" * self.is_unchecked(key, column)

    def grid(self, lang: Lang) -> list[list[str]]:
        """The heading row, then every row, as text."""
        headings = [
            f"{self.symbol(column)} [{unit.text}]" if unit and unit.text else self.symbol(column)
            for column, unit in self.units.items()
        ]
        rows = (
            [self.label(key, lang), *(self.cell_text(key, column, lang) for column in self.units)]
            for key in self.rows
        )
        return [[self.spec.key(lang), *headings], *rows]

    def notes(self, lang: Lang, columns: Iterable[str] | None = None) -> list[str]:
        """The first explains the columns: these, or all."""
        keys = self.spec.columns if columns is None else columns
        notes = [" · ".join(f"{self.symbol(key)}: {self.spec.columns[key].name(lang)}" for key in keys)]
        if self.spec.note:
            notes.append(self.spec.note(lang))
        if self.spec.unchecked:
            notes.append(Text("* nicht an einer Quelle geprüft", "* not checked against a source")(lang))
        return notes

    def notes_for_learners(self, lang: Lang, columns: Iterable[str] | None = None) -> list[str]:
        """The notes, after what kp and its kin mean. An exam paper does not give that away."""
        notes = self.notes(lang, columns)
        old_units = explain_old_units([*(cell for row in self.grid(lang) for cell in row), *notes], lang)
        return [old_units, *notes] if old_units else notes

    def credit(self, lang: Lang) -> str:
        credit = self.spec.credit(lang) if self.spec.credit else self.spec.source
        return f"{Text('Quelle', 'Source')(lang)}: {credit}"

    @cached_property
    def _spellings(self) -> dict[str, str]:
        spelled = {label_key(alias): key for key, aliases in self.spec.aliases.items() for alias in aliases}
        spelled |= {
            label_key(text): key for key, words in self.spec.labels.items() for text in (words.de, words.en)
        }
        return spelled | {label_key(key): key for key in self.rows}


def load_table(path: Path, system: System) -> Table:
    spec = read_toml(path, TableFile)
    try:
        return _table(path.stem, spec, system)
    except Refusal as refusal:
        raise refusal.at(path) from None


def with_units(table: Table, units: Mapping[str, str], system: System) -> Table:
    """The same figures, with these columns in other units."""
    columns = {
        name: col.model_copy(update={"unit": units.get(name, col.unit)})
        for name, col in table.spec.columns.items()
    }
    return _table(table.id, table.spec.model_copy(update={"columns": columns}), system)


def _table(table_id: str, spec: TableFile, system: System) -> Table:
    units = {name: None if col.unit == "text" else parse_unit(col.unit) for name, col in spec.columns.items()}
    rows = {key: _row(key, cells, units, system) for key, cells in spec.rows.items()}
    if stray := (spec.aliases.keys() | spec.labels.keys()) - rows.keys():
        raise Refusal(f"Die Zeile {min(stray)} gibt es nicht.", f"There is no row {min(stray)}.")
    if stray := {entry for entry in spec.unchecked if not _is_in(spec, entry)}:
        raise Refusal(
            f"unchecked: {min(stray)} gibt es nicht. Schreibe ZEILE, ZEILE.SPALTE oder *.SPALTE.",
            f"unchecked: there is no {min(stray)}. Write ROW, ROW.COLUMN or *.COLUMN.",
        )
    return Table(
        table_id, spec, {name: unit and shown_unit(unit, system) for name, unit in units.items()}, rows
    )


def _is_in(spec: TableFile, entry: str) -> bool:
    row, _, column = entry.rpartition(".")
    return entry in spec.rows or ((row == "*" or row in spec.rows) and column in spec.columns)


def _suits(cell: float | str, unit: Unit | None) -> bool:
    if isinstance(cell, str):
        return unit is None
    return math.isnan(cell) or (unit is not None and abs(cell) < 1e150)


def _row(
    key: str, cells: list[float | str], units: dict[str, Unit | None], system: System
) -> dict[str, float | str]:
    pairs = list(zip(units.items(), cells, strict=False))
    if len(cells) != len(units) or not all(_suits(cell, unit) for (_, unit), cell in pairs):
        raise Refusal(
            f"rows.{key}: braucht {len(units)} Werte: Text in Textspalten, sonst endliche Zahlen oder nan (leer).",
            f"rows.{key}: needs {len(units)} values: text in text columns, else finite numbers or nan (empty).",
        )
    return {
        name: valued_unit(unit, system).to_si(float(cell)) if unit else cell for (name, unit), cell in pairs
    }
