import math
import random

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marks import SLIP_NAMES
from tutor.marking.slips.slip import LIKELIHOODS

DIAMETER = {"value": "20 mm", "role": "diameter", "name": {"de": "Durchmesser", "en": "diameter"}}
GIVENS = {
    "d": DIAMETER,
    "D": DIAMETER | {"value": "33 mm"},
    "b": "13 mm",
    "h": "47 mm",
    "F": "700 N",
    "F_2": "1130 N",
    "k": "1.7",
    "alpha": "25 deg",
    "n": "930 1/min",
    "P": "7 PS",
    "sigma": "60 MPa",
    "tau": "41 MPa",
}


@pytest.fixture
def diagnose(small_exercise, marks):
    def run(formula, unit, value, **keys):
        exercise = small_exercise(GIVENS, {"x": {"formula": formula, "unit": unit, **keys}})
        mark = marks(exercise, lang="en", x=f"{value:.5g} {unit}")["x"]
        assert mark.status == "wrong"
        return mark.diagnosis

    return run


@pytest.fixture
def built_in_marks(without_written_slips, marks):
    return lambda exercise_id, **answers: marks(without_written_slips(exercise_id), lang="en", **answers)


@pytest.mark.parametrize(
    ("formula", "unit", "value", "slip", "words"),
    [
        ("pi * d^2 / 4", "mm^2", math.pi * 400, "radius", "the diameter where the radius belongs"),
        ("pi * d^2 / 4", "mm^2", math.pi * 25, "radius", "the radius where the diameter belongs"),
        ("k * F", "N", 700, "factor", "did not allow for k (text)"),
        ("b * h^3 / 12", "mm^4", 13 * 47**3, "factor", "divisor 12 is missing"),
        ("P / (2 * pi * n)", "N*m", 7 * 735.5 / 15.5, "factor", "divisor 2 · π is missing"),
        ("k * (b + h)", "mm", 1.7 * 13 + 47, "factor", "whole bracket"),
        ("F * b", "N*mm", 350 * 13, "factor", "off by a factor of 2"),
        ("k * F", "N", 700 / 1.7, "inverse", "divided by k"),
        ("b / h", "", 47 / 13, "inverse", "Numerator and denominator"),
        ("b * h^3 / 12", "mm^4", 13 * 47**2 / 12, "exponent", "exponent of h"),
        ("sqrt(b * h)", "mm", 13 * 47, "exponent", "take the root"),
        ("cbrt(b * h * d)", "mm", (13 * 47 * 20) ** 0.5, "exponent", "square root"),
        ("sqrt(F^2 + F_2^2)", "N", 1830, "exponent", "square them first"),
        ("D^2 - d^2", "mm^2", 13**2, "exponent", "not the whole bracket"),
        ("(D^4 - d^4) / D", "mm^3", 33**3 - 20**3, "exponent", "cannot cancel D"),
        ("h - b", "mm", 60, "sign", "b (text) has to come off"),
        ("h + b", "mm", 34, "sign", "h (text) and b (text) add up"),
        ("k * F", "N", -1190, "sign", "not the sign"),
        ("h + k * b + d", "mm", 67, "term", "share of k · b is missing"),
        ("F * b", "N*m", 9100, "power_of_ten", "power of ten"),
        ("k * F", "kp", 1190, "kp", "1 kp = 9.81 N"),
        ("pi * d * n", "m/s", math.pi * 0.02 * 930, "minute", "1 min = 60 s"),
        ("P / (2 * pi * n)", "N*m", 7000 / (math.tau * 15.5), "factor", "PS and kW"),
        ("F * cos(alpha)", "N", 700 * math.cos(25), "angle", "calculator's mode"),
        ("atan(b / h)", "deg", math.atan(13 / 47), "angle", "radians"),
        ("F * sin(alpha)", "N", 700 * math.cos(math.radians(25)), "trigonometry", "cos in place of sin"),
        ("ln(h / b)", "", math.log10(47 / 13), "sibling", "took lg for ln"),
        ("b * h^3 / 12", "mm^4", 13 * 47**3 / 3, "sibling", "With 3 where 12 belongs"),
        ("normal_stress_hypothesis(sigma, tau)", "MPa", (3600 + 3 * 41**2) ** 0.5, "sibling", "distortion"),
        ("if(b < h, F * b, F_2 * h)", "N*mm", 1130 * 47, "sibling", "another case"),
        ("rectangle_modulus(b, h)", "mm^3", 47 * 13**2 / 6, "swap", "b (text) and h (text) are swapped"),
        ("F * b", "N*mm", 1130 * 13, "swap", "F_2 (text) in place of F (text)"),
        ("round_up(k * b, 5[mm])", "mm", 20, "rounding", "unsafe side"),
        ("k * b / 3", "mm", 7, "rounding", "too coarsely"),
    ],
)
def test_names_the_slip(diagnose, formula, unit, value, slip, words):
    diagnosis = diagnose(formula, unit, value)
    assert diagnosis.slip == slip
    assert words in diagnosis.text.en
    assert diagnosis.text.de != diagnosis.text.en and "{" not in diagnosis.text.de


def test_every_kind_has_a_name_for_reports():
    assert set(LIKELIHOODS) <= set(SLIP_NAMES)


def test_two_slips_with_one_value_are_both_named(diagnose):
    own = [
        {"formula": "F * d", "de": "Eins.", "en": "One."},
        {"formula": "2 * F * d / 2", "de": "Zwei.", "en": "Two."},
    ]
    assert diagnose("F * d / 2", "N*mm", 14000, slips=own).text.de == "Eins. Oder: Zwei."


def test_a_bare_number_is_not_named_beside_what_it_stands_for(diagnose):
    text = diagnose("pi * d^2 / 4", "mm^2", math.pi * 400).text
    assert text.en == "You used the diameter where the radius belongs."


def test_an_authors_slip_stands_alone(diagnose):
    own = [{"formula": "F", "de": "Ohne {k}.", "en": "Without {k}."}]
    assert diagnose("k * F", "N", 700, slips=own) == ("author", ("Ohne 1,7.", "Without 1.7."))


def test_zero_is_explained_only_by_an_author(diagnose):
    own = [{"formula": "0", "de": "Nicht null.", "en": "Not zero."}]
    assert diagnose("k * F", "N", 0, slips=own).text.en == "Not zero."
    assert diagnose("k * F", "N", 0) is None


def test_coarse_rounding_is_named_beside_a_slip_that_gives_the_same_number(diagnose):
    own = [{"formula": "7[mm]", "de": "Sieben.", "en": "Seven."}]
    assert diagnose("k * b / 3", "mm", 7, slips=own).text.en.startswith("Seven. Or: Rounded too coarsely.")


def test_a_finely_marked_step_is_diagnosed_finely(diagnose):
    assert diagnose("h + b / 100", "mm", 47, tolerance="0.01 mm").slip == "term"
    assert diagnose("h + b / 100", "mm", 46.96, tolerance="0.01 mm") is None


@pytest.mark.parametrize(
    ("keys", "is_radius"),
    [
        ({"name": {"de": "Tiefe der Bohrung", "en": "bore depth"}}, False),
        ({"name": {"de": "Durchmesser", "en": "diameter"}}, False),
        ({"name": {"de": "Teilkreis", "en": "pitch circle"}, "role": "diameter"}, True),
    ],
)
def test_the_role_says_what_a_length_is_and_the_name_does_not(small_exercise, marks, keys, is_radius):
    exercise = small_exercise({"t": {"value": "20 mm", **keys}}, {"x": {"formula": "t^3", "unit": "mm^3"}})
    assert ("radius" in marks(exercise, x="1000 mm^3")["x"].feedback.en) == is_radius


def test_a_term_gives_its_role(built_in):
    assert built_in.exercise("mz-289").givens["D"].role == "diameter"


def test_a_result_that_is_a_given_is_not_given_away(diagnose):
    assert diagnose("F", "N", 1130) is None


def test_table_slips(built_in_marks):
    assert "wrong row" in built_in_marks("gk19-08", tau_W="65 MPa")["tau_W"].feedback.en
    assert "column μ_max (highest friction" in built_in_marks("gk19-09", mu="0.18")["mu"].feedback.en
    assert "neighbouring row" in built_in_marks("dose-wheel-life", N="400000")["N"].feedback.en


@pytest.mark.parametrize("typed", ["100.5 cm^3", "102.4 cm^3"], ids=["exact", "by the shortcut d³/5"])
def test_a_sibling_law(built_in_marks, typed):
    assert "formula for the polar section modulus" in built_in_marks("mz-166", W=typed)["W"].feedback.en


@pytest.fixture
def rod(small_exercise):
    steps = {"A": {"formula": "pi * d^2 / 4", "unit": "mm^2"}, "s": {"formula": "k * F / A", "unit": "MPa"}}
    return small_exercise(GIVENS, steps)


def test_a_slip_in_a_skipped_step_is_placed_there(rod, marks):
    mark = marks(rod, s="0,947 MPa")["s"]
    assert mark.feedback.en.startswith("A possible cause, earlier in A (text): You used the diameter")
    assert mark.look_at == "A"


@pytest.mark.parametrize("area", [312, 500], ids=["rounded", "wrong"])
def test_a_slip_on_top_of_the_students_own_value(rod, marks, area):
    marked = marks(rod, lang="en", A=f"{area} mm^2", s=f"{700 / area:.4f} MPa")
    assert marked["s"].feedback.en == "You did not allow for k (text): it is missing as a factor."


def test_arbitrary_values_are_seldom_explained(rod, marks):
    draw, right = random.Random(1), make_variant(rod, None).values["s"] / 1e6
    typed = (f"{right * 10 ** draw.uniform(-1, 1):.3g} MPa" for _ in range(300))
    assert sum(marks(rod, lang="en", s=text)["s"].diagnosis is not None for text in typed) <= 15
