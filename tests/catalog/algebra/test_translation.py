import pytest
import sympy

from tutor.catalog.algebra.translation import Symbols, from_sympy, to_sympy
from tutor.quantities.grammar.formula_scanner import parse_formula


@pytest.mark.parametrize(
    "text",
    [
        "z * b / a",
        "F * (l + c) / l",
        "3[kN] * x - 6[kN*m]",
        "sqrt(a) / 2",
        "max(b, a) * sin(x)^2",
    ],
)
def test_there_and_back_keeps_order_and_units(text):
    symbols, tree = Symbols(), parse_formula(text)
    assert from_sympy(to_sympy(tree, symbols), symbols) == tree


def test_a_huge_power_is_not_worked_out():
    assert to_sympy(parse_formula("9^9^9"), Symbols()).is_Symbol


def test_sympy_sees_names_and_exact_numbers():
    symbols = Symbols()
    difference = to_sympy(parse_formula("(a + b)^2 / 10 - 0.1 * (a^2 + b^2)"), symbols)
    assert from_sympy(sympy.expand(difference), symbols) == parse_formula("a * b / 5")


def test_what_our_formulas_cannot_say_is_none():
    symbols = Symbols()
    assert from_sympy(to_sympy(parse_formula("a / 0"), symbols), symbols) is None
    assert from_sympy(sympy.I, symbols) is None
