import math

import pytest

from tutor.catalog.exercise.variants import make_variant

BEAM = {"beam": "[A + B == F, A * a == B * b]"}
GIVENS = {"F": "10 kN", "a": "2 m", "b": "3 m"}


@pytest.fixture
def beam(small_exercise):
    return small_exercise(
        GIVENS, {name: {"formula": f"solve(beam, {name})", "unit": "kN"} for name in "AB"}, let=BEAM
    )


@pytest.mark.parametrize(
    ("typed", "status"),
    [("4 kN", "correct"), ("2.5 kN", "carried"), ("5 kN", "carried"), ("3.3 kN", "wrong")],
)
def test_a_wrong_value_is_carried_through_any_equation_of_the_system(beam, marks, typed, status):
    assert marks(beam, lang="en", A="7.5 kN", B=typed)["B"].status == status


def test_a_slip_in_an_equation_is_named(beam, marks):
    assert "swapped" in marks(beam, lang="en", A="4 kN")["A"].diagnosis.text.en


def test_a_slip_in_an_implicit_equation_is_named_in_the_steps_symbol(small_exercise, marks):
    exercise = small_exercise(GIVENS, {"s": {"formula": "root(x^3 / a^2 + x - b, x, 0, b)", "unit": "m"}})
    found = marks(exercise, lang="en", s=f"{12 ** (1 / 3):.4f} m")["s"].diagnosis
    assert "The share of s is missing" in found.text.en


def test_a_shortcut_counts_in_a_law_around_the_unknown(axle_file, small_exercise, marks):
    axle_file.with_name("collection.toml").write_text(
        'format = 1\ntitle = { de = "x", en = "x" }\ncredit = "x"\n[[shortcuts]]\nname = "x"\n'
        'replace = { "circle_modulus(d)" = "d^3 / 12" }\n'
    )
    steps = {
        "W": {"formula": "a^3", "unit": "m^3"},
        "d": {"formula": "solve(W == circle_modulus(d), d)", "unit": "m"},
    }
    exercise = small_exercise(GIVENS, steps)
    assert make_variant(exercise, None).values["d"] == pytest.approx(math.cbrt(256 / math.pi))
    assert marks(exercise, lang="en", d=f"{math.cbrt(96):.4f} m")["d"].status == "correct"
    assert marks(exercise, lang="en", W="18 m^3", d="6 m")["d"].status == "carried"


@pytest.mark.parametrize(("typed", "words"), [("-33.69 deg", "quadrant"), ("-56.31 deg", "which axis")])
def test_slips_with_atan2(small_exercise, marks, typed, words):
    exercise = small_exercise(GIVENS, {"phi": {"formula": "atan2(a, -b)", "unit": "deg", "sign": "signed"}})
    assert words in marks(exercise, lang="en", phi=typed)["phi"].diagnosis.text.en
