"""Rounded corners, and the catalog's drawings that depend on exact outlines."""

import cmath
import math
from itertools import pairwise

import pytest

from tutor.catalog.exercise.variants import make_variant, solve_givens
from tutor.figures.binding import model_sketch, task_figure
from tutor.language import Refusal


def first_outline(drawing):
    return list(drawing.views[0].parts[0].anchors)


def sharp_corners(ring):
    edges = [b - a for a, b in pairwise([*ring, ring[0]]) if abs(b - a) > 1e-9]
    return sum(abs(cmath.phase(b / a)) > math.radians(10) for a, b in pairwise([*edges, edges[0]]))


@pytest.mark.parametrize("way", [1, -1])
def test_a_rounded_corner_is_an_arc_that_touches_both_edges(draw, call, way):
    start, *arc, end = first_outline(draw(call("polyline", [[0, 0], [10, 0, 4], [10, way * 10]])))
    assert [start, arc[0], arc[-1], end] == pytest.approx([0, 6, 10 + way * 4j, 10 + way * 10j])
    assert [abs(point - complex(6, way * 4)) for point in arc] == pytest.approx([4] * len(arc))


def test_a_polygon_rounds_its_first_and_last_corner_too(draw, call):
    disc = first_outline(draw(call("polygon", [[-5, -5, 5], [5, -5, 5], [5, 5, 5], [-5, 5, 5]])))
    assert [abs(point) for point in disc] == pytest.approx([5] * len(disc))


@pytest.mark.parametrize("points", [[[0, 0], [10, 0, 6], [10, 10, 6], [0, 10]], [[0, 0], [9, 0, 1], [0, 0]]])
def test_a_radius_that_does_not_fit_is_refused(draw, call, points):
    with pytest.raises(Refusal, match="smaller radius"):
        draw(call("polyline", points))


@pytest.mark.parametrize(
    ("name", "givens", "corners"),
    [
        ("dose-groove-static", {}, 8),
        ("dose-notched-shaft", {"notch": "groove"}, 8),
        ("dose-notched-shaft", {"notch": "shoulder"}, 6),
        ("dose-bending-yield", {}, 8),
        ("mz-021", {}, 8),
        ("mz-022", {}, 8),
        ("mz-023", {}, 8),
        ("mz-025", {}, 8),
        ("mz-031", {}, 6),
        ("dose-notched-rod", {"notch": "groove"}, 8),
        ("dose-notched-rod", {"notch": "shoulder"}, 6),
    ],
)
def test_a_round_notch_has_corners_only_at_its_rim(built_in, name, givens, corners):
    variant = solve_givens(built_in.exercise(name), None, givens)
    assert sharp_corners(first_outline(task_figure(variant, "en"))) == corners


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_no_edge_crosses_the_brackets_cut_face_beside_the_bore(built_in, seed):
    bracket = make_variant(built_in.exercise("gk19-01"), seed)
    proposals = task_figure(bracket, "en").views[1]
    model = model_sketch(bracket, bracket.exercise.steps["sketch"], "en").views[0]
    for view in (proposals, model):
        edges = [edge for part in view.parts for edge in pairwise(part.anchors)]
        # At the height of the counterbore's rim, an edge may run for its depth only, not through the whole wall.
        at_rim = [abs(b - a) for a, b in edges if a.imag == b.imag and a.imag in (41, 69, -64, -36)]
        assert at_rim and set(at_rim) == {8}


def test_the_split_of_the_pulley_stops_at_its_hatched_shaft(built_in):
    parts = task_figure(make_variant(built_in.exercise("mz-067"), None), "en").views[0].parts
    edges = [part.anchors for part in parts if len(part.anchors) == 2]
    halves = [sorted([abs(a), abs(b)]) for a, b in edges if a.imag == b.imag == 0 and a.real * b.real > 0]
    assert halves == [pytest.approx([161, 1150])] * 2
