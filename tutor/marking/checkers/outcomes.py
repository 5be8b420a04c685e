"""The marks that every kind of calculated step shares."""

from typing import Any

from tutor.catalog.exercise.decisions import Judgement
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Text
from tutor.marking.checkers.base import CLEARLY_WRONG
from tutor.marking.diagnosis import wrong_choice
from tutor.marking.earlier_values import Basis, EarlierValues
from tutor.marking.marks import CORRECT, NARROW_MISS, Mark

_ADMISSIBLE = Text("Zulässige Wahl.", "An admissible choice.")


def carried(earlier: EarlierValues, value: Any) -> Mark:
    steps = earlier.variant.exercise.steps
    origins = [key for key in earlier.wrong if earlier.own[key].status == "wrong"] or earlier.wrong
    return carried_from([steps[key] for key in origins], value)


def carried_from(origins: list[Step], value: Any) -> Mark:
    symbols = ", ".join(step.symbol for step in origins)
    feedback = Text(
        f"Folgefehler: richtig gerechnet mit deinem falschen Wert für {symbols}.",
        f"Carried error: right for your own wrong value of {symbols}.",
    )
    return Mark("carried", feedback, value=value)


def unstated_choice(value: Any) -> Mark:
    """Among many admissible choices, one may fit by chance. So it is neither credited nor called wrong."""
    feedback = Text(
        "Das passt nur zu einer zulässigen Wahl, die du nicht angegeben hast. Gib deine Wahl an.",
        "This fits only an admissible choice that you have not stated. State your choice.",
    )
    return Mark("review", feedback, value=value)


def mark_decision(step: Step, choice: Any, earlier: EarlierValues, tolerance: float) -> Mark:
    decision = step.decision
    assert decision is not None

    def judged(basis: Basis, slack: float = tolerance) -> Judgement:
        try:
            return decision.judge(choice, basis[0], slack)
        except FAILURES:
            return "insufficient"

    judgements = map(judged, earlier.accepted())
    if (exact := next(judgements)) == "admissible" or "admissible" in judgements:
        suffices = any(judged(basis, 0.0) == "admissible" for basis in earlier.accepted())
        return Mark("correct", _ADMISSIBLE if suffices else NARROW_MISS, value=choice)
    if "admissible" in map(judged, earlier.carried()):
        return carried(earlier, choice)
    if "admissible" in map(judged, earlier.unstated()):
        return unstated_choice(choice)
    return wrong_choice(step, choice, exact, earlier)


def correct(value: Any) -> Mark:
    return Mark("correct", CORRECT, value=value)


def unfit_choice(step: Step, variant: Variant, lang: Lang) -> str | None:
    """For `tutor verify`: a size that clearly fails, if there is one."""
    decision, values = step.decision, variant.values
    assert decision is not None
    if decision.sizes:
        unfit = (
            size for size in decision.sizes(values) if decision.judge(size, values, 0.1) == "insufficient"
        )
        return next((show_value(step, size, lang) for size in unfit), None)
    low, high = decision.choices(values)
    return show_value(step, high + (CLEARLY_WRONG - 1) * max(abs(low), abs(high)), lang)
