"""The senses that a quantity can have, in opposite pairs."""

from enum import Enum

from tutor.language import Text


class Sense(Enum):
    TENSION = "tension"
    COMPRESSION = "compression"
    LENGTHENING = "lengthening"
    SHORTENING = "shortening"
    UP = "up"
    DOWN = "down"
    RIGHT = "right"
    LEFT = "left"
    COUNTERCLOCKWISE = "counterclockwise"
    CLOCKWISE = "clockwise"
    SAGGING = "sagging"
    HOGGING = "hogging"

    @property
    def opposite(self) -> "Sense":
        senses = list(Sense)
        return senses[senses.index(self) ^ 1]

    @property
    def is_usually_positive(self) -> bool:
        return list(Sense).index(self) % 2 == 0

    @property
    def pair(self) -> "Sense":
        """Names a sense and its opposite alike, by the one that is usually positive."""
        return self if self.is_usually_positive else self.opposite

    @property
    def words(self) -> Text:
        return Text(_GERMAN[self], self.value)


_GERMAN = {
    Sense.TENSION: "Zug",
    Sense.COMPRESSION: "Druck",
    Sense.LENGTHENING: "Verlängerung",
    Sense.SHORTENING: "Verkürzung",
    Sense.UP: "nach oben",
    Sense.DOWN: "nach unten",
    Sense.RIGHT: "nach rechts",
    Sense.LEFT: "nach links",
    Sense.COUNTERCLOCKWISE: "gegen den Uhrzeigersinn",
    Sense.CLOCKWISE: "im Uhrzeigersinn",
    Sense.SAGGING: "Zug unten",
    Sense.HOGGING: "Zug oben",
}
