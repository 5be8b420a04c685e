"""The lines of free working, below the names that they may use."""

from collections.abc import Container, Iterable, Iterator

from textual.containers import VerticalScroll
from textual.widgets import Static

from tutor.catalog.exercise.model import Step
from tutor.catalog.text.display import say
from tutor.language import Lang, Text, excerpt
from tutor.marking.marks import CORRECT, LINE_SIGNS
from tutor.practice.session import Session
from tutor.quantities.symbols import with_subscripts
from tutor.tui.safe_text import plain, prose
from tutor.tui.themes import MUTED
from tutor.tui.widgets.formulas import calculation
from tutor.tui.widgets.line_view import scroll_within
from tutor.tui.widgets.paragraphs import MEASURE, Paragraph, Paragraphs, wrap
from tutor.tui.widgets.step_card import STATUS_STYLES
from tutor.working.lines import Line, Settled
from tutor.working.vocabulary import typed_symbol

_STYLES = STATUS_STYLES | {"defined": "$text-primary"}
_INDENT = 6


class WorkingList(VerticalScroll, can_focus=False):
    def __init__(self) -> None:
        self.text = Static()
        super().__init__(self.text, classes="pane")
        self._ends: list[int] = []
        self._paragraphs: list[Paragraph] = []

    def show(self, session: Session, rearranged: Container[Settled], lang: Lang) -> None:
        lines = (_line(session, n, line, rearranged, lang) for n, line in enumerate(session.lines, start=1))
        self.show_lines(_legend(session, lang), lines)
        if session.lines:
            self.call_after_refresh(self.scroll_end, animate=False)

    def show_lines(self, names: Iterable[Paragraph], lines: Iterable[Iterable[Paragraph]]) -> None:
        self._paragraphs, self._ends = list(names), []
        for line in lines:
            self._paragraphs += line
            self._ends.append(len(self._paragraphs))
        self.text.update(Paragraphs(self._paragraphs))

    def scroll_within_line(self, index: int, direction: int) -> bool:
        """The names belong to the first line. After the last line comes the end of the list."""
        bounds = [0, *self._ends, len(self._paragraphs)][min(index, len(self._ends)) :][:2]
        width = min(self.text.size.width, MEASURE)
        top, bottom = (len(wrap(self._paragraphs[:bound], width)) for bound in bounds)
        return scroll_within(self, range(top, bottom), direction)


def _unknowns(session: Session) -> list[Step]:
    return [step for step in session.visible if step.is_numeric]


def _legend(session: Session, lang: Lang) -> Iterator[Paragraph]:
    symbols = {step: with_subscripts(typed_symbol(step)) for step in _unknowns(session)}
    width = max(map(len, symbols.values()), default=0)
    for step, symbol in symbols.items():
        name = prose(say(step.name, session.variant, lang), MUTED)
        if step.spec.asked:
            name += plain(f"  {step.part}{Text('gesucht', 'wanted')(lang)}", "$text-primary")
        sign = plain("✓ ", "$text-success") if session.states[step.id].done else plain("○ ", MUTED)
        yield Paragraph(name, sign + plain(f"{symbol:<{width}}  ", "bold"))
    if session.lines:
        yield Paragraph()


def _line(
    session: Session, number: int, line: Line, rearranged: Container[Settled], lang: Lang
) -> Iterator[Paragraph]:
    colour = _STYLES[line.status]
    lead = plain(f"{LINE_SIGNS[line.status]} ", f"bold {colour}") + plain(f"{number:>2}. ", MUTED)
    yield Paragraph(plain(excerpt(line.text, 300)), lead)
    if line.feedback != CORRECT:
        yield Paragraph(prose(line.feedback(lang), colour)).indented(_INDENT)
    for settled in line.settled:
        if origin := settled.origin(number):
            yield Paragraph(prose(origin(lang), MUTED)).indented(_INDENT)
        if settled.by:
            working = settled.working(session.exercise, lang, settled in rearranged)
            yield from (part.indented(_INDENT) for part in calculation(working, "$text-success"))
