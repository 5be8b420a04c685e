"""Says how a wrong formula or equation differs from the key, without quoting the key.

An explanation is a change to the key, and is given only if the changed key agrees with the answer at every point.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from tutor.catalog.formulas.expressions import Expression, is_sum
from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.marking.checkers.base import Work
from tutor.marking.checkers.symbolic.lookalikes import Lookalike, miswritten, related_laws
from tutor.marking.checkers.symbolic.parts import Part, is_small_sum, parts_of
from tutor.marking.checkers.symbolic.probes import Probe
from tutor.marking.checkers.symbolic.scalings import Scaling, scalings
from tutor.marking.checkers.symbolic.solutions import LINES, lines_through
from tutor.marking.checkers.symbolic.values import Function, Reference, function_of
from tutor.marking.marks import Diagnosis
from tutor.quantities.grammar.tree import Binary, Number, Unary, names_used, walk
from tutor.quantities.symbols import symbol_for

MAX_NODES = 150
MAX_LOOKALIKES = 300
MAX_TYPED_TERMS = 12
SHORTCUT = 0.021
"""d³/10 is as much the formula for the section modulus as πd³/32 is."""


def _said(slip: str, de: str, en: str) -> Diagnosis:
    return Diagnosis(slip, Text(de, en))


_WHOLE_SIGN = _said(
    "sign", "Das Vorzeichen der ganzen Formel ist falsch.", "The whole formula has the wrong sign."
)
_UPSIDE_DOWN = _said(
    "inverse",
    "Das ist der Kehrwert: Zähler und Nenner sind vertauscht.",
    "That is upside down: numerator and denominator are swapped.",
)
_SURPLUS_TERM = _said("term", "Ein Summand ist zu viel.", "There is one term too many.")
_SURPLUS_IN_BRACKET = _said(
    "term",
    "Eine Klammer stimmt nicht: In ihr steht ein Summand zu viel.",
    "A bracket is wrong: it holds one term too many.",
)
_SIGN_TOO = Text("Auch das Vorzeichen stimmt nicht.", "The sign is wrong as well.")
_FACTOR_TOO = Text("Auch ein konstanter Faktor stimmt nicht.", "A constant factor is off as well.")
_RADIUS = Text("Hast du Radius und Durchmesser verwechselt?", "Did you mix up radius and diameter?")


class Differences:
    """`points` are where the typed formula has a value, or where the typed equation holds."""

    def __init__(
        self, work: Work, probe: Probe, typed: Expression, points: list[Values], tolerance: float
    ) -> None:
        self.work, self.probe, self.typed, self.points = work, probe, typed, points
        self.step, self.key, self.tolerance = probe.ranges.step, probe.key.tree, tolerance
        self.typed_names, self.key_names = names_used(typed), names_used(self.key)
        self.symbols = [name for name in probe.key.varied if name in (*self.typed_names, *self.key_names)]
        self.targets = [0.0] * len(points) if self.step.is_equation else list(map(function_of(typed), points))
        self.is_searched = bool(points) and sum(1 for _ in walk(self.key)) <= MAX_NODES
        self.whole, *parts = parts_of(self.key)
        self.terms = [part for part in parts if part.is_term]

    def of_formula(self, has_dimension: bool) -> Diagnosis | None:
        if not any(self.targets) or not self.typed_names:
            return self._by_symbols()
        found = chain(self._named(self._reversals()), self._scaled([self.whole, *self.terms], has_dimension))
        return self._first(chain(found, self._surplus_terms(), self._offsets()))

    def of_equation(self, has_dimension: bool) -> Diagnosis | None:
        return self._first(
            chain(self._named(()), self._scaled(self.terms, has_dimension), self._surplus_terms())
        )

    def _first(self, found: Iterator[Diagnosis]) -> Diagnosis | None:
        if self.points and self._agrees(
            self.key
        ):  # the fault lies elsewhere, and any idle change would agree
            return None
        return (next(found, None) if self.is_searched else None) or self._expanded() or self._by_symbols()

    def _expanded(self) -> Diagnosis | None:
        is_worth_it = self.work.may_load_algebra and self._is_general() and self._is_in_keys_symbols()
        if not (is_worth_it and self.terms and is_small_sum(self.key) and is_small_sum(self.typed)):
            return None
        from tutor.marking.checkers.symbolic.expansions import term_by_term

        return term_by_term(self.key, self.typed, self.step.is_equation, self.tolerance)

    def _is_in_keys_symbols(self) -> bool:
        """Any other known value may stand for some of the key's."""
        return set(self.typed_names) <= set(self.symbols)

    def _agrees(self, tree: Expression, tolerance: float = 0.0) -> bool:
        changed, pairs = (
            Reference(tree, self.symbols, self.probe.key.zeros),
            zip(self.points, self.targets, strict=True),
        )
        if not all(changed.allows(point, target, tolerance or self.tolerance) for point, target in pairs):
            return False
        return not self.step.is_equation or any(map(changed.value, self.probe.usual))  # 0 = 0 agrees with all

    def _named(self, reversals: Iterable[Lookalike]) -> Iterator[Diagnosis]:
        for law in related_laws(self.work.variant.exercise, self.step, self.key):
            if self._agrees(law.tree, SHORTCUT) and not self._agrees(self.key, SHORTCUT):
                yield law.diagnosis
        others = chain(reversals, self._changed_terms(), miswritten(self.step, self.key, self.typed_names))
        yield from (other.diagnosis for other in islice(others, MAX_LOOKALIKES) if self._agrees(other.tree))

    def _reversals(self) -> Iterator[Lookalike]:
        yield Lookalike(Unary("-", self.key), _WHOLE_SIGN)
        yield Lookalike(Binary("/", Number(1), self.key), _UPSIDE_DOWN)

    def _changed_terms(self) -> Iterator[Lookalike]:
        for term in self.terms:
            de, en = self._which(term, is_there=True)
            yield Lookalike(
                term.replaced_by(Unary("-", term.node)),
                _said(
                    "sign", f"Ein Summand{de} hat das falsche Vorzeichen.", f"A term{en} has the wrong sign."
                ),
            )
            de, en = self._which(term, is_there=False)
            rest = term.replaced_by(Number(0))
            # Without its a, F·a·b/(a + b) is F·a. Who writes that has lost a factor.
            if _is_outermost(term, self.key) or set(names_used(rest)).intersection(self.symbols) <= set(
                self.typed_names
            ):
                yield Lookalike(rest, _said("term", f"Es fehlt ein Summand{de}.", f"A term{en} is missing."))

    def _which(self, term: Part, is_there: bool) -> Text:
        """By a symbol that no other term has. Of two terms in an equation, neither is the one at fault."""
        others = names_used(term.replaced_by(Number(0)))
        own = [name for name in names_used(term.node) if name not in others]
        if not own or (is_there and self.step.is_equation and len(self.terms) == 2):
            return Text("", "")
        return Text(f" mit {symbol_for(own[0])}", f" with {symbol_for(own[0])}")

    def _scaled(self, parts: list[Part], has_dimension: bool) -> Iterator[Diagnosis]:
        found = []
        for part in parts:
            # Among the variant's numbers, a constant in any bracket would explain any wrong constant.
            if part is self.whole or self._is_general() or _is_outermost(part, self.key):
                guesses = scalings(part, self.points, self.targets, self.symbols)
                guesses = (guess for guess in guesses if guess.powers or has_dimension)
                if scaling := next(
                    (guess for guess in guesses if self._agrees(guess.applied_to(part))), None
                ):
                    found.append((part, scaling))
                    if len(scaling.powers) < 2 and part is self.whole:
                        break
        for part, scaling in sorted(found, key=lambda pair: self._oddness(*pair)):
            yield self._worded(part, scaling)

    def _is_general(self) -> bool:
        return set(self.key_names) <= set(self.symbols)

    def _oddness(self, part: Part, scaling: Scaling) -> tuple[int, int]:
        """In an equation, a symbol that one term lacks is one too many in the other. The first is likelier."""
        strays = sum(s in self.key_names and s not in names_used(part.node) for s in scaling.powers)
        return len(scaling.powers), strays

    def _worded(self, part: Part, scaling: Scaling) -> Diagnosis:
        constant = scaling.constant
        if not scaling.powers:
            first, more = self._constant(part, abs(constant)), [_SIGN_TOO] * (constant < 0)
        else:
            first, *others = (self._power(part, symbol, power) for symbol, power in scaling.powers.items())
            more = [other.text for other in others] + [_SIGN_TOO] * (constant < 0)
            more += [_FACTOR_TOO] * (abs(abs(constant) - 1) > SHORTCUT)
        de, en = zip(first.text, *more, strict=True)
        return _said(first.slip, " ".join(de), " ".join(en))

    def _constant(self, part: Part, factor: float) -> Diagnosis:
        """Its value is not told. It would give the formula away, or the value of an unanswered step."""
        if part is not self.whole:
            de, en = self._which(part, is_there=True)
            return _said(
                "factor",
                f"Ein Summand{de} liegt um einen konstanten Faktor daneben.",
                f"A term{en} is off by a constant factor.",
            )
        size = Text("groß", "large") if factor > 1 else Text("klein", "small")
        de = f"Deine Formel ist um einen konstanten Faktor zu {size.de}."
        en = f"Your formula is too {size.en} by a constant factor."
        for diameter in {"d", "D"}.intersection(self.symbols):
            power = abs(self._power_in(part, diameter))
            if power > 1.5 and abs(abs(math.log2(factor)) - power) < SHORTCUT:
                return _said("radius", f"{de} {_RADIUS.de}", f"{en} {_RADIUS.en}")
        return _said("factor", de, en)

    def _power_in(self, part: Part, symbol: str) -> float:
        """NaN unless the part is proportional to a power of the symbol."""
        value, powers = function_of(part.node), set()
        for point in self.probe.usual[:3]:
            ratio = value({**point, symbol: 2 * point[symbol]}) / (value(point) or math.nan)
            powers.add(round(12 * math.log2(ratio), 3) / 12 if 0 < ratio < math.inf else math.nan)
        return powers.pop() if len(powers) == 1 else math.nan

    def _power(self, part: Part, symbol: str, change: float) -> Diagnosis:
        shown, own = symbol_for(symbol), self._power_in(part, symbol)
        de, en = ("", "") if part is self.whole else (" in einem Summanden", " in one term")
        if symbol not in self.typed_names:
            return _said("symbol", f"Es fehlt {shown}.", f"{shown} is missing.")
        if symbol not in self.key_names:
            return _surplus([symbol])
        if math.isclose(change, -2 * own):
            return _said(
                "inverse",
                f"{shown} steht{de} auf der falschen Seite des Bruchstrichs.",
                f"{shown} is on the wrong side of the fraction bar{en}.",
            )
        if math.isclose(change, -own) or (change == -1 and math.isnan(own)):
            return _said("symbol", f"Es fehlt{de} ein Faktor {shown}.", f"A factor {shown} is missing{en}.")
        if own == 0 or (change == 1 and math.isnan(own)):
            return _said(
                "symbol", f"{shown} steht{de} einmal zu viel.", f"There is one {shown} too many{en}."
            )
        return _said(
            "exponent", f"Der Exponent von {shown} stimmt{de} nicht.", f"The power of {shown} is wrong{en}."
        )

    def _surplus_terms(self) -> Iterator[Diagnosis]:
        probe = self.probe
        if self.step.is_equation:
            lines = lines_through(probe, probe.usual, probe.free, LINES // 2)
            right = [(point, 0.0) for line in lines for point in line.solutions(probe.key.value)]
        else:
            right = [(point, probe.key.value(point)) for point in probe.usual]
        # The zero of a temperature's scale is a term that nobody typed.
        terms = (p for p in parts_of(self.typed) if p.is_term and (names_used(p.node) or not probe.key.zeros))
        for term in islice(terms, MAX_TYPED_TERMS):
            rest = Reference(term.replaced_by(Number(0)), self.symbols, probe.key.zeros)
            agrees = right and all(rest.allows(point, wanted, self.tolerance) for point, wanted in right)
            if agrees and any(map(rest.value, probe.usual)):
                yield _SURPLUS_TERM if _is_outermost(term, self.typed) else _SURPLUS_IN_BRACKET

    def _offsets(self) -> Iterator[Diagnosis]:
        """For a function with the variant's numbers, whose terms are collected."""
        if self._is_general() or len(self.symbols) != 1:
            return
        [symbol], key, typed = self.symbols, self.probe.key.value, function_of(self.typed)
        shown, origin = symbol_for(symbol), {**self.points[0], symbol: 0.0}
        if self._agrees(Binary("+", self.key, Number(typed(origin) - key(origin)))):
            yield _said(
                "term",
                f"Der Verlauf über {shown} stimmt, aber der Summand ohne {shown} nicht.",
                f"It changes with {shown} as it should, but the term without {shown} is wrong.",
            )
        if key(origin) and math.isclose(typed(origin), key(origin), rel_tol=self.tolerance):
            yield _said(
                "term",
                f"Der Summand ohne {shown} stimmt, aber der Verlauf über {shown} nicht.",
                f"The term without {shown} is right, but not how it changes with {shown}.",
            )

    def _by_symbols(self) -> Diagnosis | None:
        """What is true however many slips there are."""
        key, typed, points = self.probe.key.value, function_of(self.typed), self.probe.usual[:3]

        def matters(function: Function, symbol: str) -> bool:
            changes = ((function({**p, symbol: 1.1 * p[symbol]}), function(p)) for p in points)
            return any(abs(a - b) > 1e-9 * abs(b) for a, b in changes)

        if missing := [s for s in self.symbols if s not in self.typed_names and matters(key, s)]:
            listed = ", ".join(map(symbol_for, missing))
            return _said("symbol", f"Es fehlt die Abhängigkeit von {listed}.", f"It must depend on {listed}.")
        surplus = [s for s in self.symbols if s not in self.key_names and matters(typed, s)]
        return _surplus(surplus) if surplus else None


def _is_outermost(term: Part, whole: Expression) -> bool:
    waiting = [whole]
    while waiting and waiting[-1] is not term.node:
        node = waiting.pop()
        waiting += node.children if is_sum(node) else ()
    return bool(waiting)


def _surplus(symbols: list[str]) -> Diagnosis:
    listed = ", ".join(map(symbol_for, symbols))
    return _said(
        "symbol", f"Das Gesuchte hängt nicht von {listed} ab.", f"What is asked does not depend on {listed}."
    )
