"""The class as spreadsheet rows and as JSON. JSON keys may be added, never changed."""

import json
from collections.abc import Iterator
from typing import Any

from tutor.exams.grading.grader import Grading
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult, waiting_points
from tutor.exams.papers import Task, rounded, write_grade
from tutor.exams.results.feedback import by_task
from tutor.exams.roster import Student
from tutor.files.spreadsheet_writing import Value
from tutor.language import Lang, Text

Rows = list[list[Value]]

_ID, _FILE = Text("Matrikelnummer", "Student ID"), Text("Datei", "File")
_TOTALS = (
    Text("Punkte", "Points"),
    Text("von", "Out of"),
    Text("Prozent", "Percent"),
    Text("Note", "Grade"),
    Text("zu prüfen", "To review"),
)
_LAST = (_FILE, Text("zurückgehalten", "Held"), Text("Grund", "Reason"))
_TASK = Text("Aufgabe", "Task")


def grade_rows(grading: Grading) -> Rows:
    """A student who could not be graded has a row with a status and without points."""
    lang, statuses = grading.lang, dict[str, list[str]]()
    for problem in grading.problems:
        names = statuses.setdefault(problem.student if grading.exam else problem.origin, [])
        if problem.name(lang) not in names:
            names.append(problem.name(lang))
    labels = list(dict.fromkeys(task.label for result in grading.results for task in result.paper.tasks))
    header = [_ID(lang), "Name", "Status", *(name(lang) for name in _TOTALS)]
    rows: Rows = [[*header, *(f"{_TASK(lang)} {label}" for label in labels), *(name(lang) for name in _LAST)]]
    for student, result in _everyone(grading):
        troubles = statuses.get(student.id if grading.exam or not result else result.hand_in.origin, [])
        if result is None:
            rows.append(
                [
                    student.id,
                    student.name,
                    ", ".join(troubles),
                    *[None] * (len(_TOTALS) + len(labels) + len(_LAST)),
                ]
            )
            continue
        state = Text("vorläufig", "provisional") if result.pending else Text("bewertet", "graded")
        grade = write_grade(result.grade, lang)
        totals: list[Value] = [result.score, result.maximum, result.percent, grade, result.pending]
        points = {task.label: result.task_points(task) for task in result.paper.tasks}
        status = ", ".join([state(lang), *troubles])
        last: list[Value] = [result.hand_in.origin, waiting_points(result.scored), _reasons(result, lang)]
        rows.append([student.id, student.name, status, *totals, *map(points.get, labels), *last])
    return rows


def workbook(grading: Grading, grades: Rows) -> dict[str, Rows]:
    lang = grading.lang
    keys = {
        s.question.key if not grading.exam else s.question.number: None
        for r in grading.results
        for s in r.scored
    }
    steps: Rows = [[_ID(lang), "Name", *keys]]
    for result in grading.results:
        points = {
            s.question.number if grading.exam else s.question.key: rounded(s.points) for s in result.scored
        }
        steps.append([result.paper.student.id, result.paper.student.name, *map(points.get, keys)])
    problems: Rows = [["Problem", _ID(lang), _FILE(lang), Text("Ursache", "Cause")(lang)]]
    problems += ([p.name(lang), p.student, p.origin, p.text(lang)] for p in grading.problems)
    return {
        Text("Noten", "Grades")(lang): grades,
        Text("Schritte", "Steps")(lang): steps,
        Text("Probleme", "Problems")(lang): problems,
    }


def json_pieces(grading: Grading, ascii_only: bool = False) -> Iterator[str]:
    """One document, a line per student, so that a large class is never in memory twice."""
    lang = grading.lang
    problems = [
        {"kind": p.kind, "student": p.student, "file": p.origin, "message": p.text(lang)}
        for p in grading.problems
    ]
    matches = [
        {
            "student": match.student.paper.student.id,
            "other": match.other.student.id if match.other else "",
            "source": "classmate" if match.other else "book",
            "steps": [scored.question.key for scored in match.answers],
        }
        for match in grading.matches
    ]
    head = {"format": 1, "title": grading.title, "problems": problems, "matches": matches}
    yield json.dumps(head, ensure_ascii=ascii_only)[:-1] + ', "students": ['
    for index, result in enumerate(grading.results):
        yield "," * bool(index) + "\n" + json.dumps(_student(result, lang), ensure_ascii=ascii_only)
    yield "\n]}\n"


def _everyone(grading: Grading) -> list[tuple[Student, StudentResult | None]]:
    if grading.exam is None:
        return [(result.paper.student, result) for result in grading.results]
    graded = {result.paper.code: result for result in grading.results}
    return [(paper.student, graded.get(paper.code)) for paper in grading.exam.file.papers]


def _reasons(result: StudentResult, lang: Lang) -> str:
    return " ".join(f"{_TASK(lang)} {label}: {reason(lang)}" for label, reason in result.waiting.items())


def _held(result: StudentResult, task: Task, lang: Lang) -> dict[str, Any] | None:
    if task.label not in result.holds:
        return None
    return {
        "points": rounded(sum(scored.held for scored in result.answers_to(task))),
        "reason": result.holds[task.label](lang),
        "decided": task.label not in result.waiting,
    }


def _student(result: StudentResult, lang: Lang) -> dict[str, Any]:
    tasks = [
        {
            "task": task.label,
            "exercise": task.variant.exercise.id,
            "score": result.task_points(task),
            "max_score": task.points,
            "held": _held(result, task, lang),
            "steps": [_step(scored, lang) for scored in answers],
        }
        for task, answers in by_task(result)
    ]
    return {
        "id": result.paper.student.id,
        "name": result.paper.student.name,
        "file": result.hand_in.origin,
        "score": result.score,
        "max_score": result.maximum,
        "percent": result.percent,
        "grade": result.grade,
        "pending": result.pending,
        "remarks": [remark(lang) for remark in result.remarks],
        "tasks": tasks,
    }


def _step(scored: ScoredAnswer, lang: Lang) -> dict[str, Any]:
    diagnosis = scored.mark.diagnosis
    return {
        "id": scored.question.step.id,
        "number": scored.question.number,
        "answer": scored.answer,
        "status": scored.status,
        "score": rounded(scored.points),
        "max_score": rounded(scored.question.points),
        "feedback": scored.feedback(lang),
        "diagnosis": diagnosis.text(lang) if diagnosis else None,
        "overridden": scored.override is not None,
    }
