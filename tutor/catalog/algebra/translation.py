"""Our trees as sympy expressions, and back. No text is ever parsed. Importing this module loads sympy."""

from fractions import Fraction
from functools import reduce

import sympy

from tutor.catalog.algebra.tidying import LARGEST_FOLDED, root_of, tidied
from tutor.catalog.formulas.expressions import Expression, LawCall
from tutor.quantities.grammar.tree import PI, Binary, Call, Name, Number, Unary

MAX_EXPONENT = 12
_MAX_BITS = 64  # of a number that is raised to a power: sympy would work out 9^9^9

_FUNCTIONS = {
    "abs": sympy.Abs, "exp": sympy.exp, "ln": sympy.log, "sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan,
    "asin": sympy.asin, "acos": sympy.acos, "atan": sympy.atan,
}  # fmt: skip
_NAMES = {function: name for name, function in _FUNCTIONS.items()}


class Symbols:
    """What each sympy symbol stands for: a name, a number with its unit, or a part that stays closed.

    Use one for both directions. It also remembers the writer's order, which sympy forgets.
    """

    def __init__(self, positive: bool = False) -> None:
        self._assumed = {"positive": True} if positive else {"real": True}
        self._symbols: dict[Expression, sympy.Symbol] = {}
        self.trees: dict[sympy.Symbol, Expression] = {}

    def symbol_for(self, tree: Expression) -> sympy.Symbol:
        if tree not in self._symbols:
            name = tree.id if isinstance(tree, Name) else f"#{len(self._symbols)}"
            self._symbols[tree] = symbol = sympy.Symbol(name, **self._assumed)
            self.trees[symbol] = tree
        return self._symbols[tree]

    def in_order(self, parts: tuple[sympy.Expr, ...]) -> list[sympy.Expr]:
        places = {symbol: place for place, symbol in enumerate(self.trees)}
        return sorted(parts, key=lambda part: sorted(places[s] for s in part.free_symbols) or [len(places)])


def exact_number(node: Expression) -> Fraction | None:
    """A plain number of few digits, as it was written: 0.1 is 1/10."""
    if not isinstance(node, Number) or node.unit.text or not abs(node.value) <= LARGEST_FOLDED:
        return None
    exact = Fraction(repr(float(node.value)))
    return exact if exact.denominator <= LARGEST_FOLDED else None


def to_sympy(tree: Expression, symbols: Symbols) -> sympy.Expr:
    """Laws are opened. Whatever is not arithmetic or an elementary function becomes one of the `symbols`."""
    match tree:
        case LawCall():
            return to_sympy(tree.body, symbols)
        case Number() if (exact := exact_number(tree)) is not None:
            return sympy.Rational(exact.numerator, exact.denominator)
        case Unary("-", operand):
            return -to_sympy(operand, symbols)
        case Binary("^", base, exponent):
            return _power(tree, to_sympy(base, symbols), to_sympy(exponent, symbols), symbols)
        case Binary(op, left, right):
            a, b = to_sympy(left, symbols), to_sympy(right, symbols)
            return a + b if op == "+" else a - b if op == "-" else a * b if op == "*" else a / b
        case Call("sqrt" | "cbrt" as function, (radicand,)):
            exponent = sympy.Rational(1, 2 if function == "sqrt" else 3)
            return _power(tree, to_sympy(radicand, symbols), exponent, symbols)
        case Call(function, (argument,)) if function in _FUNCTIONS:
            inner = to_sympy(argument, symbols)
            # sympy evaluates functions of numbers to find their signs, and exp(exp(exp(9))) would not end.
            return _FUNCTIONS[function](inner) if inner.free_symbols else symbols.symbol_for(tree)
        case _:
            return sympy.pi if tree == PI else symbols.symbol_for(tree)


def _power(tree: Expression, base: sympy.Expr, exponent: sympy.Expr, symbols: Symbols) -> sympy.Expr:
    if not exponent.is_Rational:
        return base**exponent if exponent.free_symbols else symbols.symbol_for(tree)
    largest = max((max(abs(number.p), number.q) for number in base.atoms(sympy.Rational)), default=1)
    nested = max((abs(part.exp.p) for part in base.atoms(sympy.Pow) if part.exp.is_Rational), default=1)
    if abs(exponent) > MAX_EXPONENT or nested > MAX_EXPONENT or largest.bit_length() > _MAX_BITS:
        return symbols.symbol_for(tree)
    if base.could_extract_minus_sign() and not exponent.is_Integer:  # sympy's root would be a complex one
        return symbols.symbol_for(tree)
    return base**exponent


def from_sympy(expression: sympy.Expr, symbols: Symbols) -> Expression | None:
    """None where our formulas cannot say it, such as a complex or an infinite value."""
    try:
        return tidied(_tree(expression, symbols))
    except (KeyError, OverflowError):
        return None


def _tree(expression: sympy.Expr, symbols: Symbols) -> Expression:
    if expression.is_Symbol:
        return symbols.trees[expression]
    if expression.is_Rational or expression.is_Float:
        return _number(expression)
    if expression.is_Add or expression.is_Mul:
        parts = [_tree(part, symbols) for part in symbols.in_order(expression.args)]
        return reduce(lambda left, right: Binary("+" if expression.is_Add else "*", left, right), parts)
    if expression.is_Pow:
        return _raised(_tree(expression.base, symbols), expression.exp, symbols)
    if expression in (sympy.pi, sympy.E):
        return PI if expression == sympy.pi else Call("exp", (Number(1.0),))
    return Call(_NAMES[expression.func], tuple(_tree(argument, symbols) for argument in expression.args))


def _number(number: sympy.Expr) -> Expression:
    if number < 0:
        return Unary("-", _number(-number))
    if number.is_Float or number.q == 1:
        return Number(float(number))
    return Binary("/", Number(float(number.p)), Number(float(number.q)))


def _raised(base: Expression, exponent: sympy.Expr, symbols: Symbols) -> Expression:
    if exponent.is_Rational and exponent < 0:
        return Binary("/", Number(1.0), _raised(base, -exponent, symbols))
    if exponent.is_Rational and exponent.p == 1:
        return root_of(base, exponent.q)
    return Binary("^", base, _tree(exponent, symbols))
