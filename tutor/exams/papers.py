"""What one student is asked, in an exam or on a practice sheet."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.exams.roster import Student
from tutor.exams.spec import Ask
from tutor.language import Lang
from tutor.quantities.writing import write_number


class Question(NamedTuple):
    number: str  # as printed beside the answer box: 2.3
    key: str  # task and step, as stored: 2.sigma_b
    step: Step
    points: float


class Task(NamedTuple):
    label: str  # the heading in the answer file: an exam's task number, or a sheet's exercise id
    variant: Variant
    questions: tuple[Question, ...]
    points: float

    def names_of(self, question: Question) -> tuple[str, ...]:
        """How an instructor may refer to it: 2.3, 2.sigma_b or k26-1.sigma_b."""
        return question.number, question.key, f"{self.variant.exercise.id}.{question.step.id}"

    def grounds_of(self, step: Step) -> list[Question]:
        """The questions that a step reads, directly or through steps that are not asked."""
        asked = {question.step.id: question for question in self.questions}
        read = self.variant.exercise.nearest(step, asked)
        return [question for key, question in asked.items() if key in read]


class Paper(NamedTuple):
    student: Student
    lang: Lang
    tasks: list[Task]
    code: str = ""  # ties an answer file to the givens it was issued with

    @property
    def points(self) -> float:
        return sum(task.points for task in self.tasks)


def asked_steps(exercise: Exercise, ask: Ask) -> tuple[str, ...]:
    return tuple(exercise.steps) if ask == "steps" else tuple(step.id for step in exercise.results)


def make_task(
    number: int, label: str, variant: Variant, step_ids: Sequence[str], points: float | None
) -> Task:
    """The task's `points` are shared out by the steps' weights. Without them, the weights are the points."""
    questions = _questions(number, label, variant.exercise, tuple(step_ids), points)
    return Task(label, variant, questions, points or sum(question.points for question in questions))


@lru_cache(maxsize=4096)
def _questions(
    number: int, label: str, exercise: Exercise, step_ids: tuple[str, ...], points: float | None
) -> tuple[Question, ...]:
    steps = [exercise.step(step_id) for step_id in step_ids]
    scale = points / sum(step.spec.points for step in steps) if points else 1.0
    return tuple(
        Question(f"{number}.{index}", f"{label}.{step.id}", step, step.spec.points * scale)
        for index, step in enumerate(steps, start=1)
    )


def rounded(points: float) -> float:
    """To hundredths, half up. Steps keep their exact shares, so that they add up to the task's points."""
    return round(points + 1e-9, 2)


@lru_cache(maxsize=4096)
def write_points(points: float, lang: Lang) -> str:
    return write_number(rounded(points), lang, 10)


def write_grade(grade: str, lang: Lang) -> str:
    """A German spreadsheet would take 1.3 for the first of March."""
    return grade.replace(".", ",") if lang == "de" and grade.replace(".", "", 1).isdecimal() else grade
