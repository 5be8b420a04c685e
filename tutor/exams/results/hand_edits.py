"""Tells which result files are no longer as they were written."""

import hashlib
from pathlib import Path
from typing import Literal

from tutor.exams.json_files import read_json, write_json
from tutor.files.archives import is_clutter
from tutor.files.documents import Strict
from tutor.language import Refusal

CHECKSUMS = "checksums.json"


class Checksums(Strict):
    format: Literal[1] = 1
    sha256: dict[str, str]  # by path within the folder


def record_contents(folder: Path) -> dict[str, str]:
    sums = _checksums(folder)
    write_json(folder / CHECKSUMS, Checksums(sha256=sums))
    return sums


def edited_files(folder: Path, new: dict[str, str]) -> list[str]:
    """Without a record, every file may have been edited. One that is written again as it is loses nothing."""
    written = _recorded(folder)
    return [
        name for name, found in _checksums(folder).items() if found not in (written.get(name), new.get(name))
    ]


def is_edited(folder: Path, name: str) -> bool:
    """Only where the record shows it."""
    recorded = _recorded(folder).get(name)
    return recorded is not None and recorded != _checksum(folder / name)


def _recorded(folder: Path) -> dict[str, str]:
    try:
        return read_json(folder / CHECKSUMS, Checksums).sha256
    except Refusal:
        return {}


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _checksums(folder: Path) -> dict[str, str]:
    sums = {}
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if name != CHECKSUMS and not is_clutter(path.name) and path.is_file():
            sums[name] = _checksum(path)
    return dict(sorted(sums.items()))
