"""What each student is told."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from tutor.catalog.text.questions import heading
from tutor.catalog.typesetting.layout import GAP, Label, row
from tutor.catalog.typesetting.typst_data import typst_lines
from tutor.exams.grading.scoring import ScoredAnswer, StudentResult
from tutor.exams.papers import Task, write_grade, write_points
from tutor.exams.pdf.typesetter import Block, Booklet
from tutor.language import Lang, Text, excerpt
from tutor.marking.marks import NARROW_MISS, STATUS_NAMES, STATUS_SIGNS
from tutor.quantities.symbols import subscript_runs as runs

_SHOWN_ANSWER = 300
_PARTLY_RIGHT = Text("teilweise richtig", "partly right")
_EXPECTED, _YOUR_ANSWER = Text("Erwartet", "Expected"), Text("Deine Antwort", "Your answer")


def out_of(points: float, maximum: float, lang: Lang) -> str:
    return f"{write_points(points, lang)} / {write_points(maximum, lang)}"


def verdict(result: StudentResult, lang: Lang) -> str:
    line = f"{out_of(result.score, result.maximum, lang)} {Text('Punkte', 'points')(lang)}"
    if result.paper.code:
        line += f", {Text('Note', 'grade')(lang)} {write_grade(result.grade, lang)}"
    if result.pending:
        line += Text(
            f" (vorläufig; noch zu prüfen: {result.pending})", f" (provisional; to review: {result.pending})"
        )(lang)
    return line


def status_name(scored: ScoredAnswer, lang: Lang) -> str:
    partly = scored.status == "wrong" and scored.points > 0
    return (_PARTLY_RIGHT if partly else STATUS_NAMES[scored.status])(lang)


def explanation(scored: ScoredAnswer, lang: Lang) -> list[str]:
    """Nothing for a plainly correct answer."""
    if scored.mark.status == "correct" and not scored.override and not scored.held:
        return [NARROW_MISS(lang)] if scored.mark.feedback == NARROW_MISS else []
    lines = [scored.feedback(lang)]
    return [*lines, f"{_EXPECTED(lang)}: {scored.expected(lang)}"] if any(scored.expected) else lines


def feedback_text(result: StudentResult, lang: Lang) -> str:
    lines = [excerpt(result.label, 300), verdict(result, lang), *(remark(lang) for remark in result.remarks)]
    for task, answers in by_task(result):
        lines += ["", f"{_task_title(task, lang)}: {out_of(result.task_points(task), task.points, lang)}"]
        for scored in answers:
            question, status = scored.question, scored.status
            lines.append(
                f"  {STATUS_SIGNS[status]} {question.number} {heading(task.variant, question.step, lang)}: "
                f"{excerpt(scored.answer, _SHOWN_ANSWER) or '–'}  "
                f"[{status_name(scored, lang)}, {out_of(scored.points, question.points, lang)}]"
            )
            lines += (f"        {line}" for line in explanation(scored, lang))
    return "\n".join(lines).replace("\u00a0", " ") + "\n"


def feedback_booklet(result: StudentResult, lang: Lang) -> Booklet:
    blocks: list[Block] = [
        {"kind": "title", "text": [excerpt(result.label, 300)], "aside": verdict(result, lang)}
    ]
    blocks += ({"kind": "note", "text": remark(lang)} for remark in result.remarks)
    for task, answers in by_task(result):
        aside = out_of(result.task_points(task), task.points, lang)
        blocks.append({"kind": "title", "text": runs(_task_title(task, lang)), "aside": aside})
        blocks += (_answer_block(scored, lang) for scored in answers)
    return Booklet(excerpt(result.label, 80), blocks)


def by_task(result: StudentResult) -> Iterator[tuple[Task, Iterator[ScoredAnswer]]]:
    groups = groupby(result.scored, key=lambda scored: scored.task.label)
    return zip(result.paper.tasks, (answers for _, answers in groups), strict=True)


def _task_title(task: Task, lang: Lang) -> str:
    return f"{Text('Aufgabe', 'Task')(lang)} {task.label} – {task.variant.exercise.spec.title(lang)}"


def _answer_block(scored: ScoredAnswer, lang: Lang) -> Block:
    question = scored.question
    return {
        "kind": "worked",
        "number": question.number,
        "heading": runs(heading(scored.task.variant, question.step, lang)),
        "breakable": False,
        "lines": [[f"{_YOUR_ANSWER(lang)}: {excerpt(scored.answer, _SHOWN_ANSWER) or '–'}"]],
        "result": [[status_name(scored, lang)]],
        "remarks": _remarks(scored, lang),
        "points": out_of(scored.points, question.points, lang),
    }


def _remarks(scored: ScoredAnswer, lang: Lang) -> list[Any]:
    """The explanation, with an expected formula or equation set as mathematics."""
    step, variant, lines = scored.question.step, scored.task.variant, explanation(scored, lang)
    remarks: list[Any] = [[line] if scored.override else runs(line) for line in lines]
    if len(lines) > 1 and not step.evaluate:  # so no earlier answer bears on what is expected
        match step.result(variant, lang, variant.values):
            case [first, *others] if not isinstance(first, str):
                remarks[-1:] = typst_lines([row(Label(f"{_EXPECTED(lang)}:"), GAP, first), *others])
    return remarks
