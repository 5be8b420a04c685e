"""Checks one way of telling an exercise's temperatures (levels) from their differences against its formulas.

A level counts 1 and a difference 0. Sums add these weights up, and a result must come to 1 or 0. What is compared
weighs the same, and a coefficient of expansion multiplies a difference. A product with a level in it, as in a gas
law or a mean, has no certain weight.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formulas.expressions import (
    BracketedRoot,
    Expression,
    FirstRow,
    If,
    Interpolation,
    LawCall,
    Solution,
    TableCell,
    TableColumn,
    Unknown,
)
from tutor.catalog.formulas.scales import ScaleZero
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Comparison, Items, Logic, Name, Number, Unary

UNKNOWN = math.nan


def leaf_dimension(node: Expression, entries: Mapping[str, Entry]) -> Dimension | None:
    match node:
        case Name() if node.id in entries:
            return entries[node.id].unit.dimension
        case Number():
            return node.unit.dimension
        case Unknown():
            return node.dimension
        case TableCell() | TableColumn() if unit := node.table.units[node.column]:
            return unit.dimension
    return None


@dataclass
class Weighing:
    """Of one formula. `weight_of` answers for names, literals and columns that are temperatures."""

    entries: Mapping[str, Entry]
    weight_of: Callable[[Expression], float]
    mismatches: int = 0  # a level is compared with a difference
    has_level: bool = False
    rounds_level: bool = False  # in steps from absolute zero
    multiplied: list[Expression] = field(default_factory=list)  # levels that count from absolute zero
    expanded: dict[Expression, list[tuple[Expression, float]]] = field(default_factory=dict)  # by coefficient
    assumed: dict[Unknown, float] = field(default_factory=dict)

    @property
    def expanded_levels(self) -> int:
        """α·T₂ − α·T₁ is sound, and α·T is not."""
        return sum(
            abs(sum(weight for _, weight in uses) if len(dict(uses)) > 1 else uses[0][1]) > 0
            for uses in self.expanded.values()
        )

    def weigh(self, node: Expression, sign: int = 1) -> float:
        match node:
            case Binary("+" | "-", left, right):
                way = 1 if node.op == "+" else -1
                return self.weigh(left, sign) + way * self.weigh(right, sign * way)
            case Binary():
                return self._product(node, sign)
            case Unary("-", operand):
                return -self.weigh(operand, -sign)
            case Unknown():
                return self.assumed.get(node, UNKNOWN)
            case Solution() | BracketedRoot() if node.wanted.dimension == dimensions.TEMPERATURE:
                return self._solved(node)
            case LawCall():
                return self.weigh(node.body, sign)
            case If():
                self.weigh(node.condition)
                return self._alike(node.then, node.otherwise)
            case Comparison() | Items() | Call("min" | "max"):
                return self._alike(*node.children)
            case FirstRow():
                return self._alike(node.searched, node.least)
            case Interpolation():
                self._alike(node.known, node.place)
                return self.weigh(node.wanted)
            case Call(name, (first, *steps)) if name in FUNCTIONS and FUNCTIONS[name].power == 1:
                self.mismatches += sum(abs(self.weigh(step)) > 0 for step in steps)
                weight = abs(self.weigh(first))
                if steps and isinstance(first, Binary) and isinstance(first.right, ScaleZero):
                    self.mismatches += weight > 0
                    return 0
                self.rounds_level |= bool(steps and weight)
                return weight
        for child in node.children:
            self.weigh(child)
        if (dimension := leaf_dimension(node, self.entries)) != dimensions.TEMPERATURE:
            return UNKNOWN if dimension is None and not isinstance(node, Logic) else 0
        weight = self.weight_of(node)
        self.has_level |= weight > 0
        return weight

    def _solved(self, node: Solution | BracketedRoot) -> float:
        """The wanted temperature has the weight that breaks fewer of its equations."""
        equations = node.equations if isinstance(node, Solution) else (node.equation,)
        faults = []
        for weight in (0, 1):
            trial = Weighing(self.entries, self.weight_of, assumed={**self.assumed, node.wanted: weight})
            for equation in equations:
                trial.weigh(equation)
            faults.append(trial.mismatches + trial.expanded_levels)
        self.assumed[node.wanted] = UNKNOWN if faults[0] == faults[1] else float(faults[1] < faults[0])
        for equation in equations:
            self.weigh(equation)
        if isinstance(node, BracketedRoot):
            self._alike(node.wanted, node.low, node.high)
        return self.assumed[node.wanted]

    def _alike(self, *nodes: Expression) -> float:
        weights = [(self.weigh(node), self._degree(node)) for node in nodes]
        known = {weight for weight, degree in weights if degree == 1 and not math.isnan(weight)}
        self.mismatches += len(known) > 1
        return max(known, default=UNKNOWN)

    def _product(self, node: Expression, sign: int) -> float:
        factors = [
            (factor, above, self.weigh(factor), self._degree(factor)) for factor, above in _factors(node)
        ]
        coefficients = [
            (f, above) for f, above, _, degree in factors if degree == -1 and self._is_coefficient(f)
        ]
        temperatures = [(factor, above, weight) for factor, above, weight, degree in factors if degree == 1]
        degree = self._degree(node)
        for factor, above, weight in temperatures:
            if above and (coefficient := next((f for f, is_above in coefficients if is_above), None)):
                self.expanded.setdefault(coefficient, []).append((factor, sign * weight))
            elif abs(weight) > 0 and (degree != 1 or (isinstance(factor, Number) and factor.value == 1)):
                self.multiplied.append(factor)  # nobody means 274.15 K by the 1[°C] of x * 1[°C]
                self.mismatches += isinstance(factor, Binary) and isinstance(factor.right, ScaleZero)
        if degree != 1:
            return 0
        if weights := [weight for _, above, weight in temperatures if above]:
            return UNKNOWN if any(weights) else 0
        return 0 if coefficients else UNKNOWN  # Q/(m·c) is a difference, and p·V/(m·R) a level

    def _is_coefficient(self, node: Expression) -> bool:
        """Of expansion, or of the flow of heat."""
        if dimension := leaf_dimension(node, self.entries):
            return dimension == dimensions.EXPANSION or dimension[2:] == (-3, -1)
        return any(map(self._is_coefficient, node.children))

    def _degree(self, node: Expression) -> float:
        """The exponent of the kelvin in its dimension."""
        if dimension := leaf_dimension(node, self.entries):
            return dimension[3]
        match node:
            case Binary("*" | "/", left, right):
                return self._degree(left) + self._degree(right) * (1 if node.op == "*" else -1)
            case Binary("^", base, exponent):
                return self._degree(base) * (exponent.value if isinstance(exponent, Number) else 0)
            case Interpolation() | Solution() | BracketedRoot():
                return self._degree(node.wanted)
            case Comparison() | Logic() | FirstRow():
                return 0
        degree = next(filter(None, map(self._degree, node.children)), 0)
        return (
            degree * FUNCTIONS[node.function].power
            if isinstance(node, Call) and node.function in FUNCTIONS
            else degree
        )


def _factors(node: Expression, above: bool = True) -> Iterator[tuple[Expression, bool]]:
    """Each with whether it stands above the line."""
    match node:
        case Binary("*" | "/", left, right):
            yield from _factors(left, above)
            yield from _factors(right, above == (node.op == "*"))
        case Binary("^", inner, _) | Unary("-", inner) | LawCall(_, _, inner):
            yield from _factors(inner, above)
        case _:
            yield node, above
