"""Mastery by topic, and the student's most frequent slips."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from tutor.catalog.index import Index
from tutor.marking.marks import SLIP_NAMES
from tutor.practice.store import ProgressStore
from tutor.tui.keys import BACK, EVERYWHERE, WHAT_NEXT, bindings
from tutor.tui.safe_text import lines, plain
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.themes import MUTED
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.title import Title

BAR_WIDTH = 24


class ProgressScreen(BilingualScreen[None]):
    BINDINGS = bindings(*EVERYWHERE, WHAT_NEXT, BACK)

    def __init__(self, index: Index, progress: ProgressStore) -> None:
        super().__init__()
        by_topic = {
            topic: [entry.id for entry in index.entries if topic in entry.topics] for topic in index.topics
        }
        self.topics, self.slips = index.topics, progress.frequent_slips()
        self.mastery = progress.mastery({topic: ids for topic, ids in by_topic.items() if ids})
        self.heading, self.report = Title(), Static()

    def compose(self) -> ComposeResult:
        yield self.heading
        yield VerticalScroll(self.report, classes="pane fills reading-column")
        yield KeyBar()

    def fill(self) -> None:
        self.heading.show(self.say("Dein Fortschritt", "Your progress"))
        slips = [
            plain(f"{times:>4} × {SLIP_NAMES[slip](self.lang)}")
            for slip, times in self.slips
            if slip in SLIP_NAMES
        ]
        topics = sorted(self.mastery, key=lambda topic: not self.mastery[topic].practised)
        self.report.update(
            lines([
                plain(self.say("Deine häufigsten Fehler", "Your most frequent slips"), "bold $text-primary"),
                *(slips or [plain(self.say("Noch keine.", "None yet."), MUTED)]),
                plain(self.say("\nStand nach Themen", "\nMastery by topic"), "bold $text-primary"),
                *map(self._bar, topics),
            ])
        )  # fmt: skip

    def _bar(self, topic: str) -> Content:
        practised, total, mastery = self.mastery[topic]
        filled = round(mastery * BAR_WIDTH)
        bar = plain("━" * filled, "$text-success") + plain("┄" * (BAR_WIDTH - filled), "$secondary")
        counted = self.say(f"{practised} von {total} geübt", f"{practised} of {total} practised")
        width = max(len(self.topics[other](self.lang)) for other in self.mastery) + 2
        return plain(self.topics[topic](self.lang).ljust(width)) + bar + plain(f" {mastery:>4.0%}  {counted}")
