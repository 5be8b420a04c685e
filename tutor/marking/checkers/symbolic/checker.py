"""What marking a formula and marking an equation share: which of the variant's numbers an answer may hold."""

import math
import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, TypeVar

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.exercise.shortcuts import shortened_trees
from tutor.catalog.exercise.variants import random_numbers
from tutor.catalog.formulas.expressions import Expression, is_sum, replaced
from tutor.catalog.formulas.types import Values
from tutor.catalog.kinds.formula import SymbolicStep
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.base import Checker, Work
from tutor.marking.checkers.outcomes import carried, carried_from, unstated_choice
from tutor.marking.checkers.symbolic.parts import has_cases, is_small_sum
from tutor.marking.checkers.symbolic.probes import Probe, probe_for
from tutor.marking.checkers.symbolic.ranges import ranges_of, sample_values
from tutor.marking.checkers.symbolic.reading import has_measures, in_kelvin, numbers_in, with_thirds
from tutor.marking.checkers.symbolic.values import to_digits
from tutor.marking.earlier_values import Basis
from tutor.marking.marks import CORRECT, Diagnosis, Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Comparison, Name, Number, names_used, walk

Kind = TypeVar("Kind", bound=SymbolicStep, covariant=True)

OTHER_VARIANTS = 4
MAX_REMEMBERED = 2000

_THREE_DECIMALS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_TWO_READINGS = Text(
    "Eine Zahl lässt sich auf zwei Arten lesen. Schreibe das Komma als Dezimalzeichen und keinen Tausenderpunkt.",
    "A number can be read in two ways. Write the point as the decimal mark, and no comma between thousands.",
)


class Typed(NamedTuple):
    tree: Expression  # of an equation, left minus right
    fault: Text | None  # what is wrong with its dimension


class SymbolicChecker(Checker[Kind]):
    unexplained: Text

    def __init__(self, step: Kind) -> None:
        super().__init__(step)
        key = _as_one_side(step.formula)
        self.uses_algebra = any(map(is_sum, walk(key))) and is_small_sum(key)
        self._bounded_by = names_used(*(tree for trees in step.bounds.values() for tree in trees))
        self._is_general = (
            not step.is_equation and not step.needs and step.units.keys() >= set(self._bounded_by)
        )
        self._marks: dict[tuple[str, Lang, float, bool], Mark] = {}

    @abstractmethod
    def mark_as_read(self, work: Work, text: str, lang: Lang) -> Mark: ...

    @abstractmethod
    def fits(self, probe: Probe, typed: Expression, tolerance: float) -> bool: ...

    @abstractmethod
    def objection(self, work: Work, typed: Typed, probe: Probe) -> Mark | None:
        """Why an answer that does not fit is wrong, apart from its dimension."""

    def in_si(self, result: Expression) -> Expression:
        """From the unit that the step names."""
        return result

    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        """A general law gets the same mark in every variant, and a class writes it in few ways."""
        if not self._is_general or len(self._marks) > MAX_REMEMBERED:
            return self._mark(work, text, lang)
        if (key := (text, lang, work.tolerance, work.may_load_algebra)) not in self._marks:
            self._marks[key] = self._mark(work, text, lang)
        return self._marks[key]

    def _mark(self, work: Work, text: str, lang: Lang) -> Mark:
        """1.509 may be 1509 or 1,509. Taking whichever fits would give two tries, so a person decides."""
        mark = self.mark_as_read(work, text, lang)
        if mark.status == "wrong" and _THREE_DECIMALS.search(text):
            with suppress(Refusal):
                if self.mark_as_read(work, text, "en" if lang == "de" else "de").status in (
                    "correct",
                    "carried",
                ):
                    return Mark("review", _TWO_READINGS)
        return mark

    def judge(self, work: Work, typed: Typed) -> Mark:
        if not typed.fault:
            scaled = in_kelvin(self.step, typed.tree, ranges_of(work.variant.exercise, self.step).zeros)
            for tree in dict.fromkeys((scaled, typed.tree)):  # in `m R 20 °C`, a factor is a temperature
                if mark := self._unless_wrong(work, tree) or self._carried_by_another_route(work, tree):
                    return mark
            typed = Typed(scaled, None)
        elif self._lacks_only_units(work, typed.tree):
            return diagnosed(
                "missing_unit",
                "Die Zahlen passen, aber ihre Einheiten fehlen.",
                "The numbers fit, but their units are missing.",
                share=1.0,
            )
        earlier = work.earlier_values(self.step)
        values = next(earlier.carried(), (earlier.followed(),))[0]
        mark = self.objection(work, typed, self._probe_to_explain(work, typed.tree, values))
        if not typed.fault:
            return mark or Mark("wrong", self.unexplained)
        texts = [typed.fault, *([mark.feedback] if mark else [])]
        return diagnosed(
            "dimension", " ".join(text.de for text in texts), " ".join(text.en for text in texts)
        )

    def tolerance(self, work: Work) -> float:
        """In a general law only the constants are rounded, and not a chain of steps."""
        return work.tolerance if self.step.needs else work.tolerance / 2

    def _unless_wrong(self, work: Work, typed: Expression) -> Mark | None:
        earlier = work.earlier_values(self.step)
        if self._fits_any(work, typed, self._with_rounding(work, earlier.accepted())):
            return _COINCIDENCE if self._is_coincidence(work, typed) else Mark("correct", CORRECT)
        if self._fits_any(work, typed, self._with_rounding(work, earlier.carried())):
            return carried(earlier, None)
        if self._fits_any(work, typed, (values for values, _ in earlier.unstated())):
            return unstated_choice(None)
        return None

    def _carried_by_another_route(self, work: Work, typed: Expression) -> Mark | None:
        """The other free body holds a step that the key does not read. With its right value, the answer fits."""
        earlier, mended, origins = work.earlier_values(self.step), dict[Expression, Expression](), {}
        steps, right = work.variant.exercise.steps, earlier.followed()
        for key, own in work.marks.items() if self.step.needs else ():
            is_earlier = key in self.step.resolver.types and key not in self.step.units
            if is_earlier and steps[key].is_continuous and own.value and own.status in ("wrong", "carried"):
                for number in numbers_in(typed):
                    size = number.unit.to_si(number.value)
                    is_alike = number.unit.text and number.unit.dimension == steps[key].unit.dimension
                    if is_alike and math.isclose(size, abs(own.value), rel_tol=work.tolerance / 2):
                        value = right[key] * math.copysign(1, own.value)
                        mended[number], origins[key] = (
                            Number(number.unit.from_si(value), number.unit),
                            steps[key],
                        )
        if mended and self._fits_any(work, replaced(typed, mended), [right]):
            return carried_from(list(origins.values()), None)
        return None

    def _with_rounding(self, work: Work, bases: Iterable[Basis]) -> Iterator[Values]:
        """Who collects the terms of 26.4 − 25 gets 1.4, which is far from the exact 1.37."""
        steps = work.variant.exercise.steps
        units = {key: steps[key].unit for key in self.step.needs if key in steps and steps[key].is_continuous}
        for values, _ in bases:
            yield values
            for digits in (3, 4) if units and units.keys() <= values.keys() else ():
                yield values | {k: u.to_si(to_digits(u.from_si(values[k]), digits)) for k, u in units.items()}

    def _fits_any(self, work: Work, typed: Expression, bases: Iterable[Values]) -> bool:
        exercise, names, tried = work.variant.exercise, names_used(typed), set()
        for values in bases:
            if (fixed := self._fixed(values, names)) not in tried:
                tried.add(fixed)
                probes = (
                    probe_for(ranges_of(exercise, self.step), key, fixed)
                    for key in _keys(exercise, self.step)
                )
                if any(self.fits(probe, typed, self.tolerance(work)) for probe in probes):
                    return True
        return False

    def _fixed(self, values: Values, named: Iterable[str]) -> tuple[tuple[str, object], ...]:
        """A known symbol that the answer does not name stands in it as a number."""
        step = self.step
        names = [name for name in (*step.needs, *named, *self._bounded_by) if name not in step.units]
        names += (symbol for symbol in step.known_symbols if symbol not in named)
        return tuple((name, values[name]) for name in sorted(set(names)) if name in values)

    def _is_coincidence(self, work: Work, typed: Expression) -> bool:
        """An answer without any of the variant's numbers must hold for the other variants too."""
        step, exercise = self.step, work.variant.exercise
        if not step.needs or not set(numbers_in(typed)) <= {*numbers_in(step.formula), Number(0), Number(1)}:
            return False
        if has_cases(step.formula):  # another variant may take another branch
            return False
        left_out = [exercise.entries[key] for key in step.needs if key not in names_used(typed)]
        may_cancel = len(left_out) > 1 or any(entry.unit.dimension == dimensions.NONE for entry in left_out)
        if may_cancel and not self._strangers(typed):
            return False
        others = sample_values(exercise)[1 : OTHER_VARIANTS + 1]
        return 2 * sum(not self._fits_any(work, typed, [values]) for values in others) > len(others)

    def _strangers(self, typed: Expression) -> set[str]:
        return set(names_used(typed)).difference(self.step.needs, self.step.units)

    def _lacks_only_units(self, work: Work, typed: Expression) -> bool:
        """`6 x − 6` or `(6 x − 6) kNm`, in the units in which the exercise shows its values."""
        step, entries, in_si = self.step, work.variant.exercise.entries, self.in_si
        match typed:
            case Binary("*", inner, Number(1, unit) as closing) if unit.text:
                typed, in_si = inner, lambda result: Binary("*", result, closing)
        if has_measures(typed) or not numbers_in(typed) or set(step.needs) <= set(names_used(typed)):
            return False

        def as_shown(node: Expression) -> Expression:
            if not isinstance(node, Name):
                return node.map(as_shown)
            is_shown = node.id in entries and entries[node.id].type == step.resolver.types[node.id]
            unit = entries[node.id].unit if is_shown else step.units[node.id]
            return node if unit.dimension == dimensions.NONE else Binary("/", node, Number(unit.factor))

        bases = self._with_rounding(work, work.earlier_values(step).accepted())
        return self._fits_any(work, in_si(as_shown(typed)), bases)

    def _probe_to_explain(self, work: Work, typed: Expression, values: Values) -> Probe:
        """Where the answer is all symbols, the known values vary too. Else a lost one looks like a constant."""
        step, exercise = self.step, work.variant.exercise
        ranges, key = ranges_of(exercise, step), _keys(exercise, step)[0]
        numbers = [number for number in numbers_in(typed) if number.value]
        names_known = not set(step.needs).isdisjoint(names_used(typed))
        has_numbers = any(number.unit.text or number.value % 1 or not names_known for number in numbers)
        if not step.needs or has_numbers or self._strangers(typed):
            return probe_for(ranges, key, self._fixed(values, names_used(typed)))
        probe = Probe(ranges, key, dict(self._fixed(values, step.known_symbols)))
        varied = [name for name in step.needs if name in probe.fixed and exercise.entries[name].is_numeric]
        for number, point in enumerate(probe.usual):
            for name, random in zip(varied, random_numbers(f"known/{number}", len(varied)), strict=True):
                point[name] *= 0.5 + random / 2**32
        probe.key.varied = [*probe.free, *varied]
        return probe


_COINCIDENCE = diagnosed(
    "coincidence",
    "Das stimmt nur zufällig, für genau diese Zahlen. Prüfe, ob jedes Zeichen die richtige Größe meint.",
    "That holds only by a coincidence of these numbers. Check that each symbol is the right quantity.",
)


def explained(diagnosis: Diagnosis | None) -> Mark | None:
    return Mark("wrong", diagnosis.text, diagnosis) if diagnosis else None


@lru_cache(maxsize=1024)
def _keys(exercise: Exercise, step: SymbolicStep) -> list[Expression]:
    """The step's formula, and then its forms with the collection's shortcuts."""
    exact = _as_one_side(with_thirds(step.formula))
    shortcuts = exercise.collection.shortcuts if exercise.collection else []
    return [exact, *(trees[step.id] for trees in shortened_trees({step.id: exact}, shortcuts, step.resolver))]


def _as_one_side(tree: Expression) -> Expression:
    return Binary("-", tree.left, tree.right) if isinstance(tree, Comparison) else tree
