import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.display import show_value, statement
from tutor.catalog.text.questions import answer
from tutor.language import Refusal
from tutor.marking.marker import mark_answers
from tutor.quantities.reading import read_quantity

# Answer files name only a seed, so a change here regrades them on other numbers.
PINNED = {
    ("k26-1", 1): "50 mm; 40 mm; 4 mm; 6800 N; 70 mm; 370 MPa; 0.5; 0.5; 0.9; 1.8",
    ("k26-1", 2024): "75 mm; 40 mm; 4 mm; 4400 N; 110 mm; 370 MPa; 0.5; 0.5; 0.9; 1.5",
    ("k26-3", 7): "25 mm; 59 N·m; 3.5; 75 MPa",
    ("k26-4", 1): "310 mm; 1.8 MPa; 6; 8500 N; 5.1·10⁻⁶ mm/N; 2.2·10⁻⁶ mm/N; 0.7",
    ("k26-4", -5): "270 mm; 1.1 MPa; 5; 13 000 N; 5.8·10⁻⁶ mm/N; 1·10⁻⁶ mm/N; 0.5",
    ("k26-4", 4611686018427387904): "160 mm; 1.5 MPa; 6; 19 500 N; 5.65·10⁻⁶ mm/N; 2.15·10⁻⁶ mm/N; 0.5",
    ("k26-5", 3): "M6; 20.1 mm²; 6.8; 60 %; 0.16",
    ("k26-6", 42): "8; 5 mm; 180 mm; 70 MPa; 40 MPa; 29 MPa",
    ("k26-7", 11): "50 mm; 575 N·m; 12°; 0.11; 35 MPa",
    ("k26-8", 99): "60 mm; 18x11; 18 mm; 11 mm; 80 mm; 1.8; 5 mm; 75 %",
    ("k26-9", 12345): "14 N/mm; 29 N/mm; 43 N/mm; 1575 N",
}


def shown_givens(variant):
    givens = variant.exercise.givens.values()
    return [show_value(given, variant.values[given.id], "en").replace("\u00a0", " ") for given in givens]


@pytest.mark.parametrize(("exercise_id", "seed"), PINNED)
def test_a_seed_keeps_its_givens(built_in, exercise_id, seed):
    assert (
        "; ".join(shown_givens(make_variant(built_in.exercise(exercise_id), seed)))
        == PINNED[exercise_id, seed]
    )


def test_givens_are_solved_as_they_are_shown(built_in):
    for seed in range(20):
        variant = make_variant(built_in.exercise("k26-4"), seed)
        read = [read_quantity(text, "en").si for text in shown_givens(variant)]
        assert read == pytest.approx(list(variant.givens.values()), rel=1e-12, abs=0)


def test_variants_meet_their_conditions_and_keep_verdicts_clear(axle):
    variants = [make_variant(axle, seed).values for seed in range(200)]
    assert {values["holds"] for values in variants} == {True, False}
    for values in variants:
        assert values["d_erf"] < 0.038
        assert abs(values["K"] * values["sigma_b"] / values["R_e"] - 1) > 0.029


def test_conditions_that_never_hold_are_named(small_exercise):
    exercise = small_exercise(
        {"a": {"value": 1, "range": [1, 5, 1]}}, {"x": {"formula": "a"}}, conditions=["x > 9"]
    )
    with pytest.raises(Refusal, match="most fail at “x > 9"):
        make_variant(exercise, 1)


def test_a_given_that_overflows_is_refused(small_exercise):
    exercise = small_exercise({"a": 1e300, "b": {"formula": "a * a"}}, {"x": {"formula": "1"}})
    with pytest.raises(Refusal, match="b cannot be calculated"):
        make_variant(exercise, None)


def test_si_restates_an_exercise_with_tidy_givens(small_exercise):
    givens = {"F": "1200 kp", "l": "50 cm", "sigma": "1400 kp/cm^2"}
    steps = {"M": {"formula": "F * l", "unit": "kp*cm"}, "W": {"formula": "M / sigma", "unit": "cm^3"}}
    texts = {"de": "Es wirkt {F=}.", "en": "It carries {F=}."}
    book, si = (
        make_variant(small_exercise(givens, steps, system, statement=texts), None)
        for system in ("book", "si")
    )
    assert shown_givens(si) == ["12 000 N", "500 mm", "140 MPa"]
    assert "kp" in statement(book, "en") and "kp" not in statement(si, "en")
    assert [answer(si, step, "en") for step in si.exercise.steps.values()] == ["6000 N·m", "42 857 mm³"]
    assert si.values["W"] == pytest.approx(book.values["W"])
    # The restated exercise has its own numbers: 12 000 N is 2 % more than 1200 kp.
    statuses = [mark_answers(variant, {"M": "60000 kp cm"}, "en")["M"].status for variant in (book, si)]
    assert statuses == ["correct", "wrong"]
