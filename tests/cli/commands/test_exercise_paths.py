"""Wherever a command takes an exercise's id, it takes the path of its file too."""

import re
import shutil

import pytest


def test_a_sheet_from_a_path_is_the_sheet_from_its_id_and_says_how_to_grade_it(command, axle_file):
    by_path = command("sheet", axle_file, "--seed", 4)
    assert (
        by_path.out == command("sheet", "stub-axle", "--exercises", axle_file.parent, "--seed", 4).out != ""
    )
    assert f'--exercises "{axle_file.parent}"' in by_path.err


def test_moodle_takes_paths_beside_ids(command, axle_file, tmp_path):
    assert (
        command("moodle", axle_file, "k26-1", axle_file, "--variants", 1, "--out", tmp_path / "q.xml").status
        == 0
    )
    assert re.findall(r"Mechanik/([\w-]+)", (tmp_path / "q.xml").read_text("utf-8")) == ["stub-axle", "k26-1"]


def test_practice_opens_a_path_under_its_id(command, axle_file, monkeypatch):
    started = []
    monkeypatch.setattr("tutor.tui.launch.require_terminal", lambda: None)
    monkeypatch.setattr("tutor.tui.app.TutorApp.__init__", lambda app, *arguments: started.append(arguments))
    monkeypatch.setattr("tutor.tui.app.TutorApp.run", lambda app: None)
    assert command("practice", axle_file).status == 0
    [(folders, exercise_id, *_)] = started
    assert folders.path_of(exercise_id) == axle_file and exercise_id == "stub-axle"
    assert "sample_steels" in folders.tables


@pytest.mark.parametrize("order", [1, -1])
def test_two_exercises_with_one_id_are_refused(command, axle_file, order):
    own = shutil.copy(axle_file, axle_file.with_name("k26-1.toml"))
    refused = command("sheet", *[own, "k26-1"][::order])
    assert refused.status == 1 and "have the same id" in refused.err


@pytest.mark.parametrize("name", ["practice", "sheet", "solve"])
def test_a_missing_file_is_named(command, tmp_path, name):
    refused = command(name, tmp_path / "gone.toml")
    assert refused.status == 1 and "gone.toml" in refused.err
