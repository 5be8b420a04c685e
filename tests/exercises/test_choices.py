"""What the catalog's decisions say to a student."""

import re

import pytest

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.text.worked_solution import work_step
from tutor.marking.marker import mark_answers


@pytest.fixture
def book(built_in):
    return lambda name: make_variant(built_in.exercise(name), None)


def test_a_section_that_is_just_short_is_accepted_with_a_word(book):
    short, enough = (
        mark_answers(book("mz-177"), {"profile": size}, "en")["profile"] for size in ("I 24", "I 26")
    )
    assert short.status == enough.status == "correct"
    assert "just misses" in short.feedback.en and "knapp" in short.feedback.de
    assert enough.feedback.en == "An admissible choice."


def test_the_check_command_passes_that_word_on(command):
    assert "just misses" in command("check", "mz-177", "profile=IPN 240").out
    assert command("check", "mz-177", "profile=IPN 260").out.strip() == "✓ profile: correct [IPN 260]."


def test_a_graded_sheet_passes_that_word_on(command, tmp_path):
    sheet = tmp_path / "sheet.toml"
    command("sheet", "mz-177", "--out", sheet)
    filled = re.sub(r'(?m)^profile = ""', 'profile = "IPN 240"', sheet.read_text(encoding="utf-8"))
    sheet.write_text(filled, encoding="utf-8")
    assert "just misses" in command("grade", sheet).out


@pytest.mark.parametrize(
    ("name", "step", "first", "short"),
    [("mz-177", "profile", "IPN 260", "IPN 240"), ("mz-220", "n", "11", "10")],
)
def test_the_worked_solution_lists_a_narrow_miss_apart(book, name, step, first, short):
    variant = book(name)
    admissible, narrow, *_ = work_step(variant, variant.exercise.steps[step], "en").remarks
    assert admissible.split(",")[0] == f"Admissible: {first}"
    assert narrow == f"Just short, but counts within the tolerance: {short}"


@pytest.mark.parametrize(
    ("name", "step", "answer"),
    [
        ("sw-007", "new_seam", "one_sided_fillet"),
        ("sw-007", "new_group", "A"),
        ("sw-008", "new_seam", "one_sided_fillet"),
        ("mz-220", "n", "10.5"),
    ],
)
def test_what_is_no_size_is_not_called_one(book, name, step, answer):
    variant = book(name)
    mark = mark_answers(variant, {step: answer}, "en")[step]
    said = " ".join([*mark.feedback, *variant.exercise.steps[step].instruction])
    assert mark.status == "wrong" and "size" not in said and "Größe" not in said
