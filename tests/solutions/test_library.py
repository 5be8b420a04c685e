"""What holds for every module, law and glossary term."""

import doctest
import importlib
import inspect
import pkgutil
import tomllib
from collections import Counter
from pathlib import Path

import pytest
from tutor.solutions.law import LAWS, law

from tutor import solutions

MODULES = [
    importlib.import_module(found.name)
    for found in pkgutil.walk_packages(solutions.__path__, "tutor.solutions.")
]
GLOSSARY = Path(__file__).parents[2] / "exercises" / "glossary"
ENTRIES = [
    entry
    for file in sorted(GLOSSARY.glob("*.toml"))
    for entry in tomllib.loads(file.read_text("utf-8")).get("terms", {}).items()
]
TERMS = dict(ENTRIES)


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_doctests(module):
    assert doctest.testmod(module).failed == 0


def test_a_law_name_cannot_be_taken_twice():
    with pytest.raises(ValueError, match="circle_area"):
        law(LAWS["circle_area"])


def test_every_law_has_a_term_with_a_hint():
    assert [name for name in LAWS if "idea" not in TERMS.get(name, {})] == []


def test_term_ids_are_unique_over_all_files():
    assert [name for name, count in Counter(name for name, _ in ENTRIES).items() if count > 1] == []


def test_siblings_are_other_laws_with_as_many_arguments():
    for name, term in TERMS.items():
        for sibling in term.get("siblings", []):
            assert sibling != name
            assert len(inspect.signature(LAWS[sibling]).parameters) == len(
                inspect.signature(LAWS[name]).parameters
            )
