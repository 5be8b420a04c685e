"""The check that a rejected choice fails, with its numbers."""

from collections.abc import Iterator, Set
from contextlib import suppress
from typing import Any

from tutor.catalog.exercise.decisions import Judgement
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, FirstRow, If, LawCall, TableCell
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import show_value
from tutor.catalog.text.formula_text import active_branch, typeset
from tutor.language import LANGUAGES, Lang, Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.quantities.grammar.tree import Comparison, Logic, Name, Number, Quoted, walk
from tutor.quantities.units import ONE, Unit
from tutor.quantities.writing import EXACT_DIGITS, RESULT_DIGITS, write_quantity

_LONGEST_FORMULA = 60

_FAILS = Text("{} erfüllt die Bedingung nicht", "{} does not meet the requirement")
_TOO_LARGE = Text("{} ist größer als sinnvoll", "{} is larger than is sensible")
_SMALLER_DOES = Text(" Schon deutlich weniger reicht.", " Clearly less suffices.")
_NOT_OFFERED = Text("{} steht hier nicht zur Wahl.", "{} is not among the choices here.")
_NOT_WHOLE = Text("{} ist keine ganze Zahl.", "{} is not a whole number.")
_BETWEEN = Text(" Am nächsten liegen: {}.", " The nearest: {}.")
_WRONG_ROW = Text("Diese Zeile passt nicht", "That row does not fit")
_OWN_VALUES = Text("Das widerspricht deinen eigenen Werten", "That contradicts your own values")
_EARLIER_ROW = Text(" Das erfüllt schon eine frühere Zeile.", " An earlier row meets that already.")
_NUMBERS_LATER = Text(
    " Die Zahlen dazu siehst du, sobald du {} bestimmt hast.",
    " You will see the numbers once you have found {}.",
)
_RELATIONS = {
    "<": Text("ist kleiner als", "is less than"),
    "=": Text("ist so groß wie", "is equal to"),
    ">": Text("ist größer als", "is more than"),
}


def failed_check(
    step: Step, choice: Any, judgement: Judgement, variant: Variant, values: Values, secrets: Set[str]
) -> Text:
    assert step.decision is not None
    trial = {**values, step.id: choice}
    checks = list(_failing(step.decision.rule, trial))
    is_oversized = judgement == "excessive" and not checks
    if is_oversized:
        checks = [node for node in walk(step.decision.rule) if isinstance(node, Comparison)][:1]

    def words(lang: Lang) -> str:
        chosen = show_value(step, choice, lang)
        if judgement == "not_standard":
            if step.decision and step.decision.whole:
                return _NOT_WHOLE(lang).format(chosen)
            return _NOT_OFFERED(lang).format(chosen) + _nearest_sizes(step, choice, values, lang)
        lead = (_TOO_LARGE if judgement == "excessive" else _FAILS)(lang).format(chosen)
        shown = _with_numbers(lead, checks, step, variant, trial, secrets, lang)
        return shown + _SMALLER_DOES(lang) * is_oversized

    return Text(*map(words, LANGUAGES))


def missed_row(step: Step, key: Any, variant: Variant, values: Values, secrets: Set[str]) -> Text | None:
    """For a step that looks up the first row that is large enough."""
    with suppress(*FAILURES):
        if step.formula and isinstance(search := active_branch(step.formula, values), FirstRow):
            cell = TableCell(search.searched.table, search.searched.column, Quoted(key))
            check: Comparison[Expression] = Comparison(">=", cell, search.least)
            suffices = compile_tree(check)(values)
            return Text(
                *(
                    _with_numbers(_WRONG_ROW(lang), [check], step, variant, values, secrets, lang)
                    + _EARLIER_ROW(lang) * suffices
                    for lang in LANGUAGES
                )
            )
    return None


def deciding_check(step: Step, variant: Variant, values: Values) -> Text | None:
    """The comparisons that settle a verdict: those that fail, or else all of them."""
    assert step.formula is not None
    checks = list(_failing(step.formula, values))
    with suppress(*FAILURES):
        checks = checks or [n for n in walk(active_branch(step.formula, values)) if isinstance(n, Comparison)]
    if not checks:
        return None
    return Text(
        *(_with_numbers(_OWN_VALUES(lang), checks, step, variant, values, set(), lang) for lang in LANGUAGES)
    )


def _failing(rule: Expression, values: Values) -> Iterator[Comparison[Expression]]:
    """A part that cannot be evaluated, because a table ends, is left to the parts that say why."""
    with suppress(*FAILURES):
        if isinstance(rule, If | LawCall):
            yield from _failing(active_branch(rule, values), values)
        elif isinstance(rule, Logic) and (rule.op == "and" or not compile_tree(rule)(values)):
            for part in rule.children:
                yield from _failing(part, values)
        elif isinstance(rule, Comparison) and not compile_tree(rule)(values):
            yield rule


def _with_numbers(
    lead: str,
    checks: list[Comparison[Expression]],
    step: Step,
    variant: Variant,
    values: Values,
    secrets: Set[str],
    lang: Lang,
) -> str:
    shown = []
    for check in checks:
        with suppress(*FAILURES):
            shown.append(_compared(check, step, variant, values, secrets, lang))
    missing = dict.fromkeys(key for check in checks for key in _named_in(check, secrets))
    symbols = ", ".join(
        variant.exercise.steps[key].symbol for key in missing if variant.exercise.steps[key].has_symbol
    )
    advice = _NUMBERS_LATER(lang).format(symbols) if symbols else ""
    return (f"{lead}: {'; '.join(shown)}." if shown else f"{lead}.") + advice


def _named_in(tree: Expression, steps: Set[str]) -> list[str]:
    return [node.id for node in walk(tree) if isinstance(node, Name) and node.id in steps]


def _compared(
    check: Comparison[Expression], step: Step, variant: Variant, values: Values, secrets: Set[str], lang: Lang
) -> str:
    """`I_y(IPN 180) = 81.3 cm⁴ is less than I_erf = 107 cm⁴`"""
    unit = _unit_of(check, step, variant)
    left, right = (compile_tree(side)(values) for side in check.children)
    # Two numbers that differ must not look alike.
    digits = next(
        (n for n in range(RESULT_DIGITS, EXACT_DIGITS) if f"{left:.{n - 1}g}" != f"{right:.{n - 1}g}"),
        RESULT_DIGITS,
    )

    def side(tree: Expression, value: float) -> str:
        if _named_in(tree, secrets):
            return typeset(tree, variant.exercise.entries, {}, lang)
        amount = write_quantity(value, unit, lang, digits)
        formula = typeset(tree, variant.exercise.entries, values, lang)
        return (
            amount if isinstance(tree, Number) or len(formula) > _LONGEST_FORMULA else f"{formula} = {amount}"
        )

    relation = _RELATIONS["<" if left < right else ">" if left > right else "="](lang)
    return f"{side(check.left, left)} {relation} {side(check.right, right)}"


def _unit_of(check: Comparison[Expression], step: Step, variant: Variant) -> Unit:
    """That of a side, or else of anything in the exercise that has this dimension."""
    entries = variant.exercise.entries
    dimension = FormulaParts(variant.exercise, step, check).dimension_of(check.left)
    nodes = [*check.children, *walk(check)]
    units = [
        entries[node.id].unit if isinstance(node, Name) else node.table.units[node.column] or ONE
        for node in nodes
        if isinstance(node, Name | TableCell)
    ]
    units += [node.unit for node in nodes if isinstance(node, Number)]
    units += [entry.unit for entry in entries.values()]
    alike = (
        unit
        for unit in units
        if all(abs(a - b) < 1e-9 for a, b in zip(unit.dimension, dimension, strict=True))
    )
    return next(alike, ONE)


def _nearest_sizes(step: Step, choice: Any, values: Values, lang: Lang) -> str:
    """They lie beside the student's value, and so say nothing about which one suffices."""
    if not (step.is_numeric and step.decision and step.decision.sizes):
        return ""
    with suppress(*FAILURES):
        sizes = sorted(step.decision.sizes(values))
        nearest = [size for size in sizes if size < choice][-1:] + [size for size in sizes if size > choice][
            :1
        ]
        return _BETWEEN(lang).format(", ".join(show_value(step, size, lang) for size in nearest))
    return ""
