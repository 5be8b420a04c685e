import json
import runpy
from pathlib import Path

import pytest

from tutor.language import Refusal
from tutor.quantities.calculator import calculate_text
from tutor.quantities.symbols import symbol_for, with_subscripts
from tutor.quantities.units import parse_unit
from tutor.quantities.writing import write_number


def test_the_unit_table_is_what_its_script_derives_from_pint():
    script = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "make_unit_table.py"))
    stored, derived = json.loads(script["TARGET"].read_bytes()), script["unit_table"]()
    sized = ("symbols", "words", "second")
    assert {part: rows for part, rows in stored.items() if part not in sized} == {
        part: rows for part, rows in derived.items() if part not in sized
    }
    for part in sized:
        assert stored[part].keys() == derived[part].keys()
        for spelling, (factor, dimension) in derived[part].items():
            assert stored[part][spelling] == [pytest.approx(factor, rel=1e-13, abs=0), dimension], spelling


@pytest.mark.parametrize("text", ["florp", "N/", "mm 2", "km^9 " * 12, "mm" + " " * 200 + "florp"])
def test_an_unknown_unit_is_refused(text):
    with pytest.raises(Refusal, match="not a known unit"):
        parse_unit(text)


@pytest.mark.parametrize(
    ("value", "german", "english"),
    [
        (0, "0", "0"),
        (2.5, "2,5", "2.5"),
        (1234.5, "1235", "1235"),
        (123456.7, "123\u00a0457", "123\u00a0457"),
        (-0.012345, "−0,01235", "−0.01235"),
        (4.2e-7, "4,2·10⁻⁷", "4.2·10⁻⁷"),
    ],
)
def test_numbers_are_written_to_four_digits_without_cutting_whole_ones(value, german, english):
    assert (write_number(value, "de"), write_number(value, "en")) == (german, english)


@pytest.mark.parametrize(
    ("text", "to", "result"),
    [
        ("6 kN / 120 mm²", None, "50 MPa"),
        ("2 cm * 3 mm", None, "60 mm²"),
        ("2 kN * 3 m", None, "6000 N·m"),
        ("100 kp/cm2", "MPa", "9.80665 MPa"),
        ("45 °C", "K", "318.15 K"),
        ("300 K", "°C", "26.85 °C"),
        ("atan(1)", "deg", "45°"),
        ("600 rpm", "1/s", "10 1/s"),
        ("600 rpm", "rad/s", "62.83185 rad/s"),
        ("2 * pi * 600 rpm", "rad/s", "62.83185 rad/s"),
        ("360 °/s", "U/min", "60 U/min"),
    ],
)
def test_the_calculator_answers_in_the_unit_asked_for_or_a_usual_one(text, to, result):
    assert calculate_text(text, to, "en")[1] == result


def test_the_calculator_names_a_unit_that_does_not_fit():
    with pytest.raises(Refusal, match="a force and a length"):
        calculate_text("3 kN", "mm", "en")


def test_ids_are_set_as_textbook_symbols():
    assert [symbol_for(key) for key in ("sigma_b_zul", "Delta_l", "d1")] == ["σ_b,zul", "Δl", "d_1"]
    assert with_subscripts("d_1, σₖ, α₀ and σ_zul with MoS₂") == "d_1, σ_k, α_0 and σ_zul with MoS2"
