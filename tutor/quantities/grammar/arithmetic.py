"""Evaluates a typed calculation together with its dimension."""

import math
from collections.abc import Mapping
from typing import assert_never

from tutor.language import Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import NONE, Dimension
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import (
    Attribute,
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Keyword,
    Logic,
    Name,
    Number,
    Operator,
    Quoted,
    Subscript,
    Syntax,
    Unary,
)

MAX_EXPONENT = 300

Quantity = tuple[float, Dimension]


def raise_to(base: float, exponent: float) -> float:
    if abs(exponent) > MAX_EXPONENT:
        raise OverflowError
    return math.pow(base, exponent)


def calculate(tree: Syntax, values: Mapping[str, Quantity]) -> Quantity:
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


def _evaluate(node: Syntax, values: Mapping[str, Quantity]) -> Quantity:
    match node:
        case Number(value, unit):
            return value * unit.factor, unit.dimension
        case Binary(op, left, right):
            return _combine(op, *_evaluate(left, values), *_evaluate(right, values))
        case Name():
            return values[node.id]
        case Constant():
            return node.si, node.dimension
        case Unary("-", operand):
            value, dimension = _evaluate(operand, values)
            return -value, dimension
        case Call():
            return _apply(node, values)
        case Unary() | Quoted() | Comparison() | Logic() | Items() | Attribute() | Subscript() | Keyword():
            raise TypeError(f"only an author's formula can hold {node}")
    assert_never(node)


def _combine(op: Operator, left: float, first: Dimension, right: float, second: Dimension) -> Quantity:
    match op:
        case "*":
            return left * right, dimensions.product(first, second)
        case "/":
            return left / right, dimensions.quotient(first, second)
        case "^":
            if second != NONE:
                raise mismatch(second, NONE)
            return raise_to(left, right), dimensions.power(first, right)
        case "+" | "-":
            if first != second:
                raise mismatch(first, second)
            return left + right if op == "+" else left - right, first
    assert_never(op)


def _apply(call: Call[Syntax], values: Mapping[str, Quantity]) -> Quantity:
    """A typed comma is a decimal mark, so a typed function has one argument."""
    name, function = call.function, FUNCTIONS[call.function]
    if len(call.children) != 1:
        raise Refusal(f"{name} braucht genau einen Wert.", f"{name} takes exactly one value.")
    value, dimension = _evaluate(call.children[0], values)
    if function.pure and dimension != NONE:
        raise mismatch(dimension, NONE)
    return function.evaluate(value), dimensions.power(dimension, function.power)
