"""The instructor decides on held credit, sketches and doubtful answers."""

from textual import on
from textual.app import ComposeResult
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.events import Key as KeyPress
from textual.widgets import Input, Static

from tutor.catalog.text.questions import heading
from tutor.exams.grading.awards import read_share
from tutor.exams.grading.overrides import ClassAward
from tutor.exams.grading.review_queue import ReviewCase, ReviewQueue
from tutor.exams.grading.scoring import ScoredAnswer
from tutor.exams.results.feedback import out_of
from tutor.language import Refusal, Text, excerpt
from tutor.marking.marks import STATUS_NAMES, STATUS_SIGNS
from tutor.tui.keys import EVERYWHERE, FULL_CREDIT, HALF_CREDIT, NO_CREDIT, OTHER_LIST, UNDO, Key, bindings
from tutor.tui.safe_text import lines, plain, prose
from tutor.tui.screens.base import BilingualScreen
from tutor.tui.themes import MUTED
from tutor.tui.widgets.key_bar import KeyBar
from tutor.tui.widgets.rubric_view import DIGITS, RubricView
from tutor.tui.widgets.task_view import TaskView
from tutor.tui.widgets.text_line import TextLine
from tutor.tui.widgets.title import Title

_KEYS = (
    Key("enter", "accept", Text("Übernehmen", "Accept"),
        Text("Haken oder Eingabe speichern", "Store the ticks or the entry"), False, spare=True),
    FULL_CREDIT,
    HALF_CREDIT,
    NO_CREDIT,
    OTHER_LIST._replace(label=Text("Stichpunkte", "Recall")),
    Key("right pagedown", "move(1)", Text("Weiter", "Skip"), Text("Zur nächsten Antwort", "Go to the next answer")),
    Key("left pageup", "move(-1)", Text("Zurück", "Back"), Text("Zur vorigen Antwort", "Go to the previous answer")),
    UNDO,
    Key("tab", "app.focus_next", Text("Nächstes Feld", "Next field"),
        Text("Zu Antwort, Aufgabe, Punkten oder Anmerkung", "Go to the answer, task, points or note"), False),
    Key("up", "roll(-2)", Text("Hoch", "Up"), Text("Nach oben rollen", "Scroll up"), False),
    Key("down", "roll(2)", Text("Runter", "Down"), Text("Nach unten rollen", "Scroll down"), False),
)  # fmt: skip


class ReviewScreen(BilingualScreen[None]):
    AUTO_FOCUS = ""
    BINDINGS = bindings(*_KEYS, *EVERYWHERE)
    DEFAULT_CSS = """
    ReviewScreen.-narrow #case { height: 2fr; }
    ReviewScreen.-narrow #setting { height: 1fr; border-top: solid $secondary; }
    ReviewScreen.-narrow #setting:focus { height: 10fr; }
    ReviewScreen.-wide #setting { border-left: solid $secondary; }
    """

    def __init__(self, review: ReviewQueue) -> None:
        super().__init__()
        self.review = review
        self.index = next((n for n, case in enumerate(review.cases) if not case.decision), 0)
        self.heading, self.answer, self.rubric, self.setting = Title(), Static(), RubricView(), TaskView()
        self.points = TextLine(20)
        self.note = Input(compact=True, max_length=1000)

    @property
    def case(self) -> ReviewCase:
        return self.review.cases[self.index]

    def compose(self) -> ComposeResult:
        yield self.heading
        with Container(classes="columns"):
            yield VerticalScroll(self.answer, self.rubric, id="case", classes="pane reading-column")
            yield VerticalScroll(self.setting, id="setting", classes="pane reading-column")
        yield from (self.points, self.note, KeyBar())

    def on_mount(self) -> None:
        self._await_entry()

    def offers(self, action: str) -> bool:
        if action.startswith("move"):  # in a line with text, the arrows move the cursor
            return not (isinstance(self.focused, Input) and self.focused.value)
        if action.startswith("award"):  # or the "!" of a note in the wrong line would decide
            return not self.points.value
        return action != OTHER_LIST.action or bool(self.review.points.wordings)

    @on(Input.Changed)
    def list_keys(self) -> None:
        self.refresh_bindings()

    def fill(self) -> None:
        case, lang = self.case, self.lang
        task, question = case.scored.task, case.scored.question
        open_cases = self.review.open_cases
        place = f"{self.index + 1}/{len(self.review.cases)}"
        self.heading.show(case.result.label, place, self.say(f"{open_cases} offen", f"{open_cases} open"))
        self.points.placeholder = self.say("Punkte, z. B. 0,5 oder 75%", "Points, such as 0.5 or 75%")
        self.points.placeholder += " (Tab)" * bool(question.step.criteria)
        self.note.placeholder = self.say("Anmerkung für die Rückmeldung", "A note for the feedback")
        self.query_one("#setting").border_title = self.say("Aufgabe (Tab)", "Task (Tab)")
        self.setting.show(task.variant, lang)
        try:
            self.rubric.show(task.variant, question.step, lang)
        except Refusal as refusal:
            self.warn(refusal)
        self.show_answer()

    @on(RubricView.Changed)
    def show_answer(self) -> None:
        case, lang = self.case, self.lang
        parts, most = self._held_task(case.hold) if case.hold else self._single_answer(), case.at_stake
        if decision := case.decision:
            for_all = self.say(" für alle", " for all") * isinstance(decision, ClassAward)
            decided = (
                f"{self.say('Entschieden', 'Decided')}{for_all}: {out_of(decision.share * most, most, lang)}"
            )
            parts.append(plain(f"✓ {decided}  {decision.note}", "$text-success"))
        else:
            so_far = case.scored.points * (not case.scored.override)
            parts.append(plain(f"{self.say('Bisher', 'So far')}: {out_of(so_far, most, lang)}"))
        if case.hold:
            parts += map(self._work_line, case.task_answers)
        if self.rubric.criteria:
            ticked = out_of(self.rubric.share * most, most, lang)
            parts.append(
                plain(f"\n{self.say('Per Ziffer oder Klick abhaken', 'Tick by number or click')}: {ticked}")
            )
        self.answer.update(lines(parts))

    def _held_task(self, reason: Text) -> list[Content]:
        label = self.case.scored.task.label
        title = self.say(f"Aufgabe {label}: zurückgehaltene Punkte (◇)", f"Task {label}: held credit (◇)")
        return [plain(title, "bold $text-primary"), plain(reason(self.lang), "bold")]

    def _work_line(self, scored: ScoredAnswer) -> Content:
        step, sign = scored.question.step, STATUS_SIGNS["review" if scored.held else scored.status]
        name = step.symbol if step.has_symbol else excerpt(step.name(self.lang), 30)
        line = prose(f"{sign} {scored.question.number} {name}: ") + plain(excerpt(scored.answer, 80) or "–")
        if expected := scored.expected(self.lang):
            line += prose(f"  {self.say('erwartet', 'expected')}: {excerpt(expected, 60)}", MUTED)
        return line

    def _single_answer(self) -> list[Content]:
        scored, lang = self.case.scored, self.lang
        question, typed = (
            scored.question,
            scored.answer or self.say("(auf dem Papierbogen)", "(on the paper)"),
        )
        parts = [
            prose(
                f"{question.number} {heading(scored.task.variant, question.step, lang)}", "bold $text-primary"
            ),
            plain(f"{self.say('Antwort', 'Answer')}: {typed}", "bold"),
            prose(f"{STATUS_NAMES[scored.mark.status](lang)}: {scored.mark.feedback(lang)}", MUTED),
        ]
        if scored.mark.status == "review" and question.step.is_numeric and scored.mark.value is not None:
            meant = self.say(
                "So gemeint, ist die Antwort richtig oder folgerichtig.",
                "Meant that way, it is right, or right for the student's own values.",
            )
            parts.append(plain(meant))
        if scored.expected(lang) and not self.rubric.criteria:
            parts.append(prose(f"{self.say('Erwartet', 'Expected')}: {scored.expected(lang)}"))
        if earlier := self.case.earlier:
            parts.append(prose(self.say("Beruht auf:", "Rests on:"), MUTED))
            parts += (
                plain(
                    f"  {STATUS_SIGNS[s.status]} {s.question.number} {s.question.step.symbol}: {s.answer}",
                    MUTED,
                )
                for s in earlier
            )
        return parts

    def on_key(self, event: KeyPress) -> None:
        is_digit = len(event.key) == 1 and event.key in DIGITS
        if is_digit and self.rubric.criteria and not isinstance(self.focused, Input):
            self.rubric.toggle(DIGITS.index(event.key))

    def action_accept(self) -> None:
        """A stray Enter must not award nothing."""
        try:
            if self.points.value.strip():
                self.action_award(read_share(self.points.value, self.case.at_stake))
            elif self.rubric.ticked:
                self.action_award(self.rubric.share)
            elif self.case.decision:
                self.action_award(self.case.decision.share)
            else:
                self.points.focus()
        except Refusal as refusal:
            self.warn(refusal)

    def action_award(self, share: float | None) -> None:
        try:
            self.review.decide(self.case, share, self.note.value.strip())
        except Refusal as refusal:
            self.warn(refusal)
            return
        self.action_move(share is not None)
        if not self.review.open_cases:
            self.notify(self.review.what_is_left(self.lang))

    def action_move(self, by: int) -> None:
        self.index = min(max(self.index + by, 0), len(self.review.cases) - 1)
        self.rubric.ticked = set()
        self.points.value, self.note.value = "", self.case.decision.note if self.case.decision else ""
        self.query_one("#case").scroll_home(animate=False)
        self.fill()
        self._await_entry()

    def action_roll(self, by: int) -> None:
        pane = self.focused if isinstance(self.focused, VerticalScroll) else self.query_one("#case")
        pane.scroll_relative(y=by, animate=False)

    def _await_entry(self) -> None:
        """Digits tick a rubric. Without one they are the points, so that field has the focus before the first."""
        self.set_focus(self.query_one("#case") if self.case.scored.question.step.criteria else self.points)
