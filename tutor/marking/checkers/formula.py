"""Marks a typed formula: it is right if it has the reference's value at every probe point.

Probing needs no simplifier, cannot be made to hang, and accepts 0.785·d² for π·d²/4.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from tutor.catalog.exercise.model import Variant
from tutor.catalog.exercise.shortcuts import shortened_trees
from tutor.catalog.exercise.variants import random_numbers
from tutor.catalog.formulas.evaluation import FAILURES, Evaluator, compile_tree
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.text.formula_text import typeset
from tutor.language import Lang, Refusal
from tutor.marking.checkers.base import CLEARLY_WRONG, Checker, Work
from tutor.marking.marks import CORRECT, WRONG, Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.grammar.answer_scanner import AnswerScanner
from tutor.quantities.grammar.arithmetic import Quantity, calculate
from tutor.quantities.grammar.parser import parse_tokens
from tutor.quantities.grammar.tree import Number, Syntax, walk
from tutor.quantities.phrasing import sides
from tutor.quantities.reading import spellings

PROBES = 8


class FormulaChecker(Checker[FormulaStep]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        step, collection = self.step, work.variant.exercise.collection
        typed = _read_formula(step, text, lang)
        shorter = shortened_trees(
            {step.id: step.formula}, collection.shortcuts if collection else [], step.resolver
        )
        forms = [compile_tree(form) for form in (step.formula, *(trees[step.id] for trees in shorter))]
        points = list(islice(_points(step, forms[0]), PROBES))
        try:
            results = [calculate(typed, _with_dimensions(step, point)) for point in points]
        except Refusal as refusal:
            return Mark("wrong", refusal.text)
        if results and (found := results[0][1]) != step.dimension:
            given, wanted = dimensions.describe(found), dimensions.describe(step.dimension)
            return diagnosed(
                "dimension",
                f"Falsche Dimension: Deine Formel ergibt {given.de}, gesucht ist {wanted.de}.",
                f"Wrong dimension: your formula gives {given.en}, but {wanted.en} is wanted.",
            )
        pairs = list(zip(points, results, strict=True))
        # Half the tolerance: only its constants are rounded, and not a chain of steps.
        allowed = work.tolerance / 2
        if pairs and any(
            all(math.isclose(value, form(p), rel_tol=allowed) for p, (value, _) in pairs) for form in forms
        ):
            return Mark("correct", CORRECT)
        return Mark("wrong", WRONG)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return typeset(_read_formula(self.step, text, lang), {}, {}, lang)

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return f"{CLEARLY_WRONG} * ({self.step.answer(variant, lang, variant.values)})"


def _read_formula(step: FormulaStep, text: str, lang: Lang) -> Syntax:
    *before, result = sides(text)
    try:
        return _read_side(step, result, lang)
    except Refusal:
        if len(before) != 1 or not re.fullmatch(r"[\w,]+", result):
            raise
        return _read_side(step, before[0], lang)  # F/A = σ


def _read_side(step: FormulaStep, text: str, lang: Lang) -> Syntax:
    names = spellings(step.dimensions)
    folded = Counter(symbol.lower() for symbol in step.dimensions)
    lenient = {
        change(written): symbol
        for written, symbol in names.items()
        for change in (str.lower, str.upper)
        if folded[symbol.lower()] == 1 and (written.isascii() or change is str.lower)
    }
    scanned = AnswerScanner(text, lang, lenient | names, names_first=True)
    units = {unit.text for unit in scanned.units if unit.dimension != dimensions.NONE}
    if units and not any(isinstance(node, Number) and node.unit.text for node in walk(step.formula)):
        listed = step.listed_symbols
        raise Refusal(f"Verwende nur die Zeichen {listed}.", f"Use only the symbols {listed}.")
    literal = parse_tokens(scanned.tokens)
    if _has_dimension(literal, step):
        return literal
    # How far an unwritten product reaches below the line (`F l³/48 E I`, `1/2Fl`) follows from the dimension.
    line = next((index for index, token in enumerate(scanned.tokens) if token.kind == "/"), 0)
    for kind in ("tight", "*"):
        below = [t._replace(kind=kind) if t.unwritten else t for t in scanned.tokens[line:]]
        tree = parse_tokens(scanned.tokens[:line] + below)
        if _has_dimension(tree, step):
            return tree
    return literal


def _has_dimension(tree: Syntax, step: FormulaStep) -> bool:
    for point in islice(_points(step, lambda _: 0), PROBES):
        with suppress(Refusal):
            return calculate(tree, _with_dimensions(step, point))[1] == step.dimension
    return False


def _with_dimensions(step: FormulaStep, point: dict[str, float]) -> dict[str, Quantity]:
    return {symbol: (value, step.dimensions[symbol]) for symbol, value in point.items()}


def _points(step: FormulaStep, reference: Evaluator) -> Iterator[dict[str, float]]:
    for attempt in range(50 * PROBES):
        numbers = random_numbers(f"probe/{attempt}", len(step.dimensions))
        point = {
            symbol: 0.2 + 1.3 * number / 2**32
            for symbol, number in zip(step.dimensions, numbers, strict=True)
        }
        try:
            reference(point)
        except FAILURES:
            continue
        yield point
