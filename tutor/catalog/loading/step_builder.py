"""Builds a step from its entry in the file."""

from typing import Any

from tutor.catalog.exercise.decisions import Decision
from tutor.catalog.exercise.model import Step, Tolerance
from tutor.catalog.formats.schema import (
    Calculated,
    ChoiceSpec,
    DecisionSpec,
    FormulaSpec,
    QuantitySpec,
    RecallSpec,
    StepSpec,
    VerdictSpec,
)
from tutor.catalog.formats.unit_systems import System, shown_unit, valued_unit
from tutor.catalog.formulas.evaluation import compile_tree
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import BOOL, Type, numeric
from tutor.catalog.loading.given_builder import authored_quantity
from tutor.files.documents import Words
from tutor.language import Refusal
from tutor.quantities.symbols import symbol_for
from tutor.quantities.tree import Node, binary, name
from tutor.quantities.units import Unit, parse_unit

NO_VALUE = Type("nothing")


def build_step(spec: StepSpec, title: Words, hint: Words, resolver: Resolver, system: System) -> Step:
    step = Step(
        id=spec.id, symbol=spec.symbol or symbol_for(spec.id), name=title, hint=hint, spec=spec, type=NO_VALUE
    )
    match spec:
        case QuantitySpec():
            _quantity(step, spec, resolver, system)
        case VerdictSpec():
            _calculated(step, spec, resolver, BOOL)
        case DecisionSpec():
            _decision(step, spec, resolver, system)
        case ChoiceSpec():
            _choice(step, spec, resolver)
        case FormulaSpec():
            _formula(step, spec, resolver)
        case RecallSpec() if spec.count > len(spec.ideas):
            raise Refusal("count ist größer als die Zahl der ideas.", "count exceeds the number of ideas.")
    return step


def _compute(step: Step, formula: Node, found: Type) -> None:
    step.formula, step.type = formula, found
    step.evaluate, step.needs = compile_tree(formula), formula.names()


def _calculated(step: Step, spec: Calculated, resolver: Resolver, wanted: Type) -> None:
    _compute(step, *resolver.formula(spec.formula, wanted))
    if spec.check:
        step.check = _part(resolver, "check", spec.check, wanted)
    step.slips = tuple(
        (_part(resolver, "slips", slip.formula, wanted), Words(de=slip.de, en=slip.en)) for slip in spec.slips
    )


def _part(resolver: Resolver, key: str, formula: str, wanted: Type) -> Node:
    try:
        return resolver.formula(formula, wanted)[0]
    except Refusal as refusal:
        raise refusal.at(key) from None


def _quantity(step: Step, spec: QuantitySpec, resolver: Resolver, system: System) -> None:
    unit = parse_unit(spec.unit)
    wanted = numeric(unit.dimension)
    if spec.kind == "lookup" and (found := resolver.formula(spec.formula)[1]).kind in ("row", "text"):
        wanted = found
    _calculated(step, spec, resolver, wanted)
    step.unit = shown_unit(unit, system)
    floor = _amount(spec.floor, unit) if spec.floor else 0.0
    if spec.tolerance and spec.tolerance.endswith("%"):
        step.tolerance = Tolerance(relative=_amount(spec.tolerance, parse_unit("%")), floor=floor)
    else:
        step.tolerance = Tolerance(
            absolute=_amount(spec.tolerance, unit) if spec.tolerance else None, floor=floor
        )


def _amount(text: str, unit: Unit) -> float:
    reading = authored_quantity(text)
    if reading.dimension != unit.dimension or reading.si <= 0 or reading.celsius:
        raise Refusal(
            f"„{text}“ muss positiv sein und zur Einheit des Schritts passen.",
            f"“{text}” must be positive and fit the step's unit.",
        )
    return reading.si


def _choice(step: Step, spec: ChoiceSpec, resolver: Resolver) -> None:
    step.options = spec.options
    keys = Type("option", frozenset(spec.options))
    if spec.formula and not spec.right:
        _compute(step, *resolver.formula(spec.formula, keys))
    elif spec.right and not spec.formula and set(spec.right) < spec.options.keys():
        right: Any = spec.right[0] if len(spec.right) == 1 else frozenset(spec.right)
        step.type, step.evaluate = keys if len(spec.right) == 1 else NO_VALUE, lambda _: right
    else:
        raise Refusal(
            "Gib entweder formula oder right an; right nennt einige, aber nicht alle Schlüssel aus options.",
            "Give either formula or right; right names some, but not all, of the keys in options.",
        )


def _formula(step: Step, spec: FormulaSpec, resolver: Resolver) -> None:
    step.formula = symbol_scope(spec, resolver).formula(
        spec.formula, numeric(parse_unit(spec.unit).dimension)
    )[0]


def symbol_scope(spec: FormulaSpec, resolver: Resolver) -> Resolver:
    """A formula step speaks of its own symbols, not of the givens."""
    symbols = {symbol: numeric(parse_unit(unit).dimension) for symbol, unit in spec.symbols.items()}
    return Resolver(resolver.library, symbols, laws_used=resolver.laws_used)


def _decision(step: Step, spec: DecisionSpec, resolver: Resolver, system: System) -> None:
    unit = parse_unit(spec.unit)
    step.unit = shown_unit(unit, system)
    step.type = Type("row", resolver.table(spec.table)) if spec.table else numeric(unit.dimension)
    parts = {
        key: _part(resolver, key, text, Type("list", step.type) if key == "series" else step.type)
        for key, text in (
            ("min", spec.min),
            ("max", spec.max),
            ("series", spec.series),
            ("formula", spec.formula),
        )
        if text
    }
    rule = _rule(step, spec, parts, resolver)
    compiled = {key: compile_tree(tree) for key, tree in parts.items()}
    decision = Decision(spec.id, rule, compile_tree(rule), compiled.get("series"), whole=spec.whole)
    decision.low, decision.high, decision.usual = (
        compiled.get("min"),
        compiled.get("max"),
        compiled.get("formula"),
    )
    decision.spare = None if spec.spare == "all" or spec.max else spec.spare
    if spec.table:
        rows = spec.among or list(step.type.detail.rows)
        if stray := {*rows, spec.pick or rows[0]} - step.type.detail.rows.keys():
            raise Refusal(
                f"{spec.table} hat keine Zeile {min(stray)}.", f"{spec.table} has no row {min(stray)}."
            )
        decision.sizes, decision.pick = lambda _: rows, spec.pick
    elif spec.pick:
        decision.pick = valued_unit(unit, system).to_si(unit.from_si(_amount(spec.pick, unit)))
    step.decision, step.formula, step.evaluate = decision, parts.get("formula"), decision.reference
    step.needs = tuple(need for need in Node("list", (rule, *parts.values())).names() if need != spec.id)


def _rule(step: Step, spec: DecisionSpec, parts: dict[str, Node], resolver: Resolver) -> Node:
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
    rules = [
        binary(op, name(spec.id), parts[key]) for key, op in (("min", ">="), ("max", "<=")) if key in parts
    ]
    if spec.admissible:
        resolver.types[spec.id] = step.type
        rules.append(_part(resolver, "admissible", spec.admissible, BOOL))
    rule = rules[0]
    for further in rules[1:]:
        rule = binary("and", rule, further)
    return rule
