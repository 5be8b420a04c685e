"""A related formula in place of the right one."""

from collections.abc import Iterator

from tutor.catalog.formulas.laws import substitute
from tutor.language import Refusal, Text
from tutor.marking.slips.formula_parts import FormulaParts, links, product
from tutor.marking.slips.slip import Slip
from tutor.quantities import dimensions
from tutor.quantities.formula_scanner import parse_formula
from tutor.quantities.tree import Node, call, number

_SECTION_CONSTANTS = {6: (12,), 12: (6, 3), 16: (32,), 32: (16, 64), 64: (32,)}
_SECTION_CONSTANT = Text(
    "Mit {0} statt {1} ist das die Formel für eine andere Querschnittsgröße.",
    "With {0} where {1} belongs, that is the formula for a different section property.",
)
_OTHER_CASE = Text(
    "Das ist die Formel für einen anderen Fall. Prüfe, welcher Fall hier vorliegt.",
    "That is the formula for another case. Check which case applies here.",
)
# These take different numbers of arguments, so the glossary cannot list them as siblings.
_FAILURE_THEORIES = {
    "normal_stress_hypothesis": (
        "(sigma + sqrt(sigma^2 + 4 * tau^2)) / 2",
        Text("Normalspannungshypothese", "maximum normal stress theory"),
    ),
    "shear_stress_hypothesis": (
        "sqrt(sigma^2 + 4 * (alpha_0 * tau)^2)",
        Text("Schubspannungshypothese", "maximum shear stress theory"),
    ),
    "distortion_energy_stress": (
        "sqrt(sigma^2 + 3 * (alpha_0 * tau)^2)",
        Text("Gestaltänderungsenergiehypothese", "distortion energy theory"),
    ),
}


def slips(formula: FormulaParts) -> Iterator[Slip]:
    yield from laws(formula)
    yield from _section_constants(formula)
    for part in formula.calls("if"):
        condition, first, second = part.args
        if all(branch.args and branch.op != "cell" for branch in (first, second)):
            yield Slip("sibling", _OTHER_CASE, formula.with_part(part, call("if", condition, second, first)))


def laws(formula: FormulaParts) -> Iterator[Slip]:
    resolver = formula.exercise.resolver
    for part in formula.parts:
        for used, wanted, wrong in _related(formula, *part.value) if part.op == "law" else ():
            try:
                tree = resolver.tree(wrong, resolver.tree(call(part.value[0], *part.value[1]))[1])[0]
            except Refusal:
                continue
            wording = Text(
                f"Das ist die Formel für „{used.de}“. Hier brauchst du „{wanted.de}“.",
                f"That is the formula for the {used.en}. Here you need the {wanted.en}.",
            )
            yield Slip("sibling", wording, formula.with_part(part, tree))


def _related(
    formula: FormulaParts, law: str, arguments: tuple[Node, ...]
) -> Iterator[tuple[Text, Text, Node]]:
    """The name of each related law, the name of this one, and the related law's unresolved formula."""
    terms = formula.exercise.terms
    for sibling in terms[law].siblings if law in terms else ():
        if sibling in terms:
            used, wanted = terms[sibling].name, terms[law].name
            yield Text(used.de, used.en), Text(wanted.de, wanted.en), call(sibling, *arguments)
    if law in _FAILURE_THEORIES:
        stresses = dict(zip(("sigma", "tau", "alpha_0"), (*arguments, number(1)), strict=False))
        for theory, (text, title) in _FAILURE_THEORIES.items():
            if theory != law:
                yield title, _FAILURE_THEORIES[law][1], substitute(parse_formula(text), stresses)


def _section_constants(formula: FormulaParts) -> Iterator[Slip]:
    if not any(unit.dimension in (dimensions.MODULUS, dimensions.INERTIA) for unit in formula.units):
        return
    for part in formula.parts:
        factors = links(part, "*") if part.op in ("*", "/") else []
        for index, (op, factor) in enumerate(factors):
            for used in map(
                number, _SECTION_CONSTANTS.get(factor.value[0], ()) if factor.op == "num" else ()
            ):
                wrong = product([*factors[:index], (op, used), *factors[index + 1 :]])
                yield Slip("sibling", _SECTION_CONSTANT, formula.with_part(part, wrong), (used, factor))
