"""What format 2 stored must open in every later release. These samples are never rewritten."""

import shutil
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "fixtures" / "format2"


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copytree(SAMPLES / "course", tmp_path / "course"))


def test_a_sheet_of_the_second_edition_is_graded_on_what_it_showed(command):
    (student,) = command("grade", SAMPLES / "sheet.toml", "--json").json["students"]
    assert [step["id"] for step in student["tasks"][0]["steps"] if step["score"]] == ["M_0"]


def test_a_built_exam_is_graded_as_before_with_every_kind_of_decision(command, stored):
    """1.1 is decided for all and then for 0001, half of 0002's held credit is given, and "shiny" is an idea."""
    students = command("grade", stored / "inbox", "--exam", stored / "exam", "--json").json["students"]
    assert [[step["score"] for step in student["tasks"][0]["steps"]] for student in students] == [
        [1, 2, 2, 2, 2],
        [2, 0, 1, 1, 2],
        [2, 0, 2, 2, 2],
    ]


def test_stored_results_regrade_to_the_same_scores(command, stored):
    assert command("exam", "regrade", stored / "exam", "--json").json == {"changes": []}
