"""The wrong key or mode on the calculator, and rounding the wrong way."""

import math
from collections.abc import Iterator

from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import Slip
from tutor.quantities.tree import binary, call, number

_COFUNCTIONS = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin", "cot")}
_LOGARITHMS = {"ln": "lg", "lg": "ln"}
_ROUNDINGS = {"ceil": "floor", "floor": "ceil", "round_up": "round_down", "round_down": "round_up"}

_MODE = Text(
    "Grad und Bogenmaß sind verwechselt. Prüfe die Einstellung deines Rechners.",
    "Degrees and radians are mixed up. Check your calculator's mode.",
)
_UNSAFE = Text("Du hast zur unsicheren Seite gerundet.", "You rounded towards the unsafe side.")
_UNROUNDED = Text("Das Ergebnis muss noch gerundet werden.", "The result still has to be rounded.")


def slips(formula: FormulaParts) -> Iterator[Slip]:
    yield from _trigonometry(formula)
    for part in formula.calls(*_LOGARITHMS):
        used = _LOGARITHMS[part.value]
        wording = Text(
            f"Das ist der falsche Logarithmus: Du hast {used} statt {part.value} verwendet.",
            f"That is the wrong logarithm: you took {used} for {part.value}.",
        )
        yield Slip("sibling", wording, formula.with_part(part, call(used, *part.args)))
    for part in formula.calls(*_ROUNDINGS):
        yield Slip("rounding", _UNSAFE, formula.with_part(part, call(_ROUNDINGS[part.value], *part.args)))
        yield Slip("rounding", _UNROUNDED, formula.with_part(part, part.args[0]))


def _trigonometry(formula: FormulaParts) -> Iterator[Slip]:
    parts = formula.calls(*_COFUNCTIONS)
    for factor in (180 / math.pi, math.pi / 180) if parts else ():
        in_wrong_mode = {part: call(part.value, binary("*", part.args[0], number(factor))) for part in parts}
        yield Slip("angle", _MODE, formula.with_parts(in_wrong_mode))
    for part in parts:
        for used in _COFUNCTIONS[part.value]:
            wording = Text(
                f"Du hast {used} statt {part.value} verwendet. Prüfe, welche Seiten am Winkel liegen.",
                f"You used {used} in place of {part.value}. Check which sides meet at the angle.",
            )
            wrong = binary("/", number(1), part) if used == "cot" else call(used, *part.args)
            yield Slip("trigonometry", wording, formula.with_part(part, wrong))
