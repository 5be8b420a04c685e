"""A variant is a pure function of exercise and seed."""

import hashlib
import math
import struct
from collections import Counter

from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Exercise, Step, Variant
from tutor.catalog.formulas.evaluation import FAILURES, SLACK
from tutor.catalog.formulas.solving.shared import STRICT, UnsolvableError
from tutor.catalog.formulas.types import Values
from tutor.language import Refusal

MAX_ATTEMPTS = 3000
VERDICT_MARGINS = (3 * DEFAULT_TOLERANCE, -3 * DEFAULT_TOLERANCE)
ROUNDING_MARGIN = 1.2 * DEFAULT_TOLERANCE


class _UnsuitableError(ValueError):
    """The drawn givens do not make a sensible exercise."""


def random_numbers(label: str, count: int) -> tuple[int, ...]:
    """SHAKE is the same on every platform and Python version, which `random` does not promise."""
    return struct.unpack(f">{count}I", hashlib.shake_128(label.encode()).digest(4 * count))


def make_variant(exercise: Exercise, seed: int | None, rejections: Counter[str] | None = None) -> Variant:
    """No seed means the book's values. `rejections` counts why draws were thrown away."""
    if seed is None or not exercise.varies:
        return solve_givens(exercise, seed, {})
    reasons = Counter[str]() if rejections is None else rejections
    for attempt in range(MAX_ATTEMPTS):
        try:
            return Variant(exercise, seed, _draw(exercise, f"{exercise.id}/{seed}/{attempt}"))
        except _UnsuitableError as reason:
            reasons[str(reason)] += 1
    commonest = reasons.most_common(1)[0][0]
    raise Refusal(
        f"{exercise.path}: keine brauchbare Variante; meist scheitert „{commonest}“. Passe die Bereiche an.",
        f"{exercise.path}: no usable variant; most fail at “{commonest}”. Adjust the ranges.",
    )


def solve_givens(exercise: Exercise, seed: int | None, givens: Values) -> Variant:
    """The variant with these stored givens; any that are missing take the book's value."""
    givens = _restored(exercise, givens)
    values: Values = {STRICT: True}
    place = ""
    try:
        for place, given in exercise.givens.items():
            values[place] = value = givens[place] if place in givens else given.book(values)
            if isinstance(value, float) and not math.isfinite(value):
                raise OverflowError("the value is too large")
        for place, step in exercise.steps.items():
            if step.decision and seed is None and _picked(step, values):
                values[place] = step.decision.pick
            elif step.evaluate:
                values[place] = value = step.evaluate(values)
                if step.is_numeric and not math.isfinite(value):
                    raise OverflowError("the result is too large")
    except UnsolvableError as error:
        raise Refusal(*error.text).at(place).at(exercise.path) from None
    except FAILURES as error:
        raise Refusal(
            f"{exercise.path}: {place} lässt sich nicht berechnen ({error!r}). Prüfe die Formel.",
            f"{exercise.path}: {place} cannot be calculated ({error!r}). Check its formula.",
        ) from None
    del values[STRICT]
    return Variant(exercise, seed, values)


def _restored(exercise: Exercise, stored: Values) -> Values:
    changed = {
        key: value
        for key, given in exercise.givens.items()
        if given.restore
        and isinstance(stored.get(key), float)
        and (value := given.restore(stored[key])) != stored[key]
    }
    if not changed:
        return stored
    derived = {key for key, given in exercise.givens.items() if given.spec.formula and given.is_numeric}
    return {key: value for key, value in stored.items() if key not in derived} | changed


def _picked(step: Step, values: Values) -> bool:
    decision = step.decision
    assert decision is not None
    return (
        decision.pick is not None and decision.judge(decision.pick, values, DEFAULT_TOLERANCE) == "admissible"
    )


def _draw(exercise: Exercise, label: str) -> Values:
    values: Values = {STRICT: True}
    place = ""
    try:
        for given, random in zip(
            exercise.givens.values(), random_numbers(label, len(exercise.givens)), strict=True
        ):
            place = given.id
            values[place] = given.draw(values, random) if given.draw else given.book(values)
        for place, step in exercise.steps.items():
            if step.evaluate:
                values[place] = step.evaluate(values)
                _require_clear(step, values)
        for condition, (_, holds) in zip(exercise.spec.conditions, exercise.conditions, strict=True):
            place = condition
            if not holds(values):
                raise ValueError("not met")
    except FAILURES as error:
        raise _UnsuitableError(f"{place}: {error}") from None
    del values[STRICT]
    return values


def _require_clear(step: Step, values: Values) -> None:
    """No answer may hang on how a student rounds, and no plain result may turn negative."""
    assert step.evaluate is not None
    value = values[step.id]
    if step.is_numeric and (not math.isfinite(value) or (step.must_be_positive and value <= 0)):
        raise ValueError("not a positive number")
    if any(step.evaluate({**values, SLACK: margin}) != value for margin in step.margins):
        raise ValueError("too close to call")
