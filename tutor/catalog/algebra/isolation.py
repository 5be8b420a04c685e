"""Undoes the operations around an unknown, one by one, as on paper."""

import math
from collections.abc import Iterable

from tutor.catalog.algebra.tidying import root_of, whole_number
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.tree import Binary, Call, Number, Unary, names_used
from tutor.quantities.units import parse_unit

_INVERSES = {"exp": "ln", "ln": "exp", "asin": "sin", "acos": "cos", "atan": "tan"}
_DEGREE = parse_unit("deg")


def value_of(tree: Expression, values: Values) -> float:
    """NaN where there is none."""
    try:
        return float(compile_tree(tree)(values))
    except (*FAILURES, TypeError):
        return math.nan


def nearest(candidates: Iterable[Expression], target: float, values: Values) -> Expression | None:
    distances = [(abs(value_of(tree, values) - target), tree) for tree in candidates]
    finite = [pair for pair in distances if math.isfinite(pair[0])]
    return min(finite, key=lambda pair: pair[0])[1] if finite else None


def isolated(left: Expression, right: Expression, name: str, values: Values) -> tuple[Expression, Expression]:
    """The same equation with as little as possible around `name`, on the left. `values` pick each branch."""
    if name not in names_used(left):
        left, right = right, left
    if name in names_used(right):
        for root, other in ((left, right), (right, left)):
            if isinstance(root, Call) and root.function == "sqrt":
                return root.children[0], Binary("^", other, Number(2.0))
        return left, right
    while len(holders := [i for i, child in enumerate(left.children) if name in names_used(child)]) == 1:
        inner = left.children[holders[0]]
        undone = nearest(_undone(left, holders[0], right, values), value_of(inner, values), values)
        if undone is None:
            break
        left, right = inner, undone
    return left, right


def _undone(node: Expression, place: int, result: Expression, values: Values) -> list[Expression]:
    """What the child at `place` can be, if `node` equals `result`."""
    match node:
        case Unary("-"):
            return [Unary("-", result)]
        case Binary("+" | "*" as op):
            return [Binary("-" if op == "+" else "/", result, node.children[1 - place])]
        case Binary("-" | "/" as op, left, right):
            return [Binary(op, left, result) if place else Binary("+" if op == "-" else "*", result, right)]
        case Binary("^", base, _) if place:
            return [Binary("/", Call("ln", (result,)), Call("ln", (base,)))]
        case Binary("^", _, exponent):
            return _bases(result, exponent)
        case Call("atan2", (rise, run)):
            slope = Call("tan", (result,))
            return [Binary("/", rise, slope) if place else Binary("*", run, slope)]
        case Call(function, (argument,)):
            return _arguments(function, result, value_of(argument, values), values)
        case _:
            return []


def _bases(power: Expression, exponent: Expression) -> list[Expression]:
    degree = whole_number(exponent)
    if not degree:
        return [Binary("^", power, Binary("/", Number(1.0), exponent))]
    if degree < 0:
        power, degree = Binary("/", Number(1.0), power), -degree
    root = root_of(power, degree)
    return [root, Unary("-", root_of(Unary("-", power), degree) if degree % 2 else root)]


def _arguments(function: str, result: Expression, target: float, values: Values) -> list[Expression]:
    match function:
        case "sqrt" | "cbrt":
            return [Binary("^", result, Number(2.0 if function == "sqrt" else 3.0))]
        case "abs":
            return [result, Unary("-", result)]
        case "lg":
            return [Binary("^", Number(10.0), result)]
        case "cot":
            return _arguments("tan", Binary("/", Number(1.0), result), target, values)
        case "sin" | "cos" | "tan":
            angle: Expression = Call(f"a{function}", (result,))
            mirrored = Unary("-", angle)
            if function == "tan":
                return [_turned(angle, 0, 180, target, values)]
            second = _turned(mirrored, 180 if function == "sin" else 0, 360, target, values)
            return [_turned(angle, 0, 360, target, values), second]
        case _:
            return [Call(_INVERSES[function], (result,))] if function in _INVERSES else []


def _turned(angle: Expression, offset: int, period: int, target: float, values: Values) -> Expression:
    """`angle` plus the `offset` and as many periods, in degrees, as bring it nearest to `target`."""
    gap = math.degrees(target - value_of(angle, values)) - offset
    degrees = offset + period * round(gap / period) if math.isfinite(gap) else 0
    if not degrees:
        return angle
    return Binary("+" if degrees > 0 else "-", angle, Number(float(abs(degrees)), _DEGREE))
