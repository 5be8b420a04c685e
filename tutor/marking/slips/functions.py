"""The wrong key or mode on the calculator, and rounding the wrong way."""

import math
from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import Slip
from tutor.quantities.grammar.tree import Binary, Call, Number

_COFUNCTIONS = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin", "cot"), "cot": ("tan",)}
_LOGARITHMS = {"ln": "lg", "lg": "ln"}
_ROUNDINGS = {"ceil": "floor", "floor": "ceil", "round_up": "round_down", "round_down": "round_up"}

_MODE = Text(
    "Grad und Bogenmaß sind verwechselt. Prüfe die Einstellung deines Rechners.",
    "Degrees and radians are mixed up. Check your calculator's mode.",
)
_QUADRANT = Text(
    "Der Arkustangens liefert nur Winkel zwischen −90° und 90°. Prüfe an den Vorzeichen, welcher Quadrant gilt.",
    "The arctangent gives only angles between −90° and 90°. Use the signs to find the quadrant.",
)
_OTHER_AXIS = Text(
    "Gegenkathete und Ankathete sind vertauscht. Prüfe, von welcher Achse aus der Winkel zählt.",
    "The opposite and the adjacent side are swapped. Check from which axis the angle is measured.",
)
_UNSAFE = Text("Du hast zur unsicheren Seite gerundet.", "You rounded towards the unsafe side.")
_UNROUNDED = Text("Das Ergebnis muss noch gerundet werden.", "The result still has to be rounded.")


def slips(formula: FormulaParts) -> Iterator[Slip]:
    yield from _trigonometry(formula)
    for part in formula.calls("atan2"):
        rise, run = part.children
        yield Slip(
            "trigonometry", _QUADRANT, formula.with_part(part, Call("atan", (Binary("/", rise, run),)))
        )
        yield Slip("trigonometry", _OTHER_AXIS, formula.with_part(part, Call("atan2", (run, rise))))
    for part in formula.calls(*_LOGARITHMS):
        used = _LOGARITHMS[part.function]
        wording = Text(
            f"Das ist der falsche Logarithmus: Du hast {used} statt {part.function} verwendet.",
            f"That is the wrong logarithm: you took {used} for {part.function}.",
        )
        yield Slip("sibling", wording, formula.with_part(part, Call(used, part.children)))
    for part in formula.calls(*_ROUNDINGS):
        yield Slip(
            "rounding", _UNSAFE, formula.with_part(part, Call(_ROUNDINGS[part.function], part.children))
        )
        yield Slip("rounding", _UNROUNDED, formula.with_part(part, part.children[0]))


def _trigonometry(formula: FormulaParts) -> Iterator[Slip]:
    parts = formula.calls(*_COFUNCTIONS)
    for factor in (180 / math.pi, math.pi / 180) if parts else ():
        in_wrong_mode: dict[Expression, Expression] = {
            part: Call(part.function, (Binary("*", part.children[0], Number(factor)),)) for part in parts
        }
        yield Slip("angle", _MODE, formula.with_parts(in_wrong_mode), cause=("mode", factor))
    for part in parts:
        for used in _COFUNCTIONS[part.function]:
            wording = Text(
                f"Du hast {used} statt {part.function} verwendet. Prüfe, welche Seiten am Winkel liegen.",
                f"You used {used} in place of {part.function}. Check which sides meet at the angle.",
            )
            wrong: Expression = Binary("/", Number(1), part) if used == "cot" else Call(used, part.children)
            yield Slip("trigonometry", wording, formula.with_part(part, wrong))
