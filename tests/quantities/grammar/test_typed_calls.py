"""Functions as students type them, and the zeros of trigonometry."""

import math

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal
from tutor.quantities.calculator import calculate_text
from tutor.quantities.dimensions import LENGTH
from tutor.quantities.reading import read_quantity

NAMES = {"a": (2.0, LENGTH), "b": (3.0, LENGTH), "s_b_zul": (5.0, LENGTH)}


@pytest.mark.parametrize(
    ("typed", "lang", "si"),
    [
        ("max(1,5; 1,25)", "de", 1.5),
        ("max(1,5, 2,5)", "de", 2.5),
        ("max(3, 4)", "en", 4),
        ("max(1.5,2.5,2)", "en", 2.5),
        ("min(3 mm,4 cm)", "en", 0.003),
        ("max(a,b)", "en", 3),
        ("max(s_b,zul,a)", "de", 5),
        ("max(a - b; 0)", "en", 0),
        ("2 min(a; max(b, 1 m))", "en", 4),
        ("5 N * min(2; 3)", "en", 10),
        ("6/min(2; 3)", "en", 3),
        ("2 min", "en", 120),
        ("120 1/min (gerundet)", "de", 2),
        ("atan2(1,1)", "de", math.pi / 4),
        ("atan2(-a; -2 m)", "en", -0.75 * math.pi),
        ("atan2(-0; -1)", "en", math.pi),
        ("atan2", "en", math.atan(2)),
        ("cot(45°)", "en", 1),
        ("ceil(b/a)", "en", 2),
        ("floor(2,7)", "de", 2),
        ("round(2.5) mm", "en", 0.003),
        ("log10(100)", "en", 2),
        ("lg10(100)", "en", 2),
        ("log₂(8)", "en", 3),
        ("log_3 (81)", "en", 4),
        ("lg10", "en", 1),
        ("sin(1e-20)", "en", 1e-20),
        ("cos(89.9999999°)", "en", math.radians(1e-7)),
    ],
)
def test_a_call_is_read(typed, lang, si):
    assert read_quantity(typed, lang, NAMES).si == pytest.approx(si, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    "typed",
    [
        "max(1,5,2)",
        "max(1 m; 1 s)",
        "atan2(1; 2; 3)",
        "sin(1; 2)",
        "tan 90°",
        "cot(180°)",
        "sin2(30°)",
        "1; 2",
        "round(30,4°)",
        "ceil(2,5 mm)",
    ],
)
def test_a_doubtful_or_undefined_call_is_refused(typed):
    with pytest.raises(Refusal):
        read_quantity(typed, "de")


@pytest.mark.parametrize("typed", ["cos 90°", "sin(180°)", "cos(2*45°)", "tan(-540°)", "1 - 2 cos(60°)"])
def test_a_zero_is_zero(typed):
    assert read_quantity(typed, "en").si == 0


def test_only_an_inverse_function_gives_degrees():
    assert calculate_text("exp(30°)", None, "en")[1] == "1.688092"
    assert calculate_text("atan2(3 mm; 3 mm)", None, "en")[1] == "45°"


def test_a_key_that_is_zero_by_a_cosine(small_exercise):
    step = {"formula": "s * cos(2 * phi)", "unit": "MPa", "sign": "signed"}
    exercise = small_exercise({"s": "100 MPa", "phi": "45 deg"}, {"s_n": step})
    assert make_variant(exercise, None).values["s_n"] == 0


def test_an_authors_own_cot_and_atan2_keep_their_meaning(small_exercise, axle_file):
    (axle_file.parent / "glossary").mkdir(exist_ok=True)
    (axle_file.parent / "glossary" / "own_angles.toml").write_text(
        'format = 1\n[terms.atan2]\nname = { de = "Winkel", en = "angle" }\n'
        'parameters = ["x", "y"]\nformula = "atan(y / x)"\n'
    )
    exercise = small_exercise({"cot": 2, "a": 1}, {"x": {"formula": "atan2(cot, a)"}})
    assert make_variant(exercise, None).values["x"] == math.atan(1 / 2)
