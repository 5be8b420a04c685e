"""Builds an exercise, and again with its units spelled out where they were open to two readings."""

import math
import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.schema import ExerciseFile, GivenSpec
from tutor.catalog.formats.step_specs import StepSpec
from tutor.catalog.formats.tables import Table
from tutor.catalog.loading.units.sites import (
    Draft,
    entry_specs,
    formulas_with_literals,
    respelled,
    written_unit,
)
from tutor.catalog.loading.units.turns import mark_spins, turn_doubts
from tutor.language import Faults, Refusal
from tutor.quantities.dimensions import TEMPERATURE
from tutor.quantities.units import Unit, unit_readings

_MAY_BE_POUNDS = re.compile(r"(?i)lb|pound|oz|ounce")
_MAY_BE_RECASED = re.compile(r"mPa|M(?:m|s|bar|rad)")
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
    written = " ; ".join((formulas, *columns, *map(_units_of, entry_specs(spec).values())))
    doubts: list[Refusal] = []
    if built.fault_count or _MAY_BE_RECASED.search(written):
        draft, built, doubts = _with_former_meanings(draft, built, build)
        spec = draft.spec
    if _MAY_BE_POUNDS.search(written):
        from tutor.catalog.loading.units.pounds import with_pounds_decided

        draft = with_pounds_decided(draft, built.tables, lambda other: build(other).fault_count)
        built = build(draft)
    exercise = built.exercise
    units = [entry.unit for entry in exercise.entries.values()]
    units += [unit for table in built.tables for unit in table.units.values() if unit]
    if _MAY_BE_SCALE.search(formulas) or any(unit.dimension == TEMPERATURE for unit in units):
        exercise = _with_temperatures_decided(draft, built, build, doubts)
    for given in exercise.givens.values():
        if given.spec.value != spec.givens[given.id].value:
            given.restore = _restorer(spec.givens[given.id], given.unit)
    mark_spins(exercise)
    if doubts := [*doubts, *turn_doubts(exercise)]:
        exercise.doubt = Faults(doubts).at(exercise.path)
    return exercise


def _units_of(entry: GivenSpec | StepSpec) -> str:
    others = (str(getattr(entry, key, "")) for key in ("symbols", "tolerance", "floor"))
    return " ".join((written_unit(entry), *others))


def _with_former_meanings(
    draft: Draft, built: Built, build: Callable[[Draft], Built]
) -> tuple[Draft, Built, list[Refusal]]:
    """A word is split only where that lets the exercise open."""
    from tutor.catalog.loading.units.former_spellings import as_formerly, recased, unglued

    draft, doubts = as_formerly(draft, built.tables, recased)
    built = build(draft) if doubts else built
    if built.fault_count:
        split, more = as_formerly(draft, built.tables, unglued)
        if more and not (rebuilt := build(split)).fault_count:
            return split, rebuilt, doubts + more
    return draft, built, doubts


def _with_temperatures_decided(
    draft: Draft, built: Built, build: Callable[[Draft], Built], doubts: list[Refusal]
) -> Exercise:
    from tutor.catalog.loading.units.temperatures import Roles

    exercise = built.exercise
    roles = Roles(exercise)
    try:
        differences = roles.differences()
    except Refusal as refusal:
        doubts.append(
            Refusal(
                f"{refusal.text.de} Bis dahin gilt jeder Wert in °C oder °F als Temperatur.",
                f"{refusal.text.en} Until then, every value in °C or °F counts as a temperature.",
            )
        )
        return exercise
    doubts += roles.doubts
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
