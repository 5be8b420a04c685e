"""What a new user starts with. Nothing is asked: the system tells the language, and the units are SI."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from tutor.language import Lang, locale_language
from tutor.practice.database import default_path

FIRST_UNITS = "first_units"
"""The setting that marks a store as begun in SI. Earlier releases began in the book's units and lack it."""

_WINDOWS_GERMAN = 0x07


def is_first_start() -> bool:
    try:
        return default_path().stat().st_size == 0
    except OSError:
        return True


def system_language() -> Lang:
    """The environment's locale, else the desktop's language, which Windows and macOS keep elsewhere."""
    if os.environ.get("TUTOR_LANG"):
        return locale_language()
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    if name.partition(".")[0] in ("C", "POSIX", "UTF-8"):
        return _desktop_language() or locale_language()
    return _first_known(os.environ.get("LANGUAGE", "").split(":")) or locale_language()


def _desktop_language() -> Lang | None:
    system: str = sys.platform
    if system == "win32":
        import ctypes

        language_id = vars(ctypes)["windll"].kernel32.GetUserDefaultUILanguage()
        return "de" if language_id & 0x3FF == _WINDOWS_GERMAN else None
    if system == "darwin":
        import plistlib

        with suppress(Exception):  # plistlib passes on whatever its parsers raise
            preferences = Path.home() / "Library" / "Preferences" / ".GlobalPreferences.plist"
            return _first_known(plistlib.loads(preferences.read_bytes())["AppleLanguages"])
    return None


def _first_known(preferred: list[str]) -> Lang | None:
    for name in preferred:
        if name.startswith(("de", "en")):
            return "de" if name.startswith("de") else "en"
    return None
