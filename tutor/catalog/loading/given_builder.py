"""Builds a given: its book value and how it is drawn."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from tutor.catalog.exercise.entries import Given
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.schema import GivenSpec
from tutor.catalog.formats.unit_systems import System, shown_unit, valued_unit
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import NumberType, OptionType, RowType, Values, is_designation
from tutor.files.documents import Words
from tutor.language import Refusal, excerpt
from tutor.quantities.grammar.tree import names_used
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import Unit, parse_unit

ORIGINS = ("text", "solution", "fitted", "assumed")
"""From the best evidence to the weakest."""

DERIVED_DIGITS = 5


def build_given(
    given_id: str,
    spec: GivenSpec,
    name: Words,
    resolver: Resolver,
    earlier: Mapping[str, Given],
    system: System,
) -> Given:
    shared: dict[str, Any] = {
        "id": given_id,
        "symbol": spec.symbol or symbol_for(given_id),
        "name": name,
        "spec": spec,
    }
    if spec.si_value and (spec.formula or spec.range or spec.set or spec.table or spec.options):
        raise Refusal("si_value gehört zu einem festen Zahlenwert.", "si_value goes with a fixed number.")
    if spec.formula is not None:
        if any(key is not None for key in (spec.value, spec.range, spec.set, spec.table, spec.options)):
            raise Refusal(
                "Neben formula sind value, range, set, table und options nicht erlaubt.",
                "With formula, leave out value, range, set, table and options.",
            )
        return _derived(spec, resolver, earlier, system, shared)
    if spec.value is None or spec.origin is None or spec.unit is not None or (spec.range and spec.set):
        raise Refusal(
            "Gib value (mit Einheit) und origin an, dazu höchstens range oder set.",
            "Give value (with its unit) and origin, and at most one of range and set.",
        )
    if spec.table or spec.options:
        return _keyed(spec, resolver, shared)
    reading = authored_quantity(spec.value)
    if spec.si_value:
        restated = authored_quantity(spec.si_value, reading.dimension)
        if restated.dimension != reading.dimension:
            raise Refusal(
                "si_value braucht die Dimension von value.", "si_value needs the dimension of value."
            )
        reading = restated if system == "si" else reading
    assert reading.unit is not None
    unit = valued_unit(reading.unit, system)
    number = reading.unit.from_si(reading.si)
    book = unit.to_si(float(f"{round(number, 9) if unit.offset else number:.12g}"))
    return Given(
        **shared,
        type=NumberType(unit.dimension),
        unit=shown_unit(reading.unit, system),
        origin=spec.origin,
        book=lambda _: book,
        draw=_numeric_draw(spec, unit, resolver),
    )


def _one_of(choices: list[Any]) -> Callable[[Values, int], Any] | None:
    return lambda _, random: choices[random % len(choices)]


def _numeric_draw(spec: GivenSpec, unit: Unit, resolver: Resolver) -> Callable[[Values, int], Any] | None:
    if spec.set:
        if isinstance(spec.set[0], str):
            raise Refusal(
                "set braucht Zahlen in der Einheit von value.", "set needs numbers in the unit of value."
            )
        return _one_of([unit.to_si(float(choice)) for choice in spec.set])
    if not spec.range:
        return None
    low, high = (_bound(bound, unit, resolver) for bound in spec.range[:2])
    step = spec.range[2]
    # A fixed lower bound starts the grid, so that [3, 9, 2] gives odd numbers.
    start = 0.0 if isinstance(spec.range[0], str) else spec.range[0]

    def draw(values: Values, random: int) -> float:
        first = math.ceil((low(values) - start) / step - 1e-9)
        last = math.floor((high(values) - start) / step + 1e-9)
        if last < first:
            raise ValueError("the range is empty")
        return unit.to_si(float(f"{start + (first + random % (last - first + 1)) * step:.12g}"))

    return draw


def _bound(bound: float | str, unit: Unit, resolver: Resolver) -> Evaluator:
    if not isinstance(bound, str):
        return lambda _: bound
    evaluate = compile_tree(resolver.formula(bound, NumberType(unit.dimension))[0])
    return lambda values: unit.from_si(evaluate(values))


def _keyed(spec: GivenSpec, resolver: Resolver, shared: dict[str, Any]) -> Given:
    options = spec.options or {}
    table = resolver.table(spec.table) if spec.table else None
    found, known = (
        (RowType(table), table.rows.keys()) if table else (OptionType(frozenset(options)), options.keys())
    )
    choices: list[Any] = list(spec.set or options)
    for key in (spec.value, *choices):
        if key not in known or spec.range:
            listed = excerpt(", ".join(known), 300)
            raise Refusal(
                f"value und set nennen Schlüssel in Anführungszeichen; {key} ist keiner von: {listed}.",
                f"value and set name keys in quotes; {key} is not one of: {listed}.",
            )
    draw = _one_of(choices) if choices else None
    return Given(
        **shared, type=found, options=options, origin=spec.origin or "", book=lambda _: spec.value, draw=draw
    )


def _derived(
    spec: GivenSpec, resolver: Resolver, earlier: Mapping[str, Given], system: System, shared: dict[str, Any]
) -> Given:
    assert spec.formula is not None
    tree, found = resolver.formula(spec.formula)
    unit, exact = shown_unit(parse_unit(spec.unit or ""), system), compile_tree(tree)
    if not is_designation(found):
        tree, found = resolver.formula(spec.formula, NumberType(unit.dimension))

    def as_shown(values: Values) -> Any:
        value = exact(values)
        return (
            value
            if isinstance(value, str)
            else unit.to_si(float(f"{unit.from_si(value):.{DERIVED_DIGITS}g}"))
        )

    origins = [earlier[need].origin for need in names_used(tree)]
    origin = max([spec.origin or "text", *origins], key=ORIGINS.index)
    return Given(**shared, type=found, unit=unit, needs=names_used(tree), origin=origin, book=as_shown)
