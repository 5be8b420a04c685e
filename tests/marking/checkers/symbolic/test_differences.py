import re
import subprocess
import sys

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker
from tutor.marking.marks import SLIP_NAMES


@pytest.mark.parametrize(
    ("place", "text", "slip", "words"),
    [
        ("mz-225.law", "F l^3/(3 E I)", "sibling", "cantilever with an end load"),
        ("mz-233.modulus", "0.1 d^3", "sibling", "formula for the section modulus"),
        ("mz-246.law", "16 M_t/(pi b^2 h)", "sibling", "ellipse"),
        ("mz-285.stress_rule", "sqrt(σ_b^2 + 4 (α_0 τ_t)^2)", "sibling", "maximum shear stress theory"),
        ("mz-233.modulus", "pi d^4/32", "dimension", "polar second moment"),
        ("mz-233.modulus", "pi d^2/16", "dimension", "power of d"),
        ("mz-233.modulus", "pi d^3/2", "radius", "radius and diameter"),
        ("mz-225.law", "F l^3/(24 E I)", "factor", "too large by a constant factor"),
        ("mz-225.law", "F l^3/(48 E)", "dimension", "I is missing"),
        ("mz-225.law", "F l^3 I/(48 E)", "dimension", "I is on the wrong side"),
        ("mz-225.law", "F l^4/(8 E I)", "dimension", "power of l is wrong. A constant factor"),
        ("mz-132.law", "F d/2", "symbol", "k is missing"),
        ("mz-132.law", "F k^2 d/2", "exponent", "power of k"),
        ("mz-127.law", "F (l - x)", "symbol", "does not depend on l"),
        ("mz-001.law", "-F/A", "sign", "whole formula"),
        ("mz-001.law", "|F|/A", "sign", "one sign of F"),
        ("mz-001.law", "A/F", "dimension", "upside down"),
        ("mz-001.law", "3500", "dimension", "must depend on F, A"),
        ("mz-123.tangent", "(I_v - I_u)/(2 I_uv)", "inverse", "upside down"),
        ("mz-123.distance", "v cos α + u sin α", "sign", "term with u has the wrong sign"),
        ("mz-123.distance", "v sin α - u cos α", "trigonometry", "sin and cos are swapped"),
        ("mz-123.distance", "v cos α - u α", "trigonometry", "without its trigonometric function"),
        ("mz-123.law", "I_u cos²α + I_v sin²α", "term", "term with I_uv is missing"),
        ("mz-097.law", "I_S + A a² + A²", "term", "one term too many"),
        ("mz-246.law", "9 M_t/(2 b h²)", "swap", "b and h are swapped"),
        ("mz-214.law", "d sqrt(x/l)", "exponent", "wrong root"),
        ("mz-285.stress_rule", "σ_b + √3 α_0 τ_t", "exponent", "term by term"),
        ("mz-285.moment_rule", "sqrt(M_b² + (α_0 M_t)²)", "factor", "off by a constant factor"),
        (
            "mz-204.M_general",
            "F l/2 + F d/8",
            "factor",
            "l is off by a factor; the term with d has the wrong sign",
        ),
    ],
)
def test_a_wrong_formula_is_told_how_it_differs(mark, built_in, place, text, slip, words):
    exercise, step = place.split(".")
    found = mark(built_in.exercise(exercise), step, text)
    assert (found.status, found.diagnosis.slip) == ("wrong", slip) and slip in SLIP_NAMES
    assert words in found.feedback.en and found.feedback.de != found.feedback.en
    assert not re.search(r"\d", re.sub(r"_\w+", "", found.feedback.en))  # no factor is given away


def test_every_formula_step_of_the_catalog_explains_a_factor_and_a_sign(mark, built_in):
    paths = [
        path for path in built_in.folders.exercises.values() if 'kind = "formula"' in path.read_text("utf-8")
    ]
    steps = [
        (e, s) for e in map(built_in.exercise_at, paths) for s in e.steps.values() if s.spec.kind == "formula"
    ]
    assert len(steps) >= 49
    for exercise, step in steps:
        key = step.answer(make_variant(exercise, None), "en", {})
        slips = [mark(exercise, step.id, f"{lead}({key})").diagnosis.slip for lead in ("1.3 ", "-")]
        assert slips == ["factor", "sign"], exercise.id


def test_no_cause_is_made_up(mark, built_in):
    found = mark(built_in.exercise("mz-161"), "M_general", "F sqrt(a² + 3 a b)")
    assert (found.status, found.diagnosis) == ("wrong", None)


def test_sympy_changes_the_wording_and_never_the_status(built_in):
    exercise = built_in.exercise("mz-144")
    step, marker = exercise.steps["M_max"], Marker(make_variant(exercise, None))
    before = marker.mark(step, "F_1 l_1 - F_2 l_2 - F_3 l_3", "en")
    assert marker.waits_for_algebra(step)
    marker.load_algebra()
    after = marker.mark(step, "F_1 l_1 - F_2 l_2 - F_3 l_3", "en")
    assert (before.status, before.diagnosis, after.status, after.diagnosis.slip) == (
        "wrong",
        None,
        "wrong",
        "sign",
    )
    assert "F_2" in after.feedback.en and "F_3" in after.feedback.en and "F_1" not in after.feedback.en


def test_a_right_formula_or_a_single_slip_does_not_load_sympy():
    code = (
        "import sys; from tutor.catalog.library import load_variant; from tutor.marking.marker import mark_answers;"
        "v = load_variant('mz-097', None, 'book');"
        "[mark_answers(v, {'law': text}, 'en') for text in ('I_S + A a^2', 'I_S - A a^2', 'I_S + A a')];"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9 I_S",
        "(I_S + A a² + A² + a⁴)^4 (I_S + A²)^4 / I_S^7",
        "I_S + exp(exp(exp(9))) A a²",
        "1e300 I_S * 1e300 - 2 A a²",
        "((((I_S^4)^4)^4)^4)^4",
        "I_S/(A - A) + a⁴",
        "sqrt(-2) I_S + 2 A a²",
        "+".join(["(A a² + I_S - A² + a⁴ + 1.234 I_S)"] * 25),
    ],
    ids=range(8),
)
def test_extreme_formulas_are_just_wrong(mark, built_in, text):
    assert mark(built_in.exercise("mz-097"), "law", text).status == "wrong"
