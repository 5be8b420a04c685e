"""Turns one student's answers into points."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.exams.answers.sheet_reading import Answers
from tutor.exams.grading.overrides import Override
from tutor.exams.papers import Paper, Question, Task, rounded
from tutor.exams.spec import Rules
from tutor.language import LANGUAGES, Lang, Text
from tutor.marking.checkers.numeric import read_number
from tutor.marking.marker import MAX_ANSWER_LENGTH, Marker
from tutor.marking.marks import Mark
from tutor.quantities.reading import value_in

_CONFLICT = Text("Mehrere verschiedene Antworten.", "Several different answers.")
_ON_PAPER = "✎"
_NOTHING = Text("", "")


class ScoredAnswer(NamedTuple):
    task: Task
    question: Question
    answer: str
    mark: Mark
    points: float
    expected: Text = _NOTHING  # for an answer that is not correct
    override: Override | None = None

    @property
    def is_pending(self) -> bool:
        return self.mark.status == "review" and self.override is None

    @property
    def is_doubtful(self) -> bool:
        """Worth a person's look, even where the points already stand."""
        status = self.mark.status
        return status in ("review", "unreadable") or (
            status == "wrong" and self.question.step.is_in_own_words
        )

    @property
    def status(self) -> str:
        """A decision settles a doubtful answer."""
        if self.override is None:
            return self.mark.status
        return "correct" if self.override.share == 1 else "wrong"

    def feedback(self, lang: Lang) -> str:
        if self.override is None:
            return self.mark.feedback(lang)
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
    score: float
    maximum: float
    grade: str
    pending: int

    @property
    def paper(self) -> Paper:
        return self.hand_in.paper

    @property
    def label(self) -> str:
        """Who it is, or for an unsigned sheet which file."""
        student = self.paper.student
        return f"{student.id} {student.name}".strip() or self.hand_in.origin

    @property
    def percent(self) -> float:
        return rounded(100 * self.score / self.maximum)

    def task_points(self, task: Task) -> float:
        return rounded(sum(scored.points for scored in self.scored if scored.task is task))


def score(hand_in: HandIn, rules: Rules, overrides: Mapping[str, Override]) -> StudentResult:
    paper, scored, remarks = hand_in.paper, [], list(hand_in.remarks)
    for task in paper.tasks:
        marker = Marker(task.variant, rules.tolerance)
        literal: Marker | None = None  # once the instructor has rejected a kinder reading
        for question in task.questions:
            texts = hand_in.answers.get(question.key, ())
            text = " | ".join(texts)[: MAX_ANSWER_LENGTH + 1]
            mark = _mark(marker, question, texts, paper.lang)
            if literal:
                mark = max(mark, _mark(literal, question, texts, paper.lang), key=_standing)
            override = overrides.get(question.key)
            if override and not override.holds_for(text, paper.code):
                remarks.append(_outdated(question))
                override = None
            if override and override.share < 1 and mark.status == "review" and mark.value is not None:
                literal = _taken_literally(literal or marker, question.step, text, paper.lang)
            share = override.share if override else _share(mark, rules)
            expected = _NOTHING if mark.status == "correct" else _expected(marker, question)
            scored.append(
                ScoredAnswer(task, question, text, mark, share * question.points, expected, override)
            )
    total, maximum = rounded(sum(item.points for item in scored)), rounded(paper.points)
    pending = sum(item.is_pending for item in scored)
    return StudentResult(hand_in, scored, remarks, total, maximum, rules.grade(total, maximum), pending)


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
    literal = Marker(marker.variant, marker.tolerance)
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


def _outdated(question: Question) -> Text:
    return Text(
        f"{question.number}: Die gespeicherte Entscheidung galt einer anderen Antwort und bleibt unbeachtet.",
        f"{question.number}: the stored decision was for another answer and is not applied.",
    )
