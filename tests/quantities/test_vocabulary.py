"""Which words are units, and which never are."""

import json
import subprocess
import sys
from pathlib import Path

import pint
import pytest

from tutor.language import Refusal
from tutor.quantities.calculator import calculate_text
from tutor.quantities.dimensions import FORCE, LENGTH, MODULUS, MOMENT, STRESS
from tutor.quantities.reading import Symbols, read_quantity
from tutor.quantities.units import parse_unit, words

TABLE = json.loads(Path(words.__file__).with_name("unit_table.json").read_bytes())
LBF, FOOT, INCH = 4.4482216152605, 0.3048, 0.0254
LARGE = dict(zip("kMGTPEZYRQ", range(3, 31, 3), strict=True))
SMALL = dict(zip("mμnpfazyrq", range(-3, -31, -3), strict=True))
PREFIXES = LARGE | SMALL | {"µ": -6, "u": -6, "c": -2, "d": -1, "da": 1, "h": 2}

# (SI value, SI unit, ways to type it)
READINGS = [
    (5e9, "N", "5 GN¦5 Giganewton¦0.005 teranewtons"),
    (7850, "kg/m^3", "7.85 Mg/m^3¦7.85 kg/l¦7850 kgm^-3"),
    (2000, "1/s", "2 kHz¦2 Kilohertz¦2 KHZ"),
    (4e-4, "m^3", "400 ml¦40 cl¦4 Deziliter¦400 cc"),
    (18000, "s", "5 hr¦5 hrs¦300 mins"),
    (5400, "s", "1 h 30 min"),
    (0.02, "Pa*s", "20 mPa*s¦20 mPa s¦20 mPas¦20 cP¦20 Millipascalsekunden"),
    (5000 * LBF, "N", "5 kips¦5 kip¦5000 lb¦5000 lbs.¦5000 lb_f¦5000 pounds-force¦2.5 short tons¦80000 oz"),
    (0.90718474, "kg", "2 lbm¦2 lb¦32 oz¦2 pounds"),
    (26.8224, "m/s", "60 mph¦88 fps¦60 miles per hour¦26.8224 ms^-1¦26.8224 ms⁻¹¦26.8224 mps"),
    (293.15, "K", "68 °F¦68°F¦68 ° F¦68 ℉¦68 deg F¦68 degrees Fahrenheit¦527.67 °R"),
    (352.65, "K", "20 °C + 59.5 °C¦59.5 K + 20 °C¦68 °F + 107.1 °F¦(59 °C + 100 °C)/2¦-10 °C + 89.5 K"),
    (1.8e-5, "1/K", "1e-5 1/°F¦1e-5/°F¦18e-6 /°C¦1e-5 °F^-1"),
    (2 * LBF / FOOT**2, "Pa", "2 psf¦0.002 ksf¦2 lb/ft^2¦2 pounds per square foot¦2 lb/sq. ft."),
    (1.6002, "m", "5 ft 3 in¦5' 3\"¦5′3″¦5'-3\"¦5 feet 3 inches¦5.25'¦1.75 yd¦63000 mils"),
    (2.5e-4, "", "250 microstrain¦250 µε¦250 µm/m¦250 ppm"),
    (0.01, "m", "1.cm"),
    (740 * INCH**4, "m^4", "740 in.^4¦740 in.⁴¦740 in4"),
    (
        3000 * LBF * FOOT,
        "N*m",
        "3 kip-ft¦3 k-ft¦3 ft-kips¦3000 ft-lb¦3000 ftlb¦36000 in.-lb¦3000 foot-pounds",
    ),
    (50, "W/m/K", "50 W/mK¦50 W/(m·K)¦50 Wm^-1K^-1"),
    (1.08e7, "J", "3 kWh¦3 Kilowattstunden"),
    (3, "N*m*s", "3 Nms"),
    (101325, "Pa", "760 Torr¦1 atmosphere"),
]


@pytest.mark.parametrize(("si", "unit", "spellings"), READINGS)
def test_a_spelling_is_read_as_the_wanted_dimension(si, unit, spellings):
    wanted = parse_unit(unit).dimension
    for text in spellings.split("¦"):
        reading = read_quantity(text, "en", expected=wanted)
        assert (reading.si, reading.dimension) == (pytest.approx(si, rel=1e-9, abs=0), wanted), text


@pytest.mark.parametrize("stem", ["m", "g", "s", "K", "N", "Pa", "J", "W", "Hz", "rad", "l", "L", "t", "bar"])
def test_every_prefix_goes_with_every_unit(stem):
    base = parse_unit(stem)
    for prefix, exponent in PREFIXES.items():
        if prefix + stem not in ("ft", "at", "mt", "qt", "Grad"):  # these mean something else
            reading = read_quantity(f"2 {prefix}{stem}", "en", expected=base.dimension)
            assert reading.si == pytest.approx(2 * base.factor * 10.0**exponent, rel=1e-12, abs=0), prefix


@pytest.mark.parametrize(
    "word",
    [
        "kipz",
        "tin",
        "gin",
        "Nh",
        "gm",
        "cms",
        "Wm",
        "mn",
        "tons",
        "mt",
        "rod",
        "link",
        "point",
        "St",
        "a",
        "d",
        "P",
        "blorks",
    ],
)
def test_an_unknown_word_is_not_split_or_guessed(word):
    with pytest.raises(Refusal, match=word):
        read_quantity(f"3 {word}", "en")


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("2.5 kN * 300 mm in Nm", "750 Nm"),
        ("5 in in mm", "127 mm"),
        ("3 ft in in", "36 in"),
        ("12 in", "12 in"),
        ("3 in lb", "3 in lb"),
        ("3 ft to m", "0.9144 m"),
        ("3 m nach mm", "3000 mm"),
        ("1 kip -> lb", "1000 lb"),
        ("2 lb in kg", "0.9071847 kg"),
        ("500 lb * 3 ft", "2033.727 N·m"),
        ("20 °C + 59.5 °C", "79.5 °C"),
        ("20 °C in °F", "68 °F"),
        ("80 °C - 20 °C in °F", "108 °F"),
        ("30 Δ°C in °F", "54 °F"),
        ("300 K - 20 °C", "6.85 K"),
        ("1 Hz in rad/s", "6.283185 rad/s"),
        ("2 rev in deg", "720°"),
    ],
)
def test_the_calculator_converts(text, result):
    assert calculate_text(text, None, "en")[1] == result


@pytest.mark.parametrize("text", ["5 kN in mm", "60 rpm + 1 rad/s", "2 * Rm", "2 * M"])
def test_the_calculator_refuses_what_it_would_have_to_guess(text):
    with pytest.raises(Refusal):
        calculate_text(text, None, "en")


NAMES = {
    "M_b": (8.0, MOMENT),
    "W": (2.0, MODULUS),
    "F": (3.0, FORCE),
    "l_1": (1.0, LENGTH),
    "m_1": (1.0, LENGTH),
}


@pytest.mark.parametrize(
    ("text", "wanted", "message"),
    [
        ("sigma = M/W", STRESS, "Did you mean M_b?"),
        ("2 M/W", STRESS, "Did you mean M_b?"),
        ("M_B / W", STRESS, "Did you mean M_b?"),
        ("F * l", MOMENT, "Did you mean l_1?"),
        ("F * m", MOMENT, "Did you mean m_1?"),
        ("F * s", MOMENT, "neither a unit nor a name"),
        ("F * h", MOMENT, "h has no value here yet"),
        ("0.5 Rm", LENGTH, "Rm has no value here yet"),
    ],
)
def test_a_symbol_is_never_read_as_a_unit(text, wanted, message):
    with pytest.raises(Refusal) as refusal:
        read_quantity(text, "en", NAMES, wanted, Symbols(unanswered=["h", "R_m"]))
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "si"), [("F * 2 m", 6), ("6 N m", 6), ("3 * 2 N*m", 6), ("6 * Nm", 6), ("2 Fl_1", 6)]
)
def test_a_unit_beside_a_like_symbol_stays_one(text, si):
    assert read_quantity(text, "en", NAMES, MOMENT).si == si


def test_pint_gives_each_of_its_units_the_size_that_defines_it():
    defined = {"Å": 1e-10, "nmi": 1852, "ha": 1e4, "knot": 1852 / 3600, "dyn": 1e-5}
    defined |= {"cal": 4.184, "eV": 1.602176634e-19, "mmHg": 133.322387415, "cSt": 1e-6, "week": 604800}
    for word, size in defined.items():
        assert parse_unit(word).factor == pytest.approx(size, rel=1e-11, abs=0), word
    registry = pint.UnitRegistry()
    for word, name in (TABLE["pint_symbols"] | TABLE["pint_words"]).items():
        assert len(word) > 1 or not word.isascii()
        assert set(registry.Quantity(1, name).dimensionality) <= {
            "[length]",
            "[mass]",
            "[time]",
            "[temperature]",
        }
        assert parse_unit(word).factor == pytest.approx(
            registry.Quantity(1, name).to_base_units().m, rel=1e-11, abs=0
        ), word


def test_only_a_listed_word_loads_pint():
    script = """
import contextlib, sys
from tutor.quantities.reading import read_quantity
for text in ("5 kips", "3 TN", "7 blorks", "5 kN nach oben", "6 Nieten", "2 rods", "3 knots"):
    with contextlib.suppress(Exception):
        read_quantity(text, "en")
    print(int("pint" in sys.modules), end="")
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "0000001"
