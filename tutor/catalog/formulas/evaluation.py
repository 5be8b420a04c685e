"""Compiles a resolved tree to nested closures over plain floats."""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import Any

from tutor.catalog.formulas.structures import STRUCTURES
from tutor.catalog.formulas.types import Values
from tutor.quantities import dimensions
from tutor.quantities.arithmetic import PURE_FUNCTIONS, ROOTS, raise_to
from tutor.quantities.tree import Node

Evaluator = Callable[[Values], Any]

CONSTANTS = {"pi": (math.pi, dimensions.NONE), "g_n": (9.80665, dimensions.ACCELERATION)}
FAILURES = (ArithmeticError, ValueError, KeyError)
"""What an evaluator raises where the values admit no result."""

SLACK = "~slack"
"""A key in the values: the share by which comparisons and ceil/floor are eased (or, negative, tightened)."""

_NOISE = 1e-9


def _sum(a: float, b: float) -> float:
    """Exactly zero where only rounding noise is left."""
    total = a + b
    return total if abs(total) > 1e-12 * abs(a) else 0.0


def _at_most(a: float, b: float, values: Values, strictly: bool) -> bool:
    size = max(abs(a), abs(b))
    slack = values.get(SLACK, 0.0)
    if slack and not (size < 1000 and a == round(a) and b == round(b)):
        return bool(a <= b + slack * size)
    return a < b - _NOISE * size if strictly else a <= b + _NOISE * size


def _ceil(x: float, values: Values) -> float:
    if abs(x - round(x)) <= _NOISE * abs(x):
        return float(round(x))
    return float(math.ceil(x - values.get(SLACK, 0.0) * min(abs(x), 10)))


def _nearest(x: float) -> float:
    return float(math.floor(x + 0.5 + _NOISE))


_PLAIN: dict[str, Callable[..., Any]] = {
    **PURE_FUNCTIONS,
    **{name: function for name, (function, _) in ROOTS.items()},
    **{name: signature.function for name, signature in STRUCTURES.items()},
    "min": min,
    "max": max,
    "round": _nearest,
    "round_to": lambda x, step: _nearest(x / step) * step,
    "round_up": lambda x, step: _ceil(x / step, {}) * step,
    "round_down": lambda x, step: -_ceil(-x / step, {}) * step,
}


def compile_tree(node: Node) -> Evaluator:
    if not node.args:
        return _leaf(node)
    if node.op == "call":
        return _call(node)
    parts = [compile_tree(argument) for argument in node.args]
    if node.op == "list":
        return lambda v: [part(v) for part in parts]
    return _unary(node, parts[0]) if len(parts) == 1 else _binary(node.op, parts[0], parts[1])


def _leaf(node: Node) -> Evaluator:
    value = node.value
    match node.op:
        case "name":
            return lambda v: v[value]
        case "num":
            constant = value[1].to_si(value[0])
        case "constant":
            constant = CONSTANTS[value][0]
        case "column":
            constant = [number for _, number in value[0].numbers(value[1])]
        case _:
            constant = value
    return lambda _: constant


def _unary(node: Node, a: Evaluator) -> Evaluator:
    match node.op:
        case "neg":
            return lambda v: -a(v)
        case "not":
            return lambda v: not a(v)
        case "cell":
            table, column = node.value
            return lambda v: table.cell(a(v), column)
        case "cells":
            return lambda v: node.value.rows[a(v)]
    return a


def _binary(op: str, a: Evaluator, b: Evaluator) -> Evaluator:
    match op:
        case "*":
            return lambda v: a(v) * b(v)
        case "/":
            return lambda v: a(v) / b(v)
        case "+":
            return lambda v: _sum(a(v), b(v))
        case "-":
            return lambda v: _sum(a(v), -b(v))
        case "^":
            return lambda v: raise_to(a(v), b(v))
        case "and":
            return lambda v: a(v) and b(v)
        case "or":
            return lambda v: a(v) or b(v)
        case "same":
            return lambda v: a(v) == b(v)
        case "==" | "!=":
            return lambda v: math.isclose(a(v), b(v), rel_tol=_NOISE) == (op == "==")
    low, high = (a, b) if op[0] == "<" else (b, a)
    strictly = len(op) == 1
    return lambda v: _at_most(low(v), high(v), v, strictly)


def _call(node: Node) -> Evaluator:
    parts = [compile_tree(argument) for argument in node.args]
    a, last = parts[0], parts[-1]
    match node.value:
        case "if":
            b = parts[1]
            return lambda v: b(v) if a(v) else last(v)
        case "ceil":
            return lambda v: _ceil(a(v), v)
        case "floor":
            return lambda v: -_ceil(-a(v), v)
        case "first":
            rows = node.args[0].value[0].numbers(node.args[0].value[1])
            return lambda v: _first(rows, last(v))
        case "interpolate":
            xs, ys = (dict(column.value[0].numbers(column.value[1])) for column in node.args[:2])
            points = sorted((xs[key], ys[key]) for key in xs if key in ys)
            return lambda v: _interpolate(points, last(v))
    function = _PLAIN[node.value]
    if len(parts) == 1:
        return lambda v: function(a(v))
    return lambda v: function(*[part(v) for part in parts])


def _first(rows: list[tuple[str, float]], least: float) -> str:
    for key, value in rows:
        if value >= least - _NOISE * abs(least):
            return key
    raise ValueError("the table ends before this value")


def _interpolate(points: list[tuple[float, float]], x: float) -> float:
    if len(points) < 2 or not points[0][0] - _NOISE * abs(x) <= x <= points[-1][0] + _NOISE * abs(x):
        raise ValueError("the value lies outside the table")
    index = min(max(bisect_left(points, (x,)), 1), len(points) - 1)
    (x0, y0), (x1, y1) = points[index - 1], points[index]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
