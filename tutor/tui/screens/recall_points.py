"""The instructor goes through the points that the class made in its recall answers."""

from textual import on
from textual.app import ComposeResult
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static

from tutor.catalog.text.display import say
from tutor.catalog.text.questions import heading
from tutor.exams.grading.recall_points import Wording
from tutor.exams.grading.review_queue import ReviewQueue
from tutor.language import Refusal, Text, excerpt
from tutor.tui.keys import EVERYWHERE, FULL_CREDIT, NO_CREDIT, OTHER_LIST, UNDO, Key, bindings
from tutor.tui.safe_text import lines, plain, prose
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.themes import MUTED
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.paragraphs import Paragraph, Paragraphs
from tutor.tui.widgets.text_line import TextLine
from tutor.tui.widgets.title import Title

_KEYS = (
    Key("enter", "count_as", Text("Zählt als Nr.", "Counts as no."),
        Text("Als die Idee mit der eingegebenen Nummer werten", "Count it as the idea whose number you typed"),
        False, spare=True),
    FULL_CREDIT._replace(action="accept", label=Text("Neue Idee", "New idea"),
        tooltip=Text("Als richtige Idee werten, die in der Liste fehlt", "Count it as a right idea that the list lacks")),
    NO_CREDIT._replace(action="rule('')", tooltip=Text("Den Punkt ablehnen", "Reject the point")),
    OTHER_LIST._replace(label=Text("Antworten", "Answers")),
    UNDO._replace(action="rule(None)"),
    Key("tab", "turn_ideas", Text("Mehr Ideen", "More ideas"),
        Text("In den Ideen weiterblättern", "Page through the ideas"), False),
    Key("up", "move(-1)", Text("Hoch", "Up"), Text("Zum vorigen Punkt", "Go to the previous point"), False),
    Key("down", "move(1)", Text("Runter", "Down"), Text("Zum nächsten Punkt", "Go to the next point"), False),
    Key("pageup", "move(-10)", Text("10 hoch", "Up 10"), Text("Zehn Punkte zurück", "Go back ten points"), False),
    Key("pagedown", "move(10)", Text("10 runter", "Down 10"), Text("Zehn Punkte weiter", "Go on ten points"), False),
    Key("shift+up", "roll(-3)", Text("Ideen hoch", "Ideas up"),
        Text("Die Ideen nach oben rollen", "Scroll the ideas up"), False),
    Key("shift+down", "roll(3)", Text("Ideen runter", "Ideas down"),
        Text("Die Ideen nach unten rollen", "Scroll the ideas down"), False),
)  # fmt: skip
_SHOWN_ANSWERS = 3


class RecallPointsScreen(BilingualScreen[None]):
    AUTO_FOCUS = "Input"
    BINDINGS = bindings(*_KEYS, *EVERYWHERE)
    DEFAULT_CSS = """
    RecallPointsScreen OptionList { width: 1fr; height: 1fr; max-height: 100%; padding: 0 1; scrollbar-size: 1 1; }
    RecallPointsScreen OptionList > .option-list--option-highlighted { background: $primary 40%; text-style: bold; }
    RecallPointsScreen.-narrow #ideas { height: 2fr; border-top: solid $secondary; }
    RecallPointsScreen.-wide #ideas { border-left: solid $secondary; }
    """

    def __init__(self, review: ReviewQueue) -> None:
        super().__init__()
        self.review, self.points = review, review.points
        self.index = next((n for n, wording in enumerate(self.points.wordings) if wording.is_open), 0)
        self.heading, self.rows, self.detail = Title(wraps=True), OptionList(compact=True), Static()
        self.number = TextLine(3)
        self.number.restrict = r"[0-9]*"
        self.pane = VerticalScroll(self.detail, id="ideas", classes="pane reading-column", can_focus=False)
        self.rows.can_focus = False

    @property
    def wording(self) -> Wording:
        return self.points.wordings[self.index]

    def compose(self) -> ComposeResult:
        yield from (self.heading, Container(self.rows, self.pane, classes="columns"), self.number, KeyBar())

    def fill(self) -> None:
        self.number.placeholder = self.say(
            "Nummer der Idee, die gemeint ist", "The number of the idea that is meant"
        )
        self.rows.set_options(map(self._row, self.points.wordings))
        self.show_wording()

    def offers(self, action: str) -> bool:
        return action != OTHER_LIST.action or bool(self.review.cases)

    def show_wording(self) -> None:
        wording, lang, waiting = self.wording, self.lang, self.points.open_points
        task, question = wording.answers[0].task, wording.answers[0].question
        self.rows.highlighted = self.index
        self.heading.show(
            f"{question.number} {heading(task.variant, question.step, lang)}",
            f"{self.index + 1}/{len(self.points.wordings)}",
            self.say(f"{waiting} offen", f"{waiting} open"),
        )
        answers = list(dict.fromkeys(scored.answer for scored in wording.answers))[:_SHOWN_ANSWERS]
        quoted = lines(plain(f"{self.say('Aus', 'From')}: {excerpt(text, 300)}", MUTED) for text in answers)
        ideas = [
            Paragraph(
                prose(text, "bold $text-success" * (idea == wording.idea)), plain(f"{number:>2} ", "bold")
            )
            for number, (idea, text) in enumerate(self._ideas(wording).items(), start=1)
        ]
        self.detail.update(Paragraphs([*map(Paragraph, quoted.split("\n")), *ideas]))

    @on(OptionList.OptionSelected)
    def pick(self, event: OptionList.OptionSelected) -> None:
        self.action_move(event.option_index - self.index)

    def action_move(self, by: int) -> None:
        self.index, self.number.value = min(max(self.index + by, 0), len(self.points.wordings) - 1), ""
        self.show_wording()

    def action_roll(self, by: int) -> None:
        self.pane.scroll_relative(y=by, animate=False)

    def action_turn_ideas(self) -> None:
        pane = self.pane
        y = pane.scroll_y + pane.size.height - 1 if pane.scroll_y < pane.max_scroll_y else 0
        pane.scroll_to(y=y, animate=False)

    def on_mount(self) -> None:
        self.watch(self.pane, "virtual_size", self._ideas_changed)

    def _ideas_changed(self) -> None:
        self.call_after_refresh(self._point_to_rest)

    def _point_to_rest(self) -> None:
        self.pane.border_title = self.say("Tab: mehr Ideen", "Tab: more ideas") * (self.pane.max_scroll_y > 0)

    def action_count_as(self) -> None:
        ideas = list(self._ideas(self.wording))
        if 1 <= (number := int(self.number.value or 0)) <= len(ideas):
            self.action_rule(ideas[number - 1])
        else:
            self.warn(
                Refusal(
                    f"Tippen Sie die Nummer einer Idee, 1 bis {len(ideas)}.",
                    f"Type the number of an idea, 1 to {len(ideas)}.",
                )
            )

    def action_accept(self) -> None:
        self.action_rule(self.wording.point.key)

    def action_rule(self, idea: str | None) -> None:
        was_open = self.wording.is_open
        try:
            self.points.decide(self.wording, idea)
        except Refusal as refusal:
            self.warn(refusal)
            return
        self.rows.replace_option_prompt_at_index(self.index, self._row(self.wording))
        later = (n for n, wording in enumerate(self.points.wordings[self.index :]) if wording.is_open)
        self.action_move(next(later, 0) if was_open else 0)
        if was_open and not self.points.open_points:
            self.notify(self.review.what_is_left(self.lang))

    def _ideas(self, wording: Wording) -> dict[str, str]:
        """By what a ruling stores: the key's ideas, then those that a person added."""
        variant, step = wording.answers[0].task.variant, wording.answers[0].question.step
        listed = {idea.de: say(idea, variant, self.lang) for idea in step.criteria}
        return listed | {
            own.point.key: excerpt(own.point.text, 120) for own in self.points.own_ideas(wording)
        }

    def _row(self, wording: Wording) -> Content:
        if wording.idea is None:
            sign = plain("◇", "bold $text-warning") if wording.is_open else plain("·", MUTED)
        else:
            sign = plain("✓", "$text-success") if wording.idea else plain("✗", "$text-error")
        return Content.assemble(
            plain(f"{wording.answers[0].question.number} ", MUTED),
            sign,
            plain(f" {len(wording.answers):>3}× ", MUTED),
            plain(excerpt(wording.point.text, 200)),
            plain(self.say("  entschieden", "  decided") * (wording.ruling is not None), MUTED),
        )
