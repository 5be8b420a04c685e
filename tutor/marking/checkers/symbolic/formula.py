"""Marks a typed formula: it is right if it has the key's value at every probe point, as 0.785·d² has for π·d²/4."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress

from tutor.catalog.exercise.model import Exercise, Variant
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import NumberType, Values, fits
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.text.formula_text import typeset
from tutor.language import Lang, Refusal, Text
from tutor.marking.checkers.base import CLEARLY_WRONG, Work
from tutor.marking.checkers.symbolic.checker import SymbolicChecker, Typed, explained
from tutor.marking.checkers.symbolic.parts import has_cases
from tutor.marking.checkers.symbolic.probes import Probe
from tutor.marking.checkers.symbolic.reading import Side, readings, works_on_result
from tutor.marking.checkers.symbolic.values import function_of, rounding_of
from tutor.marking.marks import Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.equations import has_macaulay_bracket, without_range
from tutor.quantities.grammar.tree import Binary, Number
from tutor.quantities.phrasing import refuse_if_long, sides
from tutor.quantities.symbols import spelling_key, symbol_for

_LEFT_SIDE = re.compile(r"[\w,']+ ?(?:\([^()]*\))?")
_CALL = re.compile(r"(?:abs\()?[^\W\d][\w,']* ?\([^()+-]*\)\)?")
_PROSE = re.compile(r"[^\W\d]{3,}(?:,? [^\W\d]{2,})*,? (?=(\S+?) ?[<>≤≥])")
_BEFORE_COLON = re.compile(r"[^\W\d][\w,]*(?=:)")
_LIMIT = re.compile(r"<|(?<![-=])>|[≥≤⩾⩽]")
_EXTREME = re.compile(r"(?i)(?:\b|_)(?:größte|max|largest|greatest)")
_UNDEFINED = Text(
    "Deine Formel hat keinen Wert: Sie teilt durch null, wird zu groß oder zieht eine unmögliche Wurzel.",
    "Your formula has no value: it divides by zero, grows too large, or takes an impossible root.",
)
_SIGN_IN_DOUBT = Text(
    "Das ist der Betrag des Gesuchten. Ob das Vorzeichen hier zählt, ist offen: Gib die Formel ohne Betrag an.",
    "That is the magnitude of what is asked, and the sign may count here. Give the formula without the bars.",
)
_IN_PART = diagnosed(
    "sign",
    "Das gilt nur für einen Teil der möglichen Werte. Prüfe, wo ein Betrag oder eine Wurzel das Vorzeichen ändert.",
    "That holds for only a part of the possible values. Check where a magnitude or a root changes the sign.",
)


class FormulaChecker(SymbolicChecker[FormulaStep]):
    unexplained = Text(
        "Die Dimension stimmt, aber die Formel weicht an mehr als einer Stelle ab. Prüfe den Ansatz.",
        "The dimension is right, but no single slip explains your formula. Check your approach.",
    )

    def mark_as_read(self, work: Work, text: str, lang: Lang) -> Mark:
        return self.judge(work, self._read(work, text, lang))

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return typeset(self._read(work, text, lang).tree, {}, {}, lang)

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return f"{CLEARLY_WRONG} * ({self.step.answer(variant, lang, variant.values)})"

    def in_si(self, result: Expression) -> Expression:
        return Binary("*", result, Number(self.step.result_unit.factor))

    def fits(self, probe: Probe, typed: Expression, tolerance: float) -> bool:
        return (
            bool(probe.usual)
            and all(_agreement(probe, typed, probe.usual, tolerance))
            and all(_agreement(probe, typed, probe.unusual, tolerance))
        )

    def objection(self, work: Work, typed: Typed, probe: Probe) -> Mark | None:
        tolerance, value = self.tolerance(work), function_of(typed.tree)
        points = [point for point in probe.usual if not math.isnan(value(point))]
        if not points:
            return None if typed.fault or not probe.usual else Mark("wrong", _UNDEFINED)
        agreeing = 0 if typed.fault else sum(_agreement(probe, typed.tree, probe.usual, tolerance))
        if agreeing == len(probe.usual):
            return self._for_one_sign(probe, typed.tree, tolerance)
        if sum(_agreement(probe, typed.tree, points, 1e-9)) > 1 and agreeing:
            return _IN_PART
        from tutor.marking.checkers.symbolic.differences import (
            Differences,  # a right answer need not wait for it
        )

        differences = Differences(work, probe, typed.tree, points, tolerance)
        return explained(differences.of_formula(has_dimension=not typed.fault))

    def _for_one_sign(self, probe: Probe, typed: Expression, tolerance: float) -> Mark:
        value, name = function_of(typed), self.step.name
        # Some books write the largest stress as M/W, and others as |M|/W.
        if _EXTREME.search(f"{name.de} {name.en} {self.step.symbol}") and all(
            math.isclose(value(point), abs(probe.key.value(point)), rel_tol=tolerance)
            for point in probe.unusual
        ):
            return Mark("review", _SIGN_IN_DOUBT)
        for symbol, points in probe.flipped.items():
            if not all(_agreement(probe, typed, points, tolerance)):
                shown = symbol_for(symbol)
                return diagnosed(
                    "sign",
                    f"Das gilt nur für ein Vorzeichen von {shown}. {shown} kann aber positiv und negativ sein.",
                    f"That holds for only one sign of {shown}, but {shown} can be positive or negative.",
                )
        return _IN_PART

    def _read(self, work: Work, text: str, lang: Lang) -> Typed:
        exercise, step = work.variant.exercise, self.step
        labels = set(map(spelling_key, (step.id, step.symbol)))
        refuse_if_long(text)
        if (prose := _PROSE.match(text)) and spelling_key(prose[1]) in labels:
            text = text[prose.end() :]  # in `it follows, d ≥ …` the inequality is no range
        if has_macaulay_bracket(text) and not step.bounds and not has_cases(step.formula):
            raise Refusal(  # the key holds for one stretch, and does not say for which
                "Schreibe die Formel für diesen Bereich, mit runden Klammern.",
                "Write the formula for this stretch, with round brackets.",
            )
        text = without_range(text)
        chain, divided = sides(text), []
        # `F:A` is a quotient, and `σ: F/A` has a label.
        word = _BEFORE_COLON.match(text)
        if word and spelling_key(word[0]) not in labels:
            with suppress(Refusal):
                divided = self._readings(exercise, sides(text.replace(":", " :", 1)), lang)
        try:
            typed = self._by_dimension(divided + self._readings(exercise, chain, lang))
        except Refusal:
            if not divided:
                self._refuse_unsolved(exercise, chain, lang)
                raise
            typed = self._by_dimension(divided)
        if typed.fault or not any(map(_LEFT_SIDE.fullmatch, chain[:-1])):
            self._refuse_unsolved(exercise, chain, lang)
        if typed.fault and _LIMIT.search(text) and not all(map(_LEFT_SIDE.fullmatch, chain[:-1])):
            raise Refusal("Schreibe die Formel ohne „<“ und „>“.", "Write the formula without “<” and “>”.")
        return typed

    def _readings(self, exercise: Exercise, chain: list[str], lang: Lang) -> list[Side]:
        try:
            return readings(exercise, self.step, chain[-1], lang)
        except Refusal:
            if len(chain) != 2 or not _LEFT_SIDE.fullmatch(chain[-1]):
                raise
            return readings(exercise, self.step, chain[0], lang)  # F/A = σ

    def _refuse_unsolved(self, exercise: Exercise, chain: list[str], lang: Lang) -> None:
        """`σ A = F` may well be true, so it costs nothing. The x of `M(x)` is no factor."""
        shown, calculations = self.step.symbol, (side for side in chain if not _CALL.fullmatch(side))
        if len(chain) == 2 and any(works_on_result(exercise, self.step, side, lang) for side in calculations):
            raise Refusal(
                f"Löse die Gleichung nach {shown} auf, und schreibe {shown} = …",
                f"Solve the equation for {shown}, and write {shown} = …",
            )

    def _by_dimension(self, found: list[Side]) -> Typed:
        """How far an unwritten product reaches below the line (`F l³/48 E I`, `1/2Fl`) follows from it."""
        dimension = self.step.result_unit.dimension
        for side in found:
            if side.type and fits(side.type, NumberType(dimension)):
                return Typed(side.tree, None)
        first = next((side for side in found if side.type), found[0])
        if first.type is None:
            return Typed(first.tree, first.fault)
        given, wanted = dimensions.describe(first.type.dimension), dimensions.describe(dimension)
        fault = Text(
            f"Falsche Dimension: Deine Formel ergibt {given.de}, gesucht ist {wanted.de}.",
            f"Wrong dimension: your formula gives {given.en}, but {wanted.en} is wanted.",
        )
        return Typed(first.tree, fault)


def _agreement(probe: Probe, typed: Expression, points: list[Values], tolerance: float) -> Iterator[bool]:
    value, rounding = function_of(typed), rounding_of(typed)
    return (probe.key.allows(point, value(point), tolerance, rounding) for point in points)
