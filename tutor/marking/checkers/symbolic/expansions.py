"""Compares a sum with the key term by term, after multiplying both out. Importing this module loads sympy.

Probing finds one slip. This finds several in different terms. It only words a verdict that already stands.
"""

from collections import Counter
from collections.abc import Iterator

import sympy

from tutor.catalog.algebra.translation import Symbols, to_sympy
from tutor.catalog.formulas.expressions import Expression
from tutor.language import Text
from tutor.marking.marks import Diagnosis
from tutor.quantities.grammar.tree import Name
from tutor.quantities.symbols import symbol_for

MAX_FINDINGS = 3

_Terms = dict[sympy.Expr, float]


def term_by_term(key: Expression, typed: Expression, is_equation: bool, tolerance: float) -> Diagnosis | None:
    """Both must be small: see `parts.is_small_sum`."""
    symbols = Symbols(positive=True)
    ours, theirs = _terms(key, symbols), _terms(typed, symbols)
    ratios = {term: theirs[term] / ours[term] for term in ours if term in theirs}
    surplus = theirs.keys() - ours.keys()
    # sin 2α and 2 sin α cos α are one term in two spellings, and so may be any two that are not plain products.
    if len(ours) < 2 or not ratios or (surplus and not all(map(_is_plain, (*ours, *theirs)))):
        return None
    # An equation may be scaled as a whole, so the factor that most of its terms share is the right one.
    scale = (
        Counter(float(f"{ratio:.3g}") for ratio in ratios.values()).most_common(1)[0][0] if is_equation else 1
    )
    ratios = {term: ratio / scale for term, ratio in ratios.items()}
    findings = list(dict.fromkeys(_findings(ours, ratios, surplus, symbols, tolerance)))
    if len(surplus) > len(ours) - len(ratios):
        findings.append(Diagnosis("term", Text("etwas ist zu viel", "something does not belong")))
    if not 0 < len(findings) <= MAX_FINDINGS:
        return None
    de, en = ("; ".join(texts) for texts in zip(*(finding.text for finding in findings), strict=True))
    return Diagnosis(findings[0].slip, Text(f"Ausmultipliziert zeigt sich: {de}.", f"Multiplied out, {en}."))


def _terms(tree: Expression, symbols: Symbols) -> _Terms:
    expanded, terms = sympy.expand(to_sympy(tree, symbols)), _Terms()
    for term in sympy.Add.make_args(expanded):
        number, rest = term.as_independent(*expanded.free_symbols, as_Add=False)
        if not (number.is_real and 1e-100 < abs(number) < 1e100):
            return {}
        terms[rest] = terms.get(rest, 0.0) + float(number)
    return {term: number for term, number in terms.items() if number}


def _is_plain(term: sympy.Expr) -> bool:
    return all(factor.is_Symbol or factor == 1 for factor in term.as_powers_dict())


def _findings(
    ours: _Terms, ratios: _Terms, surplus: set[sympy.Expr], symbols: Symbols, tolerance: float
) -> Iterator[Diagnosis]:
    for term in symbols.in_order(tuple(ours)):
        others = set().union(*(other.free_symbols for other in ours if other != term))
        own = [symbols.trees[symbol] for symbol in symbols.in_order(tuple(term.free_symbols - others))]
        shown = next((symbol_for(tree.id) for tree in own if isinstance(tree, Name)), "")
        de, en = (
            (f"der Summand mit {shown}", f"the term with {shown}") if shown else ("ein Summand", "a term")
        )
        if term not in ratios and surplus:  # it may be there, with a wrong lever arm
            yield Diagnosis("term", Text(f"{de} ist falsch oder fehlt", f"{en} is wrong or missing"))
        elif term not in ratios:
            yield Diagnosis("term", Text(f"{de} fehlt", f"{en} is missing"))
        elif abs(ratios[term] + 1) <= 2 * tolerance:
            yield Diagnosis("sign", Text(f"{de} hat das falsche Vorzeichen", f"{en} has the wrong sign"))
        elif abs(ratios[term] - 1) > 2 * tolerance:
            yield Diagnosis("factor", Text(f"{de} hat einen falschen Faktor", f"{en} is off by a factor"))
