import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.formula_text import typeset
from tutor.marking.checkers.numeric import allowance
from tutor.marking.slips import slips_of


@pytest.mark.parametrize(
    "text",
    [
        "F_B * l = F * (l + c)",
        "ΣM_A = 0: F_B l - F (l + c) = 0",
        "F_A * l = F * c",
        "F_B - F_A = F",
        "sigma * W = F * c",
        "σ = 6 F c/(b h²)",
        "M_b - c F = 0",
        "F_B * 480 mm = F * 600 mm",
        "F_B * l = F * 600 mm",
        "F_B * l = F * l + 432 Nm",
        "F_B * 0,48 m = 3,6 kN * (l + c)",
        "F_B = 1.25 F",
        "W = 0.1667 b h^2",
        "M_b = F c = 3600 N * 0.12 m = 432 Nm",
        "H = F * sin(90° - phi)",
        "H = F * cos 30°",
        "F = 3600 N",
    ],
)
def test_a_true_line_is_correct_by_any_route(sheet, text):
    assert sheet.write(text, "en").status == "correct"


@pytest.mark.parametrize(
    "text",
    [
        "M_b = F * b",
        "M_b = 3.6 kN * b",
        "F_A = F/4",
        "F_A * 480 mm = F * b",
        "c = b",
        "H = F sin(2 phi)",
        "W = c h^2/6",
    ],
)
def test_a_coincidence_of_the_numbers_is_wrong(sheet, text):
    line = sheet.write(text, "en")
    assert (line.status, line.settled) == ("wrong", [])
    assert "coincidence" in line.feedback.en


@pytest.mark.parametrize(
    "text",
    [
        "sigma = 1.02 M_b/W",
        "sigma + 1e6 MPa = 1e6 MPa",
        "(sigma/1 MPa)^-200 = 0",
        "sin(sigma/1 Pa) = 0",
        "F = 3.7 kN",
    ],
)
def test_large_terms_and_flat_or_wavy_functions_hide_no_error(sheet, text):
    assert sheet.write(text, "en").status == "wrong"


def test_a_wrong_term_is_wrong_even_where_it_is_small(small_exercise, sheet_of):
    givens = {"s": {"value": "100 MPa", "set": [100, 110]}, "t": {"value": "8 MPa", "set": [8, 9]}}
    sheet = sheet_of(small_exercise(givens, {"v": {"formula": "sqrt(s^2 + 3 * t^2)", "unit": "MPa"}}))
    assert sheet.write("v = sqrt(s^2 + 2 t^2)", "en").status == "wrong"
    assert sheet.write("v = sqrt(s^2 + (1.73 t)^2)", "en").status == "correct"


def test_a_given_that_never_varies_may_be_worked_in(small_exercise, sheet_of):
    givens = {"F": {"value": "2 kN", "set": [2, 3]}, "phi": "45 deg"}
    sheet = sheet_of(small_exercise(givens, {"H": {"formula": "F * cos(phi)", "unit": "kN"}}))
    assert sheet.write("H = F sin(phi)", "en").status == "wrong"
    assert sheet.write("H sqrt(2) = F", "en").status == "correct"


def test_a_number_may_stand_for_a_zero_a_count_in_an_exponent_or_a_unit_that_is_also_a_name(
    small_exercise, sheet_of
):
    givens = {"e": {"value": "0 mm", "set": [0, 2]}, "r": {"value": "50 mm", "set": [40, 50]}}
    givens |= {"z": {"value": 2, "set": [2, 3]}, "m": {"value": "8 kg", "set": [6, 8]}}
    steps = {"J": {"formula": "m * (r + e)^2", "unit": "kg*m^2"}, "k": {"formula": "0.9^z * r", "unit": "mm"}}
    exercise = small_exercise(givens, steps)
    for text in ("J = m (r + 0 mm)^2", "k = 0.9^2 r", "J/m = 0.02 kg*m^2/8 kg"):
        assert sheet_of(exercise).write(text, "en").status == "correct", text
    assert sheet_of(exercise).write("J = m (r - e)^2", "en").status == "wrong"


def test_a_line_need_only_hold_for_the_case_in_hand(small_exercise, sheet_of):
    givens = {"a": {"value": "50 mm", "set": [40, 50]}, "b": {"value": "51 mm", "set": [45, 51]}}
    sheet = sheet_of(small_exercise(givens, {"d": {"formula": "max(a, b)", "unit": "mm"}}))
    assert [sheet.write(text, "en").status for text in ("d = a", "d = b", "d = max(b; a)")] == [
        "wrong",
        "correct",
        "correct",
    ]


def test_only_the_line_that_brings_in_a_magnitude_may_count_it_as_negative(sheet):
    assert sheet.write("sigma = -M_b/W", "en").status == "wrong"
    line = sheet.write("M_b + F c = 0", "en")
    assert (line.status, "negative" in line.feedback.en) == ("correct", True)
    assert sheet.write("sigma = -M_b/W", "en").status == "correct"
    assert sheet.write("F_B l = -F (l + c)", "en").status == "wrong"


def test_a_reaction_may_be_assumed_upwards_and_the_lines_must_keep_to_that(built_in, sheet_of):
    pulled_down, pushed_up = (sheet_of(built_in.exercise(key)) for key in ("mz-184", "mz-165"))
    assert "sign of F_A" in pulled_down.write("F_B = F - F_A", "en").feedback.en
    texts = ("F_A + F_B = F", "F_B - F_A = F", "F_A l + F c = 0")
    assert [pulled_down.write(text, "en").status for text in texts] == ["correct", "wrong", "correct"]
    assert {settled.step.id for settled in pulled_down.solve()} == {"F_A", "F_B"}
    assert pushed_up.write("F_A a + F_B b = 0", "en").slip == "sign"


def test_a_line_may_carry_its_conversion_factor(small_exercise, sheet_of):
    givens = {"P": {"value": "5 kW", "set": [4, 5]}, "n": {"value": "700 1/min", "set": [700, 900]}}
    exercise = small_exercise(givens, {"T": {"formula": "P / (2 * pi * n)", "unit": "N*m"}})
    for text in ("T = P/(2 pi n)", "T = 30 P/(pi n)", "T = 9550 P/n"):
        assert sheet_of(exercise).write(text, "en").settled[0].mark.value == pytest.approx(68.21, rel=1e-3)
    assert sheet_of(exercise).write("T = 60 P/(pi n)", "en").status == "wrong"


def test_the_sources_shortcut_counts(built_in, sheet_of):
    sheet = sheet_of(built_in.exercise("mz-226"))
    assert sheet.write("W = 0.11 d^3", "en").status == "wrong"
    assert sheet.write("sigma_b * 0.1 d^3 = M_b", "en").status == "correct"


def test_lines_follow_the_students_choice(axle, sheet_of):
    sheet = sheet_of(axle)
    usual = sheet.marker.variant.values["d"]
    larger = axle.steps["d"].decision.choices(sheet.marker.variant.values)[1]
    assert sheet.write(f"d = {1000 * larger:g} mm", "en").status == "correct"
    assert sheet.write(f"32 W = pi * ({1000 * usual:g} mm)^3", "en").status == "wrong"
    assert sheet.write(f"32 W = pi * ({1000 * larger:g} mm)^3", "en").status == "correct"
    assert sheet.write(f"d = {1000 * usual:g} mm", "en").status == "unreadable"


@pytest.mark.parametrize("exercise_id", ["k26-1", "mz-226", "sw-002"])
def test_catalog_formulas_are_accepted_and_their_slips_are_not(built_in, sheet_of, exercise_id):
    exercise, tried = built_in.exercise(exercise_id), 0
    values = make_variant(exercise, 3).values
    for step in (step for step in exercise.steps.values() if step.is_continuous):
        if "[" in (formula := typeset(step.formula, {}, values, "en")):  # a table's cell
            continue
        assert sheet_of(exercise, 3).write(f"0 = {step.id} - ({formula})", "en").status == "correct"
        for slip in [slip for slip in slips_of(exercise, step) if slip.kind not in ("beam", "section")][:3]:
            try:
                text, value = typeset(slip.tree, {}, values, "en"), slip.evaluate(values)
            except ValueError:  # the root of a negative number
                continue
            if abs(abs(value) - values[step.id]) > 3 * allowance(step, values[step.id], 0.01):
                tried += 1
                assert sheet_of(exercise, 3).write(f"{text} = {step.id}", "en").status == "wrong", text
    assert tried > 5
