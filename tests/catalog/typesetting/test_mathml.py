from xml.etree.ElementTree import fromstring

from tutor.catalog.typesetting.layout import Amount, Fence, Label, Power, Role, Sign, Symbol, row
from tutor.catalog.typesetting.mathml import mathml


def tokens(layout):
    return [(element.tag, element.text) for element in fromstring(mathml(layout)).iter() if element.text]


def test_a_variable_is_italic_and_its_index_upright_under_the_exponent():
    squared = Power(Symbol("σ_b,zul"), Amount("2"))
    assert tokens(squared) == [("mi", "σ"), ("mtext", "b,zul"), ("mn", "2")]
    assert "<msubsup>" in mathml(squared)


def test_a_number_keeps_its_comma_and_its_unit_is_upright_after_a_thin_space():
    assert tokens(Amount("12\u00a0345,6\u00a0mm²")) == [
        ("mn", "12\u202f345,6"),
        ("mtext", "\u202fmm"),
        ("mn", "2"),
    ]


def test_users_text_stays_text():
    text = '"><script>&amp;'
    layout = row(Symbol(text), Fence(Label(text), "[]"))
    assert "<script" not in mathml(layout)
    assert "".join(token for _, token in tokens(layout)) == f"{text}[{text}]"


def test_a_browser_can_break_a_long_line_between_its_terms():
    terms = [part for _ in range(12) for part in (Sign(" + ", Role.TERMS), Amount("1234\u00a0mm"))]
    first, *others = fromstring(mathml(row(*terms[1:]))).iter("math")
    assert len(others) > 2 and all(next(piece.itertext()) == "+" for piece in others)
    assert first.get("alttext").count("1234") == 12


def test_the_one_of_a_reciprocal_unit_cannot_be_taken_for_a_digit():
    assert tokens(Amount("130.9\u00a01/s")) == [("mn", "130.9"), ("mtext", "\u202fs"), ("mn", "−1")]
    assert tokens(Amount("5\u00a01/s²"))[-1] == ("mn", "−2")
