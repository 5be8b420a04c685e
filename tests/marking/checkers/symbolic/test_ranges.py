import shutil

import pytest

from tutor.catalog.folders import Folders
from tutor.catalog.library import Library
from tutor.exams.frozen_catalog import freeze, frozen_library
from tutor.language import Refusal

LENGTHS = {"D": "mm", "d": "mm"}


@pytest.mark.parametrize(
    ("formula", "symbols", "unit", "right", "wrong"),
    [
        ("x", {"x": "m"}, "m", "2x/2", "abs(x)¦sqrt(x^2)¦sqrt(x)^2¦max(x; 0)"),
        ("abs(x)", {"x": "m"}, "m", "sqrt(x^2)", "x"),
        ("q * x^2", {"q": "N/m", "x": "m"}, "N*m", "q abs(x)^2", "q x abs(x)¦abs(q) x^2"),
        ("F * x", {"F": "N", "x": "m"}, "N*m", "x F", "abs(F x)¦abs(F) abs(x)"),
        ("d", {"d": "mm"}, "mm", "sqrt(d^2)¦(d^3)^(1/3)¦(d^3)^0.33¦abs(d)", "-d"),
        ("D - d", LENGTHS, "mm", "abs(d - D)¦sqrt((D - d)^2)", "d - D"),
        ("sqrt(F / sigma)", {"F": "N", "sigma": "MPa"}, "mm", "sqrt(F)/sqrt(sigma)", "-sqrt(F/sigma)"),
        ("sqrt(F^2 + Q^2)", {"F": "N", "Q": "N"}, "N", "F sqrt(1 + Q^2/F^2)", "F + Q"),
        ("sigma + sqrt(sigma^2 + tau^2)", {"sigma": "Pa", "tau": "Pa"}, "Pa", "√(σ²+τ²)+σ", "|σ|+√(σ²+τ²)"),
        ("phi", {"phi": "rad"}, "", "phi", "sin(phi)¦tan(phi)¦abs(phi)"),
        ("cos(phi)", {"phi": "deg"}, "", "sin(90° - phi)", "sqrt(1 - sin²phi)"),
        ("k", {"k": "1"}, "", "sqrt(k^2)", "1 + ln(k)¦min(k; 2)¦max(k; 0.15)"),
        ("x^0.33", {"x": "1"}, "", "x^0.33", "x^0.3"),
    ],
)
def test_symbols_have_their_real_signs_and_sizes(mark, one_step, formula, symbols, unit, right, wrong):
    exercise = one_step(formula, symbols, unit)
    expected = dict.fromkeys(right.split("¦"), "correct") | dict.fromkeys(wrong.split("¦"), "wrong")
    assert {text: mark(exercise, "law", text).status for text in expected} == expected


def test_the_exercises_own_values_tell_the_order_the_quadrant_and_the_sign(mark, one_step):
    givens = {"l": "2 m", "a": "0.5 m", "phi": "30 deg", "e": "-4 mm"}
    exercise = one_step("(l - a) * cos(phi) + e", {"l": "m", "a": "m", "phi": "deg", "e": "m"}, "m", givens)
    assert mark(exercise, "law", "|a - l| sqrt(1 - sin²phi) - |e|").status == "correct"
    assert mark(exercise, "law", "(l - a) cos phi + |e|").status == "wrong"


def test_a_term_that_is_small_in_this_exercise_still_belongs_to_the_law(mark, one_step):
    exercise = one_step("F + G", {"F": "N", "G": "N"}, "N", {"F": "900 kN", "G": "1 N"})
    assert mark(exercise, "law", "F").status == "wrong"


@pytest.mark.parametrize(
    ("ranges", "text", "status"),
    [
        ({"x": "positive"}, "abs(x) + a", "correct"),
        ({"a": "signed"}, "x + abs(a)", "wrong"),
        ({"x": [0, 5]}, "abs(x) + a", "correct"),
        ({"x": [-5, 5]}, "abs(x) + a", "wrong"),
        ({"x": ["a", "a + l"]}, "abs(x - a) + 2 a", "correct"),
        ({"x": [0, "2 * a"]}, "abs(x - a) + 2 a", "wrong"),
    ],
)
def test_an_author_may_state_them(mark, one_step, ranges, text, status):
    exercise = one_step("x + a", {"x": "m", "a": "m"}, "m", {"l": "2 m"}, ranges=ranges)
    assert mark(exercise, "law", text).status == status


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({"y": "positive"}, "y is not in symbols"),
        ({"x": [0, "3[N]"]}, "ranges.x: The formula gives a force"),
        ({"x": [0, "a"], "a": [1, 2]}, "range of a must come first"),
        ({"x": [2, 1]}, "least value first"),
    ],
)
def test_a_faulty_range_is_refused(one_step, ranges, message):
    with pytest.raises(Refusal, match=message):
        one_step("x + a", {"x": "m", "a": "m"}, "m", ranges=ranges)


@pytest.mark.parametrize(
    ("exercise", "step", "text", "status"),
    [
        ("mz-001", "law", "abs(F)/A", "wrong"),
        ("mz-001", "law", "F/abs(A)", "correct"),
        ("mz-046", "law", "abs(F)/A", "correct"),  # it asks for the magnitude
        ("mz-050", "law", "abs(F)/A", "correct"),  # a pressure
        ("mz-084", "law", "abs(M_b)/W", "review"),  # the largest stress
        ("mz-123", "distance", "v |cos α| - u sin α", "wrong"),
        ("mz-123", "tangent", "2 I_uv/|I_v - I_u|", "wrong"),
        ("mz-127", "law", "abs(F x)", "correct"),
        ("mz-214", "law", "d (x/l)^(1/3)", "correct"),
    ],
)
def test_the_catalogs_steps_on_their_merits(mark, built_in, exercise, step, text, status):
    assert mark(built_in.exercise(exercise), step, text).status == status


def test_an_exam_keeps_the_sign_rules_that_it_was_built_with(mark, one_step, axle_file, tmp_path):
    one_step("F", {"F": "N"}, "N")

    def status_when_frozen():
        folders = Folders()
        folders.add(axle_file.parent)
        shutil.rmtree(tmp_path / "exam", ignore_errors=True)
        freeze(Library(folders), ["small"], tmp_path / "exam")
        return mark(frozen_library(tmp_path / "exam", "book", 2).exercise("small"), "law", "|F|").status

    assert status_when_frozen() == "wrong"
    (axle_file.with_name("glossary") / "signs.toml").unlink()
    assert status_when_frozen() == "correct"
