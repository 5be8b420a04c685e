"""A calculator that knows the givens and the student's own values. Nothing here is marked."""

import re
from contextlib import suppress
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.language import LANGUAGES, Lang, Refusal, Text
from tutor.marking.checkers.numeric import read_number, symbols_of
from tutor.marking.marker import Marker
from tutor.quantities import dimensions
from tutor.quantities.calculator import natural_unit, read_with_target, remarks_on, written
from tutor.quantities.grammar.arithmetic import Quantity
from tutor.quantities.grammar.stray_names import names_like, unknown_word
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, walk
from tutor.quantities.normalise import normalise
from tutor.quantities.phrasing import refuse_if_long
from tutor.quantities.reading import Reading
from tutor.quantities.symbols import spelling_key, symbol_for
from tutor.quantities.units import UNIT_WORD, Unit
from tutor.working.definitions import unit_for
from tutor.working.vocabulary import Vocabulary, typed_symbol

_NAMED = re.compile(r"([^\W\d_][\w,]*'*) ?:?=(?![=>])(.*)")
_WORD_AFTER_NUMBER = re.compile(r"((?<![\w.,])[\d.,]+|\)) ?([^\W\d_]\w*)")
_EVERYDAY_UNITS = ("m", "s", "N", "K")
"""After a number these stay units beside a quantity of that name, whereas `2 h` is twice the height."""
_NO_NAMES = ("mm", "cm", "kg", "kN", "kp", "Nm", "Nmm", "MPa", "in")


class SideLine(NamedTuple):
    text: str
    name: str | None  # under which it is kept
    value: Quantity
    unit: Unit
    result: Text
    used: dict[str, Quantity]  # the names in it, as they stood then
    remarks: list[Text]

    def equation(self, lang: Lang) -> str:
        return f"{symbol_for(self.name)} = {self.result(lang)}" if self.name else self.result(lang)


class SideCalculation:
    def __init__(self, marker: Marker) -> None:
        self.marker, self.exercise = marker, marker.variant.exercise
        self.lines: list[SideLine] = []
        self.named: dict[str, SideLine] = {}
        self._vocabulary = Vocabulary(self.exercise)

    def write(self, text: str, lang: Lang) -> SideLine:
        self.lines.append(line := self.read(text, lang))
        if line.name:
            self.named[line.name], self.marker.side_values[line.name] = line, line.value
        return line

    def read(self, text: str, lang: Lang) -> SideLine:
        """What a line would give. Raises a Refusal if it cannot be read."""
        refuse_if_long(text)
        word, calculation = _split(text)
        names = self.marker.names()
        reading, target = self._calculated(calculation.rstrip(" =?"), lang, names)
        remarks = list(remarks_on(reading))
        used = {name: names[name] for name in _names_in(reading)}
        unit = target or reading.unit or self._unit(reading)
        if word and (objection := self._objection(word)):
            word, remarks = None, [objection, *remarks]
        name = next(
            (known for known in self.named if word and spelling_key(known) == spelling_key(word)), word
        )
        result = Text(*(written(reading, each, unit) for each in LANGUAGES))
        return SideLine(text, name, (reading.si, reading.dimension), unit, result, used, remarks)

    def outdated(self, line: SideLine) -> list[str]:
        """The names in a line that have changed since, or rest on one that has."""
        names = self.marker.names()
        changed: list[str] = []
        for earlier in self.lines:
            found = [
                name
                for name, value in earlier.used.items()
                if name != earlier.name and (names.get(name) != value or name in changed)
            ]
            if earlier is line:
                return found
            changed = [name for name in changed if name != earlier.name]
            changed += [earlier.name] if found and earlier.name else []
        return []

    def used_in(self, step: Step, answer: str, lang: Lang) -> list[SideLine]:
        """The named values that an answer is read with."""
        with suppress(Refusal):
            if step.is_numeric and self.named:
                names = _names_in(read_number(self.marker, step, answer, lang))
                return [self.named[name] for name in names if name in self.named]
        return []

    def claims(self, step: Step, text: str, lang: Lang) -> bool:
        """Whether a text in the answer line is evidently a side calculation.

        Its value plays no part: whoever could tell from that would have tries for free.
        """
        word, _ = _split(text)
        own = {spelling_key(name) for name in (step.id, step.symbol, typed_symbol(step))}
        if not step.is_numeric or not own.isdisjoint(map(spelling_key, _sides(text)[:-1])):
            return False
        try:
            reading = read_number(self.marker, step, text, lang)
        except Refusal:
            reading = None
        fits = reading is None or reading.dimension == step.unit.dimension
        if word:
            # `M = 350 Nm` answers M_b, unless the exercise or the student has an M as well.
            is_taken = self._vocabulary.named(word) or word in self.named
            return bool(is_taken or not fits or not _may_label(word, step))
        if reading is None:
            return self._converts(text, lang)
        return not fits and _is_calculation(reading)

    def could_answer(self, step: Step, line: SideLine) -> bool:
        """By its dimension alone, unless it begins with the name of another step."""
        word, _ = _split(line.text)
        is_elsewhere = word and self._vocabulary.step_named(word) not in (None, step)
        return step.is_numeric and line.value[1] == step.unit.dimension and not is_elsewhere

    def _converts(self, text: str, lang: Lang) -> bool:
        with suppress(Refusal):
            return self._calculated(text, lang, self.marker.names())[1] is not None
        return False

    def _calculated(self, text: str, lang: Lang, names: dict[str, Quantity]) -> tuple[Reading, Unit | None]:
        """A word after a number may be a unit or a name. A result whose dimension has a name is likelier."""
        symbols = symbols_of(self.marker.variant, names)
        keys = set(map(spelling_key, (*names, *symbols.unanswered)))
        doubtful = [found[2] for found in _WORD_AFTER_NUMBER.finditer(text) if spelling_key(found[2]) in keys]
        units = _EVERYDAY_UNITS if "g" in self.exercise.entries else (*_EVERYDAY_UNITS, "g")
        likely = [word for word in doubtful if word not in units]
        if missing := [word for word in likely if spelling_key(word) not in map(spelling_key, names)]:
            raise unknown_word(missing[0], names, symbols.unanswered)
        found, refusals = [], []
        for spelling in dict.fromkeys(_as_factors(text, words) for words in (likely, doubtful, [])):
            try:
                reading, target = read_with_target(spelling, lang, names, symbols)
                if letter := _loose_letter(reading):
                    raise unknown_word(letter, [name for name in names if name.isascii()], symbols.unanswered)
                found.append((reading, target))
            except Refusal as refusal:
                refusals.append(refusal)
        if not found:
            raise refusals[0]
        return next((each for each in found if dimensions.has_name(each[0].dimension)), found[0])

    def _unit(self, reading: Reading) -> Unit:
        """That of a quantity in the calculation, so that half an angle stays in degrees."""
        if not _names_in(reading):
            return natural_unit(reading)
        units = {typed_symbol(entry): entry.unit for entry in self.exercise.entries.values()}
        units |= {key: entry.unit for key, entry in self.exercise.entries.items()}
        units |= {name: line.unit for name, line in self.named.items()}
        has_call = reading.tree is not None and any(isinstance(node, Call) for node in walk(reading.tree))
        for name in () if has_call else _names_in(reading):
            if (unit := units.get(name)) and unit.dimension == reading.dimension and not unit.offset:
                return unit
        return unit_for(reading.dimension, self.exercise)

    def _objection(self, word: str) -> Text | None:
        """A name must not change what an answer means."""
        units = " ".join(entry.unit.text for entry in self.exercise.entries.values())
        if len(word) > 1 and word in (*_NO_NAMES, *UNIT_WORD.findall(units)):
            what = Text("ist eine Einheit", "is a unit")
        elif self._vocabulary.is_new(word):
            return None
        elif self._vocabulary.step_named(word):
            what = Text("ist ein Schritt und wird dort beantwortet", "is a step, and is answered there")
        else:
            what = Text("ist schon vergeben", "is already taken")
        symbol = symbol_for(word)
        return Text(f"Ohne Namen gerechnet: {symbol} {what.de}.", f"Not named: {symbol} {what.en}.")


def _split(text: str) -> tuple[str | None, str]:
    text = normalise(text).strip()
    named = _NAMED.fullmatch(text)
    return (named[1], named[2].strip()) if named and named[2].strip(" ?") else (None, text)


def _sides(text: str) -> list[str]:
    return [side.strip(" :") for side in normalise(text).split("=")]


def _may_label(word: str, step: Step) -> bool:
    """Its symbol without the index, or a word from its name, as in `Spannung = 40 MPa`."""
    is_in_name = len(word) > 3 and word.casefold() in f"{step.name.de} {step.name.en}".casefold()
    return is_in_name or bool(names_like(word, (step.id, typed_symbol(step))))


def _names_in(reading: Reading) -> list[str]:
    nodes = walk(reading.tree) if reading.tree else ()
    return list(dict.fromkeys(node.id for node in nodes if isinstance(node, Name)))


def _is_calculation(reading: Reading) -> bool:
    """Not a single value with a wrong unit, and not bare numbers, which only lack theirs."""
    is_bare = reading.dimension == dimensions.NONE and not _names_in(reading)
    return reading.tree is not None and not reading.last_place and not is_bare


def _as_factors(text: str, words: list[str]) -> str:
    """In brackets, a word is a name before it is a unit."""
    return _WORD_AFTER_NUMBER.sub(
        lambda found: f"{found[0].removesuffix(found[2])}({found[2]})" if found[2] in words else found[0],
        text,
    )


def _loose_letter(reading: Reading) -> str | None:
    """One that was read as a unit, though it follows no number: the d of `d/2` is no day."""
    nodes = list(walk(reading.tree)) if reading.tree else []
    products = (node for node in nodes if isinstance(node, Binary) and node.op in ("*", "/"))
    bound = {id(node.right) for node in products if not any(isinstance(n, Name) for n in walk(node.left))}
    letters = (node.unit.text for node in nodes if isinstance(node, Number) and id(node) not in bound)
    return next((text for text in letters if len(text) == 1 and text.isalpha()), None)
