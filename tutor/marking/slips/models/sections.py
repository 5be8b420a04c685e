"""Another property of the cross-section: the wrong axis or fibre, or Steiner's terms and holes mishandled."""

from collections.abc import Iterator
from functools import reduce

from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import RARE, Slip
from tutor.quantities.grammar.tree import Binary, Call, Number

_OTHER_AXIS = {"I_x": "I_y", "I_y": "I_x", "W_x": "W_y", "W_y": "W_x", "I_min": "I_max", "I_max": "I_min"}
_OPPOSITE_FIBRE = {"e_top": "e_bottom", "e_bottom": "e_top", "e_left": "e_right", "e_right": "e_left"}
_FIBRES = {"x": ("e_top", "e_bottom"), "y": ("e_left", "e_right")}

_AXIS = Text(
    "Du hast um die andere Achse des Querschnitts gerechnet.",
    "You worked about the other axis of the section.",
)
_FIBRE = Text(
    "Das gilt für den gegenüberliegenden Rand des Querschnitts. Prüfe, von welcher Kante aus du misst.",
    "That holds for the opposite edge of the section. Check from which edge you measure.",
)
_MIDDLE = Text(
    "Du hast die Schwerachse auf halber Höhe angenommen. Dieser Querschnitt ist dazu nicht symmetrisch.",
    "You took the centroidal axis to lie halfway across. This section is not symmetrical about it.",
)
_FULL_DEPTH = Text(
    "Du hast durch die ganze Höhe geteilt. Der Randfaserabstand reicht nur von der Schwerachse bis zum Rand.",
    "You divided by the whole depth. The fibre distance runs only from the centroidal axis to the edge.",
)
_NO_STEINER = Text(
    "Die Steiner-Anteile A·a² fehlen: Nicht alle Teilflächen liegen mittig auf der Achse.",
    "The parallel-axis terms A·a² are missing: not all the parts are centred on the axis.",
)
_FROM_EDGE = Text(
    "Du hast die Steiner-Abstände von einer Kante aus gemessen. Sie zählen ab der gemeinsamen Schwerachse.",
    "You measured the parallel-axis distances from an edge. They count from the common centroidal axis.",
)
_HOLES_KEPT = Text(
    "Du hast Löcher oder Aussparungen nicht abgezogen. Sie tragen nicht mit.",
    "You did not deduct the holes or cut-outs. They carry nothing.",
)
_MODULI_ADDED = Text(
    "Du hast die Widerstandsmomente der Teilflächen verrechnet. Das geht nur mit ihren Trägheitsmomenten.",
    "You added or subtracted the section moduli of the parts. That works only with their second moments.",
)
_ONLY_STEINER = Text(
    "Du hast nur die Steiner-Anteile gezählt. Die Eigenträgheitsmomente der Teilflächen kommen hinzu.",
    "You counted only the parallel-axis terms. The parts' own second moments come on top.",
)


def slips(check: FormulaParts) -> Iterator[Slip]:
    for section in check.calls("section"):
        solid = tuple(part for part in section.children if not _is_hole(part))
        if len(solid) < len(section.children):
            yield Slip("section", _HOLES_KEPT, check.with_part(section, Call("section", solid)))
        readings = [part for part in check.parts if isinstance(part, Call) and part.children == (section,)]
        for reading in readings:
            for wording, wrong in _misreadings(reading.function, section):
                likelihood = RARE if wording is _ONLY_STEINER else 0.0
                yield Slip("section", wording, check.with_part(reading, wrong), (), None, likelihood)


def _misreadings(name: str, section: Call[Expression]) -> Iterator[tuple[Text, Expression]]:
    def of(reading: str) -> Expression:
        return Call(reading, (section,))

    if name in _OTHER_AXIS:
        yield _AXIS, of(_OTHER_AXIS[name])
    if name in _OPPOSITE_FIBRE:
        yield _FIBRE, of(_OPPOSITE_FIBRE[name])
        yield _MIDDLE, Binary("/", Binary("+", of(name), of(_OPPOSITE_FIBRE[name])), Number(2))
    if name not in ("I_x", "I_y", "W_x", "W_y"):
        return
    axis = name[-1]
    inertia, fibres = of(f"I_{axis}"), tuple(map(of, _FIBRES[axis]))
    wrong_inertias: list[tuple[Text, Expression]] = []
    if len(section.children) > 1:
        own = _part_by_part(section, f"I_{axis}")
        wrong_inertias += [(_NO_STEINER, own), (_ONLY_STEINER, Binary("-", inertia, own))]
        for fibre in fibres:
            shift = Binary("*", of("area"), Binary("^", fibre, Number(2)))
            wrong_inertias.append((_FROM_EDGE, Binary("+", inertia, shift)))
    if name.startswith("I"):
        yield from wrong_inertias
        return
    yield from ((wording, Binary("/", wrong, Call("max", fibres))) for wording, wrong in wrong_inertias)
    if len(section.children) > 1:
        yield _MODULI_ADDED, _part_by_part(section, name)
    yield _FIBRE, Binary("/", inertia, Call("min", fibres))
    yield _FULL_DEPTH, Binary("/", inertia, Binary("+", *fibres))
    yield _MIDDLE, Binary("/", Binary("*", Number(2), inertia), Binary("+", *fibres))


def _part_by_part(section: Call[Expression], name: str) -> Expression:
    def add(total: Expression, part: Expression) -> Expression:
        shape = part.children[0] if _is_hole(part) else part
        return Binary("-" if _is_hole(part) else "+", total, Call(name, (Call("section", (shape,)),)))

    start: Expression = Number(0)
    return reduce(add, section.children, start)


def _is_hole(part: Expression) -> bool:
    return isinstance(part, Call) and part.function == "hole"
