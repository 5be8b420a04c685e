import json
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
import tomli_w
from hypothesis import HealthCheck, settings

from tutor.catalog.folders import Folders
from tutor.catalog.library import Library
from tutor.cli import main

SAMPLE = Path(__file__).parent / "fixtures" / "format1" / "exercise"

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for variable in ("TUTOR_CACHE_DIR", "TUTOR_DATA_DIR"):
            patch.setenv(variable, str(tmp_path_factory.mktemp("user")))
        yield


def _library_of(folder, system="book"):
    folders = Folders()
    folders.add(folder)
    return Library(folders, system)


@pytest.fixture(scope="session")
def built_in():
    """The built-in catalog. It loads each exercise once, when a test first asks for it."""
    return Library()


@pytest.fixture(scope="session")
def without_written_slips():
    """A built-in exercise in which only the generated slips are left."""
    library = Library()

    def load(exercise_id):
        for step in library.exercise(exercise_id).steps.values():
            step.slips = ()
        return library.exercise(exercise_id)

    return load


@pytest.fixture(scope="session")
def axle():
    """The stored sample exercise, which has every kind of step."""
    return _library_of(SAMPLE).exercise("stub-axle")


@pytest.fixture
def axle_file(tmp_path):
    """A copy of the sample that a test may change, with its tables and glossary."""
    return Path(shutil.copytree(SAMPLE, tmp_path / "own")) / "stub-axle.toml"


@pytest.fixture
def small_exercise(axle_file):
    """Builds an exercise from `{id: value or keys}` and `{id: keys}`, supplying the texts."""

    def build(givens, steps, system="book", **keys):
        words = {"de": "Text", "en": "text"}
        common = {"name": words, "origin": "text"}
        document = {"format": 1, "source": "Test", "topics": ["sample_axles"], "difficulty": 1}
        document |= {"title": words, "statement": words, **keys}
        document["givens"] = {
            key: common | (given if isinstance(given, dict) else {"value": given})
            for key, given in givens.items()
        }
        document["steps"] = [
            {"id": key, "name": words, "hint": words, "asked": True, **step} for key, step in steps.items()
        ]
        axle_file.with_name("small.toml").write_text(tomli_w.dumps(document), encoding="utf-8")
        return _library_of(axle_file.parent, system).exercise("small")

    return build


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def command(monkeypatch, capsys):
    """Runs `tutor` in this process, in English unless told otherwise."""

    def run(*arguments):
        monkeypatch.setenv("TUTOR_LANG", "en")
        monkeypatch.setattr(sys, "argv", ["tutor", *map(str, arguments)])
        try:
            main()
        except SystemExit as stop:
            return Outcome(stop.code or 0, *capsys.readouterr())
        return Outcome(0, *capsys.readouterr())

    return run
