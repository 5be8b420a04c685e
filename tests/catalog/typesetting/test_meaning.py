"""Each form is read back from its shape alone, and must come to the value of the one-line text."""

import re
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.formula_text import lay_out
from tutor.catalog.text.worked_solution import work_step
from tutor.catalog.typesetting.displayed import chains
from tutor.catalog.typesetting.layout import parts_of, row
from tutor.catalog.typesetting.mathml import mathml
from tutor.catalog.typesetting.one_line import one_line
from tutor.catalog.typesetting.stacked import stacked
from tutor.catalog.typesetting.typst_data import typst_lines
from tutor.language import Refusal
from tutor.quantities.dimensions import superscript
from tutor.quantities.grammar.tree import Binary, Call, Number, Unary
from tutor.quantities.reading import read_quantity
from tutor.quantities.units import parse_unit

STRIDE = 12


def raised(base, exponent):
    return base + (superscript(exponent) if re.fullmatch(r"−?\d+", exponent) else f"^({exponent})")


def rooted(index, body):
    return f"(({body})^0.25)" if str(index) == "4" else f"({'∛' if index else '√'}({body}))"


def from_stack(rows):
    """Column by column. A bar spans its fraction or root, and a tall bracket is closed in its top row."""
    text, x = "", 0
    while x < len(rows[0]):
        column = "".join(line[x] for line in rows)
        first = len(column) - len(column.lstrip())
        if "╲" in column:
            top, foot = "".join(line[x + 1] for line in rows).index("┌"), column.index("╲")
            end = re.compile("─*").match(rows[top], x + 2).end()
            body = from_stack([line[x + 2 : end] for line in rows[top + 1 : foot + 1]])
            text += rooted({"³": 3, "⁴": 4}.get(column[foot - 1]), body)
        elif "─" in column:
            bar = column.index("─")
            end = re.compile("─*").match(rows[bar], x).end()
            above, below = ([line[x:end] for line in part] for part in (rows[:bar], rows[bar + 1 :]))
            text += f"(({from_stack(above)})/({from_stack(below)}))"
        elif column[first:].startswith("╭"):
            line = rows[first]
            end = next(
                n for n in range(x + 1, len(line) + 1) if line.count("╭", x, n) == line.count("╮", x, n)
            )
            text += f"({from_stack([line[x + 1 : end - 1] for line in rows])})"
        else:
            assert len(column.strip()) <= 1
            text, end = text + (column.strip() or " "), x + 1
        x = end
    return text.strip()


def from_mathml(element):
    parts = [from_mathml(child) for child in element]
    match element.tag:
        case "mfrac":
            return "(({})/({}))".format(*parts)
        case "msqrt" | "mroot":
            return rooted(parts[1:] and parts[1], parts[0])
        case "msup":
            return raised(*parts)
        case "mo" if element.text in "+−⋅":
            return f" {element.text.replace('⋅', '·')} "
        case _:
            return (element.text or "").replace("\u202f", " ") + "".join(parts)


def from_typst(node):
    match node:
        case "symbol" | "amount" | "label", *runs:
            return "".join(raised(run.text, run.exponent) if run.exponent else run.text for run in runs)
        case "row" | "pile", *parts:
            return "".join(map(from_typst, parts))
        case "fence", marks, body:
            return marks[0] + from_typst(body) + marks[1]
        case "fraction", top, bottom, _:
            return f"(({from_typst(top)})/({from_typst(bottom)}))"
        case "root", index, body:
            return rooted(index, from_typst(body))
        case "power", base, exponent:
            return raised(from_typst(base), from_typst(exponent))
        case _, sign:
            return f" {sign} "


def value_of(text):
    text = re.sub(r"(?<=\d)\s(?=\d{3})", "", text)
    reading = read_quantity(re.sub(r"\s+", " ", text).replace("⁴√", "√√"), "en")
    return reading.si, reading.dimension


def keeps_its_meaning(layout):
    """False for what the calculator cannot work out even as one line."""
    try:
        value, dimension = value_of(one_line(layout))
    except Refusal:
        return False
    (chain,) = typst_lines([layout])
    for text in (
        from_stack(stacked(layout).rows),
        from_mathml(fromstring(mathml(layout))),
        "".join(from_typst(line) for _, line in chain["rows"]),
    ):
        assert value_of(text) == (pytest.approx(value, rel=1e-7), dimension), (one_line(layout), text)
    return True


def over(top, bottom):
    return Binary("/", top, bottom)


A, B, C, TWO, LENGTH = Number(3), Number(5), Number(7), Number(2), Number(5, parse_unit("mm"))


@pytest.mark.parametrize(
    "tree",
    [
        Binary("^", over(A, B), TWO),
        over(A, over(B, C)),
        over(over(A, B), C),
        over(A, over(B, over(C, Binary("+", A, B)))),
        over(Unary("-", Binary("+", A, B)), C),
        Unary("-", over(Binary("+", A, B), C)),
        Binary("-", A, Binary("-", B, over(A, C))),
        over(Binary("^", LENGTH, TWO), C),
        Binary("*", Call("cbrt", (over(A, B),)), C),
        Binary("^", over(A, B), over(Binary("+", A, B), C)),
        Binary("^", Binary("^", over(A, B), TWO), A),
    ],
)
def test_brackets_that_matter_stay(tree):
    assert keeps_its_meaning(lay_out(tree, {}, {}, "en"))


EXPONENTS = [TWO, over(TWO, A), Unary("-", TWO)]
TREES = st.recursive(
    st.builds(Number, st.sampled_from([3, 5, 7, -1.5, 12345.5, 2e-6])),
    lambda inner: st.one_of(
        st.builds(Binary, st.sampled_from("+-*//"), inner, inner),
        st.builds(over, inner, inner),
        st.builds(Binary, st.just("^"), inner, st.integers(0, 2).map(EXPONENTS.__getitem__)),
        st.builds(Unary, st.just("-"), inner),
        st.builds(Call, st.sampled_from(["sqrt", "cbrt", "atan"]), st.tuples(inner)),
    ),
    max_leaves=14,
)


@settings(max_examples=150)
@given(TREES)
def test_any_formula_keeps_its_meaning(tree):
    keeps_its_meaning(lay_out(tree, {}, {}, "en"))


def test_the_catalog_keeps_its_meaning(built_in):
    compared = 0
    for exercise_id in sorted(built_in.folders.exercises)[::STRIDE]:
        variant = make_variant(built_in.exercise(exercise_id), None)
        for step in variant.exercise.steps.values():
            worked = work_step(variant, step, "en")
            for line in worked.working:
                if not isinstance(line, str):
                    assert fromstring(mathml(line))[0].get("alttext") == one_line(line)
            for chain in chains(worked.numbers):
                if not isinstance(chain, str) and chain.left and chain.can_run_on:
                    compared += keeps_its_meaning(row(*parts_of(chain.links[0])[1:]))
    assert compared > 100
