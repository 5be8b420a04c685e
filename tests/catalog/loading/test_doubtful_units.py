"""A key that rests on a doubtful unit is right, or its exercise says so and still opens."""

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.language import Refusal


def named(name, value=None, **keys):
    return {"name": {"de": name, "en": name}, **({"value": value} if value else {}), **keys}


def key(exercise):
    variant = make_variant(exercise, None)
    return exercise.steps["x"].answer(variant, "en", variant.values)


DRIVE = {
    "n": "600 rpm",
    "n_2": "300 1/min",
    "w": "50 rad/s",
    "omega": "600 rpm",
    "r": named("radius", "0.2 m"),
    "p": named("pitch", "4 mm"),
    "P": "10 kW",
    "t": "4 s",
    "v": "3 m/s",
    "k": "800 N/m",
    "m": "2 kg",
}


@pytest.mark.parametrize(
    ("formula", "unit", "name", "sound"),
    [
        ("w", "rpm", "text", "w / (2 * pi)"),
        ("n", "rad/s", "text", "2 * pi * n"),
        ("n_2 / t", "1/s^2", "angular acceleration", "2 * pi * n_2 / t"),
        ("2 * pi * n * t", "rev", "text", "n * t"),
        ("2 * pi * w", "rad/s", "text", "w * n / n_2"),
        ("n * t", "deg", "text", "360[deg] * n * t"),
        ("n * t", "", "angle", "w * t"),
        ("w * t", "", "number of turns", "n * t"),
        ("w + n", "1/s", "text", "w + 2 * pi * n"),
        ("omega * p", "m/s", "text", "2 * pi * omega * p"),
        ("n * r", "m/s", "text", "n * p"),
        ("n * r", "m/s", "text", "n * r / 1[rev]"),
        ("P / n", "N*m", "torque", "torque_from_power(P, n)"),
        ("P / n", "N*m", "torque", "9550[N*m] * (P / 1[kW]) / (n / 1[1/min])"),
        ("m * r * n^2", "N", "text", "m * r * (6.283 * n)^2"),
        ("v / r", "rpm", "text", "v / p"),
        ("sqrt(k / m)", "Hz", "text", "sqrt(k / m) / (2 * pi)"),
    ],
)
def test_turns_taken_for_radians_are_in_doubt(small_exercise, formula, unit, name, sound):
    def doubt(text):
        return small_exercise(DRIVE, {"x": named(name, formula=text, unit=unit)}).doubt

    assert "steps.x: Turns and radians" in str(doubt(formula))
    assert doubt(sound) is None


WARM = {"T": "56 °C", "dT": "23 °C", "m": "2 kg", "c": named("specific heat", "460 J/(kg*K)"), "Q": "21 kJ"}


@pytest.mark.parametrize(
    ("formula", "unit", "name", "expected"),
    [
        ("round_up(T, 10[°C])", "°C", "text", "60 °C"),
        ("round_down(T - 70[K], 5[°C])", "°C", "temperature", "−15 °C"),
        ("round_to(T, 25[°F])", "°F", "text", "125 °F"),
        ("round_up(dT, 10[°C])", "°C", "text", "30 °C"),
        ("round_up(Q / (m * c), 10[°C])", "°C", "rise", "30 °C"),
        ("round_up(T, 10[K])", "K", "temperature", "330 K"),
        ("1 - 0.004 * (T / 1[°C])", "", "text", "0.776"),
        ("T / 1[°F]", "", "text", "132.8"),
        ("dT / 1[°C]", "", "text", "23"),
        ("(T - 20[°C]) / 1[°C]", "", "text", "36"),
        ("0[°C] + sqrt(T / 1[°C] + 8) * 1[K]", "°C", "text", "8 °C"),
    ],
)
def test_a_formula_counts_on_the_scale_that_it_names(small_exercise, formula, unit, name, expected):
    exercise = small_exercise(WARM, {"x": named(name, formula=formula, unit=unit, sign="signed")})
    assert (key(exercise), exercise.doubt) == (expected, None)


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("round_up(T, 10[K])", "°C"),
        ("0.004 * T / 1[°C]", ""),
        ("m * c * T", "kJ"),
        ("m / 1[kg] * 1[°C]", "°C"),
    ],
)
def test_a_temperature_that_may_count_from_the_wrong_zero_is_in_doubt(small_exercise, formula, unit):
    assert small_exercise(WARM, {"x": named("temperature", formula=formula, unit=unit)}).doubt


@pytest.mark.parametrize("name", ["temperature above ambient", "Temperatur über der Umgebung"])
def test_a_temperature_above_another_is_a_difference(small_exercise, name):
    exercise = small_exercise(
        WARM | {"T": named(name, "30 °C")}, {"x": {"formula": "m * c * T", "unit": "kJ"}}
    )
    assert (key(exercise), exercise.doubt) == ("27.6 kJ", None)


@pytest.mark.parametrize(
    ("given", "formula", "unit", "expected", "word"),
    [
        ("20 mPa", "a", "N/mm^2", "20 N/mm²", "mPa"),
        ("20 MPa", "a + 5[mPa]", "mPa", "25 MPa", "mPa"),
        ("20 Mm^2", "a", "cm^2", "0.2 cm²", "Mm"),
        ("20 gm", "a", "kg*m", "0.02 kg·m", "gm"),
        ("20 ns/m", "a", "kg/s", "20 kg/s", "ns"),
        ("20 mPa*s", "a", "Pa*s", "0.02 Pa·s", None),
        ("20 millipascal", "a", "Pa", "0.02 Pa", None),
        ("20 ns", "a", "μs", "0.02 μs", None),
    ],
)
def test_a_word_keeps_the_meaning_of_the_first_release(small_exercise, given, formula, unit, expected, word):
    exercise = small_exercise({"a": given}, {"x": {"formula": formula, "unit": unit}})
    assert key(exercise) == expected
    assert f"{word} is taken for" in str(exercise.doubt) if word else exercise.doubt is None


def test_a_word_is_not_split_where_that_mends_nothing(small_exercise):
    with pytest.raises(Refusal, match="gm"):
        small_exercise({"a": "20 gm"}, {"x": {"formula": "a", "unit": "kg"}})
