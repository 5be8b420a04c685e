"""Starts the UI."""

import gc
import sys

from tutor.catalog.folders import Folders, find_folders
from tutor.language import Lang, Refusal


def has_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def require_terminal() -> None:
    if not has_terminal():
        raise Refusal(
            "Die Oberfläche braucht ein Terminal. „tutor --help“ zeigt die Befehle für Skripte.",
            "The UI needs a terminal. “tutor --help” lists the commands for scripts.",
        )


def launch(
    exercise_id: str | None = None,
    seed: int | None = None,
    units: str | None = None,
    lang: Lang | None = None,
    folders: Folders | None = None,
) -> None:
    folders = folders or find_folders()
    if exercise_id:
        from tutor.catalog.library import Library

        [exercise_id] = folders.ids_of([exercise_id])
        Library(folders).exercise(exercise_id)  # a fault is reported before the screen is taken over
    require_terminal()
    gc.disable()  # starting makes many objects and no garbage
    from tutor.tui.app import TutorApp

    app = TutorApp(folders, exercise_id, seed, units, lang)
    gc.freeze()
    gc.enable()
    app.run()
