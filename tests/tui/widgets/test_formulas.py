from textual.content import Content

from tutor.catalog.text.formula_text import lay_out
from tutor.catalog.typesetting.layout import Symbol, equals
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.tui.widgets.formulas import calculation
from tutor.tui.widgets.paragraphs import Paragraphs


def line(text, left="d"):
    right = lay_out(parse_formula(text), {}, {}, "en")
    return equals(Symbol(left), right) if left else right


def shown(paragraphs, width):
    return [row.plain for row in paragraphs.lines(width)]


def test_a_calculation_takes_the_shape_that_fits_the_width():
    paragraphs = Paragraphs(calculation([line("(a + b) / c"), line("(100 + 200) / 4")]))
    assert shown(paragraphs, 30) == [
        "    a + b   100 + 200",
        "d = ───── = ─────────",
        "      c         4",
    ]
    assert shown(paragraphs, 14) == [
        "    a + b",
        "d = ─────",
        "      c",
        "",
        "    100 + 200",
        "  = ─────────",
        "        4",
    ]
    assert shown(paragraphs, 12)[3:] == ["  = (100 +", "    200) / 4"]


def test_a_root_and_a_bracket_grow_with_their_fraction():
    assert shown(Paragraphs(calculation([line("cbrt(a / b) * (1 - a / b)^2", left=None)])), 40) == [
        " ┌───",
        " │ a    ╭     a ╮²",
        "³│ ─  · │ 1 − ─ │",
        "╲│ b    ╰     b ╯",
    ]


def test_a_lead_stands_beside_the_fraction_bar():
    paragraph = next(calculation([line("a / b")]))._replace(lead=Content("✓ ")).indented(2)
    assert shown(Paragraphs([paragraph]), 40) == ["        a", "  ✓ d = ─", "        b"]
