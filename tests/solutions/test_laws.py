"""Laws against the general solvers, against each other and against the sources' worked figures."""

import math

import pytest
from pytest import approx
from tutor.solutions.beams import Beam, LineLoad, PointLoad, Support
from tutor.solutions.machine_elements import drives, joints, springs
from tutor.solutions.sections import Section
from tutor.solutions.shapes import circle, ellipse, hole, rectangle, trapezoid

from tutor.solutions import buckling, deflection, stress, torsion
from tutor.solutions import section_laws as laws

ROUND = Section((circle(5),))
RING = Section((circle(5), hole(circle(3))))
BAR = Section((rectangle(3, 7),))
BOX = Section((rectangle(5, 9), hole(rectangle(3, 7))))
OVAL = Section((ellipse(3, 7),))
WEDGE = Section((trapezoid(5, 3, 7),))


def polar(section):
    return section.I_x + section.I_y


def law_name(value):
    return getattr(value, "__name__", "")


@pytest.mark.parametrize(
    ("law", "arguments", "expected"),
    [
        (laws.circle_area, [5], ROUND.area),
        (laws.circle_diameter, [ROUND.area], 5),
        (laws.circle_inertia, [5], ROUND.I_x),
        (laws.circle_modulus, [5], ROUND.W_x),
        (laws.circle_polar_inertia, [5], polar(ROUND)),
        (laws.circle_polar_modulus, [5], polar(ROUND) / ROUND.e_top),
        (laws.diameter_for_modulus, [ROUND.W_x], 5),
        (laws.diameter_for_polar_modulus, [polar(ROUND) / ROUND.e_top], 5),
        (laws.diameter_for_inertia, [ROUND.I_x], 5),
        (laws.diameter_for_polar_inertia, [polar(ROUND)], 5),
        (laws.radius_of_gyration, [ROUND.I_x, ROUND.area], 5 / 4),
        (laws.ring_area, [5, 3], RING.area),
        (laws.ring_outer_diameter, [RING.area, 3], 5),
        (laws.ring_inner_diameter, [RING.area, 5], 3),
        (laws.ring_inertia, [5, 3], RING.I_x),
        (laws.ring_modulus, [5, 3], RING.W_x),
        (laws.ring_polar_inertia, [5, 3], polar(RING)),
        (laws.ring_polar_modulus, [5, 3], polar(RING) / RING.e_top),
        (laws.rectangle_inertia, [3, 7], BAR.I_x),
        (laws.rectangle_modulus, [3, 7], BAR.W_x),
        (laws.height_for_modulus, [BAR.W_x, 3], 7),
        (laws.steiner, [BAR.I_x, BAR.area, 3.5], Section((rectangle(3, 14),)).I_x / 2),
        (laws.hollow_rectangle_inertia, [5, 9, 3, 7], BOX.I_x),
        (laws.hollow_rectangle_modulus, [5, 9, 3, 7], BOX.W_x),
        (laws.ellipse_area, [3, 7], OVAL.area),
        (laws.ellipse_inertia, [3, 7], OVAL.I_x),
        (laws.ellipse_modulus, [3, 7], OVAL.W_x),
        (laws.triangle_inertia, [3, 7], Section((trapezoid(3, 0, 7),)).I_x),
        (laws.trapezoid_area, [5, 3, 7], WEDGE.area),
        (laws.trapezoid_centroid, [5, 3, 7], WEDGE.e_bottom),
        (laws.trapezoid_inertia, [5, 3, 7], WEDGE.I_x),
    ],
    ids=law_name,
)
def test_section_law_agrees_with_the_section_solver(law, arguments, expected):
    assert law(*arguments) == approx(expected)


CLAMPED = (Support(0, "clamp"),)
SIMPLE = (Support(0, "pin"), Support(5, "roller"))


@pytest.mark.parametrize(
    ("law", "supports", "load"),
    [
        (deflection.cantilever_deflection, CLAMPED, PointLoad(5, 35)),
        (deflection.cantilever_uniform_deflection, CLAMPED, LineLoad(0, 5, 7, 7)),
        (deflection.midspan_deflection, SIMPLE, PointLoad(2.5, 35)),
        (deflection.uniform_deflection, SIMPLE, LineLoad(0, 5, 7, 7)),
    ],
    ids=law_name,
)
def test_deflection_law_agrees_with_the_beam_solver(law, supports, load):
    assert law(35, 5, 11, 13) == approx(Beam(5, supports, (load,)).max_deflection(11 * 13))


def test_midspan_deflection_under_an_offset_load():
    expected = Beam(5, SIMPLE, (PointLoad(3.5, 35),)).deflection(2.5, 11 * 13)
    assert deflection.offset_load_midspan_deflection(35, 1.5, 5, 11, 13) == approx(expected)


# The laws hold in any consistent units, so these stay in the sources' own: kp and cm, or N and mm.
PS = 7500  # kp·cm/s
WORKED_FIGURES = [
    ("MZ 220", springs.leaf_spring_width, [3500, 47.5, 1.3, 6500], 90.7),
    ("MZ 227", drives.rim_speed, [0.2, 90 / 60], 0.94),
    ("MZ 241", stress.shear_modulus_from_elastic, [2.1e6, 0.3], 810_000),
    ("MZ 242", drives.torque_from_power, [20 * PS, 112 / 60], 12_790),
    ("MZ 242", drives.power_from_torque, [12_790, 112 / 60], 20 * PS),
    ("MZ 242", torsion.twist_from_stress, [125, 1300, 810_000, 8], math.radians(2.9)),
    ("MZ 247", torsion.rectangle_torsion_modulus, [18, 45], 500_000 / 155),
    ("MZ 256", buckling.euler_load, [2.2e6, 512, 290], 3.62 * 37_000),
    ("MZ 258", buckling.tetmajer_stress, [3350, 6.2, 43.6], 3080),
    ("MZ 259", buckling.tetmajer_parabola, [7760, 120, 0.53, 64.4], 2230),
    ("MZ 294", stress.bach_ratio, [400, 600], 0.386),
    ("MZ 294", stress.equivalent_moment, [156, 128, 0.386], 161.5),
    ("MZ 298", stress.notch_factor_with_surface, [4.5, 0.4, 1.1], 908 / 343),
    ("MZ 300", stress.rectangle_shear_stress, [23_200, 18, 45], 43.0),
    ("26.1", stress.normal_stress_hypothesis, [40, 10.4], 42.5),
    ("26.3", drives.force_from_torque, [20_000, 20], 2000),
    ("26.3", joints.cylinder_surface, [20, 1.7], 2000 * 4 / 75),
    ("26.6", joints.rivet_shear_stress, [6 * 502.7, 6, 1, 4], 40),
    ("26.8", joints.key_bearing_length, [50, 14], 36),
    ("26.9", springs.spring_energy, [1375, 25], 17_190),
    ("26.9", springs.spring_energy_from_rate, [1375, 10], 94_530),
    ("26.9", springs.three_springs_in_series, [10, 20, 25], 1375**2 / (2 * 179_610)),
]


@pytest.mark.parametrize(
    ("law", "arguments", "printed"),
    [pytest.param(*case, id=f"{place} {case[0].__name__}") for place, *case in WORKED_FIGURES],
)
def test_law_reproduces_the_worked_figure(law, arguments, printed):
    # Slide-rule work, and Menge/Zimmermann take π² as 10.
    assert law(*arguments) == approx(printed, rel=0.015)


def test_eulers_formulas_are_one_law():
    E, l = 2100, 200
    load = buckling.euler_load(E, ROUND.I_x, l)
    slenderness = l / laws.radius_of_gyration(ROUND.I_x, ROUND.area)
    assert buckling.euler_stress(E, slenderness) == approx(load / ROUND.area)
    assert buckling.euler_inertia(load / 4, 4, l, E) == approx(ROUND.I_x)
    assert buckling.euler_limit_slenderness(E, load / ROUND.area) == approx(slenderness)


def test_twist_follows_from_torque_and_from_stress_alike():
    psi = torsion.twist_from_torque(70, 11, 800, polar(RING))
    assert psi == approx(torsion.twist_from_stress(70 / laws.ring_polar_modulus(5, 3), 11, 800, 5))
    assert torsion.polar_inertia_for_twist(70, 11, 800, psi) == approx(polar(RING))


def test_ellipse_in_torsion_is_a_circle_stretched_along_its_major_axis():
    assert torsion.ellipse_torsion_modulus(5, 15) == approx(3 * laws.circle_polar_modulus(5))


def test_equivalent_moment_gives_the_distortion_energy_stress():
    W, W_p = laws.ring_modulus(5, 3), laws.ring_polar_modulus(5, 3)
    expected = stress.distortion_energy_stress(90 / W, 70 / W_p, 0.7)
    assert stress.equivalent_moment(90, 70, 0.7) / W == approx(expected)


def test_thermal_stress_undoes_the_thermal_elongation():
    E, alpha, l, A = 2.1e11, 12e-6, 15, 6e-3
    force = stress.thermal_stress(E, alpha, 40) * A
    assert stress.elongation_from_force(force, l, E, A) == approx(stress.thermal_elongation(alpha, l, 40))


def test_a_stretched_bar_stores_energy_like_a_spring():
    F, l, E, A = 900, 5, 2100, 3
    energy = springs.spring_energy(F, stress.elongation_from_force(F, l, E, A))
    assert stress.strain_energy_density(F / A, E) * A * l == approx(energy)


def test_notch_factor_runs_from_one_to_the_shape_factor():
    assert [stress.notch_factor_from_shape(2.5, eta_k) for eta_k in (0, 1)] == [1, 2.5]


def test_springs_in_series_combine_pair_by_pair():
    pair = springs.two_springs_in_series(10, 20)
    assert springs.two_springs_in_series(pair, 25) == approx(springs.three_springs_in_series(10, 20, 25))


def test_leaf_spring_reaches_the_allowable_stress_at_its_root():
    h = springs.leaf_spring_thickness(1800, 100, 11, 9, 6500)
    assert 1800 * 100 / (11 * laws.rectangle_modulus(9, h)) == approx(6500)


def test_rivets_share_the_force_once():
    # "Kapitel 26" prints 1.4 mm in 26.6: it divides one rivet's force by six again.
    assert joints.rivet_bearing_pressure(6 * 502.7, 6, 4, 8.4) == approx(15, rel=0.005)
