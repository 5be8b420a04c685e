import re

import pytest


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("sigma = M_b/(b*h)", "σ is a stress or a pressure, but M_b / (b · h) is a force per length"),
        ("F_B = F + M_b", "F is a force, but M_b is a moment"),
        ("W = b h^3/6", "power of h"),
        ("F_B + F_A = F", "sign of F_A"),
        ("F_B l = F (l - c)", "sign of c"),
        ("M_b = F l", "lever arm in F · l"),
        ("F_B l = F l", "lever arm"),
        ("F_B * 480 mm = F * 35 mm", "lever arm"),
        ("W = b h^2/12", "numerical factor"),
        ("H = F sin(phi)", "trigonometric function"),
        ("F_B = F l/(l + c)", "above and what below"),
        ("M_b = F * 120", "Give numbers such as 120 their units"),
        ("sigma = M_b/(c - c)/h^2", "undefined"),
    ],
)
def test_a_false_line_is_told_why(sheet, text, said):
    line = sheet.write(text, "en")
    assert line.status == "wrong"
    assert said in line.feedback.en.replace("\u00a0", " ")


@pytest.mark.parametrize(
    "text", ["sigma * 1 = 1 MPa", "sigma W = 7 F c", "F_B - 1 kN = 0", "sigma = F/(b h)"]
)
def test_a_verdict_holds_no_number_that_the_student_did_not_write(sheet, text):
    line = sheet.write(text, "en")
    assert line.status == "wrong"
    assert set(re.findall(r"\d+", line.feedback.en + line.feedback.de)) <= set(re.findall(r"\d+", text))


def test_a_verdict_does_not_quote_the_missing_part_of_the_key(without_written_slips, sheet_of):
    line = sheet_of(without_written_slips("mz-180")).write("M_D = F_A a_2", "en")
    assert line.slip == "term"
    assert "F_1" not in line.feedback.en


def test_a_slip_may_lie_in_a_definition(sheet):
    sheet.write("k = c + h", "en")
    assert "your definition of k" in sheet.write("M_b = F k", "en").feedback.en


def test_an_authors_slip_is_found_in_a_step_that_the_line_skips(built_in, sheet_of):
    line = sheet_of(built_in.exercise("k26-1")).write("A = 2 a (h_ges - a)", "en")
    assert "only one end of the weld" in line.feedback.en
