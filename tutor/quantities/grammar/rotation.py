"""Turns and radians share a dimension, so they are told apart here: 60 rpm is 6.283 rad/s."""

import math
import re

from tutor.language import Refusal
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Constant, Number, Syntax, Unary, walk
from tutor.quantities.units import Unit
from tutor.quantities.units.words import Spin

_CONVERSIONS = (math.pi, math.tau, math.pi / 30, 30 / math.pi, 1 / math.tau)
_PER_MINUTE = re.compile(r"(?i)1/min\w*|min(?:⁻¹|-1)")
_SPELLED_ANGLE = re.compile(r"(?i)rad|°|deg")


def spin_of(tree: Syntax) -> Spin | None:
    """What a calculation counts in. With a π in it, the writer has converted, and the number stands."""
    if any(map(_converts, walk(tree))):
        return None
    return _spin(tree)


def _converts(node: Syntax) -> bool:
    match node:
        case Constant("pi"):
            return True
        case Binary("*" | "/"):
            return any(
                isinstance(factor, Number)
                and not factor.unit.text
                and not (isinstance(other, Number) and other.unit.text)  # the 6.283 of 6.283 Hz
                and any(math.isclose(factor.value, known, rel_tol=3e-3) for known in _CONVERSIONS)
                for factor, other in (node.children, node.children[::-1])
            )
    return False


def _spin(node: Syntax) -> Spin | None:
    match node:
        case Number():
            return node.unit.spin
        case Unary():
            return _spin(node.operand)
        case Binary("*"):
            left, right = map(_spin, node.children)
            return None if left and right else left or right
        case Binary("/", left_side, right_side):
            return None if _spin(right_side) else _spin(left_side)
        case Call(name) if FUNCTIONS[name].angle == "gives":
            return "angle"
        case Call(name) if FUNCTIONS[name].pure or FUNCTIONS[name].power != 1:
            return None
        case Binary("+" | "-") | Call():
            spins = {spin for child in node.children if (spin := _spin(child))}
            if len(spins) > 1:
                raise Refusal(
                    "Rechne entweder in Umdrehungen oder im Winkelmaß.",
                    "Calculate either in turns or in angles.",
                )
            return next(iter(spins), None)
    return None


def counted_in(unit: Unit) -> Spin | None:
    """Of a unit of rotation. Where nothing else is said, 1/min counts turns."""
    if any(unit.dimension[:2]) or unit.dimension[3]:
        return None
    return unit.spin or ("turns" if _PER_MINUTE.fullmatch(unit.text) else None)


def leaves_turns(tree: Syntax) -> bool:
    """Whether one quantity counts turns and nothing converts them, as in `10 kW / 1450 rpm`."""
    units = [node.unit for node in walk(tree) if isinstance(node, Number)]
    return list(map(counted_in, units)).count("turns") == 1 and not any(map(_converts, walk(tree)))


def spin_factor(spin: Spin | None, typed: Unit | None, wanted: Unit) -> float:
    """1/s and 1/min say neither. Only against a written rad or ° is 1/min taken for turns."""
    target = counted_in(wanted)
    if typed and _PER_MINUTE.fullmatch(typed.text) and _SPELLED_ANGLE.search(wanted.text):
        spin = "turns"
    if not spin or not target or spin == target:
        return 1.0
    return math.tau if spin == "turns" else 1 / math.tau
