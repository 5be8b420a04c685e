"""What format 1 stored must open in every later release. These samples are never rewritten."""

import shutil
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "fixtures" / "format1"


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copytree(SAMPLES / "course", tmp_path / "course"))


def test_a_practice_sheet_is_graded_as_before_but_for_a_verdict_against_its_own_numbers(command):
    (student,) = command("grade", SAMPLES / "sheet.toml", "--json").json["students"]
    assert [(task["exercise"], task["score"], task["max_score"]) for task in student["tasks"]] == [
        ("k26-3", 5, 7)
    ]
    lost = [step["id"] for step in student["tasks"][0]["steps"] if not step["score"]]
    assert lost == ["l_0", "sensible"]


def test_a_built_exam_is_graded_as_before_with_its_decisions(command, stored):
    students = command("grade", stored / "inbox", "--exam", stored / "exam", "--json").json["students"]
    assert [(s["id"], s["score"], s["grade"]) for s in students] == [("0001", 13, "1.3"), ("0002", 10, "2.7")]


def test_stored_results_regrade_to_the_same_scores(command, stored):
    assert command("exam", "regrade", stored / "exam", "--json").json == {"changes": []}


def test_the_spec_and_its_record_deal_the_same_papers(command, stored):
    options = ("--roster", stored / "roster.csv", "--out", stored / "again", "--no-pdf")
    assert command("exam", "build", stored / "exam.toml", *options).status == 0
    students = command("grade", stored / "inbox", "--exam", stored / "again", "--json").json["students"]
    assert [student["score"] for student in students] == [12, 10]
