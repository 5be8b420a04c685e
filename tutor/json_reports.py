"""The JSON of `solve` and `check`, for the command line and the API alike. Keys may be added, never changed."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Variant
from tutor.catalog.text.display import show_value, statement
from tutor.catalog.text.questions import answer, heading, option_lines
from tutor.catalog.text.worked_solution import work_step
from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Lang
from tutor.marking.marks import Mark

if TYPE_CHECKING:
    from tutor.marking.marker import Marker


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


def check_report(
    variant: Variant, answers: Mapping[str, str], lang: Lang, lines: Sequence[str] = ()
) -> dict[str, Any]:
    """The answers are marked first, so the lines follow their choices and may use their values."""
    from tutor.marking.marker import Marker  # `solve` need not load the marker

    marker = Marker(variant)
    marker.may_load_algebra = True
    marker.submit_all(answers, lang)
    steps = [_mark_report(variant, step_id, mark, lang) for step_id, mark in marker.marks.items()]
    report = {"id": variant.exercise.id, "seed": variant.seed, "steps": steps}
    return report | _working_report(marker, lines, lang) if lines else report


def _working_report(marker: "Marker", texts: Sequence[str], lang: Lang) -> dict[str, Any]:
    from tutor.working.worksheet import Worksheet

    sheet, exercise, lines = Worksheet(marker), marker.variant.exercise, []
    for number, text in enumerate(texts, start=1):
        line = sheet.write(text, lang)
        sheet.solve()
        line.settled.sort(key=lambda settled: not settled.step.is_numeric)
        solved = [
            {
                "id": settled.step.id,
                "answer": _spaced(settled.answer(lang)),
                "lines": list(settled.line_numbers or (number,)),
                "working": [_spaced(one_line(part)) for part in settled.working(exercise, lang)],
            }
            for settled in line.settled
        ]
        lines.append(
            {
                "text": text,
                "status": line.status,
                "feedback": _spaced(line.feedback(lang)),
                "settles": solved[0]["id"] if solved else None,
                "solved": solved,
            }
        )
    return {"lines": lines, "finished": all(marker.is_right(step.id) for step in exercise.results)}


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
        "look_at": mark.look_at,
        "read": _spaced(show_value(step, mark.value, lang)) if was_read and mark.status != "review" else None,
    }
