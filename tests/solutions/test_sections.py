"""Composite sections against the finite-element package sectionproperties."""

import math

import pytest
from pytest import approx
from sectionproperties.analysis import Section as MeshedSection
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import circular_section, elliptical_section, rectangular_section
from shapely import Polygon, affinity, box
from tutor.solutions.sections import Section
from tutor.solutions.shapes import circle, ellipse, hole, polygon, rectangle, semicircle, trapezoid

from tutor.solutions import shapes


def meshed(shape):
    section = MeshedSection(Geometry(shape).create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    return section


def assert_agrees(section, shape, rel=1e-9):
    oracle = meshed(shape)
    left, bottom, right, top = shape.bounds
    x, y = oracle.get_c()
    W_top, W_bottom, W_right, W_left = oracle.get_z()
    assert section.area == approx(oracle.get_area(), rel=rel)
    assert (section.centroid_x, section.centroid_y) == approx((x, y), abs=rel * (top - bottom))
    assert (section.I_x, section.I_y, section.I_xy) == approx(oracle.get_ic(), abs=rel * section.I_max)
    assert (section.I_max, section.I_min) == approx(oracle.get_ip(), rel=rel)
    assert (section.W_x, section.W_y) == approx((min(W_top, W_bottom), min(W_right, W_left)), rel=rel)
    fibres = (section.e_top, section.e_bottom, section.e_left, section.e_right)
    assert fibres == approx((top - y, y - bottom, x - left, right - x), rel=rel)
    if section.I_xy:
        assert math.tan(section.principal_angle) == approx(math.tan(math.radians(oracle.get_phi())), rel=rel)


def test_unsymmetrical_section_of_rectangles():
    section = Section((rectangle(1, 12, 0.5, 6), rectangle(7, 2, 4.5, 1), rectangle(3, 1, -1.5, 11.5)))
    assert_agrees(section, box(0, 0, 1, 12) | box(1, 0, 8, 2) | box(-3, 11, 0, 12))


def test_box_with_an_off_centre_hole():
    section = Section((rectangle(10, 20), hole(rectangle(4, 8, 2, 3))))
    assert_agrees(section, rectangular_section(20, 10).shift_section(-5, -10).geom - box(0, -1, 4, 7))


@pytest.mark.parametrize("sense", [1, -1])
def test_concave_polygon_in_either_sense(sense):
    corners = [(100, 50), (109, 51), (104, 54), (107, 60), (99, 57)][::sense]
    assert_agrees(Section((polygon(*(value for corner in corners for value in corner)),)), Polygon(corners))


@pytest.mark.parametrize("b_top", [0, 3, 9])
def test_trapezoid(b_top):
    shape = Polygon([(-2, 2), (4, 2), (1 + b_top / 2, 9), (1 - b_top / 2, 9)]).simplify(0)
    assert_agrees(Section((trapezoid(6, b_top, 7, 1, 2),)), shape)


# The oracle replaces each curve by 128 chords, which loses up to 0.1 % of the second moment.
CHORD_ERROR = 2e-3


def test_ellipse_with_a_round_hole():
    shape = elliptical_section(10, 16, 128).geom - circular_section(4, 128).shift_section(0, 3).geom
    assert_agrees(Section((ellipse(10, 16), hole(circle(4, 0, 3)))), shape, CHORD_ERROR)


@pytest.mark.parametrize("turn", [0, 90, 180, -90])
def test_semicircle(turn):
    upper_half = circular_section(8, 128).geom & box(-5, 0, 5, 5)
    shape = affinity.translate(affinity.rotate(upper_half, turn, origin=(0, 0)), 2, 3)
    assert_agrees(Section((semicircle(8, 2, 3, turn),)), shape, CHORD_ERROR)


def sharp_i(A, I_x, I_y, I_xy, centroid, **place):
    return shapes.i_profile(12, 8, 1, 2, A, I_x, I_y, **place)


def sharp_channel(A, I_x, I_y, I_xy, centroid, **place):
    return shapes.channel(12, 8, 1, 2, centroid.x, A, I_x, I_y, **place)


def sharp_angle(A, I_x, I_y, I_xy, centroid, **place):
    return shapes.angle(12, 8, 1, centroid.y, centroid.x, A, I_x, I_y, abs(I_xy), **place)


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize(
    ("profile", "shape"),
    [
        (sharp_i, box(0, 0, 8, 2) | box(3.5, 0, 4.5, 12) | box(0, 10, 8, 12)),
        (sharp_channel, box(0, 0, 8, 2) | box(0, 0, 1, 12) | box(0, 10, 8, 12)),
        (sharp_angle, box(0, 0, 8, 1) | box(0, 0, 1, 12)),
    ],
)
def test_profiles_are_mirrored_then_turned_then_placed(profile, shape, turn, mirror):
    part = profile(shape.area, *meshed(shape).get_ic(), shape.centroid, x=5, y=-7, turn=turn, mirror=mirror)
    expected = affinity.translate(shape, -shape.centroid.x, -shape.centroid.y)
    expected = affinity.scale(expected, -1 if mirror else 1, 1, origin=(0, 0))
    expected = affinity.translate(affinity.rotate(expected, turn, origin=(0, 0)), 5, -7)
    assert (Polygon(part.outline) ^ expected).area == approx(0, abs=1e-9)
    assert_agrees(Section((part,)), expected)


@pytest.mark.parametrize(("b", "h", "angle"), [(0.1, 0.3, 0), (0.3, 0.3, 0), (0.3, 0.1, math.pi / 2)])
def test_symmetry_gives_exact_zeros(b, h, angle):
    section = Section((trapezoid(b, b, h, 0.7, 0.1),))
    assert (section.I_xy, section.principal_angle) == (0, angle)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: rectangle(0, 1), "b must be positive"),
        (lambda: circle(math.nan), "d must be positive"),
        (lambda: trapezoid(-1, 2, 1), "negative"),
        (lambda: polygon(0, 0, 1, 0, 1), "three corners"),
        (lambda: polygon(0, 0, 1, 1, 2, 2), "no area"),
        (lambda: semicircle(1, turn=45), "multiple of 90"),
        (lambda: Section(()), "no area"),
        (lambda: Section((circle(1), hole(circle(2)))), "no area"),
        (lambda: Section((rectangle(1, 1), hole(rectangle(0.5, 0.5, y=5)))), "hole"),
    ],
)
def test_impossible_geometry_is_refused(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()
