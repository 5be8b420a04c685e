"""Copies exercises with all that they rest on, so that no upgrade changes how an exam is graded."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import assert_never

from tutor.catalog.folders import COLLECTION_FILE, SYNONYMS_FOLDER, Folders
from tutor.catalog.formats.unit_systems import System
from tutor.catalog.formulas.laws import built_in_law
from tutor.catalog.library import Library
from tutor.catalog.loading.editions import Edition
from tutor.files.atomic import write_file
from tutor.files.decoding import read_text
from tutor.files.documents import MAX_BYTES
from tutor.quantities.grammar.tree import (
    Attribute,
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Keyword,
    Logic,
    Name,
    Number,
    Quoted,
    Subscript,
    Syntax,
    Unary,
)


def freeze(library: Library, exercise_ids: Iterable[str], folder: Path) -> None:
    import tomli_w

    terms = {name: term.model_dump(exclude_defaults=True) for name, term in library.terms.items()}
    mentioned = {word for term in library.terms.values() for word in re.findall(r"\w+", term.formula or "")}
    for name in library.law_ids():
        term = terms.setdefault(name, {"name": {"de": name, "en": name}})
        if "formula" not in term and (law := built_in_law(name)):
            term |= {"parameters": list(law.parameters), "formula": _written(law.body)}
    topics = {name: words.model_dump() for name, words in library.topics.items()}
    signs = [rule.model_dump(exclude_defaults=True) for rule in library.signs]
    glossary = tomli_w.dumps({"format": 1, "topics": topics, "terms": terms, "signs": signs})
    write_file(folder / "glossary" / "shared.toml", glossary)
    for number, path in enumerate(library.folders.synonyms, 1):
        write_file(folder / SYNONYMS_FOLDER / f"{number}-{path.name}", read_text(path, MAX_BYTES))

    collections: dict[Path, Path] = {}
    for exercise_id in sorted(exercise_ids):
        path = library.folders.path_of(exercise_id)
        target = collections.setdefault(path.parent, folder / f"collection-{len(collections) + 1}")
        for source in filter(Path.exists, (path, path.parent / COLLECTION_FILE)):
            mentioned.update(
                re.findall(r"[\w-]+", text := read_text(source, MAX_BYTES)), re.findall(r"\w+", text)
            )
            write_file(target / source.name, text)
    for table_id in mentioned & library.folders.tables.keys():
        write_file(
            folder / "tables" / f"{table_id}.toml", read_text(library.folders.tables[table_id], MAX_BYTES)
        )


def frozen_library(folder: Path, system: System, edition: Edition) -> Library:
    """Sees nothing of the installed catalog."""
    folders = Folders()
    folders.add(folder)
    return Library(folders, system, edition)


def _written(node: Syntax) -> str:
    """A traced law in the formula language."""
    match node:
        case Number(value):
            return repr(value) if value >= 0 else f"({value!r})"
        case Name() | Constant():
            return node.id
        case Call(function, arguments):
            return f"{function}({', '.join(map(_written, arguments))})"
        case Unary("-", operand):
            return f"(-{_written(operand)})"
        case Binary(op, left, right):
            return f"({_written(left)} {op} {_written(right)})"
        case Unary() | Quoted() | Comparison() | Logic() | Items() | Attribute() | Subscript() | Keyword():
            raise TypeError(f"a traced law cannot hold {node}")
    assert_never(node)
