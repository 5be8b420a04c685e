"""Answer files gathered from files, folders and zips. Whatever cannot be used is reported, never fatal."""

import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from html import unescape
from pathlib import Path
from typing import NamedTuple

from tutor.exams.answers.uploaders import GRADESCOPE_METADATA, gradescope_metadata, participant_in
from tutor.files import archives
from tutor.files.decoding import decode, read_bytes, unreadable
from tutor.language import Refusal, Text

MAX_ANSWER_FILE_BYTES = 1_000_000
MAX_FOLDER_DEPTH = 30

# The limits for the instructor's zip, and for a student's zip inside it. Deeper ones are not opened.
_ZIP_LIMITS = (
    archives.Limits(member_bytes=MAX_ANSWER_FILE_BYTES),
    archives.Limits(entries=100, member_bytes=MAX_ANSWER_FILE_BYTES, total_bytes=2_000_000),
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
# An exam's blank answer files and a gradebook's points per step would pass for submissions.
_OUTPUTS = (("private/exam.json",), ("grades.json", "gradebook.xlsx"))
_HTML_LINE_END = re.compile(r"<(?:br|/p|/div|/li|/tr|/h\d)\b[^<>]*>\n?", re.IGNORECASE)

_NOTHING_INSIDE = Text(
    "Enthält keine Dateien. Prüfen Sie, ob die Abgaben woanders liegen.",
    "Holds no files. Check whether the submissions are elsewhere.",
)
_EMPTY = Text("Die Datei ist leer. Fordern Sie sie neu an.", "The file is empty. Ask for it again.")
_TOO_DEEP = Text(
    "Der Ordner ist zu tief verschachtelt. Geben Sie ihn direkt an.",
    "The folder is nested too deeply. Name it directly.",
)
_NOT_A_FILE = Text(
    "Das ist keine gewöhnliche Datei, etwa eine Verknüpfung ohne Ziel. Ersetzen oder entfernen Sie sie.",
    "This is not an ordinary file; it may be a broken link. Replace or remove it.",
)
_SUBMITTED_TABLE = Text(
    "Eine Tabelle in einem Archiv oder einer Abgabe wird nicht gelesen. Ist es Ihre Antworttabelle, "
    "geben Sie sie als eigene Datei an.",
    "A table inside an archive or a submission is not read. If it is your table of answers, "
    "name it as a file of its own.",
)


class Submission(NamedTuple):
    origin: str
    text: str
    participant: str | None = None  # Moodle's participant number, not the student's id


class Unusable(NamedTuple):
    origin: str
    reason: Text  # does not repeat the origin
    participant: str | None = None


class AnswerTable(NamedTuple):
    path: Path


Collected = Submission | Unusable | AnswerTable


def collect(paths: Iterable[Path | str], skip: Iterable[Path] = ()) -> Iterator[Collected]:
    """Everything under `paths` but `skip`, in their order and sorted within a folder. No file is read twice."""
    seen = set(map(os.path.realpath, skip))
    for path in map(Path, paths):
        yield from _from_path(path, os.path.realpath(path), seen, depth=0)


def _from_path(path: Path, real: str, seen: set[str], depth: int) -> Iterator[Collected]:
    if real in seen or path.name == GRADESCOPE_METADATA:
        return
    seen.add(real)
    origin, participant = _origin(path), participant_in(str(path)) or participant_in(real)
    try:
        if path.is_dir():
            yield from _from_folder(path, real, seen, depth)
        elif depth and not path.is_file():
            yield Unusable(origin, _NOT_A_FILE, participant)
        elif path.suffix.lower() == ".zip":
            yield from _from_zip(path, origin, participant, depth=0)
        elif path.suffix.lower() in _TABLE_SUFFIXES and not (participant or gradescope_metadata(origin)):
            yield AnswerTable(path)
        else:
            yield _from_data(read_bytes(path, MAX_ANSWER_FILE_BYTES), origin, participant)
    except OSError as error:
        yield Unusable(origin, unreadable(error).text, participant)
    except Refusal as refusal:
        yield Unusable(origin, Text(*(text.removeprefix(f"{path}: ") for text in refusal.text)), participant)


def _from_folder(folder: Path, real: str, seen: set[str], depth: int) -> Iterator[Collected]:
    if depth > MAX_FOLDER_DEPTH:
        raise Refusal(*_TOO_DEEP)
    with os.scandir(folder) as scan:
        entries = sorted((e for e in scan if not archives.is_clutter(e.name)), key=lambda e: _origin(e.name))
    if not entries and (depth == 0 or participant_in(folder.name)):
        raise Refusal(*_NOTHING_INSIDE)
    if (
        depth
        and not participant_in(real)
        and any(all((folder / name).is_file() for name in names) for names in _OUTPUTS)
    ):
        return
    for entry in entries:
        target = os.path.realpath(entry) if entry.is_symlink() else f"{real}{os.sep}{entry.name}"
        yield from _from_path(folder / entry.name, target, seen, depth + 1)


def _from_zip(source: Path | bytes, origin: str, participant: str | None, depth: int) -> Iterator[Collected]:
    found = False
    try:
        for member in archives.members(source, _ZIP_LIMITS[depth]):
            found = True
            place, sender = f"{origin}/{member.name}", participant or participant_in(member.name)
            if isinstance(member, archives.BadMember):
                yield Unusable(place, member.reason, sender)
            elif member.name.lower().endswith(".zip") and depth + 1 < len(_ZIP_LIMITS):
                yield from _from_zip(member.data, place, sender, depth + 1)
            else:
                yield _from_data(member.data, place, sender)
        if not found:
            yield Unusable(origin, _NOTHING_INSIDE, participant)
    except Refusal as refusal:
        yield Unusable(origin, refusal.text, participant)


def _from_data(data: bytes, origin: str, participant: str | None) -> Submission | Unusable:
    # A table answers for many students, so one that a student handed in must not count as one.
    if origin.lower().endswith(_TABLE_SUFFIXES):
        return Unusable(origin, _SUBMITTED_TABLE, participant)
    try:
        text = decode(data)
    except Refusal as refusal:
        return Unusable(origin, refusal.text, participant)
    if "_assignsubmission_onlinetext" in origin and origin.endswith(".html"):
        text = _without_markup(text)
    return Submission(origin, text, participant) if text.strip() else Unusable(origin, _EMPTY, participant)


def _without_markup(html: str) -> str:
    """What a student pasted into Moodle's "online text" box."""
    text = _HTML_LINE_END.sub("\n", re.sub(r"<sup>", "^", html))
    return unescape(re.sub(r"<[^<>]*>", "", text))


def _origin(path: Path | str) -> str:
    """The same on every system, and printable even if the name is not valid UTF-8."""
    name = path if isinstance(path, str) else path.as_posix()
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())
