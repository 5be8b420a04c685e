"""The sample axle: M_b = 300 N·m, σ_zul = 120 MPa, W_erf = 2500 mm³, d_erf = 29.42 mm, σ_b = 113.2 MPa."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.questions import answer
from tutor.marking.marker import Marker


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("303 Nm", "correct"),
        ("297 Nm", "correct"),
        ("303,1 Nm", "wrong"),
        ("296,9 Nm", "wrong"),
        ("-300 Nm", "wrong"),
        ("3059 kpcm", "correct"),
        ("F · l", "correct"),
        ("2 kN * l", "correct"),
        ("M_b", "unreadable"),
        ("dreihundert", "unreadable"),
        ("", "blank"),
        (" – \r\n", "blank"),
        ("?", "blank"),
    ],
)
def test_a_quantity_counts_within_one_percent_in_any_unit(statuses, text, status):
    assert statuses(M_b=text) == status


def test_a_calculation_names_the_students_own_steps_and_no_others(statuses):
    assert statuses(sigma_b="M_b / W") == "unreadable"
    assert statuses(M_b="400 Nm", W="2651 mm³", sigma_b="M_b / W") == "wrong correct carried"


def test_the_steps_tolerance_goes_before_the_exams(statuses, small_exercise):
    length = {"formula": "a", "unit": "mm"}
    steps = {
        "usual": length,
        "relative": length | {"tolerance": "2 %"},
        "fine": length | {"tolerance": "0.01 mm"},
    }
    exercise = small_exercise({"a": "50 mm"}, steps)
    assert (
        statuses(exercise, usual="50,9 mm", relative="50,9 mm", fine="50,009 mm") == "wrong correct correct"
    )
    assert (
        statuses(exercise, tolerance=0.05, usual="52 mm", relative="52 mm", fine="50,02 mm")
        == "correct wrong wrong"
    )


def test_results_at_or_near_zero_have_a_floor(statuses, small_exercise):
    gap = {"unit": "mm", "sign": "signed"}
    steps = {"none": gap | {"formula": "a - a"}, "tiny": gap | {"formula": "a - b", "floor": "0.05 mm"}}
    exercise = small_exercise({"a": "50 mm", "b": "49.99 mm"}, steps)
    assert statuses(exercise, none="0,0004 mm", tiny="0,04 mm") == "correct correct"
    assert statuses(exercise, none="0", tiny="0") == "correct correct"
    assert statuses(exercise, none="0,1 mm", tiny="0,07 mm") == "wrong wrong"
    assert statuses(M_b="0") == "wrong"


def test_a_magnitude_takes_either_sign_and_later_steps_are_not_misled(statuses, small_exercise):
    steps = {
        "M": {"formula": "-a", "unit": "N*m", "sign": "magnitude"},
        "rest": {"formula": "M + 3 * a", "unit": "N*m"},
    }
    exercise = small_exercise({"a": "5 N*m"}, steps)
    assert (
        statuses(exercise, M="5 Nm", rest="10 Nm")
        == statuses(exercise, M="-5 Nm", rest="10 Nm")
        == "correct correct"
    )
    assert statuses(exercise, M="5 Nm", rest="20 Nm") == "correct wrong"


def test_temperatures_and_their_differences(statuses, small_exercise):
    steps = {"rise": {"formula": "b - a", "unit": "K"}, "end": {"formula": "a + 2 * rise", "unit": "°C"}}
    exercise = small_exercise({"a": "20 °C", "b": "50 °C"}, steps)
    for rise, end in (("30 K", "80 °C"), ("30 °C", "353,15 K"), ("30 grd", "80°")):
        assert statuses(exercise, rise=rise, end=end) == "correct correct"
    assert statuses(exercise, rise="303 K", end="82 °C") == "wrong wrong"


def test_a_speed_in_radians_per_second_is_an_angular_one(statuses, small_exercise):
    exercise = small_exercise({"a": "600 1/min"}, {"n": {"formula": "a", "unit": "1/min"}})
    assert [statuses(exercise, n=text) for text in ("10 Hz", "62,8 rad/s", "10 rad/s")] == [
        "correct",
        "correct",
        "wrong",
    ]


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("5", "correct"),
        ("5 Federn", "correct"),
        ("fünf Federn", "correct"),
        ("n = 4,44 → 5", "correct"),
        ("5x", "correct"),
        ("4,99", "wrong"),
        ("4", "wrong"),
        ("5 mm", "wrong"),
    ],
)
def test_a_count_must_be_whole(statuses, text, status):
    assert statuses(n=text) == status


def test_a_missing_unit_and_a_wrong_dimension_are_named(marks):
    missing, unfit, force = (marks(M_b=text)["M_b"] for text in ("300", "200", "300 N"))
    assert (missing.status, missing.diagnosis.slip, missing.share) == ("wrong", "missing_unit", 1)
    assert (unfit.diagnosis.slip, unfit.share) == ("missing_unit", 0)
    assert force.diagnosis.slip == "dimension" and "a force" in force.feedback.en


def test_a_bare_number_for_a_percentage_is_carried_on_as_one(marks, statuses, small_exercise):
    steps = {"strain": {"formula": "a", "unit": "%"}, "twice": {"formula": "2 * strain", "unit": "%"}}
    exercise = small_exercise({"a": "12 %"}, steps)
    assert statuses(exercise, strain="0,12") == "correct"
    assert marks(exercise, strain="12")["strain"].diagnosis.slip == "missing_unit"
    assert (
        statuses(exercise, strain="15", twice="30 %")
        == statuses(exercise, strain="0,15", twice="30 %")
        == "wrong carried"
    )


def test_an_ambiguous_number_goes_to_review_only_if_the_other_reading_alone_is_right(marks, statuses):
    assert statuses(W_erf="2.500 mm³") == statuses(W_erf="2,500 mm³", lang="en") == "correct"
    assert statuses(W_erf="3,500 mm³") == "wrong"
    mark = marks(W_erf="2,500 mm³")["W_erf"]
    assert mark.status == "review"
    assert "2.5\u00a0mm³" in mark.feedback.en and "2500\u00a0mm³" in mark.feedback.en


def test_the_echo_shows_the_reading_in_the_steps_unit(axle):
    marker = Marker(make_variant(axle, None))
    shown = {
        key: marker.read_back(axle.steps[key], text, "en")
        for key, text in (("M_b", "0,4kNm"), ("holds", "nope, fails"), ("bolt", "m 8"), ("place", "A"))
    }
    assert shown == {
        "M_b": "0.4\u00a0kNm = 400\u00a0N·m",
        "holds": "fails",
        "bolt": "M8",
        "place": "a) at the tip",
    }


@given(st.integers(1, 10**9), st.sampled_from(["de", "en"]))
def test_every_displayed_answer_is_correct(axle, seed, lang):
    marker = Marker(variant := make_variant(axle, seed))
    for step in axle.steps.values():
        text = answer(variant, step, lang)
        assert marker.submit(step, text or "on paper", lang).status == ("correct" if text else "review")


MOMENT_UNITS = {"Nmm": 1e-3, "kN·m": 1e3, "kp cm": 0.0980665, "Mpm": 9806.65, "J": 1, "lbf ft": 1.3558179483}


@given(st.floats(0.97, 1.03) | st.floats(0.01, 100), st.sampled_from(list(MOMENT_UNITS)))
def test_a_change_of_unit_never_changes_a_mark(statuses, share, unit):
    moment = round(300 * share, 1) + 0.05  # off the tolerance's very edge
    later = {"W_erf": f"{moment / 0.12:.6e} mm³"}
    restated = f"{moment / MOMENT_UNITS[unit]:.9e} {unit}"
    assert statuses(M_b=restated, **later) == statuses(M_b=f"{moment:.2f} Nm", **later)


@pytest.mark.parametrize(
    ("text", "status"), [("222", "correct"), ("250", "correct"), ("221", "wrong"), ("240,5", "wrong")]
)
def test_a_span_of_whole_numbers_takes_no_fraction_and_none_too_few(statuses, small_exercise, text, status):
    wires = {"kind": "decision", "min": "n", "max": "1.2 * n", "whole": True}
    assert statuses(small_exercise({"n": 221.8}, {"wires": wires}), wires=text) == status


@pytest.mark.parametrize(
    ("text", "step"), [("±42 MPa", "amplitude"), ("+/- 42 MPa", "amplitude"), ("175 HB", "hardness")]
)
def test_amplitudes_and_hardness_are_read_as_they_are_written(statuses, small_exercise, text, step):
    steps = {"amplitude": {"formula": "s", "unit": "MPa"}, "hardness": {"formula": "H"}}
    assert statuses(small_exercise({"s": "42 MPa", "H": 175}, steps), **{step: text}) == "correct"


@pytest.mark.parametrize(
    ("formula", "unit", "text"),
    [
        ("s / r", "deg", "s / r * 180 / pi"),
        ("atan(s / r)", "deg", "atan(0,25) * 180 / pi"),
        ("s / r", "%", "s / r * 100"),
        ("r * sin(30[deg])", "mm", "200 * sin(30°)"),
    ],
)
def test_a_calculation_of_the_right_number_lacks_only_its_unit(small_exercise, marks, formula, unit, text):
    exercise = small_exercise({"s": "50 mm", "r": "200 mm"}, {"x": {"formula": formula, "unit": unit}})
    mark = marks(exercise, x=text)["x"]
    assert "The unit is missing" in mark.feedback.en and mark.share == 1
    assert marks(exercise, x=f"({text}) {unit}")["x"].status == "correct"


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "texts"),
    [
        ({"m": "50 kg"}, "m * g_n", "N", ["m*g", "m g", "50 kg · g", "50 000 g * g", "9,81 m/s^2*m"]),
        ({"m": "50 kg"}, "m / 100", "kg", ["500 g", "2 * 250 g", "0,25 kg + 250 g"]),
        ({"g": "5 mm"}, "2 * g", "mm", ["2 * g"]),
        ({"m": "3 mm", "T": "6 N*m"}, "T / m", "N", ["6 N·m / 3 mm", "2 * 3 N m / m"]),
        ({"m": "3 mm", "F": "2 kN"}, "F * m", "N*m", ["2 · 1 kN · m", "F*m"]),
    ],
)
def test_m_and_g_are_told_from_metre_and_gram(small_exercise, statuses, givens, formula, unit, texts):
    exercise = small_exercise(givens, {"x": {"formula": formula, "unit": unit}})
    assert [text for text in texts if statuses(exercise, x=text) != "correct"] == []


def test_a_negative_result_has_the_same_tolerance(statuses, small_exercise):
    exercise = small_exercise({"a": 200}, {"x": {"formula": "-a", "sign": "signed"}})
    assert [statuses(exercise, x=text) for text in ("-198,5", "-201,5", "-203")] == [
        "correct",
        "correct",
        "wrong",
    ]


def test_only_a_bare_zero_goes_without_its_unit_and_not_in_celsius(marks, statuses, small_exercise):
    steps = {"gap": {"formula": "a - a", "unit": "mm"}, "cold": {"formula": "T", "unit": "°C"}}
    exercise = small_exercise({"a": "5 mm", "T": "0 °C"}, steps)
    assert statuses(exercise, gap="0 kg") == "wrong"
    mark = marks(exercise, cold="0")["cold"]
    assert (mark.status, mark.share) == ("wrong", 1)


def test_an_answer_of_zero_is_never_a_carried_error(statuses, small_exercise):
    exercise = small_exercise({"a": 5}, {"x": {"formula": "a"}, "y": {"formula": "ln(x)"}})
    assert statuses(exercise, x="1", y="0") == "wrong wrong"
    assert statuses(exercise, x="2", y="0,693") == "wrong carried"


@pytest.mark.parametrize("text", ["300 %", "300°", "F * F", "2 kN / (3 mm)"])
def test_another_unit_or_dimension_is_not_a_missing_unit(marks, text):
    mark = marks(M_b=text)["M_b"]
    assert (mark.status, mark.diagnosis.slip, mark.share) == ("wrong", "dimension", 0)


def test_a_ratio_of_givens_where_a_unit_is_wanted_earns_nothing(marks):
    mark = marks(M_b="F / F_1")["M_b"]
    assert (mark.status, mark.share) == ("wrong", 0)


def test_an_ambiguous_number_inside_a_calculation_goes_to_review(statuses):
    assert statuses(M_b="2,000 N * l") == "review"


def test_only_a_count_may_be_followed_by_what_it_counts(statuses, small_exercise):
    exercise = small_exercise({"a": 5}, {"ratio": {"formula": "a"}})
    assert statuses(exercise, ratio="5 Hundertstel") == statuses(d="30 mm Radius") == "unreadable"


@pytest.mark.parametrize(("text", "shown"), [("300 N", "300\u00a0N"), ("300", "300")])
def test_the_echo_does_not_supply_the_steps_unit(axle, text, shown):
    assert Marker(make_variant(axle, None)).read_back(axle.steps["M_b"], text, "en") == shown
