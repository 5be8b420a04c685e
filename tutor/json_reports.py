"""The JSON of `solve` and `check`, for the command line and the API alike. Keys may be added, never changed."""

from collections.abc import Mapping
from typing import Any

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Variant
from tutor.catalog.text.display import show_value, statement
from tutor.catalog.text.questions import answer, heading, option_lines
from tutor.catalog.text.worked_solution import work_step
from tutor.language import Lang
from tutor.marking.marks import Mark


def _spaced(text: str) -> str:
    return text.replace("\u00a0", " ")


def solution_report(variant: Variant, lang: Lang) -> dict[str, Any]:
    def common(entry: Entry) -> dict[str, Any]:
        si = variant.values[entry.id] if entry.is_numeric else None
        return {"id": entry.id, "si": si, "symbol": entry.symbol, "unit": entry.unit.text}

    exercise = variant.exercise
    givens = [
        common(given)
        | {
            "text": _spaced(show_value(given, variant.values[given.id], lang)),
            "origin": given.origin,
            "name": given.name(lang),
        }
        for given in exercise.givens.values()
    ]
    steps = [
        common(step)
        | {
            "kind": step.spec.kind,
            "needs": list(step.needs),
            "answer": answer(variant, step, lang),
            "name": _spaced(heading(variant, step, lang)),
            "asked": bool(step.spec.asked),
            "options": list(map(_spaced, option_lines(variant, step, lang))),
            "working": list(map(_spaced, work_step(variant, step, lang).lines)),
        }
        for step in exercise.steps.values()
    ]
    texts = {"title": exercise.spec.title(lang), "statement": _spaced(statement(variant, lang))}
    return {"id": exercise.id, "seed": variant.seed, **texts, "givens": givens, "steps": steps}


def check_report(variant: Variant, answers: Mapping[str, str], lang: Lang) -> dict[str, Any]:
    from tutor.marking.marker import mark_answers  # `solve` need not load the marker

    marks = mark_answers(variant, answers, lang)
    steps = [_mark_report(variant, step_id, mark, lang) for step_id, mark in marks.items()]
    return {"id": variant.exercise.id, "seed": variant.seed, "steps": steps}


def _mark_report(variant: Variant, step_id: str, mark: Mark, lang: Lang) -> dict[str, Any]:
    step = variant.exercise.steps[step_id]
    was_read = (
        not step.options
        and mark.value is not None
        and not (mark.diagnosis and mark.diagnosis.slip in ("missing_unit", "dimension"))
    )
    return {
        "id": step_id,
        "status": mark.status,
        "feedback": _spaced(mark.feedback(lang)),
        "diagnosis": _spaced(mark.diagnosis.text(lang)) if mark.diagnosis else None,
        "slip": mark.diagnosis.slip if mark.diagnosis else None,
        "read": _spaced(show_value(step, mark.value, lang)) if was_read and mark.status != "review" else None,
    }
