"""Turns the laws in `solutions` into expression trees by calling them with symbols."""

import importlib
import inspect
import math
import pkgutil
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import NamedTuple, cast

from tutor import solutions
from tutor.quantities.grammar.tree import PI, Binary, Call, Name, Number, Operator, Syntax, Unary
from tutor.solutions import law

_FUNCTION_NAMES = {"log": "ln", "log10": "lg"}


class Law(NamedTuple):
    parameters: tuple[str, ...]
    body: Syntax

    def applied_to(self, arguments: tuple[Syntax, ...]) -> Syntax:
        return substitute(self.body, dict(zip(self.parameters, arguments, strict=True)))


def substitute(tree: Syntax, replacements: dict[str, Syntax]) -> Syntax:
    if isinstance(tree, Name):
        return replacements.get(tree.id, tree)
    return tree.map(lambda argument: substitute(argument, replacements))


def _constant(value: float) -> Syntax:
    """Recovers what Python has folded, such as 2·π, π/4, π² or 1/3."""
    if value == round(value, 8):
        return Number(float(value))
    squared: Syntax = Binary("^", PI, Number(2.0))
    for base, factor in ((None, 1.0), (PI, math.pi), (squared, math.pi**2)):
        ratio = Fraction(value / factor).limit_denominator(400)
        if math.isclose(ratio * factor, value, rel_tol=1e-13):
            top: Syntax = Number(float(ratio.numerator))
            if base is not None:
                top = base if ratio.numerator == 1 else Binary("*", top, base)
            return top if ratio.denominator == 1 else Binary("/", top, Number(float(ratio.denominator)))
    return Number(float(value))


def _tree(operand: "_Symbol | float") -> Syntax:
    return operand.tree if isinstance(operand, _Symbol) else _constant(operand)


def _operator(op: Operator, reflected: bool = False) -> Callable[["_Symbol", "_Symbol | float"], "_Symbol"]:
    def apply(self: "_Symbol", other: "_Symbol | float") -> "_Symbol":
        return _Symbol(
            Binary(op, _tree(other), self.tree) if reflected else Binary(op, self.tree, _tree(other))
        )

    return apply


class _Symbol:
    def __init__(self, tree: Syntax) -> None:
        self.tree = tree

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)

    def __neg__(self) -> "_Symbol":
        return _Symbol(Unary("-", self.tree))

    def __abs__(self) -> "_Symbol":
        return self.apply("abs")

    def __bool__(self) -> bool:
        raise TypeError("a law cannot branch on its arguments")

    def apply(self, function: str) -> "_Symbol":
        return _Symbol(Call(_FUNCTION_NAMES.get(function, function), (self.tree,)))


@cache
def law_names() -> frozenset[str]:
    for module in pkgutil.walk_packages(solutions.__path__, f"{solutions.__name__}."):
        importlib.import_module(module.name)
    return frozenset(law.LAWS)


@cache
def built_in_law(law_name: str) -> Law | None:
    if law_name not in law_names():
        return None
    parameters = tuple(inspect.signature(law.LAWS[law_name]).parameters)
    traced = law.LAWS[law_name](*(_Symbol(Name(parameter)) for parameter in parameters))
    return Law(parameters, cast(_Symbol, traced).tree)
