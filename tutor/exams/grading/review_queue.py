"""The answers and tasks that a person should look at, and what that person decides."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.exams.built_exam import Exam
from tutor.exams.grading.held_credit import work_on
from tutor.exams.grading.overrides import HELD, Award, ClassAward, deciding
from tutor.exams.grading.recall_points import PointList
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult
from tutor.language import Lang, Text


@dataclass
class ReviewCase:
    """One answer, or with a `hold` all the credit that waits in a task."""

    result: StudentResult
    scored: ScoredAnswer  # for held credit, the first answer that is held
    decision: Award | None
    hold: Text | None = None  # the reason

    @property
    def task_answers(self) -> list[ScoredAnswer]:
        return self.result.answers_to(self.scored.task)

    @property
    def earlier(self) -> list[ScoredAnswer]:
        """The student's answers to the steps that this one reads."""
        needs = self.scored.question.step.needs
        return [scored for scored in self.task_answers if scored.question.step.id in needs]

    @property
    def at_stake(self) -> float:
        return sum(scored.held for scored in self.task_answers) if self.hold else self.scored.question.points


class ReviewQueue:
    """What makes a grade provisional comes first, question by question, so that like is judged beside like."""

    def __init__(self, exam: Exam, results: Sequence[StudentResult]) -> None:
        self.exam, self.points = exam, PointList(exam, results)
        self.cases = sorted((case for result in results for case in _cases(result)), key=_place)

    @property
    def open_cases(self) -> int:
        return sum(not case.decision for case in self.cases)

    def what_is_left(self, lang: Lang) -> str:
        if left := self.open_cases + self.points.open_points:
            return Text(
                f"Hier ist alles entschieden. In der anderen Liste (#) noch offen: {left}.",
                f"All decided here. Still open in the other list (#): {left}.",
            )(lang)
        return Text(
            "Alles entschieden. Beenden schreibt die Ergebnisse neu.",
            "All decided. Quitting rewrites the results.",
        )(lang)

    def decide(self, case: ReviewCase, share: float | None, note: str = "") -> None:
        """Stored at once. None takes the student's own decision back, and leaves one for everybody."""
        paper, task = case.result.paper, case.scored.task
        step_id = HELD if case.hold else case.scored.question.step.id
        judged = work_on(case.result, task) if case.hold else case.scored.answer
        with deciding(self.exam) as decisions:
            decisions.set_own(paper, task, step_id, judged, share, note)
        case.decision = decisions.on(paper, task, step_id, judged)


def _cases(result: StudentResult) -> Iterator[ReviewCase]:
    for label, reason in result.holds.items():
        first = next(scored for scored in result.scored if scored.held and scored.task.label == label)
        yield ReviewCase(result, first, first.override, reason)
    for scored in result.scored:
        is_decided_alone = scored.override and not isinstance(scored.override, ClassAward)
        # A list of points is reviewed point by point, for the whole class.
        is_doubtful = scored.is_doubtful and not scored.mark.points
        if (is_doubtful or is_decided_alone) and not scored.held:
            yield ReviewCase(result, scored, scored.override)


def _place(case: ReviewCase) -> tuple[bool, int, int, str]:
    task, question = map(int, case.scored.question.number.split("."))
    is_waiting = bool(case.hold) or case.scored.mark.status == "review"
    return not is_waiting, task, 0 if case.hold else question, case.scored.task.variant.exercise.id
