from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Refusal


def write(sheet, *texts):
    return [sheet.write(text, "en") for text in texts]


def shown(sheet, settled):
    return [one_line(part).replace("\u00a0", " ") for part in settled.working(sheet.exercise, "en")]


def test_a_line_solved_for_its_step_settles_it_at_once(sheet):
    (settled,) = sheet.write("M_b = F * c", "en").settled
    assert shown(sheet, settled) == ["M_b = 432 N·m"]
    assert sheet.marker.marks["M_b"].status == "correct"


def test_an_implicit_line_is_solved_on_request_and_shown_rearranged(sheet):
    assert sheet.write("F_B * l = F * (l + c)", "en").settled == []
    assert [step.id for step in sheet.solvable()] == ["F_B"]
    (settled,) = sheet.solve()
    assert shown(sheet, settled) == ["F_B = F · (l + c) / l", "F_B = 4.5 kN"]


def test_a_system_is_solved_from_the_lines_that_it_needs(sheet):
    write(sheet, "sigma W = M_b", "F_B - F_A = F")
    assert sheet.solvable() == []
    write(sheet, "F_B c = F_A (l + c)")
    first, second = sheet.solve()
    assert (first.step.id, first.line_numbers, first.mark.value) == ("F_B", (2, 3), pytest.approx(4500))
    assert "F_A" not in shown(sheet, first)[0]
    assert second.mark.value == pytest.approx(900)


def test_a_result_can_be_reached_without_the_steps_before_it(sheet):
    write(sheet, "sigma * b * h^2 = 6 F c")
    assert [settled.step.id for settled in sheet.solve()] == ["sigma"]


@pytest.mark.parametrize(
    "texts",
    [
        ["sigma = sigma"],
        ["0 * sigma = 0"],
        ["sigma W = M_b", "sigma = M_b/W", "W = M_b/sigma"],
        ["sigma W = F c", "sigma W = 432.1 Nm"],
        ["F_B - F_A = F", "1.001 F_B - F_A = 1.001 F"],
        ["s = sigma", "sigma = s"],
        ["F_B = max(F_B; F_A)"],
        ["F_A = ceil(F_B/1 kN) * 0.18 kN"],
        ["sin(pi * F_A/50 N) = 0"],
        ["(F_A - 0.2 kN)(F_A - 0.9 kN)(F_A - 3 kN) = 0"],
        ["sigma = 2 M_b/W", "M_b = F c * 2", "W = 2 b h^2"],
    ],
)
def test_nothing_is_settled_that_the_lines_do_not_determine(sheet, texts):
    write(sheet, *texts)
    assert (sheet.solve(), sheet.marker.marks) == ([], {})


def test_a_new_name_serves_in_later_lines(sheet):
    defined, used = write(sheet, "A_1 = b * h", "6 W = A_1 h")
    assert (defined.status, used.status) == ("defined", "correct")
    assert "4200\u00a0mm²" in defined.feedback.en.replace("0.0042\u00a0m²", "4200\u00a0mm²")
    assert shown(sheet, sheet.solve()[0])[0] == "W = A_1 · h / 6"


def test_a_definition_tells_no_value_that_rests_on_an_unknown(sheet):
    line = sheet.write("s = 2 sigma", "en")
    assert line.status == "defined"
    assert not any(char.isdigit() for char in line.feedback.en)


def test_a_name_is_defined_anew_only_on_purpose(sheet):
    lines = write(sheet, "k = b h", "k = b h^2/6", "k := b h^2/6", "W = k")
    assert [line.status for line in lines] == ["defined", "wrong", "defined", "correct"]


def test_a_letter_that_is_a_unit_elsewhere_can_be_defined(sheet):
    lines = write(sheet, "N = 2 F", "F_B = N/2 + 900 N")
    assert [line.status for line in lines] == ["defined", "correct"]


def test_a_new_name_of_a_known_family_is_defined_by_its_equation(sheet):
    lines = write(sheet, "F_C + F_B = F", "F_C l + F c = 0", "F_B * q_1 = F")
    assert [line.status for line in lines] == ["defined", "correct", "unreadable"]
    assert sheet.solve()[0].mark.value == pytest.approx(4500)


@pytest.mark.parametrize(
    "text",
    ["Moments about A: F_B l = F (l + c)", "b) F_B = 4.5 kN", "M_b = F c = 3600 * 120 = 432000 Nmm"],
)
def test_what_is_written_round_an_equation_on_paper_is_passed_over(sheet, text):
    assert sheet.write(text, "en").status == "correct"


def test_the_failing_link_of_a_chain_is_named(sheet):
    line = sheet.write("M_b = F c = 43.2 Nm", "en")
    assert (line.status, line.slip) == ("wrong", "power_of_ten")
    assert "right up to “= 43.2" in line.feedback.en


def test_a_value_that_follows_from_a_wrong_one_is_wrong_but_not_blamed(sheet):
    first, second = write(sheet, "F_B = 5.1 kN", "F_A = 1.5 kN")
    assert (first.subject, second.status, second.subject) == ("F_B", "wrong", None)
    assert "Carried" in second.feedback.en


def test_a_choice_is_not_solved_for_and_reopens_what_assumed_another(axle, sheet_of):
    sheet = sheet_of(axle)
    values = sheet.marker.variant.values
    write(sheet, "W = pi d^3/32", f"W = {values['W'] * 1e9:.1f} mm^3")
    assert (sheet.solve(), sheet.marker.is_right("W")) == ([], True)
    larger = axle.steps["d"].decision.choices(values)[1]
    line = sheet.write(f"d = {1000 * larger:g} mm", "en")
    assert [step.id for step in line.reopened] == ["W"]
    assert sheet.solve()[0].mark.value == pytest.approx(3.14159 * larger**3 / 32, rel=1e-4)


def test_the_chosen_sizes_symbol_may_stand_for_the_required_size(built_in, sheet_of):
    sheet = sheet_of(built_in.exercise("mz-165"))
    *_, line = write(sheet, "W_erf = 36 cm^3", "d = cbrt(32 W_erf/pi)")
    assert [settled.step.id for settled in line.settled] == ["d_erf"]


def test_a_definition_may_convert_its_speed(built_in, sheet_of):
    lines = write(sheet_of(built_in.exercise("mz-242")), "omega = 2 pi n/60", "M_t omega = P")
    assert "11.73\u00a01/s" in lines[0].feedback.en
    assert lines[1].status == "correct"


def test_glued_names_are_a_product_where_that_fits(sheet):
    assert sheet.write("Fc = M_b", "en").status == "correct"


@pytest.mark.parametrize(
    "text",
    [
        "sigma",
        "sigma <= 5 MPa",
        "sigma = M/W",
        "sigma * Q = F",
        "F_b + F = 0",
        "M_b = F c; H = F",
        "= F",
        "F = max(F)",
    ],
)
def test_an_unreadable_line_changes_nothing(sheet, text):
    assert sheet.write(text, "en").status == "unreadable"
    assert (sheet.vocabulary.own, sheet.marker.marks) == ({}, {})


def test_an_unknown_name_asks_for_the_one_that_is_meant(sheet):
    assert "M_b" in sheet.write("sigma = M/W", "en").feedback.en


def test_a_value_is_marked_like_an_answer(sheet):
    lines = write(sheet, "F_B = 45 kN", "F_B = 4.5", "F_B = 4500 N")
    assert [(line.status, line.slip) for line in lines] == [
        ("wrong", "power_of_ten"),
        ("wrong", "missing_unit"),
        ("correct", ""),
    ]


def test_a_line_settles_the_step_that_asks_for_that_equation(small_exercise, sheet_of):
    symbols = {"A": "N", "B": "N", "F": "N"}
    steps = {
        "balance": {"kind": "equation", "formula": "A + B == F", "symbols": symbols},
        "A": {"formula": "F / 3", "unit": "kN"},
        "B": {"formula": "F - A", "unit": "kN"},
    }
    other, asked = write(sheet_of(small_exercise({"F": "6 kN"}, steps)), "B = 2 A", "F - B = A")
    assert (other.settled, [settled.step.id for settled in asked.settled]) == ([], ["balance"])


def test_definitions_cannot_grow_without_bound(sheet):
    lines = write(sheet, "k0 = c/l", *(f"k{n + 1} = k{n} * k{n} + k{n}" for n in range(12)))
    assert lines[-1].status == "unreadable"


WORDS = "F|F_B|l|c|sigma|W|k|M|=|=|:=|+|-|*|/|^|(|)| |0|2|1e300|0.5|mm|kN|°C|°|sqrt|sin|ceil|max(|;|Σ|pi|g"


@settings(max_examples=150, suppress_health_check=list(HealthCheck))
@given(texts=st.lists(st.lists(st.sampled_from(WORDS.split("|")), max_size=9).map("".join), max_size=3))
def test_any_text_gets_a_verdict(beam, sheet_of, texts):
    sheet = sheet_of(beam)
    for text in texts:
        with suppress(Refusal):
            sheet.read_back(text, "de")
        assert sheet.write(text, "de").status in ("correct", "wrong", "unreadable", "defined")
