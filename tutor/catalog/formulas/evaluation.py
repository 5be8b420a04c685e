"""Compiles a resolved tree to nested closures over plain floats."""

import math
from bisect import bisect_left
from collections.abc import Callable
from operator import itemgetter
from typing import Any, assert_never

from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.expressions import (
    BracketedRoot,
    Expression,
    FirstRow,
    Fixed,
    If,
    Interpolation,
    LawCall,
    SameKey,
    Solution,
    TableCell,
    TableColumn,
    TableRow,
    Unknown,
)
from tutor.catalog.formulas.structures import STRUCTURES
from tutor.catalog.formulas.types import Values
from tutor.quantities.grammar.arithmetic import raise_to
from tutor.quantities.grammar.functions import FUNCTIONS, NOISE
from tutor.quantities.grammar.tree import (
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Logic,
    Name,
    Number,
    Operator,
    Quoted,
    Relation,
    Unary,
)

Evaluator = Callable[[Values], Any]

FAILURES = (ArithmeticError, ValueError, KeyError)
"""What an evaluator raises where the values admit no result."""

SLACK = "~slack"
"""A key in the values: the share by which comparisons and ceil/floor are eased (or, negative, tightened)."""


def _sum(a: float, b: float) -> float:
    """Exactly zero where only rounding noise is left."""
    total = a + b
    return total if abs(total) > 1e-12 * abs(a) else 0.0


def _at_most(a: float, b: float, values: Values, strictly: bool) -> bool:
    size = max(abs(a), abs(b))
    slack = values.get(SLACK, 0.0)
    # Counts are exact: six bolts are not nearly seven.
    if slack and not (size < 1000 and a == round(a) and b == round(b)):
        return bool(a <= b + slack * size)
    return a < b - NOISE * size if strictly else a <= b + NOISE * size


def compile_tree(node: Expression) -> Evaluator:
    match node:
        case Binary():
            return _with_leaf(node) or _arithmetic(node.op, compile_tree(node.left), compile_tree(node.right))
        case Name():
            return itemgetter(node.id)
        case Number():
            return _always(node.unit.to_si(node.value))
        case Constant():
            return _always(node.si)
        case LawCall():
            return compile_tree(node.body)
        case Call(function, arguments):
            return _call(function, [compile_tree(argument) for argument in arguments])
        case TableCell(table, column, row, shift):
            a = compile_tree(row)
            if shift:
                return lambda v: table.cell(_neighbour(table, a(v), shift), column)
            return lambda v: table.cell(a(v), column)
        case Unary(sign, operand):
            a = compile_tree(operand)
            return (lambda v: -a(v)) if sign == "-" else (lambda v: not a(v))
        case Comparison(relation, left, right):
            return _comparison(relation, compile_tree(left), compile_tree(right))
        case SameKey(left, right):
            a, b = compile_tree(left), compile_tree(right)
            return lambda v: a(v) == b(v)
        case Logic(connective, left, right):
            a, b = compile_tree(left), compile_tree(right)
            return (lambda v: a(v) and b(v)) if connective == "and" else (lambda v: a(v) or b(v))
        case If():
            holds, a, b = map(compile_tree, node.children)
            return lambda v: a(v) if holds(v) else b(v)
        case Quoted():
            return _always(node.text)
        case Fixed():
            return _always(node.value)
        case Items():
            items = [compile_tree(item) for item in node.children]
            return lambda v: [item(v) for item in items]
        case TableRow(table, row):
            a = compile_tree(row)
            return lambda v: table.rows[a(v)]
        case TableColumn():
            return _always([number for _, number in _numbers(node)])
        case FirstRow(searched, least):
            rows, a = _numbers(searched), compile_tree(least)
            return lambda v: _first(rows, a(v))
        case Interpolation(known, wanted, place):
            xs, ys, a = dict(_numbers(known)), dict(_numbers(wanted)), compile_tree(place)
            points = sorted((xs[key], ys[key]) for key in xs if key in ys)
            return lambda v: _interpolate(points, a(v))
        case Unknown():
            key = node.key
            return lambda v: v[key]
        case Solution():
            from tutor.catalog.formulas.solving.systems import SystemSolver

            return SystemSolver(node, compile_tree)
        case BracketedRoot():
            from tutor.catalog.formulas.solving.brackets import RootFinder

            return RootFinder(node, compile_tree)
    assert_never(node)


def _always(constant: object) -> Evaluator:
    return lambda _: constant


def _with_leaf(node: Binary[Expression]) -> Evaluator | None:
    """Most products end in a name or a number. Reading it in place saves a third of a diagnosis's calls."""
    op, right = node.op, node.right
    if op == "*" or op == "/":
        if type(right) is Name:
            a, key = compile_tree(node.left), right.id
            return (lambda v: a(v) * v[key]) if op == "*" else (lambda v: a(v) / v[key])
        if type(right) is Number:
            a, number = compile_tree(node.left), right.unit.to_si(right.value)
            return (lambda v: a(v) * number) if op == "*" else (lambda v: a(v) / number)
    return None


def _arithmetic(op: Operator, a: Evaluator, b: Evaluator) -> Evaluator:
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
    assert_never(op)


def _comparison(op: Relation, a: Evaluator, b: Evaluator) -> Evaluator:
    strictly = op in ("<", ">")
    match op:
        case "==" | "!=":
            return lambda v: math.isclose(a(v), b(v), rel_tol=NOISE) == (op == "==")
        case "<" | "<=":
            return lambda v: _at_most(a(v), b(v), v, strictly)
        case ">" | ">=":
            return lambda v: _at_most(b(v), a(v), v, strictly)
    assert_never(op)


def _call(name: str, parts: list[Evaluator]) -> Evaluator:
    function = FUNCTIONS.get(name)
    evaluate = function.evaluate if function else STRUCTURES[name].function
    if function and function.eased:
        return lambda v: evaluate(*[part(v) for part in parts], v.get(SLACK, 0.0))
    if len(parts) == 1:
        a = parts[0]
        return lambda v: evaluate(a(v))
    return lambda v: evaluate(*[part(v) for part in parts])


def _numbers(node: TableColumn) -> list[tuple[str, float]]:
    return node.table.numbers(node.column)


def _neighbour(table: Table, key: str, shift: int) -> str:
    keys = list(table.rows)
    index = keys.index(key) + shift
    if not 0 <= index < len(keys):
        raise ValueError("no such row")
    return keys[index]


def _first(rows: list[tuple[str, float]], least: float) -> str:
    for key, value in rows:
        if value >= least - NOISE * abs(least):
            return key
    raise ValueError("the table ends before this value")


def _interpolate(points: list[tuple[float, float]], x: float) -> float:
    if len(points) < 2 or not points[0][0] - NOISE * abs(x) <= x <= points[-1][0] + NOISE * abs(x):
        raise ValueError("the value lies outside the table")
    index = min(max(bisect_left(points, (x,)), 1), len(points) - 1)
    (x0, y0), (x1, y1) = points[index - 1], points[index]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
