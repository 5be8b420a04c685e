"""Another beam than the one that is drawn: other supports, or a load that is left out, turned or moved."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.marking.slips.slip import Slip
from tutor.marking.slips.sums import LOAD_OMITTED
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Unary, walk

_SUPPORTS = ("pin", "roller", "clamp")
_PLACES = {"load": 1, "couple": 1, "line_load": 2}
"""How many of a load's arguments say where it acts."""
_PEAKS = {"moment": "max_moment", "deflection": "max_deflection"}

_TURNED = Text(
    "{0} wirkt bei dir in die falsche Richtung. Prüfe Drehsinn und Vorzeichen dieser Last.",
    "You have {0} acting the wrong way. Check this load's sense of turning, and its sign.",
)
_GATHERED = Text(
    "Du hast die Streckenlast als Einzellast in ihrer Mitte angesetzt. Das gilt nur für die Auflagerkräfte.",
    "You treated the distributed load as a point load at its middle. That holds only for the reactions.",
)
_AT_ITS_END = Text(
    "Du lässt die Streckenlast an ihrem Ende angreifen. Ihre Resultierende wirkt in ihrem Schwerpunkt.",
    "You have the distributed load acting at its end. Its resultant acts at its centroid.",
)
_SPREAD = Text(
    "Das ist der Lastfall einer gleichmäßig verteilten Last. {0} greift aber an einer Stelle an.",
    "That is the load case of a uniformly distributed load, but {0} acts at one point.",
)
_CENTRAL = Text(
    "Das ist der Lastfall einer Last in der Mitte. {0} greift aber woanders an.",
    "That is the load case of a load at midspan, but {0} acts elsewhere.",
)
_SIMPLY_SUPPORTED = Text(
    "Das gilt für einen Träger, der an beiden Enden frei aufliegt. Dieser ist anders gelagert.",
    "That holds for a beam that is simply supported at both ends. This one is supported otherwise.",
)
_CANTILEVER = Text(
    "Das gilt für einen einseitig eingespannten Freiträger. Dieser Träger ist anders gelagert.",
    "That holds for a cantilever that is clamped at one end. This beam is supported otherwise.",
)
_CLAMPED = Text(
    "Das gilt für einen beidseitig eingespannten Träger. Dieser ist anders gelagert.",
    "That holds for a beam that is clamped at both ends. This one is supported otherwise.",
)
_OTHER_SUPPORT = Text(
    "Das ist die Kraft im anderen Auflager. Prüfe, welcher Hebelarm zu welchem Lager gehört.",
    "That is the force at the other support. Check which lever arm goes with which support.",
)

_Part = Call[Expression]


def slips(check: FormulaParts) -> Iterator[Slip]:
    for beam in check.calls("beam"):
        length, *parts = beam.children
        calls = [part for part in parts if isinstance(part, Call)]
        if len(calls) == len(parts):
            supports = [part for part in calls if part.function in _SUPPORTS]
            loads = [part for part in calls if part.function in _PLACES]
            yield from _Beam(check, beam, length, supports, loads).slips()


class _Beam:
    def __init__(
        self, check: FormulaParts, beam: _Part, length: Expression, supports: list[_Part], loads: list[_Part]
    ) -> None:
        self.check, self.beam, self.length, self.supports, self.loads = check, beam, length, supports, loads
        self.readings = [
            part for part in check.parts if isinstance(part, Call) and part.children[:1] == (beam,)
        ]

    def slips(self) -> Iterator[Slip]:
        yield from self._lost_or_turned()
        yield from self._other_load_cases()
        yield from self._other_supports()

    def _lost_or_turned(self) -> Iterator[Slip]:
        for name in dict.fromkeys(filter(None, map(self._name_of, self.loads))):
            others = [load for load in self.loads if self._name_of(load) != name]
            if others:
                turned = [load if load in others else _turned(load) for load in self.loads]
                yield Slip("beam", LOAD_OMITTED, self._with(others), (name,), ("omitted", name))
                yield Slip("beam", _TURNED, self._with(turned), (name,), ("reversed", name), 0.25)

    def _other_load_cases(self) -> Iterator[Slip]:
        for load in self.loads:
            others = [other for other in self.loads if other is not load]
            if load.function == "line_load" and len(load.children) == 3:
                start, end, q = load.children
                total: Expression = Binary("*", q, Binary("-", end, start))
                middle: Expression = Binary("/", Binary("+", start, end), Number(2))
                for place, wording in ((middle, _GATHERED), (start, _AT_ITS_END), (end, _AT_ITS_END)):
                    yield Slip("beam", wording, self._with([*others, Call("load", (place, total))]))
            elif load.function == "load" and not others and (name := self._name_of(load)):
                force = load.children[1]
                spread: _Part = Call("line_load", (Number(0), self.length, Binary("/", force, self.length)))
                yield Slip("beam", _SPREAD, self._with([spread], at_peak=True), (name,))
                if len(self.supports) == 2:
                    central: _Part = Call("load", (Binary("/", self.length, Number(2)), force))
                    yield Slip("beam", _CENTRAL, self._with([central], at_peak=True), (name,))

    def _other_supports(self) -> Iterator[Slip]:
        for reading in self.readings:
            if reading.function == "reaction" and len(self.supports) == 2:
                for support in self.supports:
                    if support.children[0] != reading.children[1]:
                        other: _Part = Call("reaction", (self.beam, support.children[0]))
                        yield Slip("beam", _OTHER_SUPPORT, self.check.with_part(reading, other))
        if len(self.loads) > 1 or not any(r.function in {*_PEAKS, *_PEAKS.values()} for r in self.readings):
            return  # only the plain cases stand side by side in a table
        start, end = Number(0), self.length
        cases: dict[Text, list[_Part]] = {
            _SIMPLY_SUPPORTED: [Call("pin", (start,)), Call("roller", (end,))],
            _CANTILEVER: [Call("clamp", (start,))],
            _CLAMPED: [Call("clamp", (start,)), Call("clamp", (end,))],
        }
        load, kinds = self.loads[0], sorted(support.function for support in self.supports)
        for wording, supports in cases.items():
            if kinds != [support.function for support in supports]:
                if load.function == "load":  # where the table has it
                    place = end if wording is _CANTILEVER else Binary("/", end, Number(2))
                    load = Call("load", (place, load.children[1]))
                wrong = self._with([load], supports, at_peak=True)
                yield Slip("beam", wording, wrong, likelihood=0.15 if wording is _CLAMPED else 0.0)

    def _name_of(self, load: _Part) -> Name | None:
        """The one quantity that says how large it is."""
        sizes = load.children[_PLACES[load.function] :]
        names = {node for size in sizes for node in walk(size) if isinstance(node, Name)}
        loads = [name for name in names if self.check.is_load(name)]
        return loads[0] if len(loads) == 1 else None

    def _with(
        self, loads: list[_Part], supports: list[_Part] | None = None, at_peak: bool = False
    ) -> Expression:
        beam: _Part = Call("beam", (self.length, *(supports or self.supports), *loads))
        changes: dict[Expression, Expression] = {
            reading: Call(_PEAKS[reading.function], (beam, *reading.children[2:]))
            for reading in self.readings
            if at_peak and reading.function in _PEAKS
        }
        return self.check.with_parts({**changes, self.beam: beam})


def _turned(load: _Part) -> _Part:
    places = _PLACES[load.function]
    return Call(
        load.function, (*load.children[:places], *(Unary("-", size) for size in load.children[places:]))
    )
