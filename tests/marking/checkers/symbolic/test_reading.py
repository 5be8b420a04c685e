"""What stands in and around a typed formula or equation: gravity, ranges, labels, temperatures, chains."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import load_exercises
from tutor.catalog.typesetting.one_line import one_line

STRESS = ("F / A", {"F": "N", "A": "mm^2"}, "MPa")
PARABOLA = ("q * x * (l - x) / 2", {"q": "N/m", "l": "m", "x": "m"}, "N*m")
WALL = {"T_0": "20 °C", "T_1": "150 °C", "d": "80 mm"}


@pytest.fixture
def statuses(mark):
    return lambda exercise, *texts: {mark(exercise, "law", text).status for text in texts}


def test_gravity_is_a_symbol_and_no_gram(mark, statuses, one_step):
    fall = one_step("m * v^2 / 2 == m * g_n * h", {"m": "kg", "v": "m/s", "h": "m"})
    right = ("v² = 2 g h", "h = v²/(2g)", "v = sqrt(2 g_n h)", "v^2 = 2 * 9.81 m/s^2 * h")
    assert statuses(fall, *right) == {"correct"}
    assert statuses(fall, "v² = g h", "v² = 2 * 9 m/s^2 * h") == {"wrong"}
    assert "kg" not in mark(fall, "law", "v = 2 g h").feedback.en


def test_a_symbol_g_is_not_gravity(statuses, one_step):
    assert statuses(one_step("g * l", {"g": "N/m", "l": "m"}, "N"), "g l") == {"correct"}


def test_the_range_of_a_formula_is_not_its_answer(statuses, one_step):
    law = one_step(*PARABOLA, symbol="M(x)")
    places = (
        "{}, 0 < x < l",
        "{} for 0 <= x <= l",
        "M(x) = {} (0 ≤ x ≤ l)",
        "0 < x < l: M = {}",
        "{}; x ∈ [0, l]",
    )
    assert statuses(law, *(place.format("q x (l - x)/2") for place in places)) == {"correct"}
    assert statuses(law, *(place.format("q x (l + x)/2") for place in places)) == {"wrong"}
    assert statuses(law, "q x (l - x)/2 as long as x < l") == {"unreadable"}


def test_macaulays_bracket_is_zero_before_its_place(statuses, one_step):
    step = ("F * (x - a)", {"x": "m"}, "N*m", {"F": "2 kN", "a": "1 m", "l": "3 m"})
    law = one_step(*step, ranges={"x": ["a", "l"]})
    assert statuses(law, "F <x - a>", "F ⟨x - a⟩^1", "F (x - a) <x - a>^0 + F a <x - l>^0") == {"correct"}
    assert statuses(law, "-F <a - x>") == {"wrong"}
    assert statuses(one_step(*step), "F <x - a>") == {"unreadable"}


def test_a_colon_divides_or_follows_a_label(statuses, one_step):
    law = one_step(*STRESS, symbol="σ")
    assert statuses(law, "F:A", "F:A = σ", "sigma:F/A", "stress: F/A", "A: F/A", "thus, σ <= F/A") == {
        "correct"
    }
    assert statuses(law, "A:F") == {"wrong"}
    ratio = one_step("z_2 / z_1", {"z_1": "1", "z_2": "1"}, "1", symbol="i")
    assert statuses(ratio, "z_2:z_1", "i: z_2/z_1") == {"correct"}


@pytest.mark.parametrize("text", ["sigma A = F", "σA = F", "F = σ·A", "A = F/σ", "σ - F/A = 0", "σ A = 2 F"])
def test_a_law_must_be_solved_for_its_symbol(mark, one_step, text):
    found = mark(one_step(*STRESS, symbol="σ"), "law", text)
    assert found.status == "unreadable" and "Solve the equation for σ" in found.feedback.en


def test_a_left_side_is_no_calculation(statuses, one_step):
    law = one_step(*PARABOLA, symbol="M(x)")
    assert statuses(
        law, *(f"{left} = q x (l - x)/2" for left in ("M(x)", "Mx", "M_x", "M [Nm]", "|M(x)|"))
    ) == {"correct"}
    assert statuses(law, "2 M_x = q x (l - x)") == {"unreadable"}


def test_degrees_are_levels_or_differences(statuses, one_step):
    law = one_step("T_0 + (T_1 - T_0) * x / d", {"x": "mm"}, "°C", WALL, ranges={"x": [0, "d"]})
    right = ("T_0 + 130 °C x/d", "68 °F + 234 °F x/d", "(20 + 130 x/d) °C", "20 °C (1 - x/d) + 150 °C x/d")
    assert statuses(law, *right, "293 K + 130 K x/d") == {"correct"}
    assert statuses(law, "293.15 °C + 130 K x/d", "23 °C + 130 K x/d", "20 °C + 133 K x/d") == {"wrong"}


def test_an_equation_is_held_to_a_share_of_the_degrees(statuses, one_step):
    law = one_step("T - T_0 == (T_1 - T_0) / 2", {"T": "°C"}, givens=WALL)
    assert statuses(law, "T = T_0 + 65 °C", "T - 20 °C = (T_1 - T_0)/2") == {"correct"}
    assert statuses(law, "T - 23 °C = (T_1 - T_0)/2", "T = 358.15 °C") == {"wrong"}


def test_an_error_is_carried_through_the_other_free_body(mark, small_exercise):
    law = {"kind": "formula", "formula": "A * x - F * (x - a)", "symbols": {"x": "m"}, "unit": "kN*m"}
    reactions = {
        "A": {"formula": "F * (l - a) / l", "unit": "kN"},
        "B": {"formula": "F * a / l", "unit": "kN"},
    }
    beam = small_exercise({"F": "12 kN", "a": "2 m", "l": "6 m"}, reactions | {"law": law})
    texts = ("5 kN (6 m - x)", "4 kN (6 m - x)", "5 kN (6 m + x)", "7 kN (6 m - x)")
    assert [mark(beam, "law", text, B="5 kN").status for text in texts] == [
        "carried",
        "correct",
        "wrong",
        "wrong",
    ]


def test_every_side_of_a_chain_is_linked_by_the_equation(statuses, one_step):
    law = one_step("A + B == W", {"A": "N", "B": "N"}, givens={"W": "800 N"})
    assert statuses(law, "W = A + B = 800 N", "A + B = B + A = W = 800 N") == {"correct"}
    assert statuses(law, "W = A + B = 900 N", "A + B = W = 2 A + 2 B = 2 W") == {"wrong"}


def test_numbers_with_one_closing_unit(mark, bracket):
    assert mark(bracket, "M_x", "(8.75 - 2.917 x/m) kNm").status == "correct"
    assert mark(bracket, "M_x", "(8.75 - 2.917 x) kNm").diagnosis.slip == "missing_unit"


def test_roots_letters_and_hyperbolic_functions(statuses, one_step):
    cube = one_step("d * cbrt(epsilon)", {"d": "m", "epsilon": "1"}, "m")
    assert statuses(cube, "d ³√ε", "³√(eps) d", "d*³√(epsilon)") == {"correct"}
    cable = one_step("h * cosh(x / h)", {"h": "m", "x": "m"}, "m", ranges={"x": [0, "h"]})
    assert statuses(cable, "h cosh(x/h)", "h (e^(x/h) + e^(-x/h))/2") == {"correct"}
    slope = one_step("F * l * sin(h)", {"F": "N", "l": "m", "h": "deg"}, "N*m")
    assert statuses(slope, "F l sinh", "F sinh l", "F l sin h") == {"correct"}
    assert statuses(slope, "F l sinh(h)") == {"wrong"}


@pytest.mark.parametrize(
    ("formula", "text", "said"),
    [
        ("F * a * b / (a + b)", "F a", "depend on b"),
        ("F * a + G * b", "F (a - b) + G b", "bracket"),
        ("F * a + G * b + H * c", "(F + G + H) a", "G is wrong or missing"),
    ],
)
def test_an_explanation_claims_no_more_than_is_so(mark, one_step, formula, text, said):
    symbols = dict.fromkeys("FGH", "N") | dict.fromkeys("abc", "m")
    assert said in mark(one_step(formula, symbols, "N*m"), "law", text).feedback.en


def test_signs_in_built_in_laws(mark):
    steiner, beam, taper = load_exercises(["mz-097", "mz-161", "mz-213"], "book")
    assert mark(steiner, "law", "I_S + A a abs(a)").status == "wrong"
    assert mark(taper, "law", "W_B abs(x)/l").status == "correct"
    assert mark(beam, "M_mid", "abs(F) l/4").status == "review"


def test_the_key_puts_no_number_in_for_a_symbol_of_the_equation(one_step):
    fall = one_step("v^2 == 2 * g_n * h", {"v": "m/s", "h": "m"}, givens={"h": "5 m", "v": "3 m/s"})
    variant = make_variant(fall, None)
    assert list(map(one_line, fall.steps["law"].result(variant, "en", variant.values))) == ["v² = 2 · g · h"]
