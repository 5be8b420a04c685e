"""Tells temperatures from their differences in a typed calculation.

`20 °C` is 293.15 K as a level and 20 K as a difference. Counted with their signs, the levels in a sum add up to 1
where it is a level and to 0 where it is a difference. That decides which of its terms are levels.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import compress, product
from typing import NamedTuple

from tutor.language import Refusal
from tutor.quantities.dimensions import NONE, TEMPERATURE
from tutor.quantities.grammar.arithmetic import Quantity, calculate
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Syntax, Unary, walk
from tutor.quantities.units import Unit, parse_unit

COLDEST_LEVEL = 200.0
"""A smaller number of kelvins is far likelier to be a difference."""

MAX_TERMS = 8

_KELVIN = parse_unit("K")


class _Term(NamedTuple):
    share: float
    node: Syntax
    unit: Unit | None = None  # if it is written as a number with a unit


def has_scale(tree: Syntax) -> bool:
    return any(isinstance(node, Number) and node.unit.offset for node in walk(tree))


class Scales:
    """`levels` are those of the names that stand for a temperature and not for a difference."""

    def __init__(
        self, values: Mapping[str, Quantity], levels: Collection[str] = (), other_way: bool = False
    ) -> None:
        self.values, self.levels = values, levels
        self.other_way = other_way  # which term of `300 K + 20 °C` is the level

    def is_level(self, tree: Syntax) -> bool:
        """What it is where nothing else decides: `80 °C - 20 °C` is a difference."""
        terms = list(self._terms(tree, 1.0))
        counted = [term.share for term in terms if self._is_named_level(term) or has_scale(term.node)]
        if sum(counted) < 0 and any(
            term.unit and term.share > 0 and self._may_be_level(term) for term in terms
        ):
            return False  # 300 K - 20 °C
        return abs(sum(counted)) > 1e-9

    def in_kelvin(self, tree: Syntax, as_level: bool = False) -> Syntax:
        """The tree with the zero of its scale added to each level, and with no scale left in its units."""
        if not has_scale(tree):
            return tree
        if calculate(tree, self.values)[1] != TEMPERATURE:
            return _unscaled(tree) if isinstance(tree, Number) else tree.map(self.in_kelvin)
        terms = list(self._terms(tree, 1.0))
        if len(terms) == 1 and isinstance(call := terms[0].node, Call) and call.function != "abs":
            return _scaled(terms[0].share, call.map(lambda argument: self.in_kelvin(argument, as_level)))
        total: Syntax = Number(self._zeros(terms, as_level), _KELVIN)
        for share, node, unit in terms:
            total = Binary("+", total, _scaled(share, _unscaled(node) if unit else node.map(self.in_kelvin)))
        return total

    def _zeros(self, terms: list[_Term], as_level: bool) -> float:
        """What the levels among the terms add to their plain sum."""
        named = sum(term.share for term in terms if self._is_named_level(term))
        open_terms = [
            (term.share, term.unit.offset) for term in terms if term.unit and self._may_be_level(term)
        ]
        if len(open_terms) > MAX_TERMS:
            raise Refusal(
                "Das sind zu viele Temperaturen. Teile die Rechnung auf.",
                "Too many temperatures. Split it up.",
            )
        subsets = (
            list(compress(open_terms, picks)) for picks in product((True, False), repeat=len(open_terms))
        )
        fitting = [
            chosen for chosen in subsets if abs(named + sum(share for share, _ in chosen) - as_level) < 1e-9
        ]
        if fitting:
            if as_level and self._starts_in_kelvin(terms[0]) != self.other_way:
                fitting = [chosen for chosen in fitting if any(zero == 0 for _, zero in chosen)] or fitting
            best = max(fitting, key=lambda chosen: sum(zero != 0 for _, zero in chosen))
            return sum(share * zero for share, zero in best)
        # `2 · 20 °C` is read on its scale.
        return next((zero for _, zero in open_terms if zero), 0.0) if as_level and not named else 0.0

    def _starts_in_kelvin(self, first: _Term) -> bool:
        """`293 K + 100 °C` starts from room temperature, while `250 K + 20 °C` is a rise from 20 °C."""
        if not first.unit or first.unit.offset:
            return False
        kelvins = calculate(first.node, self.values)[0]
        return 273 <= kelvins <= 313 or round(kelvins % 1, 6) == 0.15

    def _is_named_level(self, term: _Term) -> bool:
        return isinstance(term.node, Name) and term.node.id in self.levels

    def _may_be_level(self, term: _Term) -> bool:
        return has_scale(term.node) or calculate(term.node, self.values)[0] >= COLDEST_LEVEL

    def _terms(self, node: Syntax, share: float) -> Iterator[_Term]:
        if unit := self._written_unit(node):
            yield _Term(share, node, unit)
            return
        match node:
            case Binary("+" | "-", left, right):
                yield from self._terms(left, share)
                yield from self._terms(right, share if node.op == "+" else -share)
            case Unary("-", operand):
                yield from self._terms(operand, -share)
            case Binary("*", left, right) if (factor := self.pure_value(left)) is not None:
                yield from self._terms(right, share * factor)
            case Binary("*" | "/", left, right) if factor := self.pure_value(right):
                yield from self._terms(left, share * factor if node.op == "*" else share / factor)
            case _:
                yield _Term(share, node)

    def _written_unit(self, node: Syntax) -> Unit | None:
        """The minus of `-10 °C` belongs to the number."""
        match node:
            case Number(_, unit) if unit.dimension == TEMPERATURE:
                return unit
            case Binary("*", number, Number(1, unit)) if unit.dimension == TEMPERATURE:
                return unit if self.pure_value(number) is not None else None
            case Unary("-", operand):
                return self._written_unit(operand)
        return None

    def pure_value(self, node: Syntax) -> float | None:
        value, dimension = calculate(node, self.values)
        return value if dimension == NONE and not has_scale(node) else None


def _scaled(share: float, node: Syntax) -> Syntax:
    return node if share == 1 else Binary("*", Number(share), node)


def _unscaled(node: Syntax) -> Syntax:
    if isinstance(node, Number):
        return Number(node.value, node.unit._replace(offset=0.0, is_level=False))
    return node.map(_unscaled)
