import math

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step
from tutor.language import Refusal

WORDS = {"de": "Text", "en": "text"}
GIVENS = {
    "F": "6 kN",
    "d": "20 mm",
    "steel": {"value": "mild", "table": "sample_steels"},
    "duty": {"value": "calm", "options": {"calm": WORDS, "rough": WORDS}},
}


@pytest.fixture
def solved(small_exercise):
    def solve(formula, unit="", **keys):
        return make_variant(small_exercise(GIVENS, {"x": {"formula": formula, "unit": unit}}, **keys), None)

    return solve


@pytest.mark.parametrize(
    ("formula", "unit", "si"),
    [
        ("-2^2 + 2^3^2 - 8 / 4 / 2", "", 507),
        ("F / circle_area(d)", "MPa", 6000 / (math.pi * 1e-4)),
        ("sample_lever(F, 2 * d)", "N*m", 240),
        ("F * sin(30[deg]) / g_n", "kg", 3000 / 9.80665),
        ("10[cm] * cbrt(F / 750[N])", "mm", 0.2),
        ("round_up(1.1 * d, 5[mm]) + round_down(d, 6[mm])", "mm", 0.043),
        ("ceil(0.1 * 3 * 10) + floor(2.9) + round(2.5)", "", 8),
        ("if(10[mm] < d < 15[mm] or not F > 0, 1, 2)", "", 2),
        ("if(True and true, 1, 0) + if(False or false, 10, 0)", "", 1),
        ("case(duty, calm=1, rough=2)", "", 1),
        ("steel.R_e + sample_steels['strong'].R_e", "MPa", 540e6),
        ("first(sample_bolts.F_zul, F).F_zul", "kN", 7000),
        ("interpolate(sample_bolts.F_zul, sample_bolts.F_zul, F)", "kN", 6000),
        ("I_x(section(rectangle(d, 3 * d), hole(circle(d / 2))))", "mm^4", 36e-8 - math.pi * 1e-8 / 64),
        ("max_moment(beam(1[m], pin(0), roller(1[m]), load(0.5[m], F)))", "N*m", 1500),
    ],
)
def test_formulas_give_values_in_si(solved, formula, unit, si):
    assert solved(formula, unit).values["x"] == pytest.approx(si, abs=0, rel=1e-9)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("F + d", "dimensions do not match"),
        ("F / d", "a force per length where a pure number"),
        ("sin(d)", "a length where"),
        ("steal.R_e", "Did you mean steel"),
        ("steel.R_m", "no column R_m"),
        ("sample_steels['soft'].A_5", "no row soft"),
        ("sample_steels['strong'].A_5", "has no A_5"),
        ("case(duty, calm=1, wild=2)", "exactly the cases"),
        ("circle_area(d, d)", "circle_area(d)"),
        ("x + 1", "x is not a given"),
        ("1 / (2 - 2)", "cannot be calculated"),
        ("9^9^9^9", "cannot be calculated"),
        ("d^(9^9^9)", "small exponent"),
        ("__import__('os')", "not part of the formula language"),
        ("open('x')", "no function open"),
        ("d.real", "no column real"),
        ("steel.__class__", "not part of the formula language"),
        pytest.param("(" * 900 + "1" + ")" * 900, "levels deep", id="nesting"),
        pytest.param("1 + " * 600 + "1", "longer than", id="length"),
    ],
)
def test_a_faulty_formula_is_refused_with_file_step_and_cause(solved, formula, cause):
    with pytest.raises(Refusal) as refusal:
        solved(formula)
    assert "small.toml" in str(refusal.value) and cause in str(refusal.value)


@pytest.mark.parametrize(
    "lets", [{"a0": "a1", "a1": "a0"}, {f"a{n}": f"a{n + 1} + a{n + 1}" for n in range(50)} | {"a50": "1"}]
)
def test_lets_that_never_end_are_refused(solved, lets):
    with pytest.raises(Refusal, match="too large when expanded"):
        solved("a0", let=lets)


def test_the_worked_step_writes_the_law_out_and_puts_the_numbers_in(solved):
    variant = solved("F / circle_area(d)", "MPa")
    lines = work_step(variant, variant.exercise.steps["x"], "de").lines
    assert [line.replace("\u00a0", " ") for line in lines] == [
        "x = F / (π · d² / 4)",
        "x = 6 kN / (π · (20 mm)² / 4)",
        "x = 19,1 MPa",
    ]
