"""A related formula in place of the right one."""

from collections.abc import Iterator

from tutor.catalog.formulas.expressions import Expression, If, LawCall, TableCell
from tutor.catalog.formulas.laws import Law, substitute
from tutor.catalog.formulas.resolver import Resolver
from tutor.language import Refusal, Text
from tutor.marking.slips.formula_parts import FormulaParts, links, product
from tutor.marking.slips.slip import RARE, Slip
from tutor.quantities import dimensions
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.tree import Call, Number, Syntax

_SECTION_CONSTANTS: dict[float, tuple[float, ...]] = {
    6: (12,),
    12: (6, 3),
    16: (32,),
    32: (16, 64),
    64: (32,),
}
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
    yield from _slips_of_laws(formula)
    yield from laws(formula)
    yield from _section_constants(formula)
    for part in formula.parts:
        if isinstance(part, If) and _is_calculated(part.then) and _is_calculated(part.otherwise):
            swapped = If(part.condition, part.otherwise, part.then)
            yield Slip("sibling", _OTHER_CASE, formula.with_part(part, swapped))


def _is_calculated(branch: Expression) -> bool:
    return bool(branch.children) and not isinstance(branch, TableCell)


def _slips_of_laws(formula: FormulaParts) -> Iterator[Slip]:
    """Those that the glossary lists. Who misremembers a law does so at every call, unless at just one."""
    calls: dict[str, list[LawCall]] = {}
    for part in formula.parts:
        if isinstance(part, LawCall) and part.law in formula.exercise.terms:
            calls.setdefault(part.law, []).append(part)
    for law, parts in calls.items():
        for spec in formula.exercise.terms[law].slips:
            wording = Text(spec.de, spec.en)
            try:
                changes = {part: miscalled(formula.exercise.resolver, part, spec.formula) for part in parts}
            except Refusal:  # `tutor verify` reports it
                continue
            yield Slip("law", wording, formula.with_parts(dict(changes.items())), cause=wording)
            for part, wrong in changes.items() if len(changes) > 1 else ():
                yield Slip("law", wording, formula.with_part(part, wrong), cause=wording, likelihood=0.3)


def miscalled(resolver: Resolver, call: LawCall, slip: str) -> Expression:
    """`slip` is a formula of the law's parameters."""
    law = resolver.library.law(call.law)
    assert law is not None
    wanted = resolver.tree(Call(call.law, call.arguments))[1]
    return resolver.tree(Law(law.parameters, parse_formula(slip)).applied_to(call.arguments), wanted)[0]


def laws(formula: FormulaParts) -> Iterator[Slip]:
    resolver = formula.exercise.resolver
    for part in (part for part in formula.parts if isinstance(part, LawCall)):
        for used, wanted, wrong in _related(formula, part.law, part.arguments):
            try:
                tree = resolver.tree(wrong, resolver.tree(Call(part.law, part.arguments))[1])[0]
            except Refusal:
                continue
            wording = Text(
                f"Das ist die Formel für „{used.de}“. Hier brauchst du „{wanted.de}“.",
                f"That is the formula for the {used.en}. Here you need the {wanted.en}.",
            )
            yield Slip("sibling", wording, formula.with_part(part, tree), cause=wording)


def _related(
    formula: FormulaParts, law: str, arguments: tuple[Syntax, ...]
) -> Iterator[tuple[Text, Text, Syntax]]:
    """The name of each related law, the name of this one, and the related law's unresolved formula."""
    terms = formula.exercise.terms
    for sibling in terms[law].siblings if law in terms else ():
        if sibling in terms:
            used, wanted = terms[sibling].name, terms[law].name
            yield Text(used.de, used.en), Text(wanted.de, wanted.en), Call(sibling, arguments)
    if law in _FAILURE_THEORIES:
        stresses = dict(zip(("sigma", "tau", "alpha_0"), (*arguments, Number(1)), strict=False))
        for theory, (text, title) in _FAILURE_THEORIES.items():
            if theory != law:
                yield title, _FAILURE_THEORIES[law][1], substitute(parse_formula(text), stresses)


def _section_constants(formula: FormulaParts) -> Iterator[Slip]:
    if not any(unit.dimension in (dimensions.MODULUS, dimensions.INERTIA) for unit in formula.units):
        return
    for part in formula.operations("*", "/"):
        factors = links(part, "*")
        for index, (op, factor) in enumerate(factors):
            for used in map(
                Number, _SECTION_CONSTANTS.get(factor.value, ()) if isinstance(factor, Number) else ()
            ):
                wrong = product([*factors[:index], (op, used), *factors[index + 1 :]])
                yield Slip(
                    "sibling", _SECTION_CONSTANT, formula.with_part(part, wrong), (used, factor), None, RARE
                )
