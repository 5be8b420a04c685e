from pathlib import Path

import pytest

from tutor.catalog.folders import find_folders
from tutor.catalog.index import cache_path, read_index


@pytest.fixture
def folders(tmp_path, monkeypatch):
    monkeypatch.setenv("TUTOR_CACHE_DIR", str(tmp_path / "cache"))
    found = find_folders([Path(__file__).parents[1] / "tui" / "exercises"])
    found.exercises = {key: found.exercises[key] for key in ("rod", "kinds", "k26-1", "mz-180")}
    return found


def block(path):
    path.unlink()
    path.mkdir()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: None,
        lambda path: path.unlink(),
        lambda path: path.write_bytes(path.read_bytes()[:200]),
        lambda path: path.write_bytes(path.read_bytes().replace(b"Tie rod", b"Tie rot")),
        block,
    ],
    ids=["sound", "deleted", "cut short", "altered", "unwritable"],
)
def test_the_cache_never_changes_the_index(folders, spoil):
    uncached = read_index(folders)
    spoil(cache_path())
    assert read_index(folders) == uncached and len(uncached.entries) == 4


def test_the_cache_follows_a_files_content(folders, tmp_path):
    text = folders.exercises["rod"].read_text("utf-8")
    folders.exercises["rod"] = tmp_path / "rod.toml"
    for title in ("Tie rod", "Tie bar"):
        folders.exercises["rod"].write_text(text.replace("Tie rod", title), "utf-8")
        assert read_index(folders).entries[0].title.en == f"{title} [mm]"
