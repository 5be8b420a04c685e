"""The places in an exercise where a unit is written, and the exercise with some of them spelled out."""

import heapq
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel

from tutor.catalog.formats.schema import ExerciseFile, GivenSpec
from tutor.catalog.formats.step_specs import StepSpec
from tutor.catalog.formats.tables import Table
from tutor.files.documents import Words

LITERAL = re.compile(r"(?<![\w.])[\d.]+(?:[eE][-+]?\d{1,3})?\[([^\]]*)\]")
_UNIT_KEYS = ("value", "si_value", "unit", "tolerance", "floor")


class Site(NamedTuple):
    kind: Literal["entry", "symbol", "literal", "column"]
    owner: str  # a given, a step, the text of a formula, or a table
    part: str | int = ""  # a symbol of a formula step, the number of a literal, or a column


class Draft(NamedTuple):
    """An exercise file, and the units in which it takes columns that their tables leave open."""

    spec: ExerciseFile
    columns: Mapping[tuple[str, str], str]


def entry_specs(spec: ExerciseFile) -> dict[str, GivenSpec | StepSpec]:
    return {**spec.givens, **{step.id: step for step in spec.steps}}


def written_unit(entry: GivenSpec | StepSpec) -> str:
    """The text that holds its unit, which for a given is its value."""
    if getattr(entry, "table", None) or getattr(entry, "options", None):
        return ""
    text = getattr(entry, "value", None) or getattr(entry, "unit", None)
    return text if isinstance(text, str) else ""


def formulas_with_literals(spec: ExerciseFile) -> list[str]:
    parts = (spec.givens, spec.let, spec.conditions, spec.steps)
    return list(dict.fromkeys(text for text in _texts(parts) if LITERAL.search(text)))


def unit_sites(spec: ExerciseFile, tables: Collection[Table]) -> Iterator[tuple[Site, str]]:
    """Each with the text that holds its unit. An entry comes again for its tolerance and its floor."""
    for entry_id, entry in entry_specs(spec).items():
        for text in (written_unit(entry), getattr(entry, "tolerance", None), getattr(entry, "floor", None)):
            yield Site("entry", entry_id), text or ""
        symbols = getattr(entry, "symbols", None)
        for symbol, unit in symbols.items() if isinstance(symbols, dict) else ():
            yield Site("symbol", entry_id, symbol), unit
    for formula in formulas_with_literals(spec):
        for index, literal in enumerate(LITERAL.finditer(formula)):
            yield Site("literal", formula, index), literal[1]
    for table in tables:
        for name, column in table.spec.columns.items():
            yield Site("column", table.id, name), column.unit


def _texts(part: object) -> Iterator[str]:
    if isinstance(part, str):
        if "[" in part:
            yield part
    elif isinstance(part, dict | list | tuple):
        for item in part.values() if isinstance(part, dict) else part:
            if item:
                yield from _texts(item)
    elif isinstance(part, BaseModel) and not isinstance(part, Words):
        yield from _texts(vars(part))


def respelled(
    draft: Draft, sites: Collection[Site], spell: Callable[[str], str], columns: Mapping[Site, str]
) -> Draft:
    """`spell` rewrites a unit, or a number with its unit. `columns` has the units of the tables as written."""

    def entry(entry_id: str, spec: Any) -> Any:
        update: dict[str, Any] = {}
        if Site("entry", entry_id) in sites:
            update = {key: spell(text) for key in _UNIT_KEYS if (text := getattr(spec, key, None))}
        if isinstance(symbols := getattr(spec, "symbols", None), dict):
            update["symbols"] = {
                name: spell(unit) if Site("symbol", entry_id, name) in sites else unit
                for name, unit in symbols.items()
            }
        return spec.model_copy(update=update)

    formulas: dict[str, str] = {}
    for site in sites:
        if site.kind == "literal":
            text = formulas.get(site.owner, site.owner)
            found = list(LITERAL.finditer(text))[int(site.part)]
            formulas[site.owner] = text[: found.start(1)] + spell(found[1]) + text[found.end(1) :]
    spec = draft.spec
    parts = {
        "givens": {key: entry(key, given) for key, given in spec.givens.items()},
        "steps": [entry(step.id, step) for step in spec.steps],
        "let": spec.let,
        "conditions": spec.conditions,
    }
    units = {(site.owner, str(site.part)): spell(columns[site]) for site in sites if site.kind == "column"}
    return Draft(spec.model_copy(update=_replaced(parts, formulas)), {**draft.columns, **units})


def _replaced(part: Any, texts: Mapping[str, str]) -> Any:
    if isinstance(part, str):
        return texts.get(part, part)
    if isinstance(part, dict):
        return {key: _replaced(item, texts) for key, item in part.items()}
    if isinstance(part, list | tuple):
        return type(part)(_replaced(item, texts) for item in part)
    if isinstance(part, BaseModel) and not isinstance(part, Words):
        return part.model_copy(
            update=_replaced({key: getattr(part, key) for key in part.model_fields_set}, texts)
        )
    return part


def cheapest_first(
    start: frozenset[Site], sites: Sequence[Site], cost: Callable[[frozenset[Site]], float], limit: int
) -> list[tuple[float, frozenset[Site]]]:
    """Sets of sites by their cost. It spreads from the cheapest so far, and stops at no cost or after `limit`."""
    costs = {start: cost(start)}
    waiting = [(costs[start], 0, start)]
    while waiting and waiting[0][0] > 0 and len(costs) < limit:
        chosen = heapq.heappop(waiting)[2]
        for site in sites:
            if (other := chosen ^ {site}) not in costs:
                costs[other] = cost(other)
                heapq.heappush(waiting, (costs[other], len(costs), other))
    return sorted(((found, chosen) for chosen, found in costs.items()), key=lambda pair: pair[0])
