"""The public Python API. Every other module is internal."""

import math
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Literal

from tutor.catalog.exercise.model import Exercise, Step, Variant
from tutor.catalog.folders import is_path
from tutor.catalog.formulas.types import BOOL
from tutor.catalog.library import load_variant
from tutor.json_reports import check_report, solution_report
from tutor.language import LANGUAGES, Lang, Refusal, excerpt

__all__ = ["Refusal", "check", "solve"]


def solve(
    exercise: str | os.PathLike[str],
    *,
    seed: int | None = None,
    lang: Lang = "en",
    units: Literal["book", "si"] = "book",
) -> dict[str, Any]:
    """What `tutor solve --json` prints. `exercise` is an id, or the path of an exercise's file."""
    return solution_report(_variant(exercise, seed, lang, units), lang)


def check(
    exercise: str | os.PathLike[str],
    answers: Mapping[str, str | float | None],
    *,
    seed: int | None = None,
    lang: Lang = "en",
    units: Literal["book", "si"] = "book",
    lines: Sequence[str] = (),
) -> dict[str, Any]:
    """What `tutor check --json` prints, for typed answers by step id. A number has no unit, and None is blank."""
    variant = _variant(exercise, seed, lang, units)
    if not isinstance(lines, list | tuple) or not all(isinstance(line, str) for line in lines):
        raise Refusal(
            'lines ist eine Liste von Texten, z. B. ["M = F * l"].',
            'lines is a list of texts, as in ["M = F * l"].',
        )
    return check_report(variant, _typed_answers(answers, variant.exercise), lang, lines)


def _variant(exercise: object, seed: object, lang: Lang, units: Literal["book", "si"]) -> Variant:
    if not (
        isinstance(lang, str) and lang in LANGUAGES and isinstance(units, str) and units in ("book", "si")
    ):
        raise Refusal(
            "lang ist de oder en, units ist book oder si.", "lang is de or en, and units is book or si."
        )
    name = os.fspath(exercise) if isinstance(exercise, os.PathLike) else exercise
    if not isinstance(name, str) or not (isinstance(exercise, str) or is_path(name)):
        raise Refusal(
            "exercise ist eine Kennung oder der Pfad einer .toml-Datei.",
            "exercise is an id, or the path of a .toml file.",
        )
    try:
        return load_variant(name, _whole_seed(seed), units)
    except (OSError, UnicodeEncodeError):
        raise Refusal(
            f"{excerpt(name)}: Dieser Pfad lässt sich nicht öffnen.",
            f"{excerpt(name)}: this path cannot be opened.",
        ) from None


def _whole_seed(seed: object) -> int | None:
    """A variant is drawn from the seed's digits, so 7.0 and "007" must become 7 first."""
    if seed is None:
        return None
    with suppress(ArithmeticError, ValueError):
        if isinstance(seed, str) and re.fullmatch(r"\s*[-+]?[0-9]+\s*", seed):
            return int(seed)
        if isinstance(seed, Integral) and not isinstance(seed, bool):
            return int(str(int(seed)))  # fails for more digits than Python will write
        # A larger float may have lost the seed's last digits.
        if isinstance(seed, float | Decimal | Fraction) and abs(float(seed)) < 2**53 and seed == int(seed):
            return int(seed)
    raise Refusal("seed ist eine ganze Zahl oder None.", "seed is a whole number, or None.")


def _typed_answers(answers: object, exercise: Exercise) -> dict[str, str]:
    if not isinstance(answers, Mapping) or not all(isinstance(key, str) for key in answers):
        raise Refusal(
            'answers ordnet Schritten ihre Antworten zu, z. B. {"h": "55 mm"}.',
            'answers maps step ids to answers, as in {"h": "55 mm"}.',
        )
    return {key: _as_typed(answer, exercise.step(key)) for key, answer in answers.items()}


def _as_typed(answer: object, step: Step) -> str:
    if answer is None or isinstance(answer, str):
        return answer or ""
    if isinstance(answer, bool):
        if step.type is BOOL:  # still unreadable where the question is no yes or no
            return "yes" if answer else "no"
    elif isinstance(answer, Real | Decimal):
        with suppress(ArithmeticError, ValueError):
            if math.isfinite(number := float(answer)):
                digits = repr(number).removesuffix(".0")
                # Typed, 1.234 could be 1234 in German. With an exponent it cannot.
                return f"{digits}e0" if step.is_numeric and re.fullmatch(r"-?\d+\.\d{3}", digits) else digits
    raise Refusal(
        f'{step.id}: Gib die Antwort als Text an, z. B. "55 mm", als endliche Zahl oder als None.',
        f'{step.id}: give the answer as text, such as "55 mm", as a finite number, or as None.',
    )
