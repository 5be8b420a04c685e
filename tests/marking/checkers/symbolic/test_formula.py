import itertools

import pytest
import sympy

SYMBOLS = {"F": "N", "l": "mm", "E": "MPa", "I_y": "mm^4", "alpha": "deg"}


def formula_step(formula, unit, symbols=SYMBOLS):
    return {"law": {"kind": "formula", "formula": formula, "unit": unit, "symbols": symbols}}


@pytest.mark.parametrize(
    ("status", "texts"),
    [
        (
            "correct",
            "16*F*k/(pi*d^2)¦σ = 16Fk/(πd²)¦16 F k / π d²¦16·f·K/π/D**2¦(F k d/2)/(π d³/32)¦5,093 F k/d²",
        ),
        ("correct", "5·F·k/d²¦F k d / 2 / (0,1 d³)¦16Fk/(πd²) = σ"),
        ("wrong", "32 F k/(π d²)¦16 F/(π d²)¦16 F k²/(π d²)¦5,2 F k/d²¦F + d¦0"),
        ("unreadable", "F/A¦16 F k/(π d²¦F.__class__¦113 MPa"),
    ],
)
def test_a_formula_counts_in_any_equivalent_form_or_with_the_collections_shortcut(statuses, status, texts):
    assert {text: statuses(law=text) for text in texts.split("¦")} == dict.fromkeys(texts.split("¦"), status)


def test_a_formula_of_the_wrong_dimension_is_named(marks):
    assert marks(law="16 F k/(π d³)")["law"].diagnosis.slip == "dimension"


def test_formulas_as_they_are_written_by_hand(statuses, small_exercise):
    exercise = small_exercise({}, formula_step("F * cos(alpha)^2 * l^3 / (48 * E * I_y)", "mm"))
    for text in (
        "F cos²α l³/48 E I_y",
        "Fl³·cos^2(alpha)/(48EI_{y})",
        "F·cosα·cos α·l³/48EIy",
        "F (1 - sin²α) l³ / (48·E·I_y)",
        "|F| sin²(90° - α) l³ / (48·E·I_y)",
    ):
        assert statuses(exercise, law=text) == "correct", text
    assert statuses(exercise, law="F cos(α²) l³/(48 E I_y)") == "wrong"


FORMS = [
    "(a + b)^2", "a^2 + 2*a*b + b^2", "a^2 + b^2", "(a - b)^2 + 4*a*b", "(a^4 - b^4)/(a^2 - b^2)",
    "a*b/(a + b)", "1/(1/a + 1/b)", "a/(1 + b/a)", "a - a^2/(a + b)",
    "sqrt(a^2 + 3*b^2)", "a*sqrt(1 + 3*(b/a)^2)", "a + sqrt(3)*b",
    "sin(2*a)", "2*sin(a)*cos(a)", "2*sin(a)", "exp(a*b)", "exp(a)^b", "exp(a)*exp(b)",
]  # fmt: skip


def test_equivalence_agrees_with_sympy(statuses, small_exercise):
    names = {name: sympy.Symbol(name, positive=True) for name in "ab"}
    canonical = {
        form: sympy.expand(sympy.cancel(sympy.expand_trig(sympy.sympify(form, names) ** 2))) for form in FORMS
    }  # every form is positive, so equal squares mean equal forms
    steps = {f"f{n}": formula_step(form, "", {"a": "1", "b": "1"})["law"] for n, form in enumerate(FORMS)}
    exercise, equivalent = small_exercise({}, steps), 0
    for (key, step), typed in itertools.product(steps.items(), FORMS):
        same = canonical[step["formula"]] == canonical[typed]
        equivalent += same and step["formula"] != typed
        assert statuses(exercise, **{key: typed}) == ("correct" if same else "wrong"), (
            step["formula"],
            typed,
        )
    assert equivalent == 20


LENGTHS = {"a": "mm", "b": "mm"}


@pytest.mark.parametrize(
    ("tolerance", "text", "status"),
    [(0.01, "1,0040 a", "correct"), (0.01, "1,0070 a", "wrong"), (0.02, "1,0070 a", "correct")],
)
def test_a_formula_has_half_the_tolerance(statuses, small_exercise, tolerance, text, status):
    exercise = small_exercise({}, formula_step("a", "mm", LENGTHS))
    assert statuses(exercise, tolerance=tolerance, law=text) == status


def test_a_formula_must_agree_at_every_point(statuses, small_exercise):
    exercise = small_exercise({}, formula_step("abs(a - b)", "mm", LENGTHS))
    assert [statuses(exercise, law=text) for text in ("|b - a|", "a - b")] == ["correct", "wrong"]


def test_a_formula_is_probed_only_where_the_key_has_a_value(statuses, small_exercise):
    exercise = small_exercise({}, formula_step("sqrt(a^2 - b^2)", "mm", LENGTHS))
    assert [statuses(exercise, law=text) for text in ("√((a - b)(a + b))", "a - b")] == ["correct", "wrong"]


def test_a_key_that_has_no_value_at_any_point_does_not_let_everything_pass(statuses, small_exercise):
    assert statuses(small_exercise({}, formula_step("sqrt(-k)", "", {"k": "1"})), law="k") == "wrong"


def test_outside_a_collection_a_formula_has_no_shortcut(statuses, small_exercise, axle_file):
    axle_file.with_name("collection.toml").unlink()
    exercise = small_exercise({}, formula_step("16 * a / pi", "mm", LENGTHS))
    assert [statuses(exercise, law=text) for text in ("16 a/π", "5 a")] == ["correct", "wrong"]


def test_a_unit_may_be_typed_only_where_the_key_has_a_constant_with_one(statuses, small_exercise):
    steps = {"plain": formula_step("2 * a", "mm", LENGTHS)["law"]} | formula_step("a + 5[mm]", "mm", LENGTHS)
    exercise = small_exercise({}, steps)
    assert statuses(exercise, plain="a + 5 mm", law="a + 0,5 cm") == "unreadable correct"


def test_a_formula_is_not_picked_from_beside_one_that_cannot_be_read(statuses):
    assert statuses(law="16Fk/(πd²) = F/A") == "unreadable"


@pytest.mark.parametrize(
    ("symbols", "text", "status"),
    [
        (["sigma_B"], "2 σ_b", "correct"),
        (["sigma"], "2 Σ", "unreadable"),
        (["d_a", "D_a"], "2 d_a", "correct"),
        (["d_a", "D_a"], "2 D_a", "wrong"),
        (["d_a", "D_a"], "2 D_A", "unreadable"),
    ],
)
def test_letter_case_is_repaired_only_where_it_leaves_no_doubt(
    statuses, small_exercise, symbols, text, status
):
    exercise = small_exercise({}, formula_step(f"2 * {symbols[0]}", "", dict.fromkeys(symbols, "1")))
    assert statuses(exercise, law=text) == status


@pytest.mark.parametrize(
    ("formula", "unit", "text"),
    [("F * l / 2", "N*m", "1/2Fl"), ("F * l / 2", "N*m", "F/2 l"), ("F / (2 * l)", "N/mm", "F/2 l")],
)
def test_the_dimension_settles_how_far_a_product_reaches_below_the_line(
    statuses, small_exercise, formula, unit, text
):
    assert statuses(small_exercise({}, formula_step(formula, unit)), law=text) == "correct"


def test_where_the_dimension_settles_nothing_a_space_ends_the_denominator(statuses, small_exercise):
    exercise = small_exercise({}, formula_step("a * b / 2", "", {"a": "1", "b": "1"}))
    assert [statuses(exercise, law=text) for text in ("a/2 b", "a/2b")] == ["correct", "wrong"]
