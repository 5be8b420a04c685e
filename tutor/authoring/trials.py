"""Works one variant the way a student would, through the real marker, and yields what goes wrong."""

import math
from collections.abc import Iterator

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.text.display import show_value, statement
from tutor.catalog.text.questions import answer
from tutor.catalog.text.worked_solution import work_step
from tutor.figures.binding import model_sketch, solution_figure, task_figure
from tutor.figures.drawing import Drawing
from tutor.language import Lang, Refusal
from tutor.marking.checkers import checker_for
from tutor.marking.marker import Marker

CHECK_TOLERANCE = 0.002
SENSIBLE = (1e-9, 1e13)
"""Outside this span, in the step's own unit, a result is a slip in the formula or the unit."""

Finding = tuple[str, Refusal]
"""The place in the file, and what is wrong there."""


def try_marking(variant: Variant, lang: Lang) -> Iterator[Finding]:
    marker = Marker(variant)
    for step in variant.exercise.steps.values():
        place, right = f"steps.{step.id}", answer(variant, step, lang)
        for fault in _value_faults(variant, step):
            yield place, fault
        wrong = checker_for(step).wrong_answer(variant, lang)
        if wrong is not None and marker.mark(step, wrong, lang).status in ("correct", "carried"):
            yield (
                place,
                Refusal(
                    f"Die falsche Antwort „{wrong}“ gilt als richtig. Prüfe Toleranz, Schlüssel oder Formel.",
                    f"The wrong answer “{wrong}” counts as right. Check the tolerance, keys or formula.",
                ),
            )
        if right is not None and (mark := marker.submit(step, right, lang)).status != "correct":
            yield (
                place,
                Refusal(
                    f"Die angezeigte Antwort „{right}“ gilt nicht als richtig: {mark.feedback.de}",
                    f"The displayed answer “{right}” is not marked correct: {mark.feedback.en}",
                ),
            )


def _value_faults(variant: Variant, step: Step) -> Iterator[Refusal]:
    value = variant.values.get(step.id, 0.0)
    if step.is_numeric:
        shown = show_value(step, value, "en")
        if value and not SENSIBLE[0] < abs(value / step.unit.factor) < SENSIBLE[1]:
            yield Refusal(f"{shown} ist kein sinnvoller Wert.", f"{shown} is not a sensible value.")
        if step.must_be_positive and value <= 0:
            yield Refusal(f"{shown} ist nicht positiv. Setze sign.", f"{shown} is not positive. Set sign.")
    try:
        for sense in step.senses:
            sense(variant.values)
    except FAILURES as error:
        yield Refusal(f"sense ist nicht berechenbar: {error}", f"sense cannot be calculated: {error}")
    if step.check is not None:
        try:
            second = compile_tree(step.check)(variant.values)
        except FAILURES as error:
            yield Refusal(f"check ist nicht berechenbar: {error}", f"check cannot be calculated: {error}")
            return
        noise = 1e-7 * step.unit.factor
        if not (
            math.isclose(second, value, rel_tol=CHECK_TOLERANCE, abs_tol=noise)
            if step.is_numeric
            else second == value
        ):
            first, other = show_value(step, value, "en"), show_value(step, second, "en")
            yield Refusal(
                f"formula ergibt {first}, check aber {other}.", f"formula gives {first}, but check {other}."
            )


def try_other_choices(variant: Variant) -> Iterator[Finding]:
    """After the most distant admissible choices, the remaining steps must still have results."""
    for extreme in (0, -1):
        values = dict(variant.values)
        for step in variant.exercise.steps.values():
            try:
                if step.decision:
                    if (
                        extreme == 0
                        and step.decision.judge(variant.values[step.id], variant.values, 1e-6) != "admissible"
                        and variant.seed is not None
                    ):
                        raise ValueError("the worked solution's own choice is not admissible")
                    values[step.id] = step.decision.choices(values)[extreme]
                elif step.evaluate:
                    values[step.id] = step.evaluate(values)
            except FAILURES as error:
                yield (
                    f"steps.{step.id}",
                    Refusal(
                        f"Nicht jede zulässige Wahl führt zu einem Ergebnis ({error}). Enge sie oder die Bereiche ein.",
                        f"Not every admissible choice leads to a result ({error}). Narrow it, or the ranges.",
                    ),
                )
                return


def try_showing(variant: Variant, lang: Lang, drawn: dict[str, Drawing | None]) -> Iterator[Finding]:
    """The figures are left in `drawn`, by their place."""
    statement(variant, lang)
    for place, draw in (("figure.draw", task_figure), ("figure.solution", solution_figure)):
        try:
            drawn[place] = draw(variant, lang)
        except Refusal as refusal:
            yield place, refusal
    for step in variant.exercise.steps.values():
        try:
            work_step(variant, step, lang)
            drawn[f"steps.{step.id}.model"] = model_sketch(variant, step, lang)
        except Refusal as refusal:
            yield f"steps.{step.id}", refusal
