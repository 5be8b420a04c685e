"""Decides for each `lb` of an exercise whether it is a force or a mass.

The formulas' dimensions decide. Where they allow both, the figures that students see are the same either way,
and the quantities' names decide in which other units they may answer.
"""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import cache

from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.tables import Table
from tutor.catalog.loading.units.sites import (
    LITERAL,
    Draft,
    Site,
    cheapest_first,
    entry_specs,
    formulas_with_literals,
    respelled,
    written_unit,
)
from tutor.catalog.loading.units.wording import is_force
from tutor.language import Refusal
from tutor.quantities import dimensions

MAX_BUILDS = 150

_POUND = re.compile(
    r"(?i)(?<![^\W\d])(ft|in)?(?:(lb)s?|(p)ounds?|(oz)|(o)unces?)(ft|in)?(?![^\W\d]|[ -]?(?:force|mass))"
)


def has_pounds(text: str) -> bool:
    return _POUND.search(text) is not None


def _as_force(text: str) -> str:
    def force(found: re.Match[str]) -> str:
        return "*".join(filter(None, (found[1], "lbf" if found[2] or found[3] else "ozf", found[6])))

    return _POUND.sub(force, text)


def with_pounds_decided(
    draft: Draft, tables: Collection[Table], count_faults: Callable[[Draft], int]
) -> Draft:
    columns = {
        Site("column", table.id, name): column.unit
        for table in tables
        for name, column in table.spec.columns.items()
        if has_pounds(column.unit)
    }
    said = _said_to_be_forces(draft, tables, columns)
    if not said:
        return draft

    @cache
    def faults(forces: frozenset[Site]) -> int:
        return count_faults(respelled(draft, forces, _as_force, columns))

    # Pounds have always been masses, so they stay that in a sound exercise that says nothing else.
    forces = frozenset(site for site, force in said.items() if force is not False)
    if not faults(frozenset()) and (not any(said.values()) or faults(forces)):
        return draft
    return respelled(draft, cheapest_first(forces, list(said), faults, MAX_BUILDS)[0][1], _as_force, columns)


def _said_to_be_forces(
    draft: Draft, tables: Collection[Table], columns: Mapping[Site, str]
) -> dict[Site, bool | None]:
    """Every site with a pound in it."""
    said: dict[Site, bool | None] = {}
    for entry_id, entry in entry_specs(draft.spec).items():
        if has_pounds(text := written_unit(entry)):
            named = is_force(entry.name, entry.term)
            said[Site("entry", entry_id)] = _is_force_by_unit(text) if named is None else named
        symbols = getattr(entry, "symbols", None)
        for symbol, unit in symbols.items() if isinstance(symbols, dict) else ():
            if has_pounds(unit):
                said[Site("symbol", entry_id, symbol)] = None
    for formula in formulas_with_literals(draft.spec):
        for index, literal in enumerate(LITERAL.finditer(formula)):
            if has_pounds(literal[1]):
                said[Site("literal", formula, index)] = None
    for table in tables:
        for name, column in table.spec.columns.items():
            if (site := Site("column", table.id, name)) in columns:
                said[site] = is_force(column.name, None)
    return said


def _is_force_by_unit(text: str) -> bool | None:
    """`ft*lb` is a moment; with a mass it would be nothing that has a name."""
    with suppress(Refusal):
        text = text if re.match(r"[-+]?[\d.]+ ", text) else f"1 {text}"
        mass, force = (
            dimensions.has_name(authored_quantity(way).dimension) for way in (text, _as_force(text))
        )
        return force if force != mass else None
    return None
