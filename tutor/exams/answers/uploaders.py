"""What a learning platform says about who uploaded a file."""

import json
import os
import re
from pathlib import Path

from tutor.exams.roster import Student
from tutor.files.decoding import read_text
from tutor.language import Refusal

GRADESCOPE_METADATA = "submission_metadata.json"
GRADESCOPE_FOLDER = "submission"

_MAX_METADATA_BYTES = 30_000_000  # it holds the results of all earlier attempts
_MOODLE = re.compile(r"_([0-9]+)_assignsubmission_")
_BLACKBOARD = re.compile(r"_([^_/]+)_(?:attempt|versuch)_\d{4}(?:-\d\d){5}", re.IGNORECASE)
_ANONYMOUS = re.compile(r"(?:participant|teilnehmer\w*(?:\Win)?|hidden|verborgen)[\W\d]*", re.IGNORECASE)


def participant_in(path: str) -> str | None:
    """Moodle's participant number. The first match counts: the rest of the path is named by the student."""
    found = _MOODLE.search(path)
    return found[1] if found else None


def moodle_name(origin: str) -> str:
    """Sites change this part of the path, so it is only ever compared with the roster."""
    for path in (origin, Path(os.path.realpath(origin)).as_posix()):
        if found := _MOODLE.search(path):
            return unless_anonymous(path[: found.start()].rpartition("/")[2])
    return ""


def unless_anonymous(name: str) -> str:
    return "" if _ANONYMOUS.fullmatch(name) else name


def blackboard_login(origin: str) -> str:
    found = _BLACKBOARD.search(origin)
    return found[1] if found else ""


def gradescope_metadata(origin: str) -> Path | None:
    """It lies beside the folder `submission`. The outermost counts, since a student can upload one too."""
    path = Path(origin).absolute()
    if GRADESCOPE_FOLDER not in path.parts:
        return None
    folders = (folder for folder in reversed(path.parents) if folder.name == GRADESCOPE_FOLDER)
    return next(filter(Path.is_file, (folder.with_name(GRADESCOPE_METADATA) for folder in folders)), None)


def gradescope_users(origin: str) -> list[Student]:
    """Several for a group's submission."""
    if not (path := gradescope_metadata(origin)):
        return []
    try:
        users = json.loads(read_text(path, _MAX_METADATA_BYTES))["users"]
        return [Student(*(str(user.get(key) or "") for key in ("sid", "name", "email"))) for user in users]
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
        raise Refusal(
            f"{path} nennt nicht, wer hochgeladen hat. Stellen Sie die Datei von Gradescope wieder her.",
            f"{path} does not say who uploaded. Restore the file that Gradescope wrote.",
        ) from None
