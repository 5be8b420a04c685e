"""Beams against the finite-element package anaStruct and against closed forms."""

import math
import random
from itertools import pairwise

import pytest
from anastruct import SystemElements
from pytest import approx
from tutor.solutions.beams import Beam, Couple, LineLoad, PointLoad, Support, resultant_moment

EI = 5000
LENGTH = 8


def simple(length, *loads):
    return Beam(length, (Support(0, "pin"), Support(length, "roller")), loads)


def random_beam(seed):
    """Everything stands on whole metres, where the oracle has its nodes."""
    rng = random.Random(seed)
    places = rng.sample(range(LENGTH + 1), rng.randint(1, 4))
    kinds = ["clamp"] if len(places) == 1 else [rng.choice(["pin", "pin", "clamp"]) for _ in places]
    loads = [PointLoad(x, rng.uniform(-50, 90)) for x in rng.sample(range(LENGTH + 1), 2)]
    loads.append(Couple(rng.randint(0, LENGTH), rng.uniform(-90, 90)))
    loads.append(LineLoad(*sorted(rng.sample(range(LENGTH + 1), 2)), rng.uniform(1, 30), rng.uniform(1, 30)))
    return Beam(LENGTH, tuple(map(Support, places, kinds)), tuple(loads))


def finite_elements(beam):
    system = SystemElements(EI=EI)
    for x in range(LENGTH):
        system.add_element([[x, 0], [x + 1, 0]])
    for support in beam.supports:
        (system.add_support_fixed if support.kind == "clamp" else system.add_support_hinged)(support.x + 1)
    for load in beam.loads:
        if isinstance(load, PointLoad):
            system.point_load(load.x + 1, Fy=-load.force)
        elif isinstance(load, Couple):
            system.moment_load(load.x + 1, Tz=-load.moment)
        else:
            gradient = (load.q_end - load.q_start) / (load.end - load.start)
            for x in range(load.start, load.end):
                q = load.q_start + gradient * (x - load.start)
                system.q_load([-q, -q - gradient], x + 1, direction="y")
    system.solve()
    return system


@pytest.mark.parametrize("seed", range(30))
def test_random_beam_agrees_with_finite_elements(seed):
    beam = random_beam(seed)
    system = finite_elements(beam)
    for support in beam.supports:
        assert beam.reaction(support.x) == approx(-system.reaction_forces[support.x + 1].Fy, abs=1e-3)
    for x in range(LENGTH + 1):
        node = system.get_node_displacements(x + 1)
        assert beam.deflection(x, EI) == approx(-node["uy"], rel=1e-4, abs=1e-6)
        assert beam.slope(x, EI) == approx(node["phi_z"], rel=1e-4, abs=1e-6)
    for x in range(LENGTH):
        element = system.element_map[x + 1]
        moments, shears = element.bending_moment, element.shear_force
        assert (beam.moment(x), beam.moment(x + 1, left=True)) == approx(
            (-moments[0], -moments[-1]), abs=1e-3
        )
        assert (beam.shear(x), beam.shear(x + 1, left=True)) == approx((-shears[0], -shears[-1]), abs=1e-3)


@pytest.mark.parametrize("seed", range(30))
def test_maxima_agree_with_a_fine_scan(seed):
    beam = random_beam(seed)
    scan = [i / 100 for i in range(100 * LENGTH + 1)]
    moment = max(abs(beam.moment(x, left)) for x in scan for left in (False, True))
    assert beam.max_moment() == approx(moment, rel=1e-4)
    assert beam.max_moment() in [
        approx(abs(beam.moment(beam.max_moment_at(), left))) for left in (False, True)
    ]
    assert beam.max_deflection(EI) == approx(max(abs(beam.deflection(x, EI)) for x in scan), rel=1e-3)


@pytest.mark.parametrize(("clamp", "tip"), [(0, 2), (2, 0)])
def test_cantilever_hogs_at_its_clamp_and_drops_at_its_tip(clamp, tip):
    beam = Beam(2, (Support(clamp, "clamp"),), (PointLoad(tip, 30),))
    assert (beam.reaction(clamp), beam.moment(clamp), beam.deflection(tip, 1)) == approx((30, -60, 80))
    assert (beam.max_moment_at(), beam.moment(tip)) == (clamp, 0)


def test_clockwise_couple_lifts_the_left_end_and_raises_the_moment():
    beam = simple(4, Couple(1, 8))
    assert (beam.reaction(0), beam.moment(1, left=True), beam.moment(1)) == approx((-2, -2, 6))


def test_triangular_load_peaks_at_the_span_over_root_three():
    beam = simple(3, LineLoad(0, 3, 0, 10))
    assert (beam.max_moment_at(), beam.max_moment()) == approx((3 / math.sqrt(3), 10 / math.sqrt(3)))


def test_menge_zimmermann_231_on_three_supports():
    beam = Beam(6, (Support(0, "pin"), Support(3, "roller"), Support(6, "roller")), (PointLoad(4, 2800),))
    # The book rounds the middle reaction to three digits and derives the others from it.
    assert [beam.reaction(x) for x in (0, 3, 6)] == approx([-262, 2390, 672], rel=0.015)
    assert (beam.max_moment_at(), beam.max_moment()) == approx((4, 1344), rel=0.015)


@pytest.mark.parametrize("length", [1e-3, 1, 1e3])
def test_propped_cantilever_at_any_scale(length):
    beam = Beam(length, (Support(0, "clamp"), Support(length, "pin")), (LineLoad(0, length, 8, 8),))
    assert (beam.reaction(length) / length, beam.moment(0) / length**2) == approx((3, -1))


def test_the_leftmost_of_equal_peaks_is_reported():
    assert simple(0.9, PointLoad(0.3, 7), PointLoad(0.6, 7)).max_moment_at() == 0.3


def test_positions_that_differ_by_rounding_are_one_place():
    beam = Beam(
        0.3, (Support(0, "pin"), Support(0.1 + 0.2, "roller")), (PointLoad(0.3 - 0.2, 9), Couple(0.1, 0))
    )
    assert beam.reaction(0.3) == approx(3)
    assert (beam.shear(0.1, left=True), beam.shear(0.1)) == approx((6, -3))
    assert [right - left for left, right in pairwise(beam.breakpoints())] == approx([0.1, 0.2])


def test_what_vanishes_is_exactly_zero():
    beam = simple(0.7, LineLoad(0, 0.7, 1234.5, 1234.5))
    assert (beam.moment(0.7), beam.shear(0.35), beam.slope(0.35, EI), beam.deflection(0.7, EI)) == (
        0,
        0,
        0,
        0,
    )
    assert simple(0.7, PointLoad(0.7, 1234.5)).reaction(0) == 0
    assert simple(0.7).max_moment() == 0


def test_moments_in_two_planes_combine_at_right_angles():
    assert resultant_moment(simple(4, PointLoad(2, 3)), simple(4, PointLoad(2, -4)), 2) == approx(5)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: simple(0), "length must be positive"),
        (lambda: Beam(2, (), ()), "mechanism"),
        (lambda: Beam(2, (Support(1, "pin"),), ()), "mechanism"),
        (lambda: Beam(2, (Support(1, "pin"), Support(1, "roller")), ()), "two supports stand"),
        (lambda: Beam(2, (Support(0, "fixed"),), ()), "not 'fixed'"),
        (lambda: simple(2, PointLoad(2.1, 1)), "off the beam"),
        (lambda: simple(2, LineLoad(-1, 1, 1, 1)), "off the beam"),
        (lambda: simple(2, LineLoad(2, 1, 1, 1)), "ends before"),
        (lambda: simple(2).moment(3), "off the beam"),
        (lambda: simple(2).reaction(1), "no support"),
        (lambda: simple(2).deflection(1, 0), "stiffness"),
    ],
)
def test_impossible_beams_are_refused(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()
