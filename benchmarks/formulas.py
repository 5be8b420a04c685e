"""How the catalog's formula steps mark generated slips, and right answers in other forms.

Each slip is one change to the key's tree, made here without the marker's own generators. It is dropped if plain
Python finds it equal to the key for positive values. Its explanation is true if it has the words for that kind of
slip, and names the changed symbol where there is one. The other forms come from sympy. Every step is also tried as
the equation `y = formula`. `--misses` lists the failures.
"""

import math
import random
import re
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import sympy

from tutor.catalog.algebra.translation import Symbols, from_sympy, to_sympy
from tutor.catalog.exercise.model import Step, StepContext, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formats.step_specs import EquationSpec
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.kinds.equation import EquationStep
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.library import Library
from tutor.catalog.text.formula_text import typeset
from tutor.marking.checkers.symbolic.parts import parts_of
from tutor.marking.marker import mark_answers
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Unary, names_used
from tutor.quantities.symbols import symbol_for

WORDS = {
    "factor": "constant factor|off by a factor|the formula for",
    "power": "power of|root|too many|the formula for",
    "lost symbol": "missing|must depend|power of",
    "surplus symbol": "too many|not depend|power of|missing|the formula for",
    "sign": "wrong sign",
    "lost term": "term.* is missing",
    "upside down": "upside down|wrong side|swapped",
    "function": "wrong function|sin and cos",
    "root": "root",
    "swap": "swapped|another quantity|upside down",
}


class Slip(NamedTuple):
    kind: str
    tree: Expression
    symbol: str = ""


def slips_of(key: Expression, step: FormulaStep) -> Iterator[Slip]:
    yield Slip("sign", Unary("-", key))
    yield Slip("upside down", Binary("/", Number(1), key))
    for factor in (0.5, 2, 1.05, 10, math.pi):
        yield Slip("factor", Binary("*", Number(round(factor, 3)), key))
    for symbol in step.units:
        yield Slip("surplus symbol", Binary("*", key, Name(symbol)), symbol)
    for node, is_term, put in parts_of(key):
        if is_term:
            yield Slip("sign", put(Unary("-", node)))
            yield Slip("lost term", put(Number(0)))
            yield Slip("factor", put(Binary("*", Number(3), node)))
        match node:
            case Number(value):
                yield Slip("factor", put(Number(value + 1)))
            case Name(symbol) if symbol != "alpha":
                yield Slip("lost symbol", put(Number(1)), symbol)
                yield Slip("power", put(Binary("^", node, Number(2))), symbol)
                yield Slip("upside down", put(Binary("/", Number(1), node)))
                others = (other for other, unit in step.units.items() if unit == step.units[symbol])
                yield from (Slip("swap", put(Name(other))) for other in others)
            case Binary("^", base, Number(exponent)) if exponent > 1 and names_used(base):
                yield from (Slip("power", put(Binary("^", base, Number(exponent + by)))) for by in (-1, 1))
            case Call("sin" | "cos" as name, arguments):
                yield Slip("function", put(Call("cos" if name == "sin" else "sin", arguments)))
            case Call("sqrt" | "cbrt" as name, arguments) if names_used(node):
                yield Slip("root", put(arguments[0]))
                yield Slip("root", put(Call("cbrt" if name == "sqrt" else "sqrt", arguments)))


def differs(first: Expression, second: Expression, symbols: list[str]) -> bool:
    draw = random.Random(1)
    for _ in range(40):
        point = {symbol: draw.uniform(0.3, 3) for symbol in symbols}
        try:
            if not math.isclose(compile_tree(first)(point), compile_tree(second)(point), rel_tol=0.03):
                return True
        except FAILURES:
            continue
    return False


def other_forms(key: Expression) -> Iterator[Expression]:
    symbols = Symbols(positive=True)
    exact = to_sympy(key, symbols)
    for form in (
        sympy.expand(exact),
        sympy.factor(exact),
        sympy.expand_trig(exact),
        sympy.expand(exact).n(4),
    ):
        if tree := from_sympy(form, symbols):
            yield tree


def as_equation(variant: Variant, step: FormulaStep, library: Library) -> tuple[Variant, Step]:
    exercise = variant.exercise
    keys = {"formula": f"yy == {step.spec.formula}", "symbols": {"yy": step.spec.unit, **step.spec.symbols}}
    spec = EquationSpec.model_validate({"id": "eq", "kind": "equation", "ranges": step.spec.ranges, **keys})
    context = StepContext(step.name, step.hint, exercise.resolver, "book", library.synonyms, library.signs)
    equation = EquationStep(spec, context)
    return replace(variant, exercise=replace(exercise, steps=exercise.steps | {"eq": equation})), equation


def main() -> None:
    library, counts, slowest = Library(), Counter[str](), 0.0

    def count(what: str, variant: Variant, step: Step, text: str, slip: Slip | None = None) -> None:
        nonlocal slowest
        start = time.process_time()
        mark = mark_answers(variant, {step.id: text}, "en")[step.id]
        slowest, said = max(slowest, time.process_time() - start), mark.feedback.en
        found = (
            {"accepted": mark.status == "correct"} if slip is None else {"rejected": mark.status == "wrong"}
        )
        if slip and slip.kind:
            names_it = not slip.symbol or symbol_for(slip.symbol) in said or "formula for" in said
            found["explained as made"] = names_it and bool(re.search(WORDS[slip.kind], said))
        if slip:
            found["given a cause"] = "no single slip" not in said and said.count(".") > said.startswith(
                ("Wrong dim", "The dim")
            )
        counts.update([what, *(f"{what}: {key}" for key, holds in found.items() if holds)])
        if "--misses" in sys.argv and not all(found.values()):
            print(what, variant.exercise.id, slip and slip.kind, text, "→", said, sep=" | ")

    for exercise in map(library.exercise, library.folders.exercises):
        for step in (step for step in exercise.steps.values() if isinstance(step, FormulaStep)):
            variant, key, symbols = make_variant(exercise, None), step.formula, list(step.units)
            equation = as_equation(variant, step, library)
            slips = {
                typeset(s.tree, {}, {}, "en"): s for s in slips_of(key, step) if differs(s.tree, key, symbols)
            }
            for text, slip in slips.items():
                count("slips", variant, step, text, slip)
                count("slips in equations", *equation, f"yy = {text}", slip._replace(kind=""))
            terms = [part for part in parts_of(key) if part.is_term]
            for first, second in combinations(range(len(terms)), 2):
                changed = terms[first].replaced_by(Binary("*", Number(3), terms[first].node))
                later = [part for part in parts_of(changed) if part.is_term][second]
                tree = later.replaced_by(Unary("-", later.node))
                count("two slips in a sum", variant, step, typeset(tree, {}, {}, "en"), Slip("", tree))
            for text in {typeset(tree, {}, {}, "en") for tree in other_forms(key)}:
                count("other forms", variant, step, text)
                for form in (f"{text} = yy", f"2 yy - 2 ({text}) = 0", f"yy / ({text}) = 1"):
                    count("other forms of equations", *equation, form)
            counts["steps"] += 1
    for key, number in sorted(counts.items()):
        whole = counts[key.partition(":")[0]]
        print(f"{key}: {number}" + f" ({number / whole:.1%})" * (":" in key))
    print(f"slowest answer: {slowest:.2f} s")


if __name__ == "__main__":
    main()
