"""The setting for pictures, in the user's words."""

from tutor.language import Text
from tutor.tui.graphics.support import Setting, Support

CHOICES: dict[Setting, tuple[Text, Text]] = {
    "auto": (
        Text("Zeichnungen: automatisch", "Drawings: automatic"),
        Text(
            "Echte Bilder, wenn das Terminal sie zeigen kann", "Real pictures if the terminal can show them"
        ),
    ),
    "kitty": (
        Text("Zeichnungen: Kitty-Grafik", "Drawings: kitty graphics"),
        Text("Echte Bilder in kitty und Ghostty", "Real pictures in kitty and Ghostty"),
    ),
    "sixel": (
        Text("Zeichnungen: Sixel-Grafik", "Drawings: sixel graphics"),
        Text(
            "Echte Bilder in Windows Terminal, iTerm2, VS Code und WezTerm",
            "Real pictures in Windows Terminal, iTerm2, VS Code and WezTerm",
        ),
    ),
    "text": (
        Text("Zeichnungen: Text", "Drawings: text"),
        Text("Bilder aus Schriftzeichen, in jedem Terminal", "Pictures made of characters, in any terminal"),
    ),
}
_MULTIPLEXED = Text(
    "In tmux, screen und Zellij bleiben Zeichnungen Text. Die Wahl gilt außerhalb davon.",
    "Inside tmux, screen and Zellij, drawings stay text. The choice applies outside them.",
)


def outcome(support: Support) -> Text:
    return _MULTIPLEXED if support.setting != "text" and not support.wanted else CHOICES[support.setting][0]
