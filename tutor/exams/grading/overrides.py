"""The instructor's own decisions on single answers. They outlast every grading."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from pydantic import Field

from tutor.exams.json_files import read_json, write_json
from tutor.exams.roster import id_key
from tutor.files.documents import Strict


class Override(Strict):
    share: float = Field(ge=0, le=1)
    note: str = ""
    answer: str | None  # the text that was judged; None for a decision that holds whatever the answer
    paper: str

    def holds_for(self, answer: str, paper: str) -> bool:
        """A rebuilt paper has other givens, so the same text on it is another answer."""
        return self.answer in (None, answer) and self.paper == paper


class OverridesFile(Strict):
    format: Literal[1] = 1
    students: dict[str, dict[str, Override]]  # by id key and question key


def read_overrides(path: Path) -> dict[str, dict[str, Override]]:
    return read_json(path, OverridesFile).students if path.exists() else {}


def store_overrides(path: Path, decisions: Mapping[tuple[str, str], Override | None]) -> None:
    """By student id and question key; None takes one back. A colleague may be reviewing too, so read afresh."""
    students = read_overrides(path)
    for (student_id, key), override in decisions.items():
        own = students.setdefault(id_key(student_id), {})
        if override:
            own[key] = override
        else:
            own.pop(key, None)
    write_json(path, OverridesFile(students=students))
