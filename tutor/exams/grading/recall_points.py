"""The points that a class made in its recall answers. Each wording is decided once, for all who wrote it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tutor.exams.built_exam import Exam
from tutor.exams.grading.overrides import deciding, read_decisions
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult
from tutor.marking.marks import RecallPoint


@dataclass(eq=False)
class Wording:
    point: RecallPoint
    answers: list[ScoredAnswer] = field(default_factory=list)  # one for each student who wrote it
    ruling: str | None = None  # a person's: the idea that it counts as, or nothing if it is rejected
    is_taken_back: bool = False  # what the marker makes of it then shows only at the next grading

    @property
    def idea(self) -> str | None:
        """As it counts now. None if nobody knows."""
        if self.ruling is not None:
            return self.ruling
        return None if self.point.standing == "unknown" or self.is_taken_back else self.point.idea

    @property
    def is_open(self) -> bool:
        return self.idea is None and any(scored.is_pending for scored in self.answers)

    @property
    def question(self) -> tuple[str, str]:
        first = self.answers[0]
        return first.task.variant.exercise.id, first.question.step.id


class PointList:
    """Question by question: open wordings before the others, and common ones before rare ones."""

    def __init__(self, exam: Exam, results: Sequence[StudentResult]) -> None:
        self.exam, rulings = exam, read_decisions(exam.folder, exam.file).points
        found: dict[tuple[str, str], dict[str, Wording]] = {}
        for scored in (scored for result in results for scored in result.scored if scored.mark.points):
            exercise_id, step_id = scored.task.variant.exercise.id, scored.question.step.id
            wordings, ruled = found.setdefault((exercise_id, step_id), {}), rulings.get(exercise_id, {})
            for key, point in {point.key: point for point in scored.mark.points}.items():
                wording = wordings.setdefault(key, Wording(point, ruling=ruled.get(step_id, {}).get(key)))
                wording.answers.append(scored)
        self.wordings = [
            wording
            for wordings in found.values()
            for wording in sorted(
                wordings.values(), key=lambda w: (not w.is_open, -len(w.answers), w.point.key)
            )
        ]
        self._ruled_at_first = {wording for wording in self.wordings if wording.ruling is not None}

    @property
    def open_points(self) -> int:
        return sum(wording.is_open for wording in self.wordings)

    def own_ideas(self, beside: Wording) -> list[Wording]:
        """The points of this question that a person accepted as ideas which the key lacks."""
        return [w for w in self.wordings if w.ruling == w.point.key and w.question == beside.question]

    def decide(self, wording: Wording, idea: str | None) -> None:
        """Stored at once. None takes the decision back."""
        first = wording.answers[0]
        with deciding(self.exam) as decisions:
            decisions.set_point(first.task, first.question.step.id, wording.point.key, idea)
        wording.ruling, wording.is_taken_back = idea, wording in self._ruled_at_first
