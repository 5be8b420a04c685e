"""What is typed but not yet entered, and where the student is. It is kept among the settings, apart from attempts."""

import json
import sqlite3
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from tutor.language import Refusal
from tutor.practice.records import LAST_EXERCISE
from tutor.practice.store import ProgressStore

FORMAT = 1
SAVE_DELAY_SECONDS = 0.3

WORKING, SIDE = "(working)", "(side)"
"""The lines that belong to no step. No step's id has brackets."""


class Typed(NamedTuple):
    text: str = ""
    anchor: int = 0  # the other end of the selection
    cursor: int = 0


@dataclass
class Draft:
    step_id: str = ""
    view: str = ""  # WORKING or SIDE, if that is open above the steps
    lines: dict[str, Typed] = field(default_factory=dict)  # by a step's id, WORKING or SIDE

    def typed(self, place: str) -> Typed:
        return self.lines.get(place, Typed())

    def type(self, place: str, text: str, anchor: int = 0, cursor: int = 0) -> bool:
        """Returns whether that is a change."""
        before = self.lines.pop(place, None)
        if text:
            self.lines[place] = Typed(text, anchor, cursor)
        return self.lines.get(place) != before

    @property
    def has_text(self) -> bool:
        return any(line.text.strip() for line in self.lines.values())


class Setup(NamedTuple):
    """A draft belongs to these numbers alone."""

    exercise_id: str
    seed: int | None
    units: str
    mode: str
    givens: dict[str, float | str]


class StoredDraft(NamedTuple):
    setup: Setup
    draft: Draft


class DraftStore:
    """Writes shortly after a change, in a thread, so that no keystroke waits for the disk.

    An exercise has two drafts: trying other numbers must not wipe that of the attempt in progress.
    """

    def __init__(self, progress: ProgressStore) -> None:
        self._progress = progress
        self._unsaved: dict[str, str | None] = {}
        self._timer: threading.Timer | None = None
        self._changing, self._writing = threading.Lock(), threading.Lock()

    def read(self, exercise_id: str, is_begun: bool) -> StoredDraft | None:
        """A draft that cannot be read is no reason to refuse the exercise."""
        key = _key(exercise_id, is_begun)
        with self._changing:
            unsaved = dict(self._unsaved)
        with suppress(Refusal, ValueError, TypeError, KeyError, AttributeError):
            return _parsed(unsaved[key] if key in unsaved else self._progress.setting(key))
        return None

    def write(self, setup: Setup, draft: Draft | None, is_begun: bool) -> None:
        stored = json.dumps({"format": FORMAT, "setup": setup._asdict(), **vars(draft)}) if draft else None
        with self._changing:
            self._unsaved |= {_key(setup.exercise_id, is_begun): stored, LAST_EXERCISE: setup.exercise_id}
            if self._timer is None:
                self._timer = threading.Timer(SAVE_DELAY_SECONDS, self.flush)
                self._timer.start()

    def flush(self) -> None:
        """What cannot be written is tried again with the next change. The next answer reports the trouble."""
        with self._writing:
            with self._changing:
                if self._timer:
                    self._timer.cancel()
                self._timer, batch = None, dict(self._unsaved)
            try:
                if batch:
                    self._progress.set_settings(batch)
            except (Refusal, sqlite3.ProgrammingError):  # the latter once the store is closed
                return
            with self._changing:
                self._unsaved = dict(self._unsaved.items() - batch.items())


def _key(exercise_id: str, is_begun: bool) -> str:
    return f"draft/{'begun' if is_begun else 'new'}/{exercise_id}"


def _parsed(text: str | None) -> StoredDraft | None:
    if text is None or (stored := json.loads(text))["format"] != FORMAT:
        return None
    lines = {
        place: Typed(str(typed), int(anchor), int(cursor))
        for place, (typed, anchor, cursor) in stored["lines"].items()
    }
    return StoredDraft(Setup(**stored["setup"]), Draft(str(stored["step_id"]), str(stored["view"]), lines))
