"""Builds an exercise, and again with its units spelled out where they were open to two readings."""

import math
import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from tutor.catalog.exercise.entries import Given
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.schema import ExerciseFile, GivenSpec
from tutor.catalog.formats.step_specs import StepSpec
from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.loading.units.sites import (
    Draft,
    entry_specs,
    formulas_with_literals,
    respelled,
    written_unit,
)
from tutor.catalog.loading.units.wording import spin_named
from tutor.language import Faults, Refusal
from tutor.quantities.dimensions import NONE, TEMPERATURE
from tutor.quantities.grammar.tree import PI, Name, Number, walk
from tutor.quantities.units import Unit, unit_readings
from tutor.quantities.units.words import Spin

_MAY_BE_POUNDS = re.compile(r"(?i)lb|pound|oz|ounce")
_MAY_BE_SCALE = re.compile(r"(?i)\[[^\]]*(?:[°℃℉]|deg ?[cf]|celsius|fahrenheit|(?<=\[)C\])")


class Built(NamedTuple):
    outcome: Exercise | Faults
    tables: Collection[Table]

    @property
    def exercise(self) -> Exercise:
        if isinstance(self.outcome, Faults):
            raise self.outcome
        return self.outcome

    @property
    def fault_count(self) -> int:
        return len(self.outcome.faults) if isinstance(self.outcome, Faults) else 0


def with_units_settled(spec: ExerciseFile, build: Callable[[Draft], Built]) -> Exercise:
    """Most exercises leave nothing open. They are built once, and the modules that decide are not imported."""
    draft = Draft(spec, {})
    built = build(draft)
    columns = [column.unit for table in built.tables for column in table.spec.columns.values()]
    formulas = " ".join(formulas_with_literals(spec))
    if _MAY_BE_POUNDS.search(" ".join((formulas, *columns, *map(_units_of, entry_specs(spec).values())))):
        from tutor.catalog.loading.units.pounds import with_pounds_decided

        draft = with_pounds_decided(draft, built.tables, lambda other: build(other).fault_count)
        built = build(draft)
    exercise = built.exercise
    units = [entry.unit for entry in exercise.entries.values()]
    units += [unit for table in built.tables for unit in table.units.values() if unit]
    if _MAY_BE_SCALE.search(formulas) or any(unit.dimension == TEMPERATURE for unit in units):
        exercise = _with_temperatures_decided(draft, built, build)
    for given in exercise.givens.values():
        if given.spec.value != spec.givens[given.id].value:
            given.restore = _restorer(spec.givens[given.id], given.unit)
    _mark_spins(exercise)
    return exercise


def _units_of(entry: GivenSpec | StepSpec) -> str:
    return f"{written_unit(entry)} {getattr(entry, 'symbols', '')}"


def _with_temperatures_decided(draft: Draft, built: Built, build: Callable[[Draft], Built]) -> Exercise:
    from tutor.catalog.loading.units.temperatures import Roles

    exercise = built.exercise
    roles = Roles(exercise)
    try:
        differences = roles.differences()
    except Refusal as refusal:
        exercise.doubt = Refusal(
            f"{refusal.text.de} Bis dahin gilt jeder Wert in °C oder °F als Temperatur.",
            f"{refusal.text.en} Until then, every value in °C or °F counts as a temperature.",
        ).at(exercise.path)
        return exercise
    if on_scales := {site for site in differences if roles.temperatures[site].unit.offset}:
        columns = {site: roles.temperatures[site].unit.text for site in on_scales}
        exercise = build(respelled(draft, on_scales, _as_difference, columns)).exercise
    for site in roles.temperatures.keys() - differences:
        if site.kind == "entry":
            entry = exercise.entries[site.owner]
            entry.unit = entry.unit._replace(is_level=True)
    return exercise


def _as_difference(text: str) -> str:
    """`30 °C` becomes `30 Δ°C`, and `degF` becomes `Δ°F`."""
    if units := unit_readings(text):
        number, unit = "", units[0]
    else:
        reading = authored_quantity(text)
        assert reading.unit is not None
        number, unit = f"{round(reading.unit.from_si(reading.si), 9)!r} ", reading.unit
    return f"{number}Δ°{'C' if unit.factor == 1 else 'F'}" if unit.offset else text


def _restorer(written: GivenSpec, unit: Unit) -> Callable[[float], float]:
    """Earlier versions stored such a given as a level or a mass. Only one of the two is a number that it can draw."""
    assert written.value is not None
    reading = authored_quantity(written.value)
    assert reading.unit is not None
    old = reading.unit
    listed = [old.from_si(reading.si), *(float(choice) for choice in written.set or ())]

    def can_be(number: float) -> bool:
        if any(math.isclose(number, known, rel_tol=1e-9, abs_tol=1e-9) for known in listed):
            return True
        if not written.range:
            return False
        low, high, step = written.range
        steps = (number - (0.0 if isinstance(low, str) else low)) / step
        is_inside = (isinstance(low, str) or number > low - 1e-6) and (
            isinstance(high, str) or number < high + 1e-6
        )
        return is_inside and abs(steps - round(steps)) < 1e-6

    def restore(stored: float) -> float:
        is_old = can_be(old.from_si(stored)) and not can_be(unit.from_si(stored))
        return unit.to_si(float(f"{round(old.from_si(stored), 9):.12g}")) if is_old else stored

    return restore


def _mark_spins(exercise: Exercise) -> None:
    """1/s may count turns or radians. The name tells, or a formula such as 2·π·n."""
    for entry in exercise.entries.values():
        length, mass, time, temperature = entry.unit.dimension
        if time >= 0 or length or mass or temperature or entry.unit.spin:
            continue
        assert isinstance(entry, Given | Step)
        spin = spin_named(entry.name, entry.spec.term, entry.id, entry.symbol)
        if not spin and isinstance(entry, Step) and entry.formula:
            spin = _spin_by_formula(entry.formula, exercise)
        entry.unit = entry.unit._replace(spin=spin)


def _spin_by_formula(formula: Expression, exercise: Exercise) -> Spin | None:
    nodes = list(walk(formula))
    names = [
        exercise.entries[node.id] for node in nodes if isinstance(node, Name) and node.id in exercise.entries
    ]
    spins = {entry.unit.spin for entry in names if entry.unit.dimension != NONE}
    if len(spins) != 1 or not (spin := spins.pop()):
        return None
    if PI in nodes:
        return "angle" if spin == "turns" else "turns"
    return None if any(isinstance(node, Number) for node in nodes) else spin
