"""Evaluates a typed calculation together with its dimension."""

import math
from collections.abc import Callable, Mapping

from tutor.language import Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import NONE, Dimension
from tutor.quantities.tree import Node

MAX_EXPONENT = 300

Quantity = tuple[float, Dimension]

TRIGONOMETRIC, INVERSE_TRIGONOMETRIC = ("sin", "cos", "tan"), ("asin", "acos", "atan")
PURE_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
}
ROOTS: dict[str, tuple[Callable[[float], float], float]] = {
    "sqrt": (math.sqrt, 1 / 2),
    "cbrt": (math.cbrt, 1 / 3),
    "abs": (abs, 1),
}


def raise_to(base: float, exponent: float) -> float:
    if abs(exponent) > MAX_EXPONENT:
        raise OverflowError
    return math.pow(base, exponent)


def calculate(tree: Node, values: Mapping[str, Quantity]) -> Quantity:
    try:
        value, dimension = _evaluate(tree, values)
        if not abs(value) < 1e150 or not max(map(abs, dimension)) < 100:
            raise OverflowError
    except ZeroDivisionError:
        raise Refusal("Durch null kann man nicht teilen.", "Division by zero.") from None
    except OverflowError:
        raise Refusal(
            "Eine Zahl oder ein Exponent ist zu groß.", "A number or an exponent is too large."
        ) from None
    except ValueError:
        raise Refusal(
            "Die Rechnung ist nicht definiert, etwa die Wurzel aus einer negativen Zahl.",
            "The calculation is undefined, such as the root of a negative number.",
        ) from None
    return value, dimension


def mismatch(a: Dimension, b: Dimension) -> Refusal:
    first, second = dimensions.describe(a), dimensions.describe(b)
    return Refusal(
        f"Die Einheiten passen nicht zusammen: {first.de} und {second.de}.",
        f"The units do not match: {first.en} and {second.en}.",
    )


def _evaluate(node: Node, values: Mapping[str, Quantity]) -> Quantity:
    match node.op:
        case "num":
            return node.value[0] * node.value[1].factor, node.value[1].dimension
        case "constant":
            return math.pi, NONE
        case "name":
            return values[node.value]
        case "call":
            return _apply(node, values)
    left, left_dimension = _evaluate(node.args[0], values)
    if node.op == "neg":
        return -left, left_dimension
    right, right_dimension = _evaluate(node.args[1], values)
    if node.op == "*":
        return left * right, dimensions.product(left_dimension, right_dimension)
    if node.op == "/":
        return left / right, dimensions.quotient(left_dimension, right_dimension)
    if node.op == "^":
        if right_dimension != NONE:
            raise mismatch(right_dimension, NONE)
        return raise_to(left, right), dimensions.power(left_dimension, right)
    if left_dimension != right_dimension:
        raise mismatch(left_dimension, right_dimension)
    return left + right if node.op == "+" else left - right, left_dimension


def _apply(node: Node, values: Mapping[str, Quantity]) -> Quantity:
    if len(node.args) != 1:
        raise Refusal(f"{node.value} braucht genau einen Wert.", f"{node.value} takes exactly one value.")
    value, dimension = _evaluate(node.args[0], values)
    if node.value in ROOTS:
        function, exponent = ROOTS[node.value]
        return function(value), dimensions.power(dimension, exponent)
    if dimension != NONE:
        raise mismatch(dimension, NONE)
    return PURE_FUNCTIONS[node.value](value), NONE
