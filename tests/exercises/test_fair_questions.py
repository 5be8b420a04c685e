"""Exercises must ask for what they mark, and mark what they teach."""

import re

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.catalog.text.display import statement
from tutor.catalog.text.worked_solution import work_step
from tutor.language import Refusal
from tutor.marking.marker import mark_answers


def equivalent_stress_mark(variant, text):
    return mark_answers(variant, {"sigma_v": f"{text} MPa"}, "en")["sigma_v"]


@pytest.mark.parametrize("lang", ["de", "en"])
def test_the_oil_pan_offers_no_friction_coefficient_but_that_of_the_finish(built_in, lang):
    book = make_variant(built_in.exercise("gk19-09"), None)
    methods = built_in.table("gk19_tightening_factors")
    assert book.values["mu"] == 0.12
    assert not re.search("0[.,]08", statement(book, lang) + str([methods.grid(lang), methods.notes(lang)]))


def test_the_lever_asks_for_its_shear_and_notices_when_it_is_left_out(built_in):
    lever = built_in.exercise("sw-002")
    book = make_variant(lever, None)
    assert lever.steps["tau_s"] in lever.results
    assert [equivalent_stress_mark(book, text).status for text in ("54.06", "54.1")] == ["correct"] * 2
    without = equivalent_stress_mark(book, "54.00")
    assert without.status == "wrong" and "bending stress alone" in without.feedback.en


def test_four_figures_always_suffice_for_the_lever_and_mostly_show_the_shear(built_in):
    variants = [make_variant(built_in.exercise("sw-002"), seed) for seed in range(200)]

    def statuses(step):
        return [equivalent_stress_mark(each, f"{each.values[step] / 1e6:.4g}").status for each in variants]

    assert set(statuses("sigma_v")) == {"correct"}
    assert statuses("sigma_b").count("wrong") > 0.7 * len(variants)


def test_the_long_bracket_asks_for_the_shear_that_its_equivalent_stress_hides(built_in):
    assert "tau_s" in [step.id for step in built_in.exercise("sw-015").results]


def test_no_text_keeps_a_technical_unit_in_si():
    library = Library(system="si")
    for name in (name for name in library.folders.exercises if name.startswith("mz-")):
        book = make_variant(library.exercise(name), None)
        for lang in ("de", "en"):
            worked = [work_step(book, step, lang) for step in book.exercise.steps.values()]
            lines = [line for each in worked for line in (each.idea, *each.lines, *each.remarks)]
            assert not re.search(r"\b(kp|Mp|PS)\b", " ".join([statement(book, lang), *lines])), name


@pytest.mark.parametrize("name", ["mz-234", "mz-250", "mz-251"])
@pytest.mark.parametrize(("system", "constant"), [("book", "71620 kp*cm"), ("si", "9550 N*m")])
def test_the_torque_constant_is_the_one_that_goes_with_the_units(name, system, constant):
    variant = make_variant(Library(system=system).exercise(name), 1)
    assert mark_answers(variant, {"M_0": constant}, "en")["M_0"].status == "correct"


@pytest.mark.parametrize("keys", [{"si_value": "1 kN"}, {"si_value": "1 kW", "set": [1, 2]}])
def test_an_si_value_is_fixed_and_of_the_same_dimension(small_exercise, keys):
    with pytest.raises(Refusal, match="si_value"):
        small_exercise({"P": {"value": "1 PS", **keys}}, {"Q": {"formula": "2 * P", "unit": "PS"}})
