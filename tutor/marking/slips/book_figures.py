"""A student who types what the source prints has made no slip, and is told why our result differs."""

import math
from collections.abc import Callable
from typing import Any

from tutor.catalog.evidence import PRINT_TOLERANCE, printed_value, weakest_origin
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.unit_systems import TECHNICAL
from tutor.catalog.formulas.types import Values
from tutor.language import Refusal, Text
from tutor.marking.marks import Diagnosis

_OPENING = Text("Das ist der Wert aus dem Buch.", "That is the book's figure.")
_ROUNDED = Text(
    "Er ist stärker gerundet, als die Toleranz hier erlaubt. Gib den errechneten Wert mit mehr Stellen an.",
    "It is rounded more coarsely than the tolerance here allows. Give the calculated value with more digits.",
)
_IMPRECISE = Text(
    "Das Buch rechnet hier etwas ungenauer, als die Toleranz erlaubt. Rechne mit ungerundeten Werten nach.",
    "The book calculates a little less precisely here than the tolerance allows. Recalculate with unrounded values.",
)
_RESTATED = Text(
    "Er gilt für die Einheiten des Buchs. Hier ist die Aufgabe mit gerundeten SI-Werten neu gestellt.",
    "It holds for the book's units. Here the exercise is restated with rounded SI values.",
)
_UNKNOWN = Text("Aus den Angaben hier folgt er nicht.", "It does not follow from the givens here.")


def book_figure(variant: Variant, step: Step, value: Any, followed: Callable[[], Values]) -> Diagnosis | None:
    """For a value that is not right. `followed` gives the solution after the student's own choices."""
    if variant.seed is not None or not _is_printed(step, value):
        return None
    slip, reason = _reason(variant, step, value, followed())
    return Diagnosis(slip, Text(f"{_OPENING.de} {reason.de}", f"{_OPENING.en} {reason.en}"))


def _is_printed(step: Step, value: Any) -> bool:
    try:
        printed = printed_value(step) if isinstance(step.spec.printed, str) else None
    except Refusal:  # the author's fault, which `tutor verify` reports; it must not make an answer unreadable
        return False
    if printed is not None and step.either_sign_counts:
        return not _differ(abs(printed), abs(value))
    return printed is not None and not _differ(printed, value)


def _reason(variant: Variant, step: Step, value: Any, followed: Values) -> tuple[str, Text]:
    exercise, ours = variant.exercise, variant.values[step.id]
    if erratum := step.spec.erratum:
        return "book", Text(erratum.de, erratum.en)
    for before in exercise.earlier_steps[step.id]:
        if before.decision and _differ(followed.get(before.id), variant.values[before.id]):
            return "book", Text(
                f"Du hast vorher anders gewählt ({before.name.de}). Rechne mit deiner Wahl weiter.",
                f"You made another choice earlier ({before.name.en}). Go on with your own.",
            )
    origin = weakest_origin(exercise, step)
    unstated = ", ".join(
        given.symbol
        for given in exercise.givens.values()
        if given.id in exercise.ancestors[step.id] and given.spec.origin == origin
    )
    if origin == "assumed":
        return "book", Text(
            f"Die Quelle nennt {unstated} nicht. Hier gelten dafür Annahmen, mit denen sich etwas anderes ergibt.",
            f"The source does not state {unstated}. What is assumed here instead gives another result.",
        )
    gap = abs(abs(value) - abs(ours)) if step.is_numeric and not step.decision else math.inf
    is_near = step.is_numeric and gap <= PRINT_TOLERANCE * abs(ours)
    if step.is_numeric and gap <= _rounding(step, is_near):
        return "rounding", _ROUNDED
    if _is_restated(variant):
        return "book", _RESTATED
    if origin == "fitted":
        return "book", Text(
            f"Die Quelle nennt {unstated} nicht. Was hier dafür steht, ist aus ihren Ergebnissen "
            "zurückgerechnet und trifft sie nur ungefähr.",
            f"The source does not state {unstated}. What is given here is solved back from its results, "
            "and meets them only roughly.",
        )
    return "book", _IMPRECISE if is_near else _UNKNOWN


def _differ(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return not math.isclose(first, second, rel_tol=1e-6)
    return bool(first != second)


def _is_restated(variant: Variant) -> bool:
    """Whether `--units si` has changed any given, as it does with kp and PS."""
    exercise = variant.exercise
    written = (str(given.spec.value) for given in exercise.givens.values())
    return exercise.system != "book" and any(map(TECHNICAL.search, written))


def _rounding(step: Step, is_near: bool) -> float:
    """Half the last printed digit. Close to our result, closing zeros are rounding too: 130 for 131.3."""
    reading = authored_quantity(str(step.spec.printed))
    place = reading.last_place
    while is_near and place and reading.si and round(reading.si / place) % 10 == 0:
        place *= 10
    return place / 2
