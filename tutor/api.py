"""The public Python API. Every other module is internal."""

from collections.abc import Mapping
from typing import Any, Literal

from tutor.cli.options import load_variant
from tutor.json_reports import mark_report, solution_report
from tutor.language import LANGUAGES, Lang, Refusal
from tutor.marking.marker import mark_answers

__all__ = ["Refusal", "check", "solve"]


def solve(
    exercise: str, *, seed: int | None = None, lang: Lang = "en", units: Literal["book", "si"] = "book"
) -> dict[str, Any]:
    """What `tutor solve --json` prints. `exercise` is an id, or the path of an exercise's file."""
    _require_known(lang, units)
    return solution_report(load_variant(exercise, seed, units, None, None), lang)


def check(
    exercise: str,
    answers: Mapping[str, str],
    *,
    seed: int | None = None,
    lang: Lang = "en",
    units: Literal["book", "si"] = "book",
) -> dict[str, Any]:
    """What `tutor check --json` prints, for typed answers by step id."""
    _require_known(lang, units)
    variant = load_variant(exercise, seed, units, None, None)
    marks = mark_answers(variant, answers, lang)
    steps = [mark_report(variant, step_id, mark, lang) for step_id, mark in marks.items()]
    return {"id": variant.exercise.id, "seed": seed, "steps": steps}


def _require_known(lang: str, units: str) -> None:
    if lang not in LANGUAGES or units not in ("book", "si"):
        raise Refusal(
            "lang ist de oder en, units ist book oder si.", "lang is de or en, and units is book or si."
        )
