import pytest
import tomli_w

from tutor.catalog.folders import find_folders
from tutor.catalog.library import Library


@pytest.fixture
def own_exercise(tmp_path):
    """Like `small_exercise`, but with the built-in glossary and tables. Each entry is named after its id."""

    def named(key):
        return {"name": {"de": f"Größe {key}", "en": f"the {key}"}}

    def build(givens, steps, **keys):
        words = {"de": "Text", "en": "text"}
        document = {"format": 1, "source": "Test", "topics": ["bending"], "difficulty": 1}
        document |= {"title": words, "statement": words, **keys}
        document["givens"] = {
            key: {"value": value, "origin": "text", **named(key)} for key, value in givens.items()
        }
        document["steps"] = [
            {"id": key, "hint": words, "asked": True, **named(key), **step} for key, step in steps.items()
        ]
        (tmp_path / "own.toml").write_text(tomli_w.dumps(document), encoding="utf-8")
        return Library(find_folders([tmp_path])).exercise("own")

    return build


@pytest.fixture
def told(marks):
    """The mark of the last answer, which must be wrong."""

    def tell(exercise, **answers):
        mark = marks(exercise, lang="en", **answers)[list(answers)[-1]]
        assert mark.status == "wrong"
        return mark

    return tell
