"""Holds back the credit that anybody could collect with foreign or invented numbers, until a person decides."""

from collections.abc import Sequence

from tutor.exams.grading.copy_detection import SuspectedCopy
from tutor.exams.grading.foothold import has_foothold, is_unexplained
from tutor.exams.grading.overrides import HELD, Decisions
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult, outdated
from tutor.exams.papers import Task
from tutor.language import Text

_NO_FOOTHOLD = Text(
    "Die Antworten zeigen nicht, dass mit den eigenen Angaben gerechnet wurde.",
    "The answers do not show that the student's own givens were used.",
)
_BASELESS_VERDICT = Text(
    "Ein Urteil beruht auf Werten, die nicht lesbar sind oder aus keiner Rechnung folgen.",
    "A verdict rests on values that are unreadable, or that follow from no calculation.",
)


def hold_credit(result: StudentResult, copies: Sequence[SuspectedCopy], decisions: Decisions) -> None:
    """`copies` are this student's. Changes the result in place."""
    for task in result.paper.tasks:
        answers = {scored.question.step.id: scored for scored in result.answers_to(task)}
        at_stake = [scored for scored in answers.values() if _is_at_stake(scored, answers)]
        if not at_stake:
            continue
        marks = {key: scored.mark for key, scored in answers.items()}
        if sources := [copy for copy in copies if any(scored.task is task for scored in copy.answers)]:
            _hold(result, at_stake, _fits_source(sources[0], task), decisions)
        elif not has_foothold(task.variant.exercise, marks, result.rules.tolerance):
            _hold(result, at_stake, _NO_FOOTHOLD, decisions)
        elif verdicts := [scored for scored in at_stake if _is_baseless(scored, answers)]:
            _hold(result, verdicts, _BASELESS_VERDICT, decisions)


def work_on(result: StudentResult, task: Task) -> str:
    """What a decision on held credit judges. It lapses when this changes."""
    return "\n".join(scored.answer for scored in result.answers_to(task))


def _is_at_stake(scored: ScoredAnswer, answers: dict[str, ScoredAnswer]) -> bool:
    """Carried credit, and a verdict that is right although the numbers behind it are not."""
    if scored.override or not scored.points:
        return False
    step = scored.question.step
    if scored.mark.status == "correct" and step.is_conclusion:
        grounds = (answers[question.step.id].mark for question in scored.task.grounds_of(step))
        return any(mark.status != "correct" and mark.share < 1 for mark in grounds)
    return scored.mark.status == "carried"


def _is_baseless(verdict: ScoredAnswer, answers: dict[str, ScoredAnswer]) -> bool:
    """One odd value amid sound work is a slip. With a gap or another odd value next to it, it may be invented."""
    task, step = verdict.task, verdict.question.step
    if not step.is_conclusion:
        return False
    grounds = [answers[question.step.id] for question in task.grounds_of(step)]
    if any(scored.mark.value is None and not (scored.override and scored.points) for scored in grounds):
        return True
    odd = [scored.question.step for scored in grounds if is_unexplained(scored.mark)]
    behind = (answers[question.step.id].mark for before in odd for question in task.grounds_of(before))
    return len(odd) > 1 or any(mark.value is None or is_unexplained(mark) for mark in behind)


def _hold(result: StudentResult, answers: list[ScoredAnswer], reason: Text, decisions: Decisions) -> None:
    paper, task = result.paper, answers[0].task
    work, keys = work_on(result, task), {scored.question.key for scored in answers}
    award = decisions.on(paper, task, HELD, work)
    if (own := decisions.own(paper, task, HELD)) and not own.holds_for(work, paper.code):
        result.remarks.append(outdated(task.label))
    result.holds[task.label] = reason
    result.scored = [
        scored._replace(
            held=scored.points, points=scored.points * (award.share if award else 0), override=award
        )
        if scored.question.key in keys
        else scored
        for scored in result.scored
    ]


def _fits_source(copy: SuspectedCopy, task: Task) -> Text:
    numbers = ", ".join(scored.question.number for scored in copy.answers if scored.task is task)
    return Text(
        f"Die Antworten {numbers} passen {copy.source.de}, nicht zu den eigenen Angaben.",
        f"Answers {numbers} fit {copy.source.en}, and not the student's own givens.",
    )
