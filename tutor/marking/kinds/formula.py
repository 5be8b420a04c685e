"""Marks a typed formula: it is right if it has the reference's value at every probe point.

Probing needs no simplifier, cannot be made to hang, and accepts 0.785·d² for π·d²/4.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.shortcuts import shortened_trees
from tutor.catalog.exercise.variants import random_numbers
from tutor.catalog.formats.schema import FormulaSpec
from tutor.catalog.formulas.evaluation import FAILURES, Evaluator, compile_tree
from tutor.catalog.loading.step_builder import symbol_scope
from tutor.language import Lang, Refusal
from tutor.marking.marks import CORRECT, WRONG, Mark, diagnosed
from tutor.quantities import dimensions
from tutor.quantities.answer_scanner import UNWRITTEN, AnswerScanner
from tutor.quantities.arithmetic import Quantity, calculate
from tutor.quantities.parser import parse_tokens
from tutor.quantities.phrasing import sides
from tutor.quantities.reading import spellings
from tutor.quantities.symbols import symbol_for
from tutor.quantities.tree import Node
from tutor.quantities.units import parse_unit

PROBES = 8


def read_formula(step: Step, text: str, lang: Lang) -> Node:
    *before, result = sides(text)
    try:
        return _read_side(step, result, lang)
    except Refusal:
        if len(before) != 1 or not re.fullmatch(r"[\w,]+", result):
            raise
        return _read_side(step, before[0], lang)  # F/A = σ


def _read_side(step: Step, text: str, lang: Lang) -> Node:
    spec = step.spec
    assert isinstance(spec, FormulaSpec) and step.formula is not None
    names = spellings(spec.symbols)
    folded = Counter(symbol.lower() for symbol in spec.symbols)
    lenient = {
        change(written): symbol
        for written, symbol in names.items()
        for change in (str.lower, str.upper)
        if folded[symbol.lower()] == 1 and (written.isascii() or change is str.lower)
    }
    scanned = AnswerScanner(text, lang, lenient | names, names_first=True)
    units = {unit.text for unit in scanned.units if unit.dimension != dimensions.NONE}
    if units and not any(node.op == "num" and node.value[1].text for node in step.formula.walk()):
        listed = ", ".join(map(symbol_for, spec.symbols))
        raise Refusal(f"Verwende nur die Zeichen {listed}.", f"Use only the symbols {listed}.")
    literal = parse_tokens(scanned.tokens)
    if _has_dimension(literal, spec):
        return literal
    # How far an unwritten product reaches below the line (`F l³/48 E I`, `1/2Fl`) follows from the dimension.
    line = next((index for index, token in enumerate(scanned.tokens) if token.kind == "/"), 0)
    for kind in ("tight", "*"):
        below = [t._replace(kind=kind) if t.value == UNWRITTEN else t for t in scanned.tokens[line:]]
        tree = parse_tokens(scanned.tokens[:line] + below)
        if _has_dimension(tree, spec):
            return tree
    return literal


def _has_dimension(tree: Node, spec: FormulaSpec) -> bool:
    for point in islice(_points(spec, lambda _: 0), PROBES):
        with suppress(Refusal):
            return calculate(tree, _with_dimensions(spec, point))[1] == parse_unit(spec.unit).dimension
    return False


def _with_dimensions(spec: FormulaSpec, point: dict[str, float]) -> dict[str, Quantity]:
    return {symbol: (value, parse_unit(spec.symbols[symbol]).dimension) for symbol, value in point.items()}


def mark_formula(exercise: Exercise, step: Step, text: str, lang: Lang, tolerance: float) -> Mark:
    spec = step.spec
    assert isinstance(spec, FormulaSpec) and step.formula is not None
    typed, scope = read_formula(step, text, lang), symbol_scope(spec, exercise.resolver)
    shortcuts = exercise.collection.shortcuts if exercise.collection else []
    shorter = shortened_trees({step.id: step.formula}, shortcuts, scope)
    forms = [compile_tree(form) for form in (step.formula, *(trees[step.id] for trees in shorter))]
    points = list(islice(_points(spec, forms[0]), PROBES))
    try:
        results = [calculate(typed, _with_dimensions(spec, point)) for point in points]
    except Refusal as refusal:
        return Mark("wrong", refusal.text)
    if results and (found := results[0][1]) != parse_unit(spec.unit).dimension:
        given, wanted = dimensions.describe(found), dimensions.describe(parse_unit(spec.unit).dimension)
        return diagnosed(
            "dimension",
            f"Falsche Dimension: Deine Formel ergibt {given.de}, gesucht ist {wanted.de}.",
            f"Wrong dimension: your formula gives {given.en}, but {wanted.en} is wanted.",
        )
    pairs = list(zip(points, results, strict=True))
    if pairs and any(
        all(math.isclose(value, form(p), rel_tol=tolerance / 2) for p, (value, _) in pairs) for form in forms
    ):
        return Mark("correct", CORRECT)
    return Mark("wrong", WRONG)


def _points(spec: FormulaSpec, reference: Evaluator) -> Iterator[dict[str, float]]:
    for attempt in range(50 * PROBES):
        numbers = random_numbers(f"probe/{attempt}", len(spec.symbols))
        point = {
            symbol: 0.2 + 1.3 * number / 2**32 for symbol, number in zip(spec.symbols, numbers, strict=True)
        }
        try:
            reference(point)
        except FAILURES:
            continue
        yield point
