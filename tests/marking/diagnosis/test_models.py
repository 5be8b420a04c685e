import math

import pytest

CANTILEVER = {"formula": "q * l^2 / 2", "check": "max_moment(beam(l, clamp(l), line_load(0, l, q)))"}
OFF_CENTRE = {
    "formula": "F * a * (l - a) / l",
    "check": "moment(beam(l, pin(0), roller(l), load(a, F)), a)",
}
OVERHANG = {
    "formula": "(F * (l - a) - G * c) / l",
    "check": "reaction(beam(l + c, pin(0), roller(l), load(a, F), load(l + c, G)), 0)",
    "unit": "N",
}
TEE = "section(rectangle(b, t, 0, h + t / 2), rectangle(s, h, 0, h / 2))"
AREAS, HEIGHTS = (90 * 14, 11 * 70), (77, 35)
CENTROID = sum(map(math.prod, zip(AREAS, HEIGHTS, strict=True))) / sum(AREAS)
OWN = (90 * 14**3 + 11 * 70**3) / 12


def inertia(about):
    return OWN + sum(area * (y - about) ** 2 for area, y in zip(AREAS, HEIGHTS, strict=True))


@pytest.mark.parametrize(
    ("step", "value", "words"),
    [
        (CANTILEVER, 300 * 2.3**2 / 8, "simply supported at both ends"),
        (CANTILEVER, 300 * 2.3**2, "acting at its end"),
        (OFF_CENTRE, 900 * 2.3 / 4, "a load at midspan"),
        (OFF_CENTRE, 900 * 2.3 / 8, "uniformly distributed"),
        (OFF_CENTRE, 900 * 2.3, "cantilever"),
        (OVERHANG, 900 * 1.6 / 2.3, "left G (the G) out"),
        (OVERHANG, 900 + 260 - (900 * 1.6 - 260 * 0.55) / 2.3, "the other support"),
    ],
)
def test_another_beam(own_exercise, told, step, value, words):
    givens = {"q": "300 N/m", "l": "2.3 m", "a": "0.7 m", "c": "0.55 m", "F": "900 N", "G": "260 N"}
    step = {"unit": "N*m"} | step
    assert words in told(own_exercise(givens, {"x": step}), x=f"{value:.4g} {step['unit']}").feedback.en


@pytest.mark.parametrize(
    ("reading", "unit", "value", "words"),
    [
        ("I_x", "mm^4", OWN, "parallel-axis terms A·a² are missing"),
        ("I_x", "mm^4", inertia(0), "from an edge"),
        ("I_x", "mm^4", inertia(84), "from an edge"),
        ("I_x", "mm^4", (14 * 90**3 + 70 * 11**3) / 12, "the other axis"),
        ("W_x", "mm^3", inertia(CENTROID) / (84 - CENTROID), "opposite edge"),
        ("W_x", "mm^3", inertia(CENTROID) / 42, "halfway across"),
        ("W_x", "mm^3", (90 * 14**2 + 11 * 70**2) / 6, "section moduli of the parts"),
    ],
)
def test_another_property_of_the_section(own_exercise, told, reading, unit, value, words):
    step = {"formula": f"{reading}({TEE})", "check": f"{reading}({TEE})", "unit": unit}
    exercise = own_exercise({"b": "90 mm", "t": "14 mm", "s": "11 mm", "h": "70 mm"}, {"x": step})
    assert words in told(exercise, x=f"{value:.5g} {unit}").feedback.en


def test_a_law_brings_its_slips_from_the_glossary(own_exercise, told):
    step = {"formula": "ring_modulus(D, d)", "unit": "mm^3"}
    mark = told(
        own_exercise({"D": "60 mm", "d": "44 mm"}, {"x": step}),
        x=f"{math.pi * (60**3 - 44**3) / 32:.0f} mm^3",
    )
    assert mark.diagnosis.slip == "law" and "You subtracted section moduli" in mark.feedback.en
