"""Wrong formulas that have a name: a related law, another function, another root, symbols that changed places."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise
from tutor.catalog.formulas.expressions import Expression, is_sum
from tutor.catalog.formulas.types import Values
from tutor.catalog.kinds.formula import SymbolicStep
from tutor.language import Refusal, Text
from tutor.marking.checkers.symbolic.parts import Part, parts_of
from tutor.marking.checkers.symbolic.values import function_of
from tutor.marking.marks import Diagnosis
from tutor.marking.slips import siblings
from tutor.marking.slips.formula_parts import FormulaParts
from tutor.quantities.grammar.functions import TRIGONOMETRIC
from tutor.quantities.grammar.tree import Binary, Call, Name, Number, Operator, names_used
from tutor.quantities.symbols import symbol_for

_COFUNCTIONS = {"sin": "cos", "cos": "sin"}


class Lookalike(NamedTuple):
    tree: Expression
    diagnosis: Diagnosis


def _like(tree: Expression, slip: str, de: str, en: str) -> Lookalike:
    return Lookalike(tree, Diagnosis(slip, Text(de, en)))


@lru_cache(maxsize=1024)
def related_laws(exercise: Exercise, step: SymbolicStep, key: Expression) -> list[Lookalike]:
    """The key with a sibling in place of a law, whether it calls that law or writes it out."""
    called = siblings.laws(FormulaParts(replace(exercise, resolver=step.resolver), step, key))
    found = [Lookalike(slip.tree, Diagnosis(slip.kind, slip.wording)) for slip in called]
    laws = dict(_laws_over(exercise, step, names_used(key)))
    for law, tree in laws.items():
        wanted = exercise.terms[law]
        for op in _places_in(key, tree):
            for sibling in (sibling for sibling in wanted.siblings if sibling in laws):
                used = exercise.terms[sibling].name
                found.append(
                    _like(
                        Binary(op, key, Binary("/", laws[sibling], tree)),
                        "sibling",
                        f"Das ist die Formel für „{used.de}“. Hier brauchst du „{wanted.name.de}“.",
                        f"That is the formula for the {used.en}. Here you need the {wanted.name.en}.",
                    )
                )
    for law, tree in laws.items():
        if not step.is_equation and not any(_places_in(key, tree)):
            name = exercise.terms[law].name
            found.append(
                _like(
                    tree,
                    "sibling",
                    f"Das ist die Formel für „{name.de}“.",
                    f"That is the formula for the {name.en}.",
                )
            )
    return found


def _laws_over(
    exercise: Exercise, step: SymbolicStep, names: Sequence[str]
) -> Iterator[tuple[str, Expression]]:
    """The laws that have siblings, where the key has a symbol for each parameter: I or I_y for I."""
    spelt = {name.split("_")[0]: name for name in names} | {name: name for name in names}
    for law_id in (law_id for law_id, term in exercise.terms.items() if term.siblings):
        law = step.resolver.library.law(law_id)
        if law and spelt.keys() >= set(law.parameters):
            with suppress(Refusal):
                yield (
                    law_id,
                    step.resolver.tree(law.applied_to(tuple(Name(spelt[p]) for p in law.parameters)))[0],
                )


def _places_in(key: Expression, law: Expression) -> Iterator[Operator]:
    """Whether the law stands above or below the key's line, beside nothing but other symbols."""
    ones: Values = dict.fromkeys(names_used(key), 1.0)
    points = [ones | {name: size + n / 7 for n, name in enumerate(names_used(law))} for size in (1.3, 2.9)]
    whole, part = function_of(key), function_of(law)
    if all(math.isclose(whole(point), part(point)) for point in points):
        yield "*"
    if all(math.isclose(whole(point) * part(point), 1) for point in points):
        yield "/"


def miswritten(step: SymbolicStep, key: Expression, typed_names: Sequence[str]) -> Iterator[Lookalike]:
    parts = [part for part in parts_of(key) if names_used(part.node)]
    for part in parts:
        yield from _angle_functions(part)
        yield from _powers(part)
    yield _like(
        _with_cofunctions(key),
        "trigonometry",
        "sin und cos sind vertauscht. Prüfe, von wo aus die Winkel gemessen sind.",
        "sin and cos are swapped. Check from where the angles are measured.",
    )
    yield from _swaps(step, key, parts, typed_names)


def _angle_functions(part: Part) -> Iterator[Lookalike]:
    node = part.node
    if not isinstance(node, Call) or node.function not in TRIGONOMETRIC:
        return
    for used in (used for used in TRIGONOMETRIC if used != node.function):
        yield _like(
            part.replaced_by(Call(used, node.children)),
            "trigonometry",
            f"Wo du {used} verwendest, gehört einmal eine andere Winkelfunktion hin. Prüfe die Seiten am Winkel.",
            f"In one place, {used} is the wrong function of the angle. Check which sides meet at it.",
        )
    [angle] = node.children
    yield _like(
        part.replaced_by(angle),
        "trigonometry",
        "Ein Winkel steht ohne seine Winkelfunktion da.",
        "An angle stands without its trigonometric function.",
    )
    for factor in (0.5, 2.0):
        yield _like(
            part.replaced_by(Call(node.function, (Binary("*", Number(factor), angle),))),
            "factor",
            f"Der Winkel in {node.function} liegt um einen Faktor daneben.",
            f"The angle in {node.function} is off by a factor.",
        )


def _with_cofunctions(tree: Expression) -> Expression:
    tree = tree.map(_with_cofunctions)
    return (
        Call(_COFUNCTIONS.get(tree.function, tree.function), tree.children)
        if isinstance(tree, Call)
        else tree
    )


def _powers(part: Part) -> Iterator[Lookalike]:
    """The power of a single symbol is found without a list."""
    match part.node:
        case Call("sqrt" | "cbrt" as function, (base,)):
            exponent = 1 / 2 if function == "sqrt" else 1 / 3
        case Binary("^", base, raised) if not isinstance(base, Name):
            exponent = function_of(raised)({})
        case _:
            return
    if 0 < exponent < 1:
        yield _like(part.replaced_by(base), "exponent", "Es fehlt eine Wurzel.", "A root is missing.")
        for wrong in (1 / 2, 1 / 3, 1 / 4):
            yield _like(
                part.replaced_by(Binary("^", base, Number(wrong))),
                "exponent",
                "Das ist die falsche Wurzel. Prüfe, welche hier nötig ist.",
                "That is the wrong root. Check which one is needed here.",
            )
    for wrong in {1, exponent - 1, exponent + 1} if exponent > 1 else ():
        what = (
            Text(base.function, base.function)
            if isinstance(base, Call)
            else Text("einer Klammer", "a bracket")
        )
        yield _like(
            part.replaced_by(Binary("^", base, Number(wrong))),
            "exponent",
            f"Der Exponent von {what.de} stimmt nicht.",
            f"The power of {what.en} is wrong.",
        )
    if is_sum(base):
        yield _like(
            part.replaced_by(base.map(lambda term: Binary("^", term, Number(exponent)))),
            "exponent",
            "Aus einer Summe darfst du Wurzel oder Potenz nicht gliedweise bilden.",
            "The root or power of a sum cannot be taken term by term.",
        )


def _swaps(
    step: SymbolicStep, key: Expression, parts: list[Part], typed: Sequence[str]
) -> Iterator[Lookalike]:
    types, names = step.resolver.types, names_used(key)
    for first, second in combinations((name for name in names if name in typed), 2):
        if types[first] == types[second]:
            a, b = symbol_for(first), symbol_for(second)
            swapped = _renamed(key, {first: second, second: first})
            yield _like(swapped, "swap", f"{a} und {b} sind vertauscht.", f"{a} and {b} are swapped.")
    for used in typed:
        meant = [name for name in names if name != used and types[name] == types[used]]
        once = (
            part.replaced_by(Name(used))
            for part in parts
            if isinstance(part.node, Name) and part.node.id in meant
        )
        for tree in (*(_renamed(key, {name: used}) for name in meant), *once):
            yield _like(
                tree,
                "swap",
                f"{symbol_for(used)} steht an einer Stelle, an die eine andere Größe gehört.",
                f"{symbol_for(used)} stands in a place where another quantity belongs.",
            )


def _renamed(tree: Expression, names: Mapping[str, str]) -> Expression:
    if isinstance(tree, Name):
        return Name(names.get(tree.id, tree.id))
    return tree.map(lambda child: _renamed(child, names))
