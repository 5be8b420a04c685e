"""What the student chooses: from a span, a series or a table."""

from collections.abc import Mapping
from typing import Any

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import DEFAULT_TOLERANCE, Calculation, StepContext, Variant
from tutor.catalog.exercise.variants import ROUNDING_MARGIN
from tutor.catalog.formats.step_specs import DecisionSpec
from tutor.catalog.formats.tables import Table
from tutor.catalog.formats.unit_systems import shown_unit, valued_unit
from tutor.catalog.formulas.evaluation import compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import BOOL, ListType, NumberType, RowType, Type, Values
from tutor.catalog.kinds.valued import ValuedStep, foreseen_slips, formula_at, positive_amount
from tutor.catalog.text.display import show_value
from tutor.catalog.text.formula_text import lay_out
from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Lang, Refusal, Text
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Comparison, Logic, Name, names_used
from tutor.quantities.units import parse_unit

_MOST_LISTED = 8
_NARROW_MISS = Text(
    "Reicht knapp nicht, zählt aber im Rahmen der Toleranz", "Just short, but counts within the tolerance"
)


class DecisionStep(ValuedStep):
    decision: Decision
    is_tabulated = True

    def __init__(self, spec: DecisionSpec, context: StepContext) -> None:
        super().__init__(spec, context)
        resolver, unit = context.resolver, parse_unit(spec.unit)
        table = resolver.table(spec.table) if spec.table else None
        self.unit = shown_unit(unit, context.system)
        self.type = RowType(table) if table else NumberType(unit.dimension)
        texts = {"min": spec.min, "max": spec.max, "series": spec.series, "formula": spec.formula}
        parts = {
            key: formula_at(resolver, key, text, ListType(self.type) if key == "series" else self.type)
            for key, text in texts.items()
            if text
        }
        _require_complete(spec)
        rule = _rule(spec, self.type, parts, resolver)
        compiled = {key: compile_tree(tree) for key, tree in parts.items()}
        self.decision = Decision(
            spec.id,
            rule,
            compile_tree(rule),
            sizes=compiled.get("series"),
            spare=None if spec.spare == "all" or spec.max else spec.spare,
            low=compiled.get("min"),
            high=compiled.get("max"),
            usual=compiled.get("formula"),
            whole=spec.whole,
        )
        if table:
            rows = _rows(spec, table)
            self.decision.sizes, self.decision.pick = lambda _: rows, spec.pick
        elif spec.pick:
            as_written = unit.from_si(positive_amount(spec.pick, unit) + unit.offset)
            self.decision.pick = valued_unit(unit, context.system).to_si(as_written)
        self.formula, self.evaluate = parts.get("formula"), self.decision.reference
        self.needs = tuple(need for need in names_used(rule, *parts.values()) if need != spec.id)
        self.slips = foreseen_slips(resolver, spec.slips, self.type)
        self.margins = (ROUNDING_MARGIN,) if self.decision.sizes else ()

    @property
    def instruction(self) -> Text:
        is_size = not self.is_numeric or self.unit.dimension == dimensions.LENGTH  # not a count or a power
        form, rule = super().instruction, _which_count(self.decision, is_size)
        return Text(f"{form.de}; {rule.de}", f"{form.en}; {rule.en}")

    def calculation(self, variant: Variant, lang: Lang, values: Values) -> Calculation:
        before = {key: value for key, value in values.items() if key != self.id}
        return self.shown(self.decision.rule, variant, before, lang)

    def lines_of(
        self, tree: Expression, entries: Mapping[str, Entry], values: Values, lang: Lang
    ) -> Calculation:
        try:
            rule, numbers = (lay_out(tree, entries, values, lang, filled) for filled in (False, True))
        except KeyError:  # the rule branches on the choice itself
            return Calculation()
        return Calculation([rule], [numbers] if one_line(numbers) != one_line(rule) else [])

    def remarks(self, lang: Lang, values: Values) -> list[str]:
        choices, remarks = self.decision.choices(values), []
        narrow = self.decision.narrow_misses(values, DEFAULT_TOLERANCE)
        if len(choices) > 1 or narrow:
            remarks.append(f"{Text('Zulässig', 'Admissible')(lang)}: {self._listed(choices, lang)}")
        if narrow:
            remarks.append(f"{_NARROW_MISS(lang)}: {self._listed(narrow, lang)}")
        return remarks

    def _listed(self, choices: list[Any], lang: Lang) -> str:
        joint = ", " if self.decision.sizes else " … "
        listed = joint.join(show_value(self, choice, lang) for choice in choices[:_MOST_LISTED])
        return f"{listed}, …" if len(choices) > _MOST_LISTED else listed


def _require_complete(spec: DecisionSpec) -> None:
    if spec.table:
        complete = bool(spec.admissible) and not (spec.min or spec.max or spec.series)
    elif spec.series:
        complete = bool(spec.min or spec.max or spec.admissible) and not spec.among
    else:
        complete = bool(spec.min and spec.max) and not (spec.admissible or spec.among)
    if spec.whole and (spec.table or spec.series or spec.unit):
        raise Refusal(
            "whole gehört zu min und max ohne Einheit.", "whole goes with min and max, without a unit."
        )
    if not complete:
        raise Refusal(
            "Eine Entscheidung braucht min und max, oder series und min, oder table und admissible.",
            "A decision needs min and max, or series and min, or table and admissible.",
        )


def _rule(spec: DecisionSpec, own: Type, parts: dict[str, Expression], resolver: Resolver) -> Expression:
    rules: list[Expression] = []
    if "min" in parts:
        rules.append(Comparison(">=", Name(spec.id), parts["min"]))
    if "max" in parts:
        rules.append(Comparison("<=", Name(spec.id), parts["max"]))
    if spec.admissible:
        resolver.types[spec.id] = own
        rules.append(formula_at(resolver, "admissible", spec.admissible, BOOL))
    rule = rules[0]
    for further in rules[1:]:
        rule = Logic("and", rule, further)
    return rule


def _rows(spec: DecisionSpec, table: Table) -> list[str]:
    rows = spec.among or list(table.rows)
    if stray := {*rows, spec.pick or rows[0]} - table.rows.keys():
        raise Refusal(f"{spec.table} hat keine Zeile {min(stray)}.", f"{spec.table} has no row {min(stray)}.")
    return rows


def _which_count(decision: Decision, is_size: bool) -> Text:
    if decision.sizes is None or decision.spare is None:
        return Text("jede sinnvolle Wahl zählt", "any sensible choice counts")
    count = decision.spare + 1
    if not is_size:
        if count == 1:
            return Text("der kleinste ausreichende Wert", "the smallest value that suffices")
        return Text(
            f"einer der {count} kleinsten ausreichenden Werte",
            f"one of the {count} smallest values that suffice",
        )
    if count == 1:
        return Text("die kleinste ausreichende Größe", "the smallest size that suffices")
    return Text(
        f"eine der {count} kleinsten ausreichenden Größen", f"one of the {count} smallest sizes that suffice"
    )
