"""Turns one student's answers into points."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.exams.answers.sheet_reading import Answers
from tutor.exams.grading.overrides import Award, Decisions
from tutor.exams.papers import Paper, Question, Task, rounded
from tutor.exams.spec import Rules
from tutor.language import LANGUAGES, Lang, Text
from tutor.marking.checkers.numeric import read_number
from tutor.marking.marker import MAX_ANSWER_LENGTH, Marker
from tutor.marking.marks import Mark
from tutor.quantities.reading import value_in

_CONFLICT = Text("Mehrere verschiedene Antworten.", "Several different answers.")
_HELD = Text(
    "Das passt zu deinen vorigen Werten. Ob es zählt, entscheidet die Lehrperson.",
    "This agrees with your earlier values. The instructor decides whether it counts.",
)
_ON_PAPER = "✎"
_NOTHING = Text("", "")


class ScoredAnswer(NamedTuple):
    task: Task
    question: Question
    answer: str
    mark: Mark
    points: float
    expected: Text = _NOTHING  # for an answer that is not correct
    override: Award | None = None
    held: float = 0.0  # the points that it earns if the work on the task is the student's own

    @property
    def is_pending(self) -> bool:
        return self.status == "review"

    @property
    def is_doubtful(self) -> bool:
        """Worth a person's look, even where the points already stand."""
        return bool(self.held) or self.mark.status in ("review", "unreadable")

    @property
    def status(self) -> str:
        """A decision settles a doubtful answer."""
        if self.override is None:
            return "review" if self.held else self.mark.status
        if self.override.share < 1:
            return "wrong"
        return self.mark.status if self.held else "correct"

    def feedback(self, lang: Lang) -> str:
        if self.override is None:
            return (_HELD if self.held else self.mark.feedback)(lang)
        return f"{Text('Von der Lehrperson bewertet.', 'Marked by the instructor.')(lang)} {self.override.note}".strip()


class HandIn(NamedTuple):
    paper: Paper
    origin: str
    answers: Answers
    remarks: list[Text]
    participant: str | None = None


@dataclass
class StudentResult:
    hand_in: HandIn
    scored: list[ScoredAnswer]
    remarks: list[Text]
    rules: Rules
    holds: dict[str, Text] = field(default_factory=dict)  # the reasons by task; they may name a classmate

    @property
    def score(self) -> float:
        return rounded(sum(scored.points for scored in self.scored))

    @property
    def maximum(self) -> float:
        return rounded(self.paper.points)

    @property
    def grade(self) -> str:
        return self.rules.grade(self.score, self.maximum)

    @property
    def pending(self) -> int:
        return sum(scored.is_pending for scored in self.scored)

    @property
    def waiting(self) -> dict[str, Text]:
        """The holds that nobody has decided."""
        labels = {s.task.label for s in self.scored if s.held and not s.override} if self.holds else ()
        return {label: reason for label, reason in self.holds.items() if label in labels}

    @property
    def paper(self) -> Paper:
        return self.hand_in.paper

    @property
    def label(self) -> str:
        """Who it is, or for an unsigned sheet which file."""
        return self.paper.student.label or self.hand_in.origin

    @property
    def percent(self) -> float:
        return rounded(100 * self.score / self.maximum)

    def answers_to(self, task: Task) -> list[ScoredAnswer]:
        return [scored for scored in self.scored if scored.task is task]

    def task_points(self, task: Task) -> float:
        return rounded(sum(scored.points for scored in self.answers_to(task)))


def waiting_points(answers: Iterable[ScoredAnswer]) -> float:
    return rounded(sum(scored.held for scored in answers if scored.held and not scored.override))


def score(
    hand_in: HandIn, rules: Rules, decisions: Decisions, keeps_first_rules: bool = False
) -> StudentResult:
    """Each answer by itself. What must wait for the rest of the class is in `held_credit`."""
    paper, result = hand_in.paper, StudentResult(hand_in, [], list(hand_in.remarks), rules)
    for task in paper.tasks:
        marker = Marker(task.variant, rules.tolerance, decisions.rulings(task), keeps_first_rules)
        literal: Marker | None = None  # once the instructor has rejected a kinder reading
        for question in task.questions:
            step, texts = question.step, hand_in.answers.get(question.key, ())
            text = " | ".join(texts)[: MAX_ANSWER_LENGTH + 1]
            mark = _mark(marker, question, texts, paper.lang)
            if literal:
                mark = max(mark, _mark(literal, question, texts, paper.lang), key=_standing)
            if step.is_conclusion and not keeps_first_rules:
                mark = _unless_guessed(mark, step, task, marker)
            override = decisions.on(paper, task, step.id, text)
            if (own := decisions.own(paper, task, step.id)) and not own.holds_for(text, paper.code):
                result.remarks.append(outdated(question.number))
            if override and override.share < 1 and mark.status == "review" and mark.value is not None:
                literal = _taken_literally(literal or marker, step, text, paper.lang)
            share = override.share if override else _share(mark, rules)
            expected = _NOTHING if mark.status == "correct" else _expected(marker, question)
            result.scored.append(
                ScoredAnswer(task, question, text, mark, share * question.points, expected, override)
            )
    return result


def _unless_guessed(mark: Mark, step: Step, task: Task, marker: Marker) -> Mark:
    """Half of all guesses would be right, so a verdict counts only with the numbers that were asked for it."""
    if mark.status not in ("correct", "carried"):
        return mark
    grounds = (question for question in task.grounds_of(step) if not question.step.is_conclusion)
    blank = ", ".join(q.number for q in grounds if marker.marks.get(q.step.id, mark).status == "blank")
    if not blank:
        return mark
    feedback = Text(
        f"Ohne die Werte, auf denen sie beruht, zählt diese Antwort nicht. Es fehlt: {blank}.",
        f"This answer does not count without the values that it rests on. Missing: {blank}.",
    )
    return Mark("wrong", feedback, value=mark.value)


def _mark(marker: Marker, question: Question, texts: list[str] | tuple[()], lang: Lang) -> Mark:
    step = question.step
    if len(texts) > 1:  # marking the better one would reward hedging
        return Mark("review", _CONFLICT)
    # A sketch is on paper, so an empty line says nothing about it.
    return marker.submit(step, _ON_PAPER if step.is_on_paper else "".join(texts), lang)


def _standing(mark: Mark) -> tuple[bool, bool, bool, float]:
    return mark.status == "correct", mark.status == "carried", mark.status == "review", mark.share


def _taken_literally(marker: Marker, step: Step, text: str, lang: Lang) -> Marker:
    """The same work with this answer as the slip it was judged to be, so that later steps can carry it."""
    mark = marker.marks[step.id]
    value = value_in(read_number(marker, step, text, lang), step.unit) if step.is_numeric else mark.value
    literal = copy(marker)
    literal.marks = marker.marks | {step.id: mark._replace(status="wrong", value=value)}
    return literal


def _share(mark: Mark, rules: Rules) -> float:
    if mark.status == "correct":
        return 1.0
    if mark.status == "carried":
        return rules.carried_credit
    if mark.diagnosis and mark.diagnosis.slip == "missing_unit":
        return mark.share * rules.missing_unit_credit
    return mark.share


def _expected(marker: Marker, question: Question) -> Text:
    step, variant = question.step, marker.variant
    value = marker.earlier_values(step).expected() if step.evaluate else None
    values = variant.values if value is None else variant.values | {step.id: value}
    return Text(*(step.expected(variant, lang, values) for lang in LANGUAGES))


def outdated(number: str) -> Text:
    return Text(
        f"{number}: Die gespeicherte Entscheidung galt einer anderen Antwort und bleibt unbeachtet.",
        f"{number}: the stored decision was for another answer and is not applied.",
    )
