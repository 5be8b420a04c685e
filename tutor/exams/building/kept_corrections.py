"""Carries the corrections of `tutor exam regrade` into a rebuilt exam.

Each exercise, table, term, file of synonyms and rule has three versions: as issued before, as corrected, and as
built now. The correction stays, unless the instructor has changed that same thing since.
"""

import shutil
from collections.abc import Container, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from tutor.catalog.folders import COLLECTION_FILE, SYNONYMS_FOLDER, find_folders
from tutor.catalog.library import Library
from tutor.exams.built_exam import CORRECTED, MARKING_FILE, Exam, MarkingRules
from tutor.exams.corrections import conflicts
from tutor.exams.json_files import write_json
from tutor.exams.spec import Rules
from tutor.files.atomic import write_file
from tutor.language import Refusal, Text, excerpt

Parts = dict[tuple[str, str], Any]
"""By kind and name."""


class _Merged(NamedTuple):
    parts: Parts
    kept: list[str]  # corrections that the new build lacks
    superseded: list[str]


def keep_corrections(earlier: Exam, rebuilt: Exam) -> list[Text]:
    """Writes them into the rebuilt exam's folder, and says which they are."""
    issued, corrected = _catalog(earlier.issued_library), _catalog(earlier.library)
    built, upgraded = _catalog(rebuilt.issued_library), _not_own(earlier.folder, rebuilt.marking.folders)
    marking, rules = _merged_marking(earlier, rebuilt)
    catalog = _merge(issued, corrected, built, upgraded)
    if unfit := _unfit(rebuilt, catalog.parts, marking):
        # First without those exercises' corrections. If that is not enough, a table or a term is the cause.
        fit = {key: part for key, part in corrected.items() if key not in unfit}
        fewer = _merge(issued, fit, built, upgraded)
        if _unfit(rebuilt, fewer.parts, marking):
            _write(rebuilt.folder / CORRECTED, built, marking)
            fewer = _Merged(built, [], [])
        lost = [name for name in catalog.kept if name not in fewer.kept]
        catalog = fewer._replace(superseded=catalog.superseded + lost)
    return _remarks(catalog.kept + rules.kept, catalog.superseded + rules.superseded)


def _merge(
    issued: Parts, corrected: Parts, built: Parts, upgraded: Container[tuple[str, str]] = ()
) -> _Merged:
    """A change that came with an upgrade is not the instructor's, and supersedes nothing."""
    merged = _Merged(dict(built), [], [])
    for key, part in corrected.items():
        if part in (issued.get(key), built.get(key)) or (key[0] == "exercise" and key not in built):
            continue
        if built.get(key) in (issued.get(key), None) or key in upgraded:
            merged.parts[key] = part
            merged.kept.append(key[1])
        else:
            merged.superseded.append(key[1])
    return merged


def _catalog(library: Library) -> Parts:
    parts: Parts = {("table", key): path.read_bytes() for key, path in library.folders.tables.items()}
    parts |= {("synonyms", path.name): path.read_bytes() for path in library.folders.synonyms}
    parts["signs", "signs"] = [rule.model_dump(exclude_defaults=True) for rule in library.signs]
    for key, path in library.folders.exercises.items():
        files = (path, path.with_name(COLLECTION_FILE))
        parts["exercise", key] = {file.name: file.read_bytes() for file in files if file.exists()}
    for kind, entries in (("terms", library.terms), ("topics", library.topics)):
        parts |= {(kind, key): entry.model_dump(exclude_defaults=True) for key, entry in entries.items()}
    return parts


def _not_own(exam: Path, own: list[str]) -> set[tuple[str, str]]:
    """The exercises and tables that come from the installed catalog."""
    installed = find_folders()
    used = find_folders([(exam / name).resolve() for name in own])
    pairs = (("exercise", installed.exercises, used.exercises), ("table", installed.tables, used.tables))
    return {(kind, key) for kind, paths, now in pairs for key, path in paths.items() if now[key] == path}


def _merged_marking(earlier: Exam, rebuilt: Exam) -> tuple[MarkingRules, _Merged]:
    def parts(marking: MarkingRules, places: Mapping[int, int]) -> Parts:
        points = {("points", f"tasks.{new + 1}.points"): marking.points[old] for new, old in places.items()}
        return {("rule", key): value for key, value in marking.rules.model_dump().items()} | points

    issued, corrected, built = earlier.file.marking, earlier.marking, rebuilt.marking
    before, now = _earlier_places(earlier, rebuilt), {index: index for index in range(len(built.points))}
    merged = _merge(parts(issued, before), parts(corrected, before), parts(built, now))
    # A later regrade reads these folders, and would undo a correction whose folder it does not know.
    folders = [name for name in built.folders if name not in corrected.folders]
    folders += (name for name in corrected.folders if name in built.folders or name not in issued.folders)
    rules = Rules(**{key: value for (kind, key), value in merged.parts.items() if kind == "rule"})
    points = [value for (kind, _), value in merged.parts.items() if kind == "points"]
    return MarkingRules(rules=rules, points=points, folders=folders), merged


def _earlier_places(earlier: Exam, rebuilt: Exam) -> dict[int, int]:
    """Tasks may have moved, so they are known by their exercises."""
    places = {}
    for index, task in enumerate(rebuilt.file.questions):
        alike = [old for old, asked in enumerate(earlier.file.questions) if asked.keys() & task.keys()]
        if index in alike or len(alike) == 1:
            places[index] = index if index in alike else alike[0]
    return places


def _unfit(rebuilt: Exam, parts: Parts, marking: MarkingRules) -> set[tuple[str, str]]:
    """Writes the correction, and returns the exercises with which it cannot mark the new papers."""
    _write(folder := rebuilt.folder / CORRECTED, parts, marking)
    exam, unfit = Exam(rebuilt.folder, rebuilt.file, folder), set()
    for exercise_id in exam.exercise_ids:
        with suppress(Refusal):  # it does not even load
            if not list(conflicts(exam, exercise_id)):
                continue
        unfit.add(("exercise", exercise_id))
    return unfit


def _write(folder: Path, parts: Parts, marking: MarkingRules) -> None:
    import tomli_w

    shutil.rmtree(folder, ignore_errors=True)
    glossary: dict[str, Any] = {"format": 1, "topics": {}, "terms": {}}
    for index, ((kind, key), part) in enumerate(sorted(parts.items()), start=1):
        if kind == "exercise":  # each in a folder of its own, since two may differ in their collection's file
            for name, data in part.items():
                write_file(folder / f"collection-{index}" / name, data)
        elif kind == "table":
            write_file(folder / "tables" / f"{key}.toml", part)
        elif kind == "synonyms":
            write_file(folder / SYNONYMS_FOLDER / key, part)
        elif kind == "signs":
            glossary[kind] = part
        else:
            glossary[kind][key] = part
    write_file(folder / "glossary" / "shared.toml", tomli_w.dumps(glossary))
    write_json(folder / MARKING_FILE, marking)


def _remarks(kept: list[str], superseded: list[str]) -> list[Text]:
    remarks = []
    if kept:
        names = excerpt(", ".join(kept), 200)
        remarks.append(
            Text(
                f"Korrekturen aus „tutor exam regrade“ gelten weiter für: {names}. Bögen und Musterlösungen zeigen "
                "sie nicht.",
                f"Corrections from “tutor exam regrade” still hold for: {names}. Papers and keys do not show them.",
            )
        )
    if superseded:
        names = excerpt(", ".join(superseded), 200)
        remarks.append(
            Text(
                f"Korrekturen aus „tutor exam regrade“ weichen einer neueren Fassung bei: {names}. Prüfen Sie diese.",
                f"Corrections from “tutor exam regrade” give way to a newer version of: {names}. Check that one.",
            )
        )
    return remarks or [
        Text(
            "Korrekturen aus „tutor exam regrade“ sind in der neuen Klausur schon enthalten.",
            "Corrections from “tutor exam regrade” are already part of the new exam.",
        )
    ]
