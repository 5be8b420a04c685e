"""Key bindings in two languages. The footer, the help and the command palette all read these."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from textual.binding import Binding, BindingType
from textual.screen import Screen

from tutor.language import LANGUAGES, Lang, Text

SPARE = "spare"

_KEY_NAMES = {
    "ctrl": Text("Strg", "Ctrl"),
    "shift": Text("Umschalt", "Shift"),
    "escape": Text("Esc", "Esc"),
    "plus": Text("+", "+"),
    "minus": Text("-", "-"),
    "pageup": Text("Bild↑", "PgUp"),
    "pagedown": Text("Bild↓", "PgDn"),
    **{name: Text(arrow, arrow) for name, arrow in zip(("up", "down", "left", "right"), "↑↓←→", strict=True)},
}


class Key(NamedTuple):
    keys: str
    action: str
    label: Text
    tooltip: Text
    in_footer: bool = True
    spare: bool = False  # in the footer too, where there is room


def bindings(*keys: Key, footer: tuple[Key, ...] = ()) -> list[BindingType]:
    """One binding per language; `BilingualScreen.check_action` enables the current one."""
    return [
        Binding(
            name,
            f"key({lang!r}, {key.action!r})",
            key.label(lang),
            (key.in_footer or key in footer) and index == 0,
            priority=True,
            id=SPARE if key.spare else None,
            tooltip=key.tooltip(lang),
        )
        for key in keys
        for lang in LANGUAGES
        for index, name in enumerate(key.keys.split())
    ]


def offered(screen: Screen[Any]) -> Iterator[tuple[str, Binding]]:
    """Our bindings that apply now, each with all its keys as they are shown."""
    by_action: dict[str, list[Binding]] = {}
    for active in screen.active_bindings.values():
        if active.binding.action.startswith("key("):
            by_action.setdefault(active.binding.action, []).append(active.binding)
    for same in by_action.values():
        yield ", ".join(screen.app.get_key_display(binding) for binding in same), same[0]


def key_name(lang: Lang, key: str) -> str:
    """`ctrl+q` as it is printed on the keyboard."""
    parts = key.replace("^", "ctrl+").split("+")
    return "+".join(_KEY_NAMES[part](lang) if part in _KEY_NAMES else part.capitalize() for part in parts)


HELP = Key(
    "f1",
    "app.show_help",
    Text("Hilfe", "Help"),
    Text("Tasten und Schreibweisen zeigen", "Show keys and notations"),
)
BACK = Key("escape", "dismiss", Text("Zurück", "Back"), Text("Diese Ansicht schließen", "Close this view"))
LANGUAGE = Key(
    "f8 ctrl+l",
    "app.switch_language",
    Text("English", "Deutsch"),
    Text("Switch to English", "Auf Deutsch umschalten"),
    in_footer=False,
    spare=True,
)
THEME = Key(
    "f10",
    "app.switch_theme",
    Text("Hell/dunkel", "Light/dark"),
    Text("Zwischen hellem und dunklem Design wechseln", "Switch between the light and dark theme"),
    in_footer=False,
    spare=True,
)
QUIT = Key(
    "ctrl+q",
    "app.quit",
    Text("Beenden", "Quit"),
    Text("Beenden; alles ist gespeichert", "Quit; everything is saved"),
    in_footer=False,
    spare=True,
)
EVERYWHERE = (HELP, LANGUAGE, THEME, QUIT)
NEW_NUMBERS = Key(
    "f5 ctrl+n",
    "app.new_numbers",
    Text("Neue Zahlen", "New numbers"),
    Text("Die Aufgabe mit neuen Zahlen beginnen", "Start the exercise with new numbers"),
)
WHAT_NEXT = Key(
    "f3 ctrl+g",
    "app.what_next",
    Text("Was nun?", "What next"),
    Text("Die Aufgabe öffnen, die jetzt dran ist", "Open the exercise that is due now"),
)
UNITS = Key(
    "f9",
    "app.switch_units",
    Text("Einheiten", "Units"),
    Text(
        "Zwischen den Einheiten des Buchs und N, mm, MPa wechseln",
        "Switch between the book's units and N, mm, MPa",
    ),
    in_footer=False,
    spare=True,
)
MODE = Key(
    "f12 ctrl+y",
    "app.switch_guidance",
    Text("Modus", "Mode"),
    Text("Zwischen geführt und klausurnah wechseln", "Switch between guided and exam-like"),
    in_footer=False,
    spare=True,
)
