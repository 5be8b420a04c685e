"""The answers that a person should look at, and what that person decides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tutor.exams.built_exam import OVERRIDES_FILE, Exam
from tutor.exams.grading.overrides import Override, store_overrides
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult
from tutor.exams.papers import Question, rounded
from tutor.language import Refusal, excerpt


@dataclass
class ReviewCase:
    result: StudentResult
    scored: ScoredAnswer
    decision: Override | None

    @property
    def earlier(self) -> list[ScoredAnswer]:
        """The student's answers to the steps that this one reads."""
        task, needs = self.scored.task, self.scored.question.step.needs
        return [s for s in self.result.scored if s.task is task and s.question.step.id in needs]


class ReviewQueue:
    """Undecided `review` answers come first, question by question, so that like is judged beside like."""

    def __init__(self, exam: Exam, results: Sequence[StudentResult]) -> None:
        self.exam = exam
        self.cases = sorted(
            (ReviewCase(r, s, s.override) for r in results for s in r.scored if s.is_doubtful or s.override),
            key=lambda case: (
                case.scored.mark.status != "review",
                [int(part) for part in case.scored.question.number.split(".")],
                case.scored.task.variant.exercise.id,
            ),
        )

    def decide(self, case: ReviewCase, share: float | None, note: str = "") -> None:
        """Stored at once. None takes the decision back."""
        decision = _override(case.result, case.scored, share, note)
        store_overrides(
            self.exam.folder / OVERRIDES_FILE,
            {(case.result.paper.student.id, case.scored.question.key): decision},
        )
        case.decision = decision


def award_points(
    exam: Exam, results: Sequence[StudentResult], student: str, box: str, award: str, note: str
) -> None:
    decisions: dict[tuple[str, str], Override | None]
    if student == "all" and "all" not in exam.by_id:
        decisions = _for_everybody(exam, box, award, note)
    else:
        code = exam.issued_to(student).code
        decisions = {
            (result.paper.student.id, scored.question.key): _override(
                result, scored, read_share(award, scored.question), note
            )
            for result in results
            if result.paper.code == code
            for scored in result.scored
            if box in scored.task.names_of(scored.question)
        }
    if not decisions:
        raise Refusal(
            f"Für {excerpt(student)} gibt es keine bewertete Antwort {excerpt(box)}. Die Rückmeldung nennt die Nummern.",
            f"There is no graded answer {excerpt(box)} for {excerpt(student)}. The feedback lists the numbers.",
        )
    store_overrides(exam.folder / OVERRIDES_FILE, decisions)


def _for_everybody(exam: Exam, box: str, award: str, note: str) -> dict[tuple[str, str], Override | None]:
    """It is about the question, so it also holds for answers that come in or are replaced later."""
    decisions, meant = {}, set()
    for paper in map(exam.paper, exam.file.papers):
        for task in paper.tasks:
            for question in task.questions:
                if box in task.names_of(question):
                    meant.add(task.names_of(question)[-1])
                    share = read_share(award, question)
                    decisions[paper.student.id, question.key] = (
                        None
                        if share is None
                        else Override(share=share, note=note, answer=None, paper=paper.code)
                    )
    if len(meant) > 1:
        names = excerpt(", ".join(sorted(meant)), 300)
        raise Refusal(
            f"{box} ist je nach Bogen eine andere Frage. Nennen Sie eine davon: {names}.",
            f"{box} is a different question from paper to paper. Name one of them: {names}.",
        )
    return decisions


def read_share(text: str, question: Question) -> float | None:
    """From points such as 1.5, a share such as 50%, or `none`."""
    text, most = text.strip().replace(",", "."), question.points
    if text == "none":
        return None
    try:
        number = float(text.removesuffix("%"))
    except ValueError:
        number = math.nan
    share = number / 100 if text.endswith("%") else 1.0 if number == rounded(most) else number / most
    if not 0 <= share <= 1:
        raise Refusal(
            f"„{excerpt(text)}“: Geben Sie 0 bis {rounded(most):g} Punkte oder 0% bis 100% an.",
            f"“{excerpt(text)}”: give 0 to {rounded(most):g} points, or 0% to 100%.",
        )
    return share


def _override(result: StudentResult, scored: ScoredAnswer, share: float | None, note: str) -> Override | None:
    return (
        None
        if share is None
        else Override(share=share, note=note, answer=scored.answer, paper=result.paper.code)
    )
