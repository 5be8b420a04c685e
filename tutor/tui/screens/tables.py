"""Engineering tables to search. No cell is marked: finding it is the student's step."""

from rich.text import Text as RichText
from textual import on
from textual.app import ComposeResult
from textual.containers import Container, Vertical, VerticalScroll
from textual.widgets import DataTable, Input, OptionList, Static

from tutor.catalog.formats.tables import Table, label_key
from tutor.language import Lang, Text
from tutor.quantities.symbols import with_subscripts
from tutor.tui.keys import BACK, EVERYWHERE, Key, bindings
from tutor.tui.safe_text import lines, prose
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.text_line import TextLine
from tutor.tui.widgets.title import Title


def matching_rows(table: Table, query: str, lang: Lang) -> list[list[str]]:
    """Rows by their name; else every row of a table whose title matches; else rows by any cell."""
    wanted, rows = label_key(query), table.grid(lang)[1:]
    if not wanted:
        return rows
    by_name = [
        row
        for key, row in zip(table.rows, rows, strict=True)
        if any(wanted in label_key(name) for name in (row[0], *table.spec.aliases.get(key, ())))
    ]
    if not by_name and len(wanted) > 2 and wanted in label_key(table.spec.title(lang)):
        return rows
    return by_name or [row for row in rows if any(label_key(cell).startswith(wanted) for cell in row)]


class TableScreen(BilingualScreen[None]):
    AUTO_FOCUS = "Input"
    BINDINGS = bindings(
        *EVERYWHERE,
        Key("tab", "turn(1)", Text("Nächste Tabelle", "Next table"),
            Text("Zur nächsten Tabelle mit einem Treffer", "Go to the next table with a match")),
        Key("shift+tab", "turn(-1)", Text("Vorige Tabelle", "Previous table"),
            Text("Zur vorigen Tabelle mit einem Treffer", "Go to the previous table with a match"), False),
        BACK,
        Key("up", "roll(0, -1)", Text("Hoch", "Up"), Text("Nach oben rollen", "Scroll up"), False),
        Key("down", "roll(0, 1)", Text("Runter", "Down"), Text("Nach unten rollen", "Scroll down"), False),
        Key("pageup", "roll(0, -10)", Text("Seite hoch", "Page up"),
            Text("Zehn Zeilen nach oben", "Ten rows up"), False),
        Key("pagedown", "roll(0, 10)", Text("Seite runter", "Page down"),
            Text("Zehn Zeilen nach unten", "Ten rows down"), False),
        Key("left", "roll(-12, 0)", Text("Links", "Left"), Text("Nach links rollen", "Scroll left"), False),
        Key("right", "roll(12, 0)", Text("Rechts", "Right"),
            Text("Nach rechts rollen", "Scroll right"), False),
        Key("shift+up", "roll_notes(-3)", Text("Legende hoch", "Legend up"),
            Text("Die Legende nach oben rollen", "Scroll the legend up"), False),
        Key("shift+down", "roll_notes(3)", Text("Legende runter", "Legend down"),
            Text("Die Legende nach unten rollen", "Scroll the legend down"), False),
    )  # fmt: skip

    def __init__(self, tables: list[Table], first: Table | None = None) -> None:
        super().__init__()
        self.tables, self.table = tables, first if first in tables else tables[0]
        self.heading, self.search, self.notes = Title(), TextLine(), Static()
        self.titles = OptionList(id="table-titles", compact=True).set_class(len(tables) == 1, "-single")
        self.grid = DataTable[RichText](zebra_stripes=True, cursor_type="none", fixed_columns=1)
        self.notes_pane = VerticalScroll(self.notes, id="notes", classes="pane", can_focus=False)
        self.titles.can_focus = self.grid.can_focus = False

    def compose(self) -> ComposeResult:
        yield from (self.heading, self.search)
        yield Container(self.titles, Vertical(self.grid, self.notes_pane), classes="columns")
        yield KeyBar()

    def fill(self) -> None:
        self.titles.set_options(prose(table.spec.title(self.lang)) for table in self.tables)
        self.search.placeholder = self.say("Zeile oder Tabelle suchen", "Search for a row or a table")
        self.show_rows()

    @on(Input.Changed)
    def find(self) -> None:
        self._open_match(range(len(self.tables)))

    def action_turn(self, by: int) -> None:
        self._open_match(range(by, by * (len(self.tables) + 1), by))

    def _open_match(self, offsets: range) -> None:
        start = self.tables.index(self.table)
        tables = (self.tables[(start + offset) % len(self.tables)] for offset in offsets)
        matches = (table for table in tables if matching_rows(table, self.search.value, self.lang))
        self.table = next(matches, self.table)
        self.show_rows()

    @on(OptionList.OptionSelected)
    def pick(self, event: OptionList.OptionSelected) -> None:
        self.table, self.search.value = self.tables[event.option_index], ""
        self.show_rows()

    def show_rows(self) -> None:
        table, place = self.table, self.tables.index(self.table)
        rows = matching_rows(table, self.search.value, self.lang)
        remark = f"{place + 1}/{len(self.tables)}" if rows else self.say("kein Treffer", "no match")
        self.heading.show(table.spec.title(self.lang), remark)
        self.titles.highlighted = place
        self.grid.clear(columns=True)
        self.grid.add_columns(*(RichText(with_subscripts(heading)) for heading in table.grid(self.lang)[0]))
        self.grid.add_rows(
            [RichText(name), *(RichText(cell, justify="right") for cell in cells)]
            for name, *cells in (map(with_subscripts, row) for row in rows)
        )
        self.notes.update(lines(map(prose, (*table.notes_for_learners(self.lang), table.credit(self.lang)))))

    def offers(self, action: str) -> bool:
        return not action.startswith("turn") or len(self.tables) > 1

    def action_roll_notes(self, by: int) -> None:
        self.notes_pane.scroll_relative(y=by, animate=False)

    def action_roll(self, across: int, down: int) -> None:
        self.grid.scroll_relative(across, down, animate=False)
