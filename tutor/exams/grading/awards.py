"""`tutor exam override`: points for one answer, or for a task's held credit, for one student or for all."""

import math
from collections.abc import Iterator, Sequence

from tutor.exams.built_exam import Exam
from tutor.exams.grading.held_credit import work_on
from tutor.exams.grading.overrides import HELD, Decisions, deciding
from tutor.exams.grading.scoring import StudentResult
from tutor.exams.papers import Task, rounded
from tutor.exams.roster import id_key
from tutor.language import Refusal, Text, excerpt


def award_points(
    exam: Exam, results: Sequence[StudentResult], student: str, box: str, award: str, note: str
) -> list[Text]:
    """Returns remarks on other decisions that this one meets."""
    with deciding(exam) as decisions:
        if student == "all" and "all" not in exam.by_id:
            return _for_everybody(exam, results, decisions, box, award, note)
        code = exam.issued_to(student).code
        found = [
            (result, task, step_id)
            for result in results
            if result.paper.code == code
            for task in result.paper.tasks
            if (step_id := _named(task, box))
        ]
        if not found:
            raise _nothing_named(student, box)
        if award.strip() == "none":
            return [remark for place in found for remark in _take_back(decisions, *place, box)]
        for result, task, step_id in found:
            text, most = _judged(result, task, step_id)
            if not most:
                raise Refusal(
                    f"Bei {excerpt(student)} ist in Aufgabe {task.label} nichts zurückgehalten.",
                    f"Nothing is held in task {task.label} for {excerpt(student)}.",
                )
            decisions.set_own(result.paper, task, step_id, text, read_share(award, most), note)
        return []


def read_share(text: str, most: float) -> float | None:
    """From points such as 1.5, a share such as 50%, or `none`."""
    text = text.strip().replace(",", ".")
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


def _take_back(decisions: Decisions, result: StudentResult, task: Task, step_id: str, box: str) -> list[Text]:
    """The student's own decision, or where there is none, their part in the one for everybody."""
    paper, common = result.paper, decisions.common(result.paper, task, step_id)
    if common and not decisions.own(paper, task, step_id):
        common.exempt.append(id_key(paper.student.id))
        return [
            Text(
                f"{box}: {result.label} ist von der Entscheidung für alle ausgenommen, bis Sie diese wiederholen.",
                f"{box}: {result.label} is left out of the decision for all, until you repeat that one.",
            )
        ]
    decisions.set_own(paper, task, step_id, "", None, "")
    still = Text(
        f"{box}: Die Entscheidung für alle gilt weiter.", f"{box}: the decision for all still holds."
    )
    return [still] if common else []


def _for_everybody(
    exam: Exam, results: Sequence[StudentResult], decisions: Decisions, box: str, award: str, note: str
) -> list[Text]:
    """It is about the question, so it also holds for answers and students that come later."""
    found = [(task, step_id) for task in _distinct_tasks(exam) if (step_id := _named(task, box))]
    if not found:
        raise _nothing_named("all", box)
    if len(meant := {f"{task.variant.exercise.id}.{key}" for task, key in found if key != HELD}) > 1:
        names = excerpt(", ".join(sorted(meant)), 300)
        raise Refusal(
            f"{box} ist je nach Bogen eine andere Frage. Nennen Sie eine davon: {names}.",
            f"{box} is a different question from paper to paper. Name one of them: {names}.",
        )
    for task, step_id in found:
        if step_id == HELD and award.strip() not in ("none", "0") and not award.strip().endswith("%"):
            raise Refusal(
                f"{box}: Zurückgehalten ist bei jedem etwas anderes. Geben Sie 0% bis 100% an.",
                f"{box}: the held points differ from student to student. Give 0% to 100%.",
            )
        most = next((question.points for question in task.questions if question.step.id == step_id), 1.0)
        decisions.set_common(task, step_id, read_share(award, most), note)
    covered = sum(
        bool(step_id and decisions.own(result.paper, task, step_id))
        for result in results
        for task in result.paper.tasks
        for step_id in [_named(task, box)]
    )
    if not covered or award.strip() == "none":
        return []
    return [
        Text(
            f"{box}: Frühere Einzelentscheidungen ({covered}) ruhen. Mit „all {box} none“ gelten sie wieder.",
            f"{box}: earlier decisions for single students ({covered}) are set aside. “all {box} none” restores them.",
        )
    ]


def _distinct_tasks(exam: Exam) -> Iterator[Task]:
    """One for each exercise in each place."""
    seen: set[tuple[int, str]] = set()
    for issued in exam.file.papers:
        if new := {(index, task.exercise) for index, task in enumerate(issued.tasks)} - seen:
            seen |= new
            tasks = exam.paper(issued).tasks
            yield from (tasks[index] for index, _ in sorted(new))


def _named(task: Task, box: str) -> str | None:
    """The step that `box` names in this task, or HELD."""
    for question in task.questions:
        if box in task.names_of(question):
            return question.step.id
    return HELD if box in (f"{task.label}.held", f"{task.variant.exercise.id}.held") else None


def _judged(result: StudentResult, task: Task, step_id: str) -> tuple[str, float]:
    """The text that a decision is about, and the points that it can give."""
    answers = result.answers_to(task)
    if step_id == HELD:
        return work_on(result, task), sum(scored.held for scored in answers)
    return next((s.answer, s.question.points) for s in answers if s.question.step.id == step_id)


def _nothing_named(student: str, box: str) -> Refusal:
    return Refusal(
        f"Für {excerpt(student)} gibt es keine bewertete Antwort {excerpt(box)}. Die Rückmeldung nennt die Nummern.",
        f"There is no graded answer {excerpt(box)} for {excerpt(student)}. The feedback lists the numbers.",
    )
