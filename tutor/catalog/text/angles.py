"""Shows the π/180° that a calculation by hand needs. The solver works in radians and needs none."""

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.catalog.exercise.model import Entry
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.formula_text import active_branch
from tutor.quantities.arithmetic import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from tutor.quantities.tree import COMPARISONS, PI, Node, binary, number
from tutor.quantities.units import Unit, parse_unit

_HALF_TURN = number(180, parse_unit("deg"))


def with_angle_conversions(tree: Node, unit: Unit, entries: Mapping[str, Entry], values: Values) -> Node:
    """The tree as it is where its degrees cancel or carry over to the result's `unit`."""
    angles = _Angles(entries, values)
    if angles.power(tree) == _in_degrees(unit):
        return tree
    tree = angles.in_radians(tree)
    return binary("*", tree, binary("/", _HALF_TURN, PI)) if _in_degrees(unit) else tree


def _in_degrees(unit: Unit | None) -> bool:
    return unit is not None and unit.text.partition("/")[0] == "°"


@dataclass
class _Angles:
    entries: Mapping[str, Entry]
    values: Values

    def is_angle(self, node: Node) -> bool:
        match node.op:
            case "name":
                return node.value in self.entries and _in_degrees(self.entries[node.value].unit)
            case "num":
                return _in_degrees(node.value[1])
            case "cell" | "column":
                return _in_degrees(node.value[0].units[node.value[1]])
            case "call" if node.value == "interpolate":
                return self.is_angle(node.args[1])
        return node.op == "call" and node.value in INVERSE_TRIGONOMETRIC

    def is_opaque(self, node: Node) -> bool:
        """A calculator's sine and a table take degrees as they are."""
        return node.op == "cell" or (node.op == "call" and node.value in (*TRIGONOMETRIC, "interpolate"))

    def power(self, node: Node) -> int | None:
        """The exponent of the degree sign in the node's value; None where its parts disagree."""
        node = active_branch(node, self.values)
        if self.is_angle(node) or self.is_opaque(node) or not node.args:
            return int(self.is_angle(node))
        powers = [power for arg in node.args if (power := self.power(arg)) is not None]
        if len(powers) < len(node.args):
            return None
        if node.op in ("*", "/"):
            return powers[0] + (powers[1] if node.op == "*" else -powers[1])
        if node.op in ("and", "or", "not"):
            return 0
        if node.op == "^" or node.value in ("sqrt", "cbrt", "exp", "ln", "lg"):
            return None if any(powers) else 0
        if len(set(powers)) > 1:
            return None
        return 0 if node.op in COMPARISONS else powers[0]

    def in_radians(self, node: Node) -> Node:
        node = active_branch(node, self.values)
        if self.is_angle(node):
            return binary("*", node, binary("/", PI, _HALF_TURN))
        return node if self.is_opaque(node) else node.map(self.in_radians)
