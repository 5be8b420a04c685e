"""The words inside the exercises. They have a cache of their own, so that the first frame reads none."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from tutor.catalog.folders import Folders
from tutor.catalog.index import cache_path, read_cached, write_cached
from tutor.catalog.search.thesaurus import thesaurus
from tutor.language import LANGUAGES, Refusal

_NOT_SEARCHED = ("slips", "erratum", "figure")
_BEAM_PARTS = {"load": "point load", "clamp": "clamped"}  # a statement seldom uses these words


class Contents(NamedTuple):
    """An exercise's words, parted by spaces."""

    statement: str
    names: str  # of its steps, and of the laws that they use
    remarks: str  # givens, hints, options, explanations, and the ids of laws


def read_contents(folders: Folders) -> dict[str, Contents]:
    """By id. A faulty file is left out: the index has reported it."""
    path, fingerprint = cache_path().with_name("search.json"), _fingerprint(folders)
    if (cached := read_cached(path, fingerprint)) is not None:
        return {key: Contents(*texts) for key, texts in cached.items()}
    contents = _parse(folders)
    write_cached(path, fingerprint, contents)
    return contents


def _fingerprint(folders: Folders) -> bytes:
    """Covers this package as well, so that another release does not trust this one's words."""
    digest = hashlib.sha1(usedforsecurity=False)
    for path in (
        *sorted(Path(__file__).parent.glob("*.*")),
        *folders.glossaries,
        *folders.exercises.values(),
    ):
        with suppress(OSError), path.open("rb") as file:
            digest.update(ascii(path.name).encode() + file.read(1_000_000))
    return digest.digest()


def _parse(folders: Folders) -> dict[str, Contents]:
    from tutor.catalog.formats.schema import ExerciseFile, GlossaryFile
    from tutor.files.documents import read_toml

    terms: dict[str, Any] = {}
    for path in folders.glossaries:
        with suppress(Refusal):
            terms |= read_toml(path, GlossaryFile).model_dump()["terms"]
    contents = {}
    for exercise_id, path in folders.exercises.items():
        with suppress(Refusal):
            contents[exercise_id] = _contents(read_toml(path, ExerciseFile).model_dump(), terms)
    return contents


def _contents(exercise: dict[str, Any], terms: dict[str, Any]) -> Contents:
    steps, givens = exercise["steps"], list(exercise["givens"].values())
    formulas = " ".join([*(step.get("formula") or "" for step in steps), *exercise["let"].values()])
    called = list(dict.fromkeys(re.findall(r"(\w+)\(", formulas)))
    used = [*(step["term"] for step in steps), *called]
    step_terms = [terms[key] for key in dict.fromkeys(used) if key in terms]
    given_terms = [terms[given["term"]] for given in givens if given["term"] in terms]
    laws = [_BEAM_PARTS.get(name, name) for name in called if "_" in name or name in _BEAM_PARTS]
    remarks = [[step | {"name": None} for step in steps], givens, [term["name"] for term in given_terms]]
    return Contents(
        _words(exercise["statement"]),
        _words([named["name"] for named in (*steps, *step_terms)]),
        _words([remarks, {"en": " ".join(laws)}]),
    )


def _words(data: Any) -> str:
    text = re.sub(r"\{\w+=?\}", " ", " ".join(dict.fromkeys(_texts(data))))
    return " ".join(thesaurus().telling_words(text))


def _texts(data: Any) -> Iterator[str]:
    """Whatever is written in German or English, at any depth."""
    if isinstance(data, list):
        for item in data:
            yield from _texts(item)
    elif isinstance(data, dict):
        for key, value in data.items():
            if key in LANGUAGES and isinstance(value, str):
                yield value
            elif value and key not in _NOT_SEARCHED:
                yield from _texts(value)
