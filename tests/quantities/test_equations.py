import pytest

from tutor.catalog.text.formula_text import typeset
from tutor.language import Refusal
from tutor.quantities.equations import equation_sides, side_readings
from tutor.quantities.reading import spellings

NAMES = spellings(dict.fromkeys(["F", "l", "h", "m", "x", "E", "I", "N"]))


def readings(side):
    return [typeset(tree, {}, {}, "en").replace("\u00a0", " ") for tree in side_readings(side, "en", NAMES)]


@pytest.mark.parametrize(
    "text", ["A - F = 0", "ΣF_y = 0: A - F = 0", "ΣM_A: A - F = 0", "sum F = A - F = 0", "↑: A − F == 0."]
)
def test_a_label_is_dropped(text):
    assert equation_sides(text) == ["A - F", "0"]


@pytest.mark.parametrize("text", ["A <= F", "A ≠ F", "ΣM_A = 0"])
def test_what_is_no_equation_is_refused(text):
    with pytest.raises(Refusal):
        equation_sides(text)


@pytest.mark.parametrize(
    ("side", "meant"),
    [
        ("2 h * 20 mm", "2 · h · 20 mm"),
        ("2 h", "2 h"),
        ("3500 N * x", "3500 N · x"),
        ("F * 100 mm/l", "F · 100 mm / l"),
        ("6 kN * x - 6 kN*m", "6 kN · x − 6 kN·m"),
        ("F l^3/48 E I", "F · l³ / (48 · E · I)"),
        ("0.2 kg*m^2 * h", "0.2 kg·m² · h"),
        ("sin 40", "sin(40°)"),
        ("1/2Fl", "(1/2) · F · l"),
    ],
)
def test_the_meant_reading_is_among_those_offered(side, meant):
    assert meant in readings(side)


def test_a_unit_comes_before_a_product_of_its_letters():
    assert readings("400 mm")[0] == "400 mm"


def test_a_stray_letter_is_no_unit():
    with pytest.raises(Refusal, match="s"):
        readings("F * s")


def test_an_arrow_goes_on_with_the_chain():
    assert equation_sides("F_B = F a/l => F_B = 3 kN") == ["F_B", "F a/l", "3 kN"]
    assert equation_sides("⇒ F_B = F a/l → 3 kN") == ["F_B", "F a/l", "3 kN"]
    with pytest.raises(Refusal, match="second equation"):
        equation_sides("F_B l = F a => F_B = 3 kN")
