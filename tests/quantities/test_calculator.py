"""What the calculator makes of spellings that are easily misread, and when it says how it read them."""

import pytest

from tutor.language import Refusal
from tutor.quantities.calculator import calculate_text


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("293.15 K + 100 °C in K", "393.15 K"),
        ("250 K + 20 °C", "270 °C"),
        ("6 ft-3 in in in", "75 in"),
        ("6ft-3in in in", "75 in"),
        ("6 ft - 3 in in in", "69 in"),
        ("20 C° in F°", "68 °F"),
        ("1 kW/m²K in W/(m^2*K)", "1000 W/(m²·K)"),
        ("1 W/m2K in W/m²°C", "1 W/m²°C"),
        ("5 lb 8 oz in lb", "5.5 lb"),
        ("2 klb in lbf", "2000 lbf"),
        ("14.7 psia in psi", "14.7 psi"),
        ("5 msec in s", "0.005 s"),
        ("10 kW / (2 pi * 1450 rpm) in Nm", "65.85722 Nm"),
        ("100 rpm * 2 min", "200"),
        ("cbrt(1 W * 1 s)", "1 N^0.333333·m^0.333333"),
        ("cbrt(2 m) * cbrt(2 m) * cbrt(2 m) + 1 m", "3 m"),
    ],
)
def test_a_clear_text_gets_no_remark(text, result):
    assert calculate_text(text, None, "en")[1:] == (result, [])


@pytest.mark.parametrize(
    ("text", "result", "remark"),
    [
        ("10 kW / 1450 rpm in Nm", "413.7931 Nm", "2π·n"),
        ("100 1/min * 0.6 m in m/s", "1 m/s", "2π·n"),
        ("5 cW in W", "0.05 W", "1 cW = 0.01"),
        ("5 kt", "5 kt", "1 kt = 1\u00a0000\u00a0000"),
        ("5 ct", "5 ct", "1 ct = 10"),
        ("5 G", "5 G", "1 G = 0.001"),
        ("-300 °C in K", "−26.85 K", "absolute zero"),
    ],
)
def test_a_doubtful_reading_is_told(text, result, remark):
    found = calculate_text(text, None, "en")
    assert found.text == result
    assert [remark in each.en for each in found.remarks] == [True]


@pytest.mark.parametrize("text", ["5 mt", "1 gn"])
def test_a_word_that_usually_means_something_else_is_refused(text):
    with pytest.raises(Refusal):
        calculate_text(text, None, "en")
