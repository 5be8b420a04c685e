import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step
from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Refusal
from tutor.marking.marker import mark_answers

GIVENS = {"F": "6 kN", "a": "2 m", "l": "5 m", "sigma": "100 MPa"}
BEAM = "[A + B == F, B * l == F * a]"


@pytest.fixture
def hints(small_exercise):
    def of_last(**steps):
        exercise = small_exercise(GIVENS, steps)
        worked = work_step(make_variant(exercise, None), [*exercise.steps.values()][-1], "en")
        return [[" ".join(one_line(line).split()) for line in rung] for rung in worked.hints[1:]]

    return of_last


def test_a_law_is_shown_and_then_solved_for_the_unknown(hints):
    assert hints(A={"formula": "solve(sigma == F / x, x)", "unit": "mm^2"}) == [
        ["σ = F/A", "A = F/σ"],
        ["A = 6 kN / 100 MPa"],
    ]


def test_a_system_shows_the_equations_that_are_needed(hints):
    first = {"formula": f"solve({BEAM}, A)", "unit": "kN"}
    assert hints(A=first)[0] == ["A + B = F", "B · l = F · a", "A = F − F · a / l"]
    assert hints(A=first, B=first | {"formula": f"solve({BEAM}, B)"}) == [
        ["A + B = F", "B = F − A"],
        ["B = 6 kN − 3.6 kN"],
    ]


def test_an_implicit_equation_is_in_the_steps_own_symbol(hints):
    assert hints(s={"formula": "root(x * exp(x / l) - a, x, 0, l)", "unit": "m"}) == [
        ["s · exp(s/l) = a"],
        ["s · exp(s / 5 m) = 2 m", "Solve numerically for s, between 0 m and 5 m."],
    ]


def test_inside_a_larger_formula_the_unknown_is_found_first(hints):
    assert hints(M={"formula": f"solve({BEAM}, B) * a", "unit": "kN*m"}) == [
        ["B · l = F · a", "B = F · a / l", "M = B · a"],
        ["B = 6 kN · 2 m / 5 m", "B = 2.4 kN", "M = 2.4 kN · 2 m"],
    ]
    assert hints(n={"formula": "l / root(x * exp(x / l) - a, x, 0, l)"})[1][2:] == [
        "x = 1.486 m",
        "n = 5 m / 1.486 m",
    ]


def test_a_prime_tells_the_required_size_from_the_chosen_one(hints):
    step = {
        "kind": "decision",
        "unit": "mm",
        "min": "solve(sigma == F / d^2, d)",
        "series": "[5[mm], 10[mm]]",
    }
    assert hints(d=step)[0] == ["σ = F/d′²", "d′ = √(F/σ)", "d ≥ d′"]


def test_an_inner_system_is_solved_with_the_outer_equation_and_no_value_leaks(hints):
    formula, numbers = hints(
        P={"formula": "root(solve([u + v == x, u == 2 * v], u) - F, x, 0, 2 * F)", "unit": "kN"}
    )
    assert formula == ["u + v = P", "u = 2 · v", "u = F"]
    assert numbers[:3] == ["u + v = P", "u = 2 · v", "u = 6 kN"]


def test_a_formula_step_hints_at_the_law_and_asks_for_it_solved(small_exercise):
    symbols = {"tau": "MPa", "M": "N*m"}
    step = {"kind": "formula", "formula": "solve(tau == M / d^2 / a, d)", "unit": "m", "symbols": symbols}
    variant = make_variant(small_exercise(GIVENS, {"d": step}), None)
    worked = work_step(variant, variant.exercise.steps["d"], "en")
    assert worked.lines[:2] == ["τ = (M/d²)/a", "d = √(M / (τ · a))"]
    assert mark_answers(variant, {"d": "(M/a/tau)^0.5"}, "en")["d"].status == "correct"
    with pytest.raises(Refusal, match="Write it out"):
        small_exercise(GIVENS, {"d": step | {"formula": "root(tau * x^3 - M, x, 0, a)"}})


def test_the_glossary_adds_the_basic_law_to_the_hint_and_not_to_the_solution(built_in):
    variant = make_variant(built_in.exercise("mz-134"), None)
    modulus, diameter = (work_step(variant, variant.exercise.steps[key], "en") for key in ("W_erf", "d_erf"))
    assert list(map(one_line, modulus.hints[1])) == ["σ_b,zul = M_b/W_erf", "W_erf = M_b/σ_b,zul"]
    assert one_line(diameter.hints[1][0]) == "W_erf = π · d_erf³ / 32"
    assert (len(diameter.hints), diameter.lines[0]) == (3, "d_erf = ∛(32 · W_erf / π)")


def test_another_unknown_comes_first_where_that_spares_a_long_formula(hints):
    system = "[u * a + 3 * v * l == F * (l + a), v * a == 2 * u * l, R + u == F]"
    formulas, numbers = hints(R={"formula": f"solve({system}, R)", "unit": "kN"})
    assert formulas[-2].startswith("u = ") and formulas[-1] == "R = F − u"
    assert numbers[-1] == "R = 6 kN − 0.5455 kN"


def test_a_quadratic_keeps_no_zero_and_no_four(hints):
    formulas = hints(s={"formula": "solve(x^2 - 2 * a * x - l^2 == 0[m^2], x)", "unit": "m"})[0]
    assert formulas[-1] == "s = a + √(a² + l²)"


def test_an_equation_without_values_is_shown_once(hints):
    lines = [line for rung in hints(x={"formula": "root(tan(x) - x, x, 4, 4.6)"}) for line in rung]
    assert lines.count("tan(x) = x") == 1
