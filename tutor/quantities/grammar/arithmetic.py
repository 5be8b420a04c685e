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
            total = left + right if op == "+" else left - right
            return 0.0 if abs(total) < 1e-14 * abs(left) else total, first  # 1 - 2 cos 60° is zero
    assert_never(op)


def _apply(call: Call[Syntax], values: Mapping[str, Quantity]) -> Quantity:
    name, function = call.function, FUNCTIONS[call.function]
    if not function.takes(len(call.children)):
        if function.arguments == 1:
            raise Refusal(f"{name} braucht genau einen Wert.", f"{name} takes exactly one value.")
        raise Refusal(f"{name} braucht zwei Werte: {name}(3; 4).", f"{name} takes two values: {name}(3; 4).")
    numbers, found = zip(*(_evaluate(child, values) for child in call.children), strict=True)
    # A bare 0 fits every dimension, as in max(F; 0).
    measured = [own for child, own in zip(call.children, found, strict=True) if child != Number(0)]
    dimension = measured[0] if measured else NONE
    for other in measured:
        if other != dimension:
            raise mismatch(dimension, other)
    if function.pure and dimension != NONE:
        raise mismatch(dimension, NONE)
    return function.evaluate(*numbers), dimensions.power(dimension, function.power)
