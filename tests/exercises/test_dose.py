"""Dose's handbook: the eye-bar tables of 5.1.5, the flange of 6.2 and the constants it prints."""

import math

import pytest
from pytest import approx
from tutor.solutions.machine_elements.eye_bars import (
    curved_bar_factor,
    curved_fibre_factor,
    eye_load_factor,
    eye_moment_factor,
    eye_stress,
)
from tutor.solutions.machine_elements.threads import thread_triangle_height
from tutor.solutions.machine_elements.wheels import line_contact_half_width, point_contact_radius

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library

LIBRARY = Library()
KN_PER_CM2 = 1e7
FIBRES = (-1, -0.5, 0, 0.5, 1)

# By load angle and section angle, in degrees; kN/cm² from the hole to the outer edge.
EYE_STRESSES = {
    (60, 0): (33.45, 17.08, 4.56, -5.33, -13.34),
    (60, 15): (31.57, 15.90, 4.09, -5.13, -12.54),
    (60, 30): (24.13, 12.39, 3.66, -3.07, -8.43),
    (60, 45): (12.89, 7.33, 3.27, 0.17, -2.28),
    (60, 60): (-0.53, 1.47, 2.91, 4.00, 4.85),
    (60, 75): (-14.66, -4.57, 2.58, 7.91, 12.04),
    (60, 90): (-28.22, -10.26, 2.27, 11.51, 18.61),
    (90, 0): (41.27, 20.18, 4.04, -8.70, -19.02),
    (90, 15): (38.76, 18.71, 3.60, -8.21, -17.68),
    (90, 30): (30.77, 14.95, 3.19, -5.88, -13.10),
    (90, 45): (19.04, 9.67, 2.82, -2.41, -6.54),
    (90, 60): (5.19, 3.61, 2.48, 1.62, 0.95),
    (90, 75): (-9.32, -2.60, 2.16, 5.71, 8.46),
    (90, 90): (-23.22, -8.45, 1.87, 9.47, 15.31),
}


def values(exercise_id, seed=None):
    return make_variant(LIBRARY.exercise(exercise_id), seed).values


def stress(eye, load_angle, section_angle, fibre):
    phi = math.radians(section_angle)
    rho = (eye["r_a"] + eye["r_i"]) / 2
    eta = (eye["r_a"] - eye["r_i"] + eye["e"] * section_angle / 90) / 2
    moment_factor = eye_moment_factor(eye_load_factor(math.radians(load_angle)), phi)
    fibre_factor = curved_fibre_factor(fibre * eta, rho, curved_bar_factor(rho, eta))
    return eye_stress(eye["F"], 2 * eta * eye["t"], phi, moment_factor, fibre_factor)


@pytest.mark.parametrize(("load_angle", "section_angle"), EYE_STRESSES)
def test_eye_bar_stress_tables(load_angle, section_angle):
    eye = values("dose-eye-bar")
    ours = [stress(eye, load_angle, section_angle, fibre) / KN_PER_CM2 for fibre in FIBRES]
    assert ours == approx(EYE_STRESSES[load_angle, section_angle], abs=0.01)


def test_eye_bar_exercise_gives_the_corners_of_the_tables():
    eye = values("dose-eye-bar")
    ours = [eye[f"sigma_{place}"] / KN_PER_CM2 for place in ("wi", "wa", "ki", "ka", "wi2")]
    assert ours == approx([33.45, -13.34, -28.22, 18.61, 41.27], abs=0.01)


@pytest.mark.parametrize(("column", "load_angle"), [("W_close", 60), ("W_loose", 90)])
def test_cheek_factor_table_follows_the_formula(column, load_angle):
    rows = LIBRARY.exercise("dose-eye-quick-check").resolver.table("dose_eye_factors").rows
    assert len(rows) == 17
    for row in rows.values():
        delta = row["delta"]
        unit_eye = {"r_i": 1 - delta, "r_a": 1 + delta, "e": 0, "t": 1, "F": 2 * delta}
        assert row[column] == approx(stress(unit_eye, load_angle, 0, -1), abs=0.0006)


def test_flange_bolt_forces():
    flange = values("dose-flange-bolts")
    printed = [12.993, 28.818, 56.194, 87.897, 115.312, 131.137]
    # The book rounds its force ratios, and has 4.325 for l_3/l_1 = 4.328.
    assert [flange[f"F_{row}"] / 1e3 for row in range(1, 7)] == approx(printed, rel=1e-3)


@pytest.mark.parametrize(("angle", "height"), [(60, 0.86603), (55, 0.960491), (80, 0.595875), (30, 1.866)])
def test_thread_triangle_heights(angle, height):
    assert thread_triangle_height(1, math.radians(angle)) == approx(height, rel=2e-5)


@pytest.mark.parametrize(
    ("exercise_id", "printed"),
    [("dose-trapezoidal-spindle", 0.366), ("dose-hook-thread", 0.427), ("dose-buttress-thread", 0.2638)],
)
def test_least_material_factor_of_each_thread_form(exercise_id, printed):
    assert values(exercise_id)["alpha_min"] == approx(printed, abs=1e-4)


def test_line_contact_constant_agrees_with_hertz():
    wheel = values("dose-wheel-life")
    a = line_contact_half_width(wheel["R"], wheel["D_R"], wheel["b"], 210e9, 0.3)
    assert wheel["p_H"] == approx(2 * wheel["R"] / (math.pi * a * wheel["b"]), rel=1e-3)


def test_point_contact_constant_agrees_with_hertz():
    wheel = values("dose-crowned-wheel")
    r = point_contact_radius(wheel["R"], wheel["D"], 210e9, 0.3)
    assert wheel["p_H"] == approx(1.5 * wheel["R"] / (math.pi * r**2), rel=1e-3)
