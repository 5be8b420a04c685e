"""Decides for each `lb` of an exercise whether it is a force or a mass.

The formulas' dimensions decide. Where they allow both, the figures that students see are the same either way,
and the quantities' names decide in which other units they may answer.
"""

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import cache

from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.tables import Table
from tutor.catalog.loading.units.sites import (
    Draft,
    Site,
    cheapest_first,
    entry_specs,
    respelled,
    unit_sites,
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
    said = _said_to_be_forces(draft, tables)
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


def _said_to_be_forces(draft: Draft, tables: Collection[Table]) -> dict[Site, bool | None]:
    """Every site with a pound in it."""
    sites = (site for site, text in unit_sites(draft.spec, tables) if has_pounds(text))
    return {site: _is_said_to_be_force(site, draft, tables) for site in sites}


def _is_said_to_be_force(site: Site, draft: Draft, tables: Collection[Table]) -> bool | None:
    if site.kind == "column":
        table = next(table for table in tables if table.id == site.owner)
        return is_force(table.spec.columns[str(site.part)].name, None)
    if site.kind != "entry":
        return None
    entry = entry_specs(draft.spec)[site.owner]
    named = is_force(entry.name, entry.term)
    return _is_force_by_unit(written_unit(entry)) if named is None else named


def _is_force_by_unit(text: str) -> bool | None:
    """`ft*lb` is a moment; with a mass it would be nothing that has a name."""
    with suppress(Refusal):
        text = text if re.match(r"[-+]?[\d.]+ ", text) else f"1 {text}"
        mass, force = (
            dimensions.has_name(authored_quantity(way).dimension) for way in (text, _as_force(text))
        )
        return force if force != mass else None
    return None
