"""Shows the π/180° that a calculation by hand needs. The solver works in radians and needs none."""

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formulas.expressions import Expression, FirstRow, Interpolation, TableCell, TableColumn
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.formula_text import active_branch
from tutor.quantities.grammar.functions import FUNCTIONS, INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from tutor.quantities.grammar.tree import PI, Binary, Call, Comparison, Logic, Name, Number, Unary
from tutor.quantities.units import Unit, parse_unit

_HALF_TURN = Number(180, parse_unit("deg"))


def with_angle_conversions(
    tree: Expression, unit: Unit, entries: Mapping[str, Entry], values: Values
) -> Expression:
    """The tree as it is where its degrees cancel or carry over to the result's `unit`."""
    angles = _Angles(entries, values)
    if angles.power(tree) == _in_degrees(unit):
        return tree
    tree = angles.in_radians(tree)
    return Binary("*", tree, Binary("/", _HALF_TURN, PI)) if _in_degrees(unit) else tree


def _in_degrees(unit: Unit | None) -> bool:
    return unit is not None and unit.text.partition("/")[0] == "°"


@dataclass
class _Angles:
    entries: Mapping[str, Entry]
    values: Values

    def is_angle(self, node: Expression) -> bool:
        match node:
            case Name():
                return node.id in self.entries and _in_degrees(self.entries[node.id].unit)
            case Number():
                return _in_degrees(node.unit)
            case TableCell() | TableColumn():
                return _in_degrees(node.table.units[node.column])
            case Interpolation():
                return self.is_angle(node.wanted)
            case _:
                return isinstance(node, Call) and node.function in INVERSE_TRIGONOMETRIC

    def is_opaque(self, node: Expression) -> bool:
        """A calculator's sine and a table take degrees as they are."""
        is_sine = isinstance(node, Call) and node.function in TRIGONOMETRIC
        return is_sine or isinstance(node, TableCell | Interpolation)

    def power(self, node: Expression) -> int | None:
        """The exponent of the degree sign in the node's value; None where its parts disagree."""
        node = active_branch(node, self.values)
        if self.is_angle(node) or self.is_opaque(node) or not node.children:
            return int(self.is_angle(node))
        powers = [power for child in node.children if (power := self.power(child)) is not None]
        if len(powers) < len(node.children):
            return None
        match node:
            case Binary("*"):
                return powers[0] + powers[1]
            case Binary("/"):
                return powers[0] - powers[1]
            case Logic() | Unary("not"):
                return 0
            case Binary("^"):
                return None if any(powers) else 0
            case Call(name) if name in FUNCTIONS and FUNCTIONS[name].power != 1:
                return None if any(powers) else 0
            case FirstRow():
                return 0 if powers[0] == self.is_angle(node.searched) else None
            case Comparison():
                return 0 if powers[0] == powers[1] else None
            case _:
                return powers[0] if len(set(powers)) == 1 else None

    def in_radians(self, node: Expression) -> Expression:
        node = active_branch(node, self.values)
        if self.is_angle(node):
            return Binary("*", node, Binary("/", PI, _HALF_TURN))
        return node if self.is_opaque(node) else node.map(self.in_radians)
