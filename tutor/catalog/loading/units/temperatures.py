"""Decides for each temperature of an exercise whether it is a level or a difference: 30 °C is 303.15 K or 30 K.

Each way to decide has a cost: much for breaking a formula, less for going against a name, little for the unusual.
The cheapest is taken. Where another is about as cheap and gives other results, the author is asked.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from tutor.catalog.exercise.entries import Given
from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.formulas.expressions import Expression, FirstRow, Interpolation, TableCell, TableColumn
from tutor.catalog.formulas.scales import ScaleZero
from tutor.catalog.loading.units.levels import Weighing, leaf_dimension
from tutor.catalog.loading.units.sites import LITERAL, Site, cheapest_first, formulas_with_literals
from tutor.catalog.loading.units.wording import Role, is_heat_capacity, temperature_role
from tutor.language import Refusal, excerpt
from tutor.quantities.dimensions import TEMPERATURE
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.temperatures import COLDEST_LEVEL
from tutor.quantities.grammar.tree import Name, Number, names_used, walk
from tutor.quantities.units import Unit

MAX_TRIALS = 600

_BROKEN, _EXPANDED_LEVEL, _AGAINST_NAME, _UNUSUAL = 100.0, 40.0, 10.0, 3.0
_DIFFERENCE_OF_LEVELS = 8.0  # of a result that has levels in a product
_SLIGHT = 0.02  # breaks a tie; however many literals and results there are, they do not outweigh a given
_CLEAR_LEAD = 0.9
_ONLY_DIFFERENCES = ("°C", "°F", "grd")  # where they have no zero, as when written Δ°C


class _Temperature(NamedTuple):
    label: str
    unit: Unit
    as_level: float  # the costs
    as_difference: float
    said: Role | None = None
    is_stated: bool = False  # in so many words


class _Formula(NamedTuple):
    place: str
    tree: Expression
    result: Site | None = None  # the temperature that it gives or bounds


@dataclass
class _Trial:
    cost: float = 0.0
    levels: set[Site] = field(default_factory=set)
    open_results: set[Site] = field(default_factory=set)  # whose formulas do not tell
    multiplied: set[Site] = field(default_factory=set)
    expanded: set[Site] = field(default_factory=set)
    broken: str = ""
    doubts: list[Refusal] = field(default_factory=list)


class Roles:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.temperatures: dict[Site, _Temperature] = {}
        self.calculated: set[Site] = set()
        self.doubts: list[Refusal] = []  # about single formulas; the decision stands
        self._literals = _literal_sites(exercise)
        for entry in exercise.entries.values():
            if isinstance(entry, Given | Step) and entry.unit.dimension == TEMPERATURE:
                self._add_entry(entry)
        self.formulas = [formula for formula in self._formulas() if self._add_leaves(formula)]

    def differences(self) -> set[Site]:
        """Of all the temperatures. Raises a Refusal where that cannot be decided."""
        free = [site for site in self.temperatures if site not in self.calculated]
        start = frozenset(site for site in free if (t := self.temperatures[site]).as_level < t.as_difference)
        open_results = self._try(start).open_results | self._try(frozenset(free)).open_results
        free += [site for site in self.temperatures if site in open_results]
        (cost, chosen), *others = cheapest_first(
            start, free, lambda levels: self._try(levels).cost, MAX_TRIALS
        )
        best = self._try(chosen)
        self._require_sound(best)
        self.doubts = best.doubts
        for other_cost, other in others:
            if other_cost < cost + _CLEAR_LEAD:
                self._require_same(best, self._try(other))
        return self.temperatures.keys() - best.levels

    def _add_entry(self, entry: Given | Step) -> None:
        site, is_given = Site("entry", entry.id), isinstance(entry, Given)
        said = temperature_role(entry.name, entry.spec.term, entry.id, entry.symbol)
        label = f"{'givens' if is_given else 'steps'}.{entry.id}"
        if isinstance(entry, Given) and entry.spec.formula is None:
            self.temperatures[site] = _written(label, entry.unit, entry.book({}), *said)
        else:
            self.temperatures[site] = _result(label, entry.unit, *said)
            self.calculated.add(site)

    def _formulas(self) -> Iterator[_Formula]:
        exercise = self.exercise
        for entry in exercise.entries.values():
            assert isinstance(entry, Given | Step)
            if isinstance(entry, Step) and not entry.evaluate:
                if entry.formula and entry.needs:  # without needs, a formula speaks only of its own symbols
                    yield _Formula(f"steps.{entry.id}", entry.formula)
                continue
            site, spec = Site("entry", entry.id), entry.spec
            place = f"{'givens' if isinstance(entry, Given) else 'steps'}.{entry.id}"
            texts = [
                getattr(spec, key, None) for key in ("formula", "min", "max", "series", "check", "admissible")
            ]
            for text in (*texts, *(getattr(spec, "range", None) or ())):
                if isinstance(text, str):
                    with suppress(Refusal):
                        tree = exercise.resolver.formula(text)[0]
                        yield _Formula(place, tree, site if site in self.temperatures else None)
        for tree, _ in exercise.conditions:
            yield _Formula("conditions", tree)

    def _add_leaves(self, formula: _Formula) -> bool:
        """Whether the formula has to do with temperatures."""
        leaves = [n for n in _nodes(formula.tree) if leaf_dimension(n, self.exercise.entries) == TEMPERATURE]
        for leaf in leaves:
            site, node = self._site(leaf), _as_written(leaf)
            if site is None or site in self.temperatures:
                continue
            if isinstance(node, Number):
                label = f"{formula.place}: {node.value:g}[{node.unit.text}]"
                found = _written(label, node.unit, node.unit.to_si(node.value), None, False)
                if node.unit.offset:  # of 20[°C] + 30[°C], the second is the difference
                    found = found._replace(as_difference=_SLIGHT * (2 - int(site.part) / 1000))
                self.temperatures[site] = found
            elif isinstance(node, TableCell | TableColumn) and (unit := node.table.units[node.column]):
                column = node.table.spec.columns[node.column]
                said = temperature_role(column.name, None, node.column, column.symbol or "")
                most = max((value for _, value in node.table.numbers(node.column)), default=0.0)
                self.temperatures[site] = _written(f"{node.table.id}.{node.column}", unit, most, *said)
        return bool(leaves or formula.result)

    def _site(self, node: Expression) -> Site | None:
        match node:
            case Name():
                return Site("entry", node.id)
            case TableCell() | TableColumn():
                return Site("column", node.table.id, node.column)
        return self._literals.get(id(_as_written(node)))

    def _try(self, chosen: frozenset[Site]) -> _Trial:
        trial = _Trial(levels=set(chosen - self.calculated))
        settled = self.temperatures.keys() - self.calculated

        def weight_of(node: Expression) -> float:
            if site := self._site(node):
                return site in trial.levels
            return isinstance(node, Number) and node.unit.is_level  # within a law

        for place, tree, result in self.formulas:
            weighing = Weighing(self.exercise.entries, weight_of)
            weight, faults = weighing.weigh(tree), weighing.mismatches
            if result and result not in settled:
                settled.add(result)
                if math.isnan(weight):
                    weight = result in chosen
                    trial.open_results.add(result)
                    trial.cost += (
                        (0 if weight else _DIFFERENCE_OF_LEVELS) if weighing.has_level else weight / 2
                    )
                trial.levels.update([result] if weight else [])
            faults += result is not None and abs(weight - (result in trial.levels)) > 0
            trial.cost += _BROKEN * faults + _EXPANDED_LEVEL * weighing.expanded_levels
            trial.broken = trial.broken or (place if faults or weighing.expanded_levels else "")
            trial.multiplied.update(filter(None, map(self._site, weighing.multiplied)))
            trial.doubts += (doubt.at(place) for doubt in self._doubts(weighing, tree, result, trial.levels))
            for uses in weighing.expanded.values():
                trial.expanded.update(filter(None, (self._site(node) for node, _ in uses)))
        trial.cost += sum(
            t.as_level if site in trial.levels else t.as_difference for site, t in self.temperatures.items()
        )
        return trial

    def _doubts(
        self, weighing: Weighing, tree: Expression, result: Site | None, levels: set[Site]
    ) -> Iterator[Refusal]:
        def is_on_scale(site: Site | None) -> bool:
            return site is not None and site in levels and self.temperatures[site].unit.offset != 0

        if weighing.rounds_level and is_on_scale(result):
            yield _ROUNDED_IN_KELVINS
        # A gas law has the dimensions of m·c·T, so only the name of c tells them apart.
        multiplied, entries = set(map(self._site, weighing.multiplied)), self.exercise.entries
        names = (entries[key].name for key in names_used(tree) if key in entries)
        if (
            not result
            and len(multiplied) == 1
            and is_on_scale(*multiplied)
            and any(map(is_heat_capacity, names))
        ):
            yield _HEAT_FROM_ZERO

    def _require_sound(self, best: _Trial) -> None:
        if best.broken:
            raise Refusal(
                f"Hier sind Temperaturen und Temperaturdifferenzen vermischt. {_REMEDY[0]}",
                f"Temperatures and differences of temperature are mixed up here. {_REMEDY[1]}",
            ).at(best.broken)
        for site, found in self.temperatures.items():
            if not found.unit.offset or site in self.calculated:
                continue
            is_level = site in best.levels
            is_overruled = (
                not is_level and found.said == "level" and found.is_stated and site not in best.expanded
            )
            if is_overruled or (site in best.multiplied and not found.said):
                raise _undecided(found)

    def _require_same(self, best: _Trial, other: _Trial) -> None:
        """In a + b it does not matter which is the level, as long as both are on one scale."""
        differing = [
            site
            for site, t in self.temperatures.items()
            if t.unit.offset and site in best.levels ^ other.levels
        ]
        if all(site.kind == "literal" for site in differing):
            return  # a literal is a level wherever it can be one
        scales = {self.temperatures[site].unit.offset for site in differing}
        if (
            len(differing) == 1
            or len(scales) > 1
            or not (best.multiplied | other.multiplied).isdisjoint(differing)
        ):
            raise _undecided(self.temperatures[differing[0]])


_REMEDY = (
    'Gib eine Differenz in K, Δ°C oder Δ°F an, eine Temperatur mit term = "temperature" oder in K.',
    'Write a difference in K, Δ°C or Δ°F, and a temperature with term = "temperature" or in K.',
)


_ROUNDED_IN_KELVINS = Refusal(
    "Hier wird eine Temperatur in K gerundet. Schreibe die Stufe auf ihrer Skala, z. B. 10[°C].",
    "A temperature is rounded in K here. Write the step on its scale, such as 10[°C].",
)
_HEAT_FROM_ZERO = Refusal(
    "Die Wärme zählt hier vom absoluten Nullpunkt an. Gib eine Differenz in Δ°C oder Δ°F an, eine Temperatur in K.",
    "The heat counts from absolute zero here. Write a difference in Δ°C or Δ°F, and a temperature in K.",
)


def _as_written(node: Expression) -> Expression:
    return node.literal if isinstance(node, ScaleZero) and node.literal else node


def _nodes(tree: Expression) -> Iterator[Expression]:
    """With the columns that a look-up searches, which are not among its children."""
    for node in walk(tree):
        yield node
        if isinstance(node, Interpolation):
            yield from (node.known, node.wanted)
        elif isinstance(node, FirstRow):
            yield node.searched


def _undecided(found: _Temperature) -> Refusal:
    return Refusal(
        f"Ist das eine Temperatur oder eine Temperaturdifferenz? {_REMEDY[0]}",
        f"Is this a temperature or a difference of temperature? {_REMEDY[1]}",
    ).at(excerpt(found.label, 120))


def _written(label: str, unit: Unit, si: float, said: Role | None, is_stated: bool) -> _Temperature:
    if not unit.offset and unit.text in _ONLY_DIFFERENCES:
        return _Temperature(label, unit, _BROKEN, 0, "difference", True)
    if is_stated:
        costs = (0.0, _AGAINST_NAME) if said == "level" else (_AGAINST_NAME, 0.0)
    elif unit.offset:
        costs = 0.0, _UNUSUAL + bool(said)
    elif 273 <= si <= 273.15:  # an author's own conversion
        costs = 0.0, _EXPANDED_LEVEL / 2
    else:
        costs = (0.0, 2.0) if said or si >= COLDEST_LEVEL else (0.5, 0.0)
    return _Temperature(label, unit, *costs, said, is_stated)


def _result(label: str, unit: Unit, said: Role | None, is_stated: bool) -> _Temperature:
    """A result follows its formula more readily than a given changes its role."""
    if is_stated or (not unit.offset and unit.text in _ONLY_DIFFERENCES):
        found = _written(label, unit, 0.0, said, is_stated)
        return found._replace(as_level=0.9 * found.as_level, as_difference=0.9 * found.as_difference)
    if said:
        return _Temperature(label, unit, 0.0, 2.0, said)
    return _Temperature(label, unit, *((0.0, _SLIGHT) if unit.offset else (_SLIGHT, 0.0)))


def _literal_sites(exercise: Exercise) -> dict[int, Site]:
    """By the identity of their nodes, which parsing caches and resolving keeps."""
    sites: dict[int, Site] = {}
    for text in formulas_with_literals(exercise.spec):
        with suppress(Refusal):
            nodes = {
                id(node): node
                for node in walk(parse_formula(text))
                if isinstance(node, Number) and node.unit.text
            }
            places = [
                index
                for index, found in enumerate(LITERAL.finditer(text))
                if found[1].strip() not in ("", "1")
            ]
            sites |= {key: Site("literal", text, index) for key, index in zip(nodes, places, strict=False)}
    return sites
