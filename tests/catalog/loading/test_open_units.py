"""Units that an author's file leaves open: °C as a level or a difference, lb as a force or a mass, and 1/s."""

import pytest
import tomli_w

from tutor.catalog.exercise.variants import make_variant, solve_givens
from tutor.catalog.text.worked_solution import work_step
from tutor.language import Refusal
from tutor.marking.marker import mark_answers

LBF = 4.4482216152605
ROD = {"E": "200 GPa", "alpha": "12e-6 1/°C", "d": "15 mm"}
GAS = {"m": "1 kg", "R": "287 J/(kg*K)", "V": "1 m^3"}


def named(name, value=None, **keys):
    return {"name": {"de": name, "en": name}, **({"value": value} if value else {}), **keys}


def step(formula, unit, name="text", **keys):
    return named(name, formula=formula, unit=unit, **{"sign": "signed"} | keys)


def key(exercise, step_id="x"):
    variant = make_variant(exercise, None)
    return exercise.steps[step_id].answer(variant, "en", variant.values)


def marks(exercise, answers, step_id="x"):
    variant = make_variant(exercise, None)
    return {mark_answers(variant, {step_id: text}, "en")[step_id].status for text in answers.split("¦")}


@pytest.mark.parametrize("system", ["book", "si"])
@pytest.mark.parametrize("value", ["30 °C", "30 K", "54 °F", "30 degC", "30 Δ°C", "54 °R"])
@pytest.mark.parametrize("name", ["text", "temperature", "drop in temperature"])
def test_a_rod_that_cools_between_walls(small_exercise, value, name, system):
    steps = {
        "P": step("E * alpha * q * circle_area(d)", "kN"),
        "x": step("P / (E * alpha * circle_area(d))", "°C"),
    }
    exercise = small_exercise(ROD | {"q": named(name, value)}, steps, system)
    assert (key(exercise, "P"), key(exercise)) == ("12.72 kN", "30 °C")
    assert marks(exercise, "30 °C¦30 K¦54 °F¦50 °C - 20 °C") == {"correct"}
    assert marks(exercise, "303.15 K¦86 °F") == {"wrong"}


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "name", "expected"),
    [
        ({"a": "20 °C", "b": "50 °C"}, "b - a", "°C", "text", "30 °C"),
        ({"a": "20 °C", "b": "50 °C"}, "b - a", "°F", "text", "54 °F"),
        ({"T_1": "300 K", "T_2": "350 K"}, "T_2 - T_1", "°C", "text", "50 °C"),
        ({"a": "20 °C", "b": "59.5 °C"}, "a + b", "°C", "text", "79.5 °C"),
        ({"T": "68 °F", "dT": "10 °C"}, "T + dT", "°F", "text", "86 °F"),
        ({"T": "68 °F", "dT": "10 °C"}, "T - dT", "°C", "text", "10 °C"),
        ({"T": "20 °C"}, "T + 9[°F]", "°C", "text", "25 °C"),
        ({"T": "20 °C"}, "T - -10[°C]", "K", "change of temperature", "30 K"),
        ({"T": "20 °C"}, "T", "K", "text", "293.2 K"),
        ({"T": "77 K"}, "T", "°C", "text", "−196.2 °C"),
        ({"a": "20 °C", "b": "80 °C"}, "(a + b) / 2", "°C", "text", "50 °C"),
        ({"T_1": "20 °C", "T_2": "80 °C"}, "2 * T_2 - T_1", "°C", "text", "140 °C"),
        ({"T_1": "20 °C", "T_2": "80 °C"}, "T_1 + (T_2 - T_1) * exp(-1)", "°C", "text", "42.07 °C"),
        ({"T": "20 °C"}, "2 * T", "°C", "final temperature", "313.2 °C"),
        ({"T": "20 °C"}, "max(T, 77[°F])", "°C", "text", "25 °C"),
        (ROD | {"T": "50 °C"}, "E * alpha * (T - 20[°C])", "MPa", "text", "72 MPa"),
        (ROD, "E * alpha * 30[°C]", "MPa", "text", "72 MPa"),
        (ROD | {"a": "68 °F", "b": "50 °C"}, "E * alpha * b - E * alpha * a", "MPa", "text", "72 MPa"),
        (ROD | {"a": "30 °C", "k": "2e-6 1/K"}, "E * (alpha - k) * a", "MPa", "text", "60 MPa"),
        (ROD | {"dT": "303.15 K"}, "E * alpha * (dT - 273.15[K])", "MPa", "text", "72 MPa"),
        (GAS | {"T": "20 °C"}, "m * R * T / V", "kPa", "text", "84.13 kPa"),
        (
            GAS | {"q": named("temperature after the rise", "20 °C")},
            "m * R * q / V",
            "kPa",
            "text",
            "84.13 kPa",
        ),
        (GAS | {"q": named("Temperaturerhöhung", "20 °C")}, "m * R * q", "kJ", "text", "5.74 kJ"),
        (GAS | {"p": "84.134 kPa"}, "p * V / (m * R)", "°C", "temperature", "20 °C"),
        (GAS | {"Q": "5.74 kJ"}, "Q / (m * R)", "°F", "rise in temperature", "36 °F"),
    ],
)
def test_levels_and_differences_are_told_apart(small_exercise, givens, formula, unit, name, expected):
    exercise = small_exercise(givens, {"x": step(formula, unit, name)})
    assert key(exercise) == expected
    assert marks(exercise, expected) == {"correct"}


@pytest.mark.parametrize(
    ("givens", "formula", "unit"),
    [
        (GAS | {"q": "20 °C"}, "m * R * q", "J"),
        (GAS, "m * R * 20[°C]", "J"),
        (GAS | {"Q": "5 kJ"}, "Q / (m * R)", "°C"),
        ({"a": "20 °C", "b": "50 °F"}, "a + b", "°C"),
        ({"a": named("temperature", "20 °C"), "b": named("temperature", "50 °C")}, "a + b", "K"),
    ],
)
def test_what_cannot_be_decided_still_opens_but_never_silently(
    small_exercise, command, givens, formula, unit
):
    path = small_exercise(givens, {"x": step(formula, unit)}).path
    solved, verified = command("solve", path), command("verify", path)
    assert (solved.status, verified.status) == (0, 1)
    assert "Write a difference in K" in solved.err
    assert "Write a difference in K" in verified.out + verified.err


def test_a_level_in_kelvin_takes_any_scale_and_a_tolerance_in_degrees(small_exercise):
    exercise = small_exercise({"T": "20 °C", "dT": "60 °C"}, {"x": step("T + dT", "K", tolerance="2 °C")})
    assert marks(exercise, "353 K¦81.5 °C¦176 °F¦T + dT¦T + 60 °C¦T + 108 °F¦20 °C + dT") == {"correct"}
    assert marks(exercise, "80 K¦83 °C¦353 °C") == {"wrong"}


def test_a_named_level_less_a_typed_one_is_a_difference(small_exercise):
    exercise = small_exercise(ROD | {"T": "50 °C"}, {"x": step("E * alpha * (T - 20[°C])", "MPa")})
    assert marks(exercise, "E * alpha * (T - 20 °C)¦E*alpha*(T - 68 °F)¦E * alpha * 30 °C") == {"correct"}


def test_a_difference_is_drawn_derived_and_restored_as_one(small_exercise):
    givens = {"dT": {"value": "30 °C", "range": [20, 60, 5]}, "q": {"formula": "2 * dT", "unit": "°C"}}
    exercise = small_exercise(ROD | givens, {"x": step("E * alpha * q", "MPa")})
    assert {make_variant(exercise, seed).values["dT"] for seed in range(60)} == set(range(20, 61, 5))
    for stored in ({"dT": 313.15, "q": 626.3}, {"dT": 40.0, "q": 80.0}):  # the first is as it once was read
        assert solve_givens(exercise, 1, stored).values["x"] == pytest.approx(192e6)


def test_a_gas_law_shows_its_temperature_in_kelvin(small_exercise):
    exercise = small_exercise(GAS | {"T": "20 °C"}, {"x": step("m * R * T / V", "kPa")})
    assert "293.15" in str(work_step(make_variant(exercise, None), exercise.steps["x"], "en").numbers)


def test_the_columns_of_a_table_are_decided_too(small_exercise, axle_file):
    columns = {
        "T": named("temperature", unit="°F"),
        "q": named("text", unit="°C"),
        "w": named("text", unit="lb/ft"),
    }
    table = {"format": 1, "source": "Test", "title": named("t")["name"], "key": named("t")["name"]}
    (axle_file.parent / "tables").mkdir(exist_ok=True)
    (axle_file.parent / "tables" / "heats.toml").write_text(
        tomli_w.dumps(table | {"columns": columns, "rows": {"a": [32, 10, 5], "b": [212, 30, 8]}}), "utf-8"
    )
    steps = {
        "x": step("E * alpha * interpolate(heats.T, heats.q, T)", "MPa"),
        "F": step("heats['a'].w * 2[ft]", "N"),
    }
    exercise = small_exercise(ROD | {"T": "50 °C"}, steps)
    assert (key(exercise), key(exercise, "F")) == ("48 MPa", "44.48 N")


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "si"),
    [
        ({"F": "500 lb", "l": "3 ft"}, "F * l", "ft*lb", 1500 * LBF * 0.3048),
        ({"F": named("force", "500 lb")}, "2 * F", "lb", 1000 * LBF),
        ({"F": "500 lb", "A": "2 in^2"}, "F / A", "psi", 250 * LBF / 0.0254**2),
        ({"m": "10 lb"}, "m * g_n", "lb", 10 * LBF),
        ({"m": "10 lb", "F": "5 lbs"}, "F + m * g_n + 1[lb]", "lb", 16 * LBF),
        ({"m": named("weight", "10 lb")}, "m * g_n", "N", 10 * LBF),
        ({"w": "20 lb/ft", "l": "10 ft"}, "w * l^2 / 8", "kip-ft", 250 * LBF * 0.3048),
        ({"m": "10 lb"}, "2 * m", "lb", 9.0718474),
        ({"m": named("load", "10 lb")}, "2 * m", "kg", 9.0718474),
    ],
)
def test_a_pound_is_what_the_formulas_need(small_exercise, givens, formula, unit, si):
    exercise = small_exercise(givens, {"x": step(formula, unit)})
    assert make_variant(exercise, None).values["x"] == pytest.approx(si)
    assert marks(exercise, key(exercise).replace("lbf", "lb")) == {"correct"}


def test_a_force_that_was_stored_as_a_mass_is_restored(small_exercise):
    exercise = small_exercise(
        {"F": named("force", "500 lb", range=[200, 800, 50])}, {"x": step("2 * F", "lb")}
    )
    assert solve_givens(exercise, 1, {"F": 250 * 0.45359237}).values["x"] == pytest.approx(500 * LBF)


def test_a_wrong_dimension_is_still_a_fault_with_pounds(small_exercise):
    with pytest.raises(Refusal, match=r"steps\.x"):
        small_exercise({"F": "5 lb", "l": "2 ft"}, {"x": step("F * l", "lb")})


@pytest.mark.parametrize(
    ("step_id", "name", "formula", "unit"),
    [
        ("omega", "text", "v / r", "1/s"),
        ("x", "Winkelgeschwindigkeit", "v / r", "s^-1"),
        ("x", "text", "2 * pi * n", "1/s"),
        ("x", "text", "v / r", "rad/s"),
    ],
)
def test_an_angular_velocity_is_2_pi_times_its_turns(small_exercise, step_id, name, formula, unit):
    exercise = small_exercise(
        {"n": "60 1/min", "v": "6.283 m/s", "r": "1 m"}, {step_id: step(formula, unit, name)}
    )
    right = "6.283 1/s¦6.283 rad/s¦60 rpm¦60 U/min¦1 Hz¦1 rev/s¦360 °/s¦2*pi*60 rpm¦2*3.14*1 Hz¦120 rpm / 2¦2 pi n"
    assert marks(exercise, right, step_id) == {"correct"}
    assert marks(exercise, "377 rpm¦377 U/min¦6.283 Hz¦6.283 rev/s¦754 rpm / 2¦1 rad/s", step_id) == {"wrong"}


@pytest.mark.parametrize(("step_id", "unit"), [("n", "1/s"), ("x", "Hz"), ("x", "rpm"), ("x", "1/min")])
def test_a_rotational_speed_counts_turns(small_exercise, step_id, unit):
    exercise = small_exercise({"t": "0.15916 s"}, {step_id: step("1 / t", unit)})
    assert marks(exercise, "377 rpm¦377 1/min¦6.283 1/s¦6.283 Hz¦39.48 rad/s", step_id) == {"correct"}
    assert marks(exercise, "60 rpm¦6.283 rad/s", step_id) == {"wrong"}


def test_bounds_conditions_and_choices_follow_the_roles(small_exercise):
    givens = {
        "T_1": {"value": "20 °C", "set": [-10, 20]},
        "T_2": {"value": "140 °F", "range": ["T_1 + 30[°C]", "T_1 + 50[°C]", 1]},
        "q": {"value": "18 °F", "si_value": "10 °C"},
    }
    steps = {
        "x": step("T_2 - T_1", "°C"),
        "oven": {
            "kind": "decision",
            "unit": "°C",
            "min": "T_2 + q",
            "series": "[50[°C], 80[°C], 100[°C]]",
            "pick": "80 °C",
        },
        "safe": {"kind": "verdict", "formula": "x < 70[°C] and T_1 > -20[°C]"},
    }
    for system in ("book", "si"):
        exercise = small_exercise(givens, steps, system, conditions=["x > 35[°C]"])
        assert key(exercise, "oven") == "80 °C"
        assert marks(exercise, "176 °F¦80 °C", "oven") == {"correct"}
        for seed in range(10):
            values = make_variant(exercise, seed).values
            assert 35 < values["x"] < 50.001 and values["safe"] and values["q"] == pytest.approx(10)


def test_the_equations_of_solve_tell_a_difference(small_exercise):
    formula = "solve([alpha * q * d == x * d / E], x)"
    assert key(small_exercise(ROD | {"q": "30 °C"}, {"x": step(formula, "MPa")})) == "72 MPa"
    formula = "solve([alpha * x == s / E], x)"
    assert key(small_exercise(ROD | {"s": "72 MPa"}, {"x": step(formula, "°C", "rise")})) == "30 °C"
    formula = "solve([alpha * (x - T) == s / E], x)"
    assert key(small_exercise(ROD | {"s": "72 MPa", "T": "20 °C"}, {"x": step(formula, "°C")})) == "50 °C"


def test_many_results_do_not_outweigh_a_given(small_exercise):
    steps = {f"k{i}": step(f"a + {i}[K]", "K") for i in range(1, 7)} | {"x": step("b - a", "°C")}
    steps |= {f"c{i}": step(f"x / {i} + 1[°C]", "°C") for i in range(1, 7)}
    exercise = small_exercise({"a": "20 °C", "b": "50 °C"}, steps)
    assert (key(exercise, "k1"), key(exercise, "c2")) == ("294.2 K", "16 °C")


def test_a_literal_beside_a_level_is_one(small_exercise):
    assert key(small_exercise({"a": "50 °C"}, {"x": step("a - 68[°F]", "K")})) == "30 K"
