"""The student compares a sketch, or an answer in their own words, with the model."""

from collections.abc import Sequence
from string import ascii_lowercase

from textual import on
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.events import Key as KeyPress
from textual.widgets import Static

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.text.questions import heading
from tutor.language import Refusal, Text
from tutor.marking.marks import RecallPoint
from tutor.tui.keys import BACK, EVERYWHERE, OPEN_SVG, Key, bindings
from tutor.tui.safe_text import lines, plain
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.themes import MUTED
from tutor.tui.widgets.figure_view import open_as_svg
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.rubric_view import DIGITS, RubricView
from tutor.tui.widgets.title import Title

_KEYS = DIGITS + ascii_lowercase  # a recall step has up to 36 ideas


class SelfCheckScreen(BilingualScreen[float]):
    AUTO_FOCUS = ".pane"
    BINDINGS = bindings(
        *EVERYWHERE,
        Key(
            "enter",
            "accept",
            Text("Übernehmen", "Accept"),
            Text("Deine Einschätzung übernehmen", "Keep your assessment"),
        ),
        OPEN_SVG,
        BACK,
    )

    def __init__(self, variant: Variant, step: Step, typed: str, points: Sequence[RecallPoint] = ()) -> None:
        super().__init__()
        self.variant, self.step, self.typed = variant, step, typed
        self.heading, self.request, self.rubric = Title(wraps=True), Static(), RubricView(_KEYS)
        self.unknown = [point.text for point in points if point.standing == "unknown"]
        accepted = {point.idea for point in points if point.standing == "accepted"}
        self.rubric.ticked = {index for index, idea in enumerate(step.criteria) if idea.de in accepted}

    def compose(self) -> ComposeResult:
        yield self.heading
        yield VerticalScroll(self.request, self.rubric, classes="pane fills reading-column")
        yield KeyBar()

    def fill(self) -> None:
        request = self.say(
            "Hake per Taste oder Klick ab, was du hast.", "Tick what you have, by its key or a click."
        )
        typed = [plain(f"{self.say('Deine Antwort', 'Your answer')}: {self.typed}")] if self.typed else []
        if self.unknown:
            typed.append(plain(f"{self.say('Nicht erkannt', 'Not recognised')}: {'; '.join(self.unknown)}"))
        self.request.update(lines([*typed, plain(request, MUTED)]))
        try:
            self.rubric.show(self.variant, self.step, self.lang)
        except Refusal as refusal:
            self.warn(refusal)
        self.show_share()

    @on(RubricView.Changed)
    def show_share(self) -> None:
        share = f"{self.say('selbst geprüft', 'self-checked')}: {self.rubric.share:.0%}"
        self.heading.show(heading(self.variant, self.step, self.lang), share)

    def offers(self, action: str) -> bool:
        return action != "open_svg" or self.step.is_on_paper

    def on_key(self, event: KeyPress) -> None:
        self.rubric.toggle(_KEYS.find(event.key) if len(event.key) == 1 else -1)

    def action_accept(self) -> None:
        self.dismiss(self.rubric.share)

    def action_open_svg(self) -> None:
        if self.rubric.figure.drawing:
            open_as_svg(self.app, self.rubric.figure.drawing, self.lang)
