"""What can be said of an exercise from its file and the book's values alone."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from tutor.authoring.trials import Finding
from tutor.catalog.evidence import Printed
from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Exercise, Variant
from tutor.catalog.formats.placeholders import texts_in
from tutor.catalog.formulas.expressions import LawCall
from tutor.catalog.text.display import show_value
from tutor.figures.drawing import Drawing
from tutor.figures.svg import collisions
from tutor.language import Refusal
from tutor.marking.checkers import checker_for
from tutor.marking.slips.siblings import miscalled
from tutor.quantities.grammar.tree import walk

LEAST_ACCEPTANCE = 0.02
ENOUGH_FOR_STATISTICS = 100

_FIXED_TECHNICAL_VALUE = re.compile(r"\d ?(kp|Mp|PS|at)\b(?! [a-z{])|\d (kp|Mp|PS)\b")


def printed_faults(book: Variant, results: list[Printed]) -> Iterator[Finding]:
    for entry, standing in results:
        ours = show_value(entry, book.values[entry.id], "en") if entry.id in book.values else "–"
        place = f"{'steps' if entry.id in book.exercise.steps else 'givens'}.{entry.id}.printed"
        if standing == "unexplained":
            yield (
                place,
                Refusal(
                    f"Der Löser ergibt {ours}. Suche den Fehler; liegt er in der Quelle, ergänze erratum.",
                    f"The solver gives {ours}. Find the slip; if it is the source's, add an erratum.",
                ),
            )
        elif standing == "needless_erratum":
            yield (
                place,
                Refusal(
                    f"Der Wert stimmt mit {ours} überein. Entferne erratum.",
                    f"It agrees with {ours}. Remove the erratum.",
                ),
            )
    for step in book.exercise.steps.values():
        decision = step.decision
        if decision and decision.pick is not None and book.values[step.id] != decision.pick:
            judgement = decision.judge(decision.pick, book.values, DEFAULT_TOLERANCE)
            yield (
                f"steps.{step.id}.pick",
                Refusal(f"ist nicht zulässig ({judgement}).", f"is not admissible ({judgement})."),
            )


def wording_faults(exercise: Exercise) -> Iterator[Finding]:
    for step in exercise.steps.values():
        for key, fault in checker_for(step).faults():
            yield f"steps.{step.id}.{key}", fault


def diagnosis_faults(exercise: Exercise) -> Iterator[Finding]:
    """Keys that the diagnosis would pass over in silence."""
    for group, entries in (("givens", exercise.givens), ("steps", exercise.steps)):
        for key, entry in entries.items():
            if entry.spec.role and not entry.role:
                yield f"{group}.{key}.role", Refusal("gilt nur für Längen.", "applies only to lengths.")
    formulas = (step.formula for step in exercise.steps.values() if step.formula and step.evaluate)
    calls = {node.law: node for formula in formulas for node in walk(formula) if isinstance(node, LawCall)}
    for law, call in calls.items():
        for slip in exercise.terms[law].slips if law in exercise.terms else ():
            try:
                miscalled(exercise.resolver, call, slip.formula)
            except Refusal as refusal:
                yield f"terms.{law}.slips", refusal


def remarks(exercise: Exercise) -> Iterator[Finding]:
    """Weaknesses that do not stop an exercise from being used."""
    if not exercise.spec.figure.draw:
        yield "figure", Refusal("Es fehlt eine Zeichnung.", "There is no drawing.")
    if not exercise.varies and any(step.is_continuous for step in exercise.steps.values()):
        yield (
            "givens",
            Refusal("Nichts variiert. Ergänze range oder set.", "Nothing varies. Add a range or a set."),
        )
    for key, words in texts_in(exercise.spec.model_copy(update={"givens": {}, "steps": []})):
        if _FIXED_TECHNICAL_VALUE.search(words.de):
            yield (
                key,
                Refusal(
                    "Ein fester Wert in kp, Mp, PS oder at folgt --units si nicht. Mache ihn zu einer Angabe.",
                    "A fixed value in kp, Mp, PS or at does not follow --units si. Make it a given.",
                ),
            )


def label_remarks(drawn: Mapping[str, Drawing | None]) -> Iterator[Finding]:
    for place, drawing in drawn.items():
        if drawing and (pairs := collisions(drawing)):
            yield (
                place,
                Refusal(
                    f"Beschriftungen überdecken sich: {pairs[0]}. Rücke sie auseinander oder kürze sie.",
                    f"Labels overlap: {pairs[0]}. Move them apart or shorten them.",
                ),
            )


def statistical_remarks(variants: list[Variant], rejections: Counter[str]) -> Iterator[Finding]:
    if not variants or not (exercise := variants[0].exercise).varies:
        return
    acceptance = len(variants) / (len(variants) + rejections.total())
    if acceptance < LEAST_ACCEPTANCE:
        reason = rejections.most_common(1)[0][0]
        yield (
            "givens",
            Refusal(
                f"Nur {acceptance:.1%} der Ziehungen sind brauchbar, meist wegen „{reason}“. Passe die Bereiche an.",
                f"Only {acceptance:.1%} of the draws are usable, mostly because of “{reason}”. Adjust the ranges.",
            ),
        )
    for step in exercise.steps.values() if len(variants) >= ENOUGH_FOR_STATISTICS else ():
        if step.should_vary and len({variant.values[step.id] for variant in variants}) == 1:
            yield (
                f"steps.{step.id}",
                Refusal(
                    "Das Urteil ist immer dasselbe. Weite die Bereiche oder setze constant = true.",
                    "The verdict is always the same. Widen the ranges, or set constant = true.",
                ),
            )
