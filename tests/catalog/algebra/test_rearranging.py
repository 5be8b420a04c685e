import random
import subprocess
import sys

import pytest

from tutor.catalog.algebra.isolation import value_of
from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.text.formula_text import typeset
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.tree import PI, Name, names_used


def tree_of(text):
    def with_pi(node):
        return PI if node == Name("pi") else node.map(with_pi)

    return with_pi(parse_formula(text))


def solved(equations, unknowns, **values):
    """For the first of the unknowns."""
    found = rearranged(
        [tree_of(text) for text in equations.split(";")], unknowns.split(), unknowns.split()[0], values
    )
    return found and typeset(found, {}, {}, "en").replace(" ", "").replace("\u00a0", "")


@pytest.mark.parametrize(
    ("equations", "unknowns", "values", "expected"),
    [
        ("s * W == M", "s", "s=2 W=3 M=6", "M/W"),
        ("s == M / W", "W", "s=2 W=3 M=6", "M/s"),
        ("B * l == F * (l + c)", "B", "B=3 l=2 F=2 c=1", "F·(l+c)/l"),
        ("M - x * F == 0", "M", "M=6 x=2 F=3", "x·F"),
        ("0 == F - A - B", "A", "F=6 A=2 B=4", "F−B"),
        ("s == M / (pi * d^3 / 32)", "d", "s=32/pi M=8 d=2", "∛(32·M/(π·s))"),
        ("x^2 == a", "x", "x=-2 a=4", "−√a"),
        ("sin(x) == a", "x", "x=150[deg] a=0.5", "180°−asin(a)"),
        ("B * 2[m] == 3[kN] * c", "B", "B=1500 c=1", "3kN·c/2m"),
        ("S == T * exp(m * a)", "m", "S=exp(1) T=1 m=0.5 a=2", "ln(S/T)/a"),
        ("x * a + x * b == F", "x", "x=2 a=1 b=2 F=6", "F/(a+b)"),
        ("B * l == (F - B) * c", "B", "B=2 l=2 F=6 c=1", "F·c/(l+c)"),
        ("1 / c == 1 / a + 1 / b; F == c * x", "x c", "c=2 a=3 b=6 F=4 x=2", "F·(1/a+1/b)"),
        ("x^2 + p * x == q", "x", "x=2 p=1 q=6", "(√(p²+4·q)−p)/2"),
        ("A + B == F; B * l == F * (l + c)", "A B", "A=-1 B=3 l=2 F=2 c=1", "−F·c/l"),
        (
            "s == M / W; M == F * x; W == b * h^2 / 6",
            "s M W",
            "s=2 M=6 W=3 F=3 x=2 b=2 h=3",
            "6·F·x/(b·h²)",
        ),
        ("x + y + z == a; y + z == b", "x y z", "x=1 y=2 z=3 a=6 b=5", "a−b"),
        ("F * sin(a) == V; F * cos(a) == H", "a F", "F=5 a=atan(0.75) V=3 H=4", "atan(V/H)"),
        ("F * sin(a) == V; F * cos(a) == H", "F a", "F=5 a=atan(0.75) V=3 H=4", "√(V²+H²)"),
        ("sqrt(x^2 + y^2) == R; y == k * x", "x y", "x=4 y=3 R=5 k=0.75", "√(R²/(k²+1))"),
        (
            "C * sin(b) == T * cos(a); C * cos(b) + T * sin(a) == W",
            "T C",
            "a=30[deg] b=60[deg] W=1 T=1 C=1",
            "W·sin(b)/(cos(a)·cos(b)+sin(b)·sin(a))",
        ),
    ],
)
def test_reads_as_a_person_would_write_it(equations, unknowns, values, expected):
    pairs = (pair.split("=") for pair in values.split())
    numbers = {name: value_of(tree_of(text), {}) for name, text in pairs}
    assert solved(equations, unknowns, **numbers) == expected


@pytest.mark.parametrize(
    ("equations", "unknowns"),
    [
        ("x == x", "x"),
        ("x * (a + b) == x * a + x * b", "x"),
        ("x + y == a + b", "x y"),
        ("x + y == a + b; 2 * y == 2 * (a + b - x)", "x y"),
        ("x * (a - 1) == 0", "x"),
        ("x + sin(x) == a + sin(a)", "x"),
        ("x == 2 * a", "x"),  # not true
        ("y == b", "x y"),
        ("x / 0 == a", "x"),
        ("(x + a + b + y)^12^12 * x == 9^9^9^9", "x"),
    ],
)
def test_what_is_not_determined_has_no_form(equations, unknowns):
    assert solved(equations, unknowns, x=1.0, y=2.0, a=1.0, b=2.0) is None


def random_term(rng, names, depth):
    if not depth or rng.random() < 0.2:
        return rng.choice([*names, "2", "0.3", "7"])
    a, b = random_term(rng, names, depth - 1), random_term(rng, names, depth - 1)
    forms = [f"({a} {op} {b})" for op in "+-*/+-*"]
    return rng.choice(
        [*forms, f"({a})^{rng.choice([2, 3, -1, 5])}", f"{rng.choice(['sin', 'sqrt', 'abs'])}({a})"]
    )


def test_a_form_of_random_equations_solves_them_for_other_values_too():
    rng, found_count = random.Random(1), 0
    for _ in range(150):
        unknowns = list("xyz"[: rng.randint(1, 3)])
        terms = [random_term(rng, [*unknowns, *unknowns, "a", "b"], 3) for _ in unknowns]
        near = {name: rng.uniform(1, 2) for name in "xyzab"}
        worlds = [near, {name: value * (1 + 1e-5 * rng.random()) for name, value in near.items()}]
        for values in worlds:
            values |= {f"r{index}": value_of(tree_of(term), values) for index, term in enumerate(terms)}
        equations = [tree_of(f"{term} == r{index}") for index, term in enumerate(terms)]
        if found := rearranged(equations, unknowns, "x", worlds[0]):
            found_count += 1
            assert not set(unknowns) & set(names_used(found))
            assert value_of(found, worlds[1]) == pytest.approx(worlds[1]["x"], rel=1e-7), terms
    assert found_count > 40


def test_an_unknown_that_occurs_once_needs_no_sympy():
    program = (
        "import sys; from tutor.catalog.algebra.rearranging import rearranged;"
        "from tutor.quantities.grammar.formula_scanner import parse_formula as p;"
        "assert rearranged([p('s == M / W')], ['W'], 'W', dict(s=2, M=6, W=3)); assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
