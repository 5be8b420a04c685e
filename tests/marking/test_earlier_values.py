"""Rounded steps, shortcuts, carried errors and decisions. checkers/test_numeric.py lists the sample's results."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tutor.catalog.exercise.variants import make_variant
from tutor.marking.marker import Marker, mark_answers


@pytest.fixture
def difference(small_exercise):
    """x = 100.4 mm, gap = 5.4 mm, total = 108 mm."""
    steps = {"x": "a / 10", "gap": "x - b", "total": "20 * gap"}
    return small_exercise(
        {"a": "1004 mm", "b": "95 mm"}, {key: {"formula": text, "unit": "mm"} for key, text in steps.items()}
    )


def test_what_follows_from_an_accepted_rounded_step_is_correct(statuses, difference):
    assert statuses(difference, x="100 mm", gap="5 mm") == "correct correct"
    assert statuses(difference, x="100 mm", gap="5,4 mm") == "correct correct"
    assert statuses(difference, x="100 mm", total="100 mm") == "correct correct"
    assert statuses(difference, gap="5 mm") == "wrong"


def test_an_error_is_carried_from_rounded_steps_or_with_all_digits(statuses, small_exercise):
    steps = {"x": "a / 10", "y": "2 * b", "gap": "x - y"}
    exercise = small_exercise(
        {"a": "1004 mm", "b": "20 mm"}, {key: {"formula": text, "unit": "mm"} for key, text in steps.items()}
    )
    for gap in ("5 mm", "5,4 mm"):
        assert statuses(exercise, x="100 mm", y="95 mm", gap=gap) == "correct wrong carried"


def test_the_collections_shortcut_counts_also_across_skipped_steps(statuses):
    assert statuses(W="2700 mm³", sigma_b="111,1 MPa") == "correct correct"
    assert statuses(sigma_b="111 MPa") == "correct"
    assert statuses(M_b="600 Nm", d="30 mm", sigma_b="222 MPa") == "wrong correct carried"
    assert statuses(sigma_b="108 MPa") == "wrong"


@pytest.mark.parametrize("formula", ["(16 / pi) * a", "16 * a / pi", "a / (pi / 16)", "16 * a^2 / (a * pi)"])
def test_a_constants_shortcut_counts_wherever_its_factors_stand(statuses, small_exercise, formula):
    exercise = small_exercise({"a": 20}, {"x": {"formula": formula}})
    assert [statuses(exercise, x=text) for text in ("101,9", "100", "98")] == ["correct", "correct", "wrong"]


def test_a_shortcut_that_the_collection_does_not_teach_is_wrong(statuses, small_exercise, axle_file):
    assert statuses(small_exercise({"a": 20}, {"x": {"formula": "4 * a / pi"}}), x="25") == "wrong"
    axle_file.with_name("collection.toml").unlink()
    assert statuses(small_exercise({"a": 20}, {"x": {"formula": "16 * a / pi"}}), x="100") == "wrong"


def test_an_error_is_carried_and_names_its_origin(marks, statuses):
    answers = {"M_b": "360 Nm", "W_erf": "3000 mm³", "d_erf": "31,26 mm"}
    assert statuses(**answers) == "wrong carried carried"
    assert marks(**answers)["d_erf"].feedback.en.endswith("wrong value of M_b.")
    assert statuses(M_b="360 Nm", d_erf="31,26 mm") == "wrong carried"


def test_only_what_follows_from_the_error_is_carried(statuses):
    assert statuses(M_b="360 Nm", W_erf="2500 mm³") == "wrong correct"
    assert statuses(M_b="360 Nm", W_erf="3300 mm³", d_erf="32,27 mm") == "wrong wrong carried"
    assert statuses(W_erf="3000 mm³") == statuses(M_b="300 Nm", W_erf="3000 mm³").split()[1] == "wrong"
    assert statuses(M_b="360 florps", W_erf="3000 mm³") == "unreadable wrong"


def test_the_order_of_the_answers_does_not_matter(marks):
    assert marks(W_erf="3000 mm³", M_b="360 Nm") == marks(M_b="360 Nm", W_erf="3000 mm³")


@pytest.mark.parametrize(
    "answers",
    [
        {"M_b": "0 Nm", "W_erf": "0 mm³"},
        {"M_b": "0 Nm", "d_erf": "0 mm"},
        {"M_b": "0 Nm", "d": "20 mm"},
        {"M_b": "1e-20 Nm", "d": "20 mm"},
        {"sigma_zul": "0 MPa", "W_erf": "1 mm³"},
        {"sigma_b": "1e30 MPa", "holds": "hält nicht"},
    ],
)
def test_nothing_is_carried_through_zero_or_an_absurd_value(statuses, answers):
    assert statuses(**answers) == "wrong wrong"


def test_nothing_is_carried_through_a_value_that_cancels_a_term(statuses, small_exercise):
    steps = {
        "share": {"formula": "a / 4"},
        "rest": {"formula": "(1 - share) * b"},
        "total": {"formula": "rest + b"},
    }
    exercise = small_exercise({"a": 1, "b": 80}, steps)
    assert (
        statuses(exercise, share="1", total="80")
        == statuses(exercise, share="0", total="160")
        == "wrong wrong"
    )
    assert statuses(exercise, share="0,5", total="120") == "wrong carried"


def test_a_slip_of_unit_is_carried_however_far_its_powers_lead(statuses):
    assert statuses(d="30 m", W="2651 m³", sigma_b="0,1132 Pa") == "wrong carried carried"


def test_a_verdict_follows_the_students_own_numbers(statuses):
    assert statuses(sigma_b="150 MPa", holds="hält nicht") == "wrong carried"
    assert statuses(sigma_b="113 MPa", holds="hält nicht") == "correct wrong"


def test_a_doubtful_value_passes_on_what_it_is_worth(statuses):
    assert statuses(W_erf="2,500 mm³", d_erf="29,42 mm") == "review correct"
    assert statuses(M_b="360 Nm", W_erf="3,000 mm³", d_erf="31,26 mm") == "wrong review carried"
    assert statuses(d="35", W="4209 mm³") == "wrong correct"


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (
            {"S": "1,5", "sigma_zul": "160 MPa", "d": "28 mm", "sigma_b": "139,2 MPa", "holds": "nein"},
            "correct " * 5,
        ),
        ({"S": "1,75", "sigma_zul": "120 MPa"}, "correct wrong"),
        ({"S": "3", "sigma_zul": "80 MPa"}, "wrong carried"),
        ({"S": "1,4"}, "wrong"),
        ({"d": "3,5 cm", "W": "4209 mm³"}, "correct correct"),
        ({"d": "35 mm", "W": "2651 mm³"}, "correct wrong"),
        ({"S": "2", "d": "28 mm", "W": "2155 mm³"}, "correct wrong carried"),
        ({"M_b": "900 Nm", "d": "45 mm", "W": "8946 mm³"}, "wrong carried carried"),
        ({"sigma_zul": "140 MPa"}, "review"),
        ({"sigma_zul": "200 MPa"}, "wrong"),
        ({"S": "2", "W": "3217 mm³"}, "correct review"),
    ],
)
def test_every_admissible_choice_is_right_and_later_steps_follow_it(statuses, answers, expected):
    assert statuses(**answers) == expected.strip()


@pytest.mark.parametrize(
    ("size", "objection"),
    [("28 mm", "does not meet"), ("40 mm", "larger than is sensible"), ("31 mm", "not among")],
)
def test_an_inadmissible_size_is_told_why(marks, size, objection):
    mark = marks(S="2", d=size)["d"]
    assert mark.status == "wrong" and objection in mark.feedback.en


def test_the_worked_solution_can_follow_the_students_choice(axle):
    marker = Marker(make_variant(axle, None))
    marker.submit(axle.steps["d"], "35 mm", "de")
    assert marker.followed()["W"] == pytest.approx(math.pi * 0.035**3 / 32)


@given(
    st.integers(1, 10**6),
    st.sampled_from(["F", "F_A", "F_Kl", "Phi_n", "F_PA"]),
    st.floats(0.05, 0.9) | st.floats(1.1, 2.4),
    st.sets(st.sampled_from(["F", "F_A", "F_Kl", "Phi_n", "F_PA", "F_V"])),
)
def test_one_slip_carried_through_consistently_loses_only_that_step(built_in, seed, slipped, factor, skipped):
    variant = make_variant(built_in.exercise("k26-4"), seed)
    v = variant.givens
    lines = {
        "F": lambda: v["p"] * math.pi * v["D"] ** 2 / 4,
        "F_A": lambda: v["F"] / v["z"],
        "F_Kl": lambda: v["F_Kl_ges"] / v["z"],
        "Phi_n": lambda: v["n"] * v["delta_P"] / (v["delta_S"] + v["delta_P"]),
        "F_PA": lambda: (1 - v["Phi_n"]) * v["F_A"],
        "F_V": lambda: v["F_PA"] + v["F_Kl"],
        "F_S_max": lambda: v["F_V"] + v["Phi_n"] * v["F_A"],
    }
    answers = {}
    for key, line in lines.items():
        v[key] = line() * (factor if key == slipped else 1)
        if key == slipped or key not in skipped:
            answers[key] = f"{v[key]:.3e}" + ("" if key == "Phi_n" else " N")
    found = mark_answers(variant, answers, "en")
    assert [key for key, mark in found.items() if mark.status not in ("correct", "carried")] == [slipped]


def test_a_magnitude_is_carried_where_the_error_turns_its_sign(statuses, small_exercise):
    steps = {
        "x": {"formula": "a"},
        "rest": {"formula": "10 - x", "sign": "magnitude"},
        "y": {"formula": "rest + 5"},
    }
    assert statuses(small_exercise({"a": 8}, steps), x="13", rest="3", y="2") == "wrong carried carried"


@pytest.mark.parametrize("formula", ["(1 - share) * b + b", "b + (share + -1) * b"])
def test_nothing_is_carried_through_a_sum_that_cancels_inside_a_step(statuses, small_exercise, formula):
    """With share = 1, no step is zero, yet `total` is the given b and needs no calculation."""
    steps = {"share": {"formula": "a / 4"}, "total": {"formula": formula}, "double": {"formula": "2 * total"}}
    exercise = small_exercise({"a": 1, "b": 80}, steps)
    assert statuses(exercise, share="1", total="80") == "wrong wrong"
    assert statuses(exercise, share="1", double="160") == "wrong wrong"


def test_a_sum_that_is_zero_in_the_key_too_stops_nothing(statuses, small_exercise):
    steps = {"x": {"formula": "2 * a"}, "y": {"formula": "x + (b - b)"}}
    assert statuses(small_exercise({"a": 1, "b": 80}, steps), x="3", y="3") == "wrong carried"


@pytest.mark.parametrize(
    ("stress", "holds", "fails"),
    [
        (98, "correct", "wrong"),
        (99.5, "correct", "correct"),
        (100.5, "correct", "correct"),
        (102, "wrong", "correct"),
    ],
)
def test_within_the_tolerance_of_its_limit_either_verdict_counts(
    statuses, small_exercise, stress, holds, fails
):
    verdict = {"kind": "verdict", "formula": "sigma <= 100[MPa]"}
    exercise = small_exercise({"sigma": f"{stress} MPa"}, {"ok": verdict})
    assert (statuses(exercise, ok="hält"), statuses(exercise, ok="hält nicht")) == (holds, fails)


def test_a_carried_verdict_has_the_same_slack(statuses):
    """The limit for sigma_b is 240 MPa / 1.8 = 133.3 MPa, and the key is that the axle holds."""
    assert statuses(sigma_b="133 MPa", holds="hält nicht") == "wrong carried"
    assert statuses(sigma_b="130 MPa", holds="hält nicht") == "wrong wrong"


def test_a_wrong_sign_is_carried(statuses):
    assert statuses(M_b="-300 Nm", W_erf="-2500 mm³") == "wrong carried"


def test_an_error_is_carried_from_a_step_whose_key_is_zero(statuses, small_exercise):
    steps = {"x": {"formula": "a - a", "sign": "signed"}, "y": {"formula": "x + a"}}
    assert statuses(small_exercise({"a": 8}, steps), x="5", y="13") == "wrong carried"


def test_an_error_that_leaves_a_skipped_step_without_a_result_is_not_carried(statuses, small_exercise):
    steps = {"x": {"formula": "a"}, "root": {"formula": "sqrt(x - 5)"}, "y": {"formula": "root + 1"}}
    exercise = small_exercise({"a": 9}, steps)
    assert statuses(exercise, x="4", y="2") == "wrong wrong"
    assert statuses(exercise, x="6", y="2") == "wrong carried"


def test_nothing_is_carried_through_a_skipped_step_that_the_error_makes_zero(statuses, small_exercise):
    steps = {"x": {"formula": "a"}, "n": {"formula": "floor(x / 10)"}, "total": {"formula": "n * b + b"}}
    exercise = small_exercise({"a": 35, "b": 80}, steps)
    assert statuses(exercise, x="5", total="80") == "wrong wrong"
    assert statuses(exercise, x="15", total="160") == "wrong carried"


@pytest.mark.parametrize("moment", ["0 Nm", "1e20 Nm"])
def test_a_fresh_value_after_a_zero_or_an_absurd_one_is_carried(statuses, moment):
    assert statuses(M_b=moment, W_erf="3000 mm³", d_erf="31,26 mm") == "wrong wrong carried"


def test_a_zero_behind_a_carried_step_is_still_not_carried(statuses, small_exercise):
    """The gap is 0.5 by the student's rounded x, and zero by the exact one."""
    steps = {"x": "a", "y": "b", "gap": "x - y", "load": "20 * gap + 7", "double": "2 * load"}
    exercise = small_exercise({"a": 100, "b": 80}, {key: {"formula": text} for key, text in steps.items()})
    before = {"x": "100,5", "y": "100", "load": "17"}
    assert statuses(exercise, **before, double="34") == "correct wrong carried carried"
    assert statuses(exercise, **before, double="14") == "correct wrong carried wrong"


def test_an_ambiguous_rounded_value_makes_no_later_step_a_carried_error(statuses, small_exercise):
    steps = {"x": {"formula": "a"}, "gap": {"formula": "x - 950"}}
    assert statuses(small_exercise({"a": 1004}, steps), x="1,000", gap="50") == "review correct"
