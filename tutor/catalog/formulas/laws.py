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
from tutor.quantities.tree import PI, Node, binary, call, name, number
from tutor.solutions import law

_FUNCTION_NAMES = {"log": "ln", "log10": "lg"}


class Law(NamedTuple):
    parameters: tuple[str, ...]
    body: Node

    def applied_to(self, arguments: tuple[Node, ...]) -> Node:
        return substitute(self.body, dict(zip(self.parameters, arguments, strict=True)))


def substitute(tree: Node, replacements: dict[str, Node]) -> Node:
    if tree.op == "name":
        return replacements.get(tree.value, tree)
    return tree.map(lambda argument: substitute(argument, replacements))


def _constant(value: float) -> Node:
    """Recovers what Python has folded, such as 2·π, π/4, π² or 1/3."""
    if value == round(value, 8):
        return number(value)
    for base, factor in ((None, 1.0), (PI, math.pi), (binary("^", PI, number(2)), math.pi**2)):
        ratio = Fraction(value / factor).limit_denominator(400)
        if math.isclose(ratio * factor, value, rel_tol=1e-13):
            top = number(ratio.numerator)
            if base is not None:
                top = base if ratio.numerator == 1 else binary("*", top, base)
            return top if ratio.denominator == 1 else binary("/", top, number(ratio.denominator))
    return number(value)


def _tree(operand: "_Symbol | float") -> Node:
    return operand.tree if isinstance(operand, _Symbol) else _constant(operand)


def _operator(op: str, reflected: bool = False) -> Callable[["_Symbol", "_Symbol | float"], "_Symbol"]:
    def apply(self: "_Symbol", other: "_Symbol | float") -> "_Symbol":
        return _Symbol(
            binary(op, _tree(other), self.tree) if reflected else binary(op, self.tree, _tree(other))
        )

    return apply


class _Symbol:
    def __init__(self, tree: Node) -> None:
        self.tree = tree

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)

    def __neg__(self) -> "_Symbol":
        return _Symbol(Node("neg", (self.tree,)))

    def __abs__(self) -> "_Symbol":
        return self.apply("abs")

    def __bool__(self) -> bool:
        raise TypeError("a law cannot branch on its arguments")

    def apply(self, function: str) -> "_Symbol":
        return _Symbol(call(_FUNCTION_NAMES.get(function, function), self.tree))


@cache
def law_names() -> frozenset[str]:
    for module in pkgutil.iter_modules(solutions.__path__):
        importlib.import_module(f"{solutions.__name__}.{module.name}")
    return frozenset(law.LAWS)


@cache
def built_in_law(law_name: str) -> Law | None:
    if law_name not in law_names():
        return None
    parameters = tuple(inspect.signature(law.LAWS[law_name]).parameters)
    traced = law.LAWS[law_name](*(_Symbol(name(parameter)) for parameter in parameters))
    return Law(parameters, cast(_Symbol, traced).tree)
