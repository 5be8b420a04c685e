"""The worked solution of a step, and the ladder of hints that leads up to it."""

from typing import Any, NamedTuple

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.exercise.model import Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.formats.schema import ChoiceSpec, FormulaSpec, MatchSpec, OrderSpec, RecallSpec, SketchSpec
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.angles import with_angle_conversions
from tutor.catalog.text.display import equation, fill, say, show_value
from tutor.catalog.text.formula_text import active_branch, typeset
from tutor.catalog.text.questions import answer, lettered, right_letters
from tutor.language import Lang, Text


class Worked(NamedTuple):
    idea: str
    formula: str  # empty where the step has none
    numbers: str
    result: list[str]
    remarks: list[str]

    @property
    def hints(self) -> list[str]:
        """The rungs below the result."""
        return [rung for rung in (self.idea, self.formula, self.numbers) if rung]

    @property
    def lines(self) -> list[str]:
        return [line for line in (self.formula, self.numbers, *self.result) if line]


def work_step(variant: Variant, step: Step, lang: Lang, values: Values | None = None) -> Worked:
    """`values` may follow a student's own decisions in place of the reference's."""
    known = variant.values if values is None else values
    formula, numbers = _calculation(variant, step, lang, known)
    remarks = [fill(step.spec.explain(lang), variant, lang, known)] if step.spec.explain else []
    if step.decision and len(choices := _admissible(step.decision, known)) > 1:
        joint = ", " if step.decision.sizes else " … "
        listed = joint.join(show_value(step, choice, lang) for choice in choices[:8]) + ", …" * (
            len(choices) > 8
        )
        remarks.insert(0, f"{Text('Zulässig', 'Admissible')(lang)}: {listed}")
    return Worked(
        say(step.hint, variant, lang), formula, numbers, _result(variant, step, lang, known), remarks
    )


def _admissible(decision: Decision, values: Values) -> list[Any]:
    """A size that suffices only within the tolerance is listed where it is the one chosen."""
    choices, chosen = decision.choices(values), values[decision.step_id]
    is_missing = decision.sizes and decision.standard(chosen, values) not in choices
    return list(dict.fromkeys([chosen, *choices] if is_missing else choices))


def _calculation(variant: Variant, step: Step, lang: Lang, values: Values) -> tuple[str, str]:
    entries = variant.exercise.entries
    if step.decision:
        before = {key: value for key, value in values.items() if key != step.id}
        try:
            rule, numbers = (
                typeset(step.decision.rule, entries, before, lang, filled) for filled in (False, True)
            )
        except KeyError:  # the rule branches on the choice itself
            return "", ""
        return rule, numbers if numbers != rule else ""
    if step.formula is None or step.kind in ("formula", "choice"):
        return "", ""
    tree = active_branch(step.formula, values)
    if not tree.args and tree.op != "name":
        return "", ""
    left = f"{step.symbol} = " if step.is_numeric else ""
    end = " ?" if step.kind == "verdict" else ""
    formula = left + typeset(tree, entries, values, lang) + end
    converted = with_angle_conversions(tree, step.unit, entries, values)
    numbers = left + typeset(converted, entries, values, lang, numbers=True) + end
    if tree.op == "cell":
        return f"{formula}  ({tree.value[0].spec.title(lang)})", ""
    is_result = step.is_numeric and numbers == left + show_value(step, values.get(step.id, 0.0), lang)
    return formula, "" if numbers == formula or tree.op == "name" or is_result else numbers


def _result(variant: Variant, step: Step, lang: Lang, values: Values) -> list[str]:
    match step.spec:
        case SketchSpec(rubric=lines) | RecallSpec(ideas=lines):
            return [f"• {say(line, variant, lang)}" for line in lines]
        case FormulaSpec():
            return [f"{step.symbol} = " * step.has_symbol + str(answer(variant, step, lang))]
        case ChoiceSpec() | OrderSpec() | MatchSpec():
            options = lettered(variant, step)
            chosen = [
                f"{letter}) {say(options[letter], variant, lang)}"
                for letter in right_letters(variant, step, values)
            ]
            if isinstance(step.spec, MatchSpec):
                pairs = enumerate(zip(step.spec.pairs, chosen, strict=True), start=1)
                return [f"{n}. {say(pair.left, variant, lang)} → {right}" for n, (pair, right) in pairs]
            return chosen
    return [equation(step, values[step.id], lang)]
