"""Says why a line is false. It quotes the student's own symbols and never a value."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formulas.evaluation import FAILURES
from tutor.catalog.formulas.expressions import Expression, terms_of
from tutor.language import LANGUAGES, Refusal, Text, joined
from tutor.marking.marker import Marker
from tutor.marking.marks import SLIP_NAMES, Diagnosis
from tutor.marking.slips import slips_of, telling_slips_of
from tutor.marking.slips.slip import Slip
from tutor.quantities import dimensions
from tutor.quantities.grammar.tree import Binary, Number, walk
from tutor.working.equation import Equation
from tutor.working.repairs import Repairs
from tutor.working.solution import Solution
from tutor.working.truth import holds_in_general, subject_of
from tutor.working.vocabulary import Vocabulary

MAX_REPAIRED_NODES = 120
REPAIR_BUDGET = 12_000
"""Repairs times the size of the line, for each search: a long line must not keep the student waiting."""
MAX_SHORTCUT_WAYS = 3

_FALSE = Text("Diese Gleichung gilt nicht.", "This equation does not hold.")
_COINCIDENCE = Text(
    "Das stimmt nur zufällig mit diesen Zahlen; mit anderen gilt es nicht.",
    "This holds only by a coincidence of these numbers; with others it fails.",
)
_NEGLECT = Text(
    "Mit diesen Zahlen passt das nur zufällig: Ein Summand fehlt oder ist zu viel und ist diesmal bloß klein.",
    "This fits these numbers only by a coincidence: a term is missing or surplus, and merely small this time.",
)
_UNDEFINED = Text(
    "Die Zeile ist nicht definiert: Division durch null oder Wurzel aus einer negativen Zahl.",
    "The line is undefined: a division by zero, or the root of a negative number.",
)
_UNEXPLAINED = Text(
    "Kein einzelner Fehler erklärt sie. Teile sie in kleinere Zeilen.",
    "No single slip explains it. Split it into smaller lines.",
)
_GIVEN = Text("Vergleiche mit dem Gegebenen.", "Compare it with what is given.")
_CONVERSION = Text(
    "Zeichen tragen ihre Einheit mit und brauchen keinen Umrechnungsfaktor.",
    "Symbols carry their units, and need no conversion factor.",
)


class FaultFinder:
    def __init__(self, marker: Marker, vocabulary: Vocabulary, solutions: Sequence[Solution]) -> None:
        self.marker, self.vocabulary, self.solutions = marker, vocabulary, solutions

    def of_false(self, equation: Equation, is_coincidence: bool) -> Diagnosis:
        plain = equation.map(self.vocabulary.expanded)
        try:
            plain.residual(self.solutions[0].values)
        except FAILURES:
            return Diagnosis("", _UNDEFINED)
        if not is_coincidence and len(plain.names) == 1 and plain.names[0] in self.vocabulary.exercise.givens:
            return Diagnosis("", joined(_FALSE, _GIVEN))
        cause = self._cause(equation)
        if is_coincidence and cause and cause.slip == "term":
            return Diagnosis("neglect", _NEGLECT)
        if is_coincidence:
            return Diagnosis(cause.slip if cause else "", joined(_COINCIDENCE, cause and cause.text))
        return Diagnosis(cause.slip if cause else "", joined(_FALSE, cause.text if cause else _UNEXPLAINED))

    def of_dimensions(self, equation: Equation) -> Diagnosis:
        mismatch = self.mismatch(Binary("-", equation.left, equation.right))
        if number := self._number_without_unit(equation):
            de, en = self.vocabulary.quoted(number)
            unit = Text(
                f"Gib Zahlen wie {de} mit ihrer Einheit an.", f"Give numbers such as {en} their units."
            )
            return Diagnosis("missing_unit", joined(mismatch, unit))
        cause = self._cause(equation)
        return Diagnosis("dimension", joined(mismatch, cause and cause.text))

    def mismatch(self, tree: Expression) -> Text:
        """Two terms that cannot be added, from the innermost sum that has such."""
        try:
            for node in reversed(list(walk(tree))):
                typed = [(term, self.vocabulary.type_of(term)) for _, term in terms_of(node)]
                terms = {found.dimension: term for term, found in typed[::-1] if not found.is_zero}
                if len(terms) > 1:
                    (second, b), (first, a) = list(terms.items())[-2:]
                    one, other = self.vocabulary.quoted(a), self.vocabulary.quoted(b)
                    this, that = dimensions.describe(first), dimensions.describe(second)
                    return Text(
                        f"Die Dimensionen passen nicht: {one.de} ist {this.de}, {other.de} aber {that.de}.",
                        f"The dimensions do not match: {one.en} is {this.en}, but {other.en} is {that.en}.",
                    )
        except Refusal as refusal:
            return refusal.text
        return Text("Die Dimensionen passen nicht.", "The dimensions do not match.")

    def _number_without_unit(self, equation: Equation) -> Number | None:
        """Only givens and the student's own values are compared, or the remark would confirm a guess."""
        exercise = self.vocabulary.exercise
        known = self.marker.variant.givens | {key: mark.value for key, mark in self.marker.marks.items()}
        shown = {
            round(entry.unit.from_si(known[key]), 6)
            for key, entry in exercise.entries.items()
            if entry.is_numeric and known.get(key) and entry.unit.dimension != dimensions.NONE
        }
        return next(
            (number for number in equation.bare_numbers if number.value in shown and number.value > 12), None
        )

    def _cause(self, equation: Equation) -> Diagnosis | None:
        plain = equation.map(self.vocabulary.expanded)
        if len(plain.nodes) > MAX_REPAIRED_NODES:
            return None
        repair = next(self._repairs(equation, plain), None)
        slip = next(self._slips(plain, only_telling=bool(repair)), None)
        if repair and slip:
            return Diagnosis(slip.slip, joined(repair.text, slip.text))
        return repair or slip

    def _repairs(self, equation: Equation, plain: Equation) -> Iterator[Diagnosis]:
        exercise, names = self.vocabulary.exercise, plain.names
        # Only what the line's unknowns rest on: `M = F l` has a wrong lever arm, even though M = F_A l holds.
        usable = {*exercise.givens, *names}.union(*(exercise.ancestors[name] for name in names))
        most = REPAIR_BUDGET // len(plain.nodes)
        searches = [(solution, usable) for solution in self.solutions[:MAX_SHORTCUT_WAYS]]
        for solution, usable in (*searches, (self.solutions[0], set(exercise.entries))):
            for repair in islice(Repairs(equation, self.vocabulary, solution.values, usable), most):
                repaired = repair.equation.map(self.vocabulary.expanded)
                if self._explains(repaired, solution) and self._is_sound(repair.equation, equation):
                    quoted = self.vocabulary.quoted(repair.quoted)
                    text = Text(*(repair.wording(lang).format(quoted(lang)) for lang in LANGUAGES))
                    converts = repair.slip == "factor" and _has_conversion_factor(equation)
                    yield Diagnosis(repair.slip, joined(text, _CONVERSION if converts else None))

    def _explains(self, equation: Equation, solution: Solution) -> bool:
        """A line that has become `x = x` is true, and explains nothing."""
        return (
            holds_in_general(equation, solution, self.marker.tolerance)
            and subject_of(equation, solution.exercise, solution.values) is not None
        )

    def _is_sound(self, repaired: Equation, written: Equation) -> bool:
        """Its dimensions fit, and it is still about the same quantity."""
        order = list(self.vocabulary.exercise.entries)
        before, after = (
            max(map(order.index, equation.map(self.vocabulary.expanded).names), default=0)
            for equation in (written, repaired)
        )
        return after >= before and bool(self.vocabulary.consistent([repaired.left], [repaired.right]))

    def _slips(self, equation: Equation, only_telling: bool) -> Iterator[Diagnosis]:
        """The line would hold if one of the steps that it speaks of, or rests on, had a known slip."""
        solution, variant = self.solutions[0], self.marker.variant
        exercise = variant.exercise
        named = [step for key, step in exercise.steps.items() if key in equation.names]
        for step in [named[-1], *reversed(exercise.earlier_steps[named[-1].id])] if named else ():
            every = step is named[-1] and not only_telling
            if step in named[:-1] or step.id not in solution.evaluators:
                continue
            for slip in (slips_of if every else telling_slips_of)(exercise, step):
                with suppress(*FAILURES):
                    if self._explains(equation, solution.with_slip(step.id, slip.evaluate)):
                        yield Diagnosis(slip.kind, _without_the_key(slip, variant))


def _without_the_key(slip: Slip, variant: Variant) -> Text:
    """A generated slip may quote the part of the formula that the student still has to find."""
    if not slip.quoted or slip.kind in ("author", "law", "sibling", "radius"):
        return slip.text(variant)
    de, en = SLIP_NAMES[slip.kind]
    return Text(f"Vermutliche Ursache: {de}.", f"The likely cause: {en}.")


def _has_conversion_factor(equation: Equation) -> bool:
    return any(number.value in (100, 1000, 1e6) for number in equation.bare_numbers)
