import math
import random
import subprocess
import sys

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal

GIVENS = {"F": "6 kN", "a": "2 m", "b": "3 m", "sigma": "100 MPa", "beta": "40 deg", "k": "0.25"}
JOINT = "[C * sin(beta) == T * cos(atan(k)), C * cos(beta) + T * sin(atan(k)) == 4 * F]"
SECANT = "x / A + x * e * c / (I * cos(L / 2 * sqrt(x / (E * I)))) - sigma_Y"
COLUMN = {"A": "25.6 in^2", "I": "740 in^4", "c": "6.265 in", "E": "29000 ksi", "sigma_Y": "36 ksi"}
KIP = 4448.2216


@pytest.fixture
def value(small_exercise):
    def solve(formula, unit="", givens=GIVENS, sign="positive", **keys):
        steps = {"y": {"formula": formula, "unit": unit, "sign": sign}}
        return make_variant(small_exercise(givens, steps, **keys), None).values["y"]

    return solve


@pytest.mark.parametrize(
    ("formula", "unit", "si"),
    [
        ("solve(sigma == F / y, y)", "mm^2", 6e-5),
        ("solve(sigma == F / circle_area(d), d)", "mm", math.sqrt(24e-5 / math.pi)),
        ("2 * solve([A + B == F, B * (a + b) == F * a], A)", "kN", 7200),
        ("solve([sigma == F / A, A == y * h, h == 2 * y], y)", "mm", math.sqrt(3e-5)),
        ("solve(1 / y == 1 / a + 1 / b, y)", "m", 1.2),
        ("solve(y^2 + a * y == 5 * b^2 / 3, y)", "m", 3),
        ("solve(y / (b - y) == k, y)", "m", 0.6),
        ("solve((y - a)^2 == 0, y)", "m", 2),
        ("solve(tan(y) == k, y)", "deg", math.atan(0.25)),
        ("solve(a * cos(y) + b * cos(y) == a, y)", "deg", math.acos(0.4)),
        ("solve(exp(k * y) == b / a, y)", "", 4 * math.log(1.5)),
        ("solve(if(a < b, 2 * y, y) == F, y)", "N", 3000),
        ("solve([u + v == F, u - v == 0, 2 * u == F], u)", "N", 3000),
        ("solve(F * a == sigma * b^3, F)", "N", 1.35e9),  # what is wanted is unknown, though it is given
        ("circle_area(solve(2 * d == a, d))", "m^2", math.pi / 4),
        ("root(cos(x) - x, x, 0, 1)", "", 0.7390851332151607),
        ("root(x^2 == a * b, x, 0, 1e9[m])", "m", math.sqrt(6)),
        ("root(x - a, x, b, a)", "m", 2),
        ("root(sqrt(x - a) - sqrt(0.001[m]), x, 0, 100 * b)", "m", 2.001),
        ("root(tan(x) - x, x, 1, 5)", "", 4.493409457909064),  # between two poles
        ("root(solve([u + v == x, u == 2 * v], u) - a, x, 0, 9[m])", "m", 3),
        ("root(deflection(beam(a, clamp(0), load(a, -R), load(a / 2, F)), a, F * a^2), R, 0, F)", "N", 1875),
    ],
)
def test_values(value, formula, unit, si):
    assert value(formula, unit) == pytest.approx(si, rel=1e-9)


def test_the_published_boom_and_column(value):
    assert value(f"solve({JOINT}, T)", "kN") == pytest.approx(17160, abs=5)
    assert value(f"solve({JOINT}, C)", "kN") == pytest.approx(25900, abs=50)
    column = COLUMN | {"L": "18 ft", "e": "1.471 in"}
    assert value(f"root({SECANT}, x, 0, sigma_Y * A)", "kN", column) / KIP == pytest.approx(664.7, abs=0.05)


def test_a_root_just_below_the_pole_of_the_secant_formula(value):
    euler = math.pi**2 * 29000 * 740 / 720**2
    found = value(f"root({SECANT}, x, 0, sigma_Y * A)", "kN", COLUMN | {"L": "60 ft", "e": "0.001 in"})
    assert 0.999 * euler < found / KIP < euler


@pytest.mark.parametrize(
    ("formula", "unit", "words"),
    [
        ("solve(y + z == F, y)", "N", "too few for the unknowns y, z"),
        ("solve([y + z + w == F, u == F, 2 * u == 2 * F, u + u == 2 * F], y)", "N", "do not determine y"),
        ("solve([y + z == F, 2 * y + 2 * z == 2 * F], y)", "N", "depend on each other"),
        ("solve([k * y + z / 3 == F, 0.1 * k * y + z / 30 == F], y)", "N", "depend on each other"),
        ("solve([y == F, y == 2 * F], y)", "N", "contradict"),
        ("solve(y^2 == -a^2, y)", "m", "no solution"),
        ("solve(sqrt(y) == -k, y)", "", "no solution"),
        ("solve((y - a) * (y - b) == 0, y)", "m", "several solutions. Pick one with root"),
        ("solve(sin(y) == k, y)", "deg", "several solutions"),
        ("2 * solve(z^2 == a^2, z)", "m", "several solutions"),
        ("solve(cos(y) == y, y)", "", "Use root"),
        ("solve([y + z == F, z == a], y)", "N", "Equation 2: The dimensions do not match"),
        ("2 * solve([u == 2 * v, u + v == 0], u)", "N", "dimension of u"),
        ("solve(y < F, y)", "N", "as a == b"),
        ("solve(F == F, y)", "N", "y does not occur"),
        ("solve(y == F, 2 * y)", "N", "Write solve"),
        ("solve(y)", "N", "Write solve"),
        ("root(x - a, x, 0)", "m", "Write root"),
        ("root(x - F, x, 0, b)", "m", "dimensions do not match"),
        ("root(x - b, x, 0, a)", "m", "does not pass through zero"),
        ("root(a / (x - a), x, 0, b)", "m", "A pole"),
        ("root(if(x < a, -1, 1), x, 0, b)", "m", "a jump"),
        ("root(sin(x), x, 1, 10)", "", "several solutions"),
        ("root((x - 1) * (x - 5) * (x - 5.1), x, 0, 9.7)", "", "several solutions"),
        ("root(x - x, x, 0, b)", "m", "several solutions"),
        ("root(root(z - x, z, 0, 9) - 1, x, 0, 9)", "", "nested too deeply"),
        ("solve(loop == y, y)", "", "refer to themselves"),
    ],
)
def test_no_key_without_one_solution(value, formula, unit, words):
    with pytest.raises(Refusal, match=words):
        value(formula, unit, let={"loop": "loop + 1"})


def test_a_signed_step_does_not_pick_the_positive_solution(value):
    with pytest.raises(Refusal, match="several solutions"):
        value("solve(y^2 == a^2, y)", "m", sign="signed")


def test_a_later_step_gives_an_unknown_its_dimension(small_exercise):
    steps = {"T": {"formula": f"solve({JOINT}, T)", "unit": "kN"}, "C": {"formula": "a", "unit": "m"}}
    with pytest.raises(Refusal, match=r"steps\.T: Equation 1: The dimensions"):
        small_exercise(GIVENS, steps)


def test_a_system_reads_only_what_is_known_and_must_agree_with_earlier_steps(small_exercise):
    steps = {name: {"formula": f"solve(joint, {name})", "unit": "kN"} for name in "TC"}
    exercise = small_exercise(GIVENS, steps, let={"joint": JOINT})
    assert [set(step.needs) for step in exercise.steps.values()] == [
        {"beta", "k", "F"},
        {"beta", "k", "F", "T"},
    ]
    assert set(make_variant(exercise, None).values) == {*GIVENS, "T", "C"}
    steps["T"]["formula"] = "3 * F"
    with pytest.raises(Refusal, match="C: The equations have no solution"):
        make_variant(small_exercise(GIVENS, steps, let={"joint": JOINT}), None)


def test_a_draw_without_a_solution_is_rejected(small_exercise):
    givens = {"n": {"value": 2, "set": [1, 2, 3]}}
    steps = {
        "y": {"formula": "solve([y + z == 1, n * y + z == 2], y)"},
        "w": {"formula": "root(x - n, x, 0, 2.5)"},
    }
    exercise = small_exercise(givens, steps)
    assert {make_variant(exercise, seed).values["n"] for seed in range(12)} == {2}


def test_a_truss_of_twenty_equations_with_members_that_carry_nothing(small_exercise):
    joints = {f"{row}{n}": (n, height) for row, height in (("L", 0), ("U", 1)) for n in range(5)}
    bars = [(f"{row}{n}", f"{row}{n + 1}") for row in "LU" for n in range(4)]
    bars += [(f"L{n}", f"U{n}") for n in range(5)] + [("L0", "U1"), ("U1", "L2"), ("L2", "U3"), ("U3", "L4")]
    outer = {("L0", 0): "H", ("L0", 1): "A", ("L4", 1): "B", ("L1", 1): "-F"}
    let = {"truss": f"[{', '.join(joints)}]"}
    for joint, place in joints.items():
        sums = [[outer.get((joint, axis), "0")] for axis in (0, 1)]
        for bar in (bar for bar in bars if joint in bar):
            run = [b - a for a, b in zip(place, joints[bar[bar[0] == joint]], strict=True)]
            for axis in (axis for axis in (0, 1) if run[axis]):
                sums[axis].append(f"S_{''.join(bar)} * {run[axis]} / sqrt({run[0] ** 2 + run[1] ** 2})")
        let[joint] = f"[{', '.join(' + '.join(terms) + ' == 0' for terms in sums)}]"
    names = ["H", "A", "B", *(f"S_{''.join(bar)}" for bar in bars)]
    steps = {name: {"formula": f"solve(truss, {name})", "unit": "kN", "sign": "signed"} for name in names}
    values = make_variant(small_exercise({"F": "8 kN"}, steps, let=let), None).values
    assert [values[name] for name in ("A", "B", "S_L1U1", "S_U1U2")] == pytest.approx(
        [6000, 2000, 8000, -4000]
    )
    assert [values[name] for name in ("H", "S_L2U2", "S_L3U3", "S_U0U1")] == [0, 0, 0, 0]


def test_dense_systems_in_mixed_magnitudes(value):
    rng = random.Random(2)
    for count in (3, 8, 20):
        exact = [rng.uniform(1, 9) * 10 ** rng.randint(-3, 3) for _ in range(count)]
        let = {"system": f"[{', '.join(f'e{n}' for n in range(count))}]"}
        for n in range(count):
            row = [rng.uniform(-1, 1) / x * 10.0 ** (n % 7) for x in exact]
            total = sum(a * x for a, x in zip(row, exact, strict=True))
            let[f"e{n}"] = " + ".join(f"{a!r} * x{m}" for m, a in enumerate(row)) + f" == {total!r}"
        assert value("solve(system, x1)", let=let) == pytest.approx(exact[1], rel=1e-9)


def test_givens_checks_and_conditions_may_solve(small_exercise):
    givens = {
        "F": {"value": "6 kN", "range": [1, 9, 1]},
        "G": {"formula": "solve(2 * G == F, G)", "unit": "kN"},
    }
    steps = {"y": {"formula": "3 * G", "unit": "kN", "check": "root(x - F - G, x, 0, 9 * F)"}}
    exercise = small_exercise(givens, steps, conditions=["solve(z + G == y, z) > 7.5[kN]"])
    assert {make_variant(exercise, seed).values["y"] for seed in range(12)} == {12000, 13500}


def test_own_laws_and_names_called_solve_or_root_go_first(axle_file, value):
    laws = {
        "root": ('["x"]', "sqrt(x)"),
        "solve": ('["x", "y"]', "x / y"),
        "cosh": ('["x"]', "2 * x"),
        "side": ('["q"]', "root(a^2 - q, a, 0, q)"),
    }
    axle_file.with_name("glossary").joinpath("own.toml").write_text(
        "format = 1\n"
        + "".join(
            f'[terms.{name}]\nname = {{ de = "x", en = "x" }}\nparameters = {parameters}\nformula = "{formula}"\n'
            for name, (parameters, formula) in laws.items()
        )
    )
    assert value("solve(root(root), solve)", givens={"root": 9, "solve": 2}) == 1.5
    assert value("cosh(3) + tanh(0)") == 6
    assert value("side(a)", givens={"a": 9}) == pytest.approx(3)  # the law's `a` is not the given


def test_values_need_no_sympy(small_exercise):
    path = small_exercise(GIVENS, {"T": {"formula": f"solve({JOINT}, T)", "unit": "kN"}}).path
    program = (
        "import sys; from tutor.catalog.library import load_variant; from tutor.marking.marker import mark_answers;"
        "variant = load_variant(sys.argv[1], None, 'book');"
        "assert mark_answers(variant, {'T': '11 kN'}, 'en')['T'].status == 'wrong'; assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program, path], check=True)


@pytest.mark.parametrize(
    ("formula", "kelvins"),
    [
        ("solve(s == alpha * l * (y - T_0), y)", 343.15),
        ("root(alpha * l * (x - T_0) - s, x, T_0, 500[°C])", 343.15),
        ("solve(s == alpha * l * y, y)", 50),
        ("root(alpha * l * x - s, x, 0, 500[K])", 50),
        ("root(alpha * l * x - s, x, 0[°C], 500[°C])", 50),
    ],
)
def test_the_equations_tell_a_temperature_from_a_difference(small_exercise, formula, kelvins):
    givens = {"T_0": "20 °C", "alpha": "1.2e-5 1/K", "l": "1 m", "s": "0.6 mm"}
    exercise = small_exercise(givens, {"y": {"formula": formula, "unit": "°C"}})
    assert make_variant(exercise, None).values["y"] == pytest.approx(kelvins)
    assert bool(exercise.steps["y"].unit.offset) == (kelvins > 273)
