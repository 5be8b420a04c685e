"""What marking returns."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from tutor.language import Text

Status = Literal["correct", "carried", "wrong", "unreadable", "review", "blank"]

STATUS_NAMES: dict[str, Text] = {
    "correct": Text("richtig", "correct"),
    "carried": Text("Folgefehler", "carried error"),
    "wrong": Text("falsch", "wrong"),
    "unreadable": Text("nicht lesbar", "unreadable"),
    "review": Text("zu prüfen", "to review"),
    "blank": Text("leer", "blank"),
}
STATUS_SIGNS = {"correct": "✓", "carried": "↪", "wrong": "✗", "unreadable": "?", "review": "◇", "blank": "–"}
LINE_SIGNS = STATUS_SIGNS | {"defined": "≡"}
"""Of the lines of free working."""

SLIP_NAMES: dict[str, Text] = {
    "author": Text("typischer Fehler der Aufgabe", "a slip typical of the exercise"),
    "law": Text("Gesetz falsch angewendet", "a law misapplied"),
    "beam": Text("Lagerung oder Last falsch angesetzt", "the wrong supports or loads"),
    "section": Text("Querschnitt falsch angesetzt", "the section misjudged"),
    "sibling": Text("verwandte Formel verwechselt", "a related formula mixed up"),
    "radius": Text("Radius und Durchmesser verwechselt", "radius and diameter mixed up"),
    "table": Text("Nachbarwert in der Tabelle", "a neighbouring table cell"),
    "angle": Text("Grad und Bogenmaß verwechselt", "degrees and radians mixed up"),
    "trigonometry": Text("Winkelfunktion verwechselt", "trigonometric functions mixed up"),
    "swap": Text("Größen vertauscht", "quantities swapped"),
    "factor": Text("Faktor vergessen", "a lost factor"),
    "exponent": Text("Exponent oder Wurzel falsch", "a wrong exponent or root"),
    "sign": Text("Vorzeichen", "a wrong sign"),
    "term": Text("Summand vergessen", "a lost term"),
    "neglect": Text("kleinen Summanden vernachlässigt", "a small term neglected"),
    "inverse": Text("Zähler und Nenner verwechselt", "multiplied in place of divided"),
    "symbol": Text("Größe fehlt oder ist zu viel", "a missing or surplus quantity"),
    "equation": Text("nicht die gesuchte Gleichung", "not the equation asked for"),
    "coincidence": Text("stimmt nur zufällig", "right only by coincidence"),
    "kp": Text("kp und N verwechselt", "kp and N mixed up"),
    "minute": Text("Minute und Sekunde verwechselt", "minutes and seconds mixed up"),
    "temperature": Text("Temperaturskalen verwechselt", "scales of temperature mixed up"),
    "power_of_ten": Text("Zehnerpotenz", "a power of ten"),
    "rounding": Text("Rundung", "rounding"),
    "book": Text("Wert aus dem Buch", "the book's figure"),
    "missing_unit": Text("Einheit fehlt", "a missing unit"),
    "dimension": Text("falsche Dimension", "a wrong dimension"),
    "size": Text("unpassende Wahl", "an unsuitable choice"),
}


class Diagnosis(NamedTuple):
    slip: str  # a key of SLIP_NAMES
    text: Text


class RecallPoint(NamedTuple):
    """One of the points that a recall answer lists."""

    text: str  # as the student wrote it
    key: str  # the same for everybody who makes this point in these words, whatever the case and spacing
    standing: Literal["accepted", "repeated", "unknown", "rejected"]
    idea: str = ""  # what it counts as: an idea's German text, or the point's own key


PointRulings = Mapping[str, str]
"""A person's decisions, by a point's key: its `RecallPoint.idea`, or nothing for a point that is rejected."""


class Mark(NamedTuple):
    status: Status
    feedback: Text
    diagnosis: Diagnosis | None = None
    share: float = 0.0  # of the points, for an answer that is partly right
    value: Any = None  # what later steps carry on with
    points: tuple[RecallPoint, ...] = ()
    look_at: str | None = None  # a skipped step in which the mistake lies, or where it may show

    @property
    def fits(self) -> bool:
        """Its value follows from what came before, even if the unit is missing or the decimal mark in doubt."""
        return self.value is not None and (self.status != "wrong" or self.share == 1)


CORRECT = Text("Richtig.", "Correct.")
NARROW_MISS = Text(
    "Diese Wahl zählt noch: Sie verfehlt die Bedingung knapp, bleibt aber im Rahmen der Toleranz.",
    "This choice still counts: it just misses the requirement, but stays within the tolerance.",
)
WRONG = Text("Das stimmt nicht.", "That is not right.")
BLANK = Mark("blank", Text("Keine Antwort.", "No answer."))


def diagnosed(slip: str, de: str, en: str, value: Any = None, share: float = 0.0) -> Mark:
    return Mark("wrong", Text(de, en), Diagnosis(slip, Text(de, en)), share, value)
