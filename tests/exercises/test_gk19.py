"""The 2019 exam: its candidate's answers as a marking test, and its annexed tables against their formulas."""

import math

import pytest
from pytest import approx
from tutor.solutions.beams import Beam, LineLoad, Support
from tutor.solutions.machine_elements.pins import clevis_pin_moment

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.marking.marker import mark_answers

LIBRARY = Library()
MINIMUM_YIELD = {"88": 640e6, "109": 940e6, "129": 1100e6}


def marks(exercise_id, **answers):
    return mark_answers(make_variant(LIBRARY.exercise(exercise_id), None), answers, "de")


def statuses(exercise_id, **answers):
    return [mark.status for mark in marks(exercise_id, **answers).values()]


def rows(table_id):
    return LIBRARY.exercise("gk19-09").resolver.table(table_id).rows


def test_brake_lining_force_is_right_but_the_stress_has_the_wrong_dimension():
    marked = marks("gk19-07", F="34,7 kN", tau_K="1,152 kN/mm")
    assert marked["F"].status == "correct"
    assert marked["tau_K"].status == "wrong"
    assert marked["tau_K"].diagnosis.slip == "dimension"


def test_weld_stress_is_right_but_the_stress_ratio_is_not():
    assert statuses("gk19-08", tau_max="57,04 N/mm²", kappa="−0,3117", line="H") == [
        "correct",
        "wrong",
        "correct",
    ]


@pytest.mark.parametrize("kappa", ["−0,3175", "-0,317", "-0,32"])
def test_stress_ratio_may_be_rounded(kappa):
    assert statuses("gk19-08", kappa=kappa) == ["correct"]


def test_pin_diameter_is_right_but_the_bending_stress_is_not():
    answers = {"d_erf": "25,86 mm", "d": "27 mm", "fit": "H8 / e8", "sigma_b": "1851,1 N/mm²"}
    assert statuses("gk19-10", **answers) == ["correct", "correct", "correct", "wrong"]


def test_bending_stress_is_not_carried_from_the_candidates_moment():
    assert statuses("gk19-10", M_b="70000 Nmm", sigma_b="1851,1 N/mm²") == ["wrong", "wrong"]
    assert statuses("gk19-10", M_b="70000 Nmm", sigma_b="50,7 N/mm²") == ["wrong", "carried"]


def test_limit_sizes_are_marked_to_microns_not_to_a_percentage():
    assert statuses("gk19-06", a_max="29,13 mm", T_a="130 µm", T_a2="-0,02 mm") == ["correct"] * 3
    assert statuses("gk19-06", a_max="28,98 mm") == ["wrong"]
    assert statuses("gk19-06", a_max="29,14 mm") == ["wrong"]


def test_a_negative_tolerance_cannot_be_made():
    assert statuses("gk19-06", feasible="nein") == ["correct"]
    assert statuses("gk19-06", feasible="ja") == ["wrong"]


def test_oil_pan_follows_the_students_tightening_factor():
    assert statuses("gk19-09", k_A="1,6", bolt="M10", l="20 mm", p="37,4 N/mm²") == ["correct"] * 4
    assert statuses("gk19-09", k_A="2", bolt="M12", l="25 mm", p="54,4 N/mm²") == ["correct"] * 4
    assert statuses("gk19-09", k_A="1,6", bolt="M8") == ["correct", "wrong"]
    assert statuses("gk19-09", k_A="1,6", bolt="M10", l="16 mm") == ["correct", "correct", "wrong"]


def vdi_2230_preload(thread, yield_strength, mu):
    """Tension and thread torsion together use 90 % of the minimum yield strength."""
    d_s = (thread["d_2"] + thread["d_3"]) / 2
    torsion = 1.5 * thread["d_2"] / d_s * (thread["P"] / (math.pi * thread["d_2"]) + 1.155 * mu)
    return 0.9 * yield_strength * thread["A_s"] / math.sqrt(1 + 3 * torsion**2)


@pytest.mark.parametrize("size", ["M5", "M6", "M8", "M10", "M12", "M14", "M16"])
def test_preloads_agree_with_vdi_2230(size):
    # Neighbouring friction columns are 2 % apart, so a slipped label would show.
    preloads, thread = rows("gk19_preloads")[size], rows("metric_threads")[size]
    assert len(preloads) == 12
    for column, preload in preloads.items():
        _, grade, percent = column.split("_")
        assert preload == approx(
            vdi_2230_preload(thread, MINIMUM_YIELD[grade], int(percent) / 100), rel=0.008
        ), column


def test_loose_pin_moment_agrees_with_the_beam_solver():
    force, rod, cheek = 11200, 0.03, 0.012
    span, q = rod + cheek, force / rod
    pin = Beam(
        span, (Support(0, "pin"), Support(span, "roller")), (LineLoad(cheek / 2, cheek / 2 + rod, q, q),)
    )
    assert clevis_pin_moment(force, rod, cheek) == approx(pin.moment(span / 2))
