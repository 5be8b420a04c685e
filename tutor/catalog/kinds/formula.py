"""A formula that the student writes in symbols, and what it shares with an equation."""

from collections.abc import Collection
from dataclasses import replace

from tutor.catalog.exercise.model import Calculation, Step, StepContext, Variant
from tutor.catalog.formats.signs import may_be_negative
from tutor.catalog.formats.step_specs import EquationSpec, FormulaSpec
from tutor.catalog.formats.unit_systems import shown_unit
from tutor.catalog.formulas.evaluation import compile_tree
from tutor.catalog.formulas.expressions import Expression, Solution, TableCell, has_equations
from tutor.catalog.formulas.types import NumberType, Type, Values
from tutor.catalog.kinds.valued import formula_at
from tutor.catalog.text.formula_text import lay_out, typeset
from tutor.catalog.typesetting.layout import Layout, Line, Symbol, equals
from tutor.language import Lang, Refusal, Text
from tutor.quantities.grammar.tree import Number, names_used, walk
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import parse_unit


class SymbolicStep(Step):
    """Its own symbols shadow givens and steps of the same name. It may read the others."""

    spec: FormulaSpec | EquationSpec
    formula: Expression
    box_centimetres = 1.2
    known_symbols: tuple[str, ...] = ()  # own symbols for which the variant's number may be put in

    def __init__(self, spec: FormulaSpec | EquationSpec, context: StepContext, wanted: Type) -> None:
        super().__init__(spec, context)
        self.units = {
            symbol: shown_unit(parse_unit(unit), context.system) for symbol, unit in spec.symbols.items()
        }
        own = {symbol: NumberType(unit.dimension) for symbol, unit in self.units.items()}
        self.resolver = replace(context.resolver, types=context.resolver.types | own)
        self.formula = self._authored = self.resolver.formula(spec.formula, wanted)[0]
        if has_equations(self.formula):
            from tutor.catalog.algebra.closed_forms import written_out

            self.formula = written_out(self.formula, self.resolver.types)
        self.needs = tuple(name for name in names_used(self.formula) if name not in own)
        self.signed_symbols = frozenset(
            symbol for symbol, unit in self.units.items() if may_be_negative(symbol, unit, context.signs)
        )
        self.bounds: dict[str, list[Expression]] = {}
        for symbol, stated in spec.ranges.items():
            if symbol not in own:
                raise Refusal(f"{symbol} steht nicht in symbols.", f"{symbol} is not in symbols.").at(
                    "ranges"
                )
            if not isinstance(stated, str):
                low, high = stated
                if not isinstance(low, str) and not isinstance(high, str) and low >= high:
                    raise Refusal("Nenne zuerst den kleinsten Wert.", "Give the least value first.").at(
                        f"ranges.{symbol}"
                    )
                self.bounds[symbol] = [self._bound(symbol, bound) for bound in stated]

    def _bound(self, symbol: str, bound: float | str) -> Expression:
        unit, place = parse_unit(self.spec.symbols[symbol]), f"ranges.{symbol}"
        if not isinstance(bound, str):
            return Number(bound, unit)
        tree = formula_at(self.resolver, place, bound, NumberType(unit.dimension))
        for name in names_used(tree):
            if isinstance(self.spec.ranges.get(name), tuple) and name not in self.bounds:
                raise Refusal(
                    f"Der Bereich von {name} muss vorher stehen.", f"The range of {name} must come first."
                ).at(place)
        return tree

    @property
    def listed_symbols(self) -> str:
        return ", ".join(map(symbol_for, self.units))

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return typeset(_with_cells_read(self.formula, values), {}, values if self.needs else {}, lang)

    def calculation(self, variant: Variant, lang: Lang, values: Values) -> Calculation:
        """The equations behind a `solve`."""
        entries = {key: variant.exercise.entries[key] for key in self.needs}
        systems = (node for node in walk(self._authored) if isinstance(node, Solution))
        return Calculation(
            [lay_out(each, entries, values, lang) for node in systems for each in node.equations]
        )

    def forms(self, variant: Variant, lang: Lang, values: Values) -> list[Layout]:
        """In symbols, and then with the variant's numbers if it has any."""

        def form(numbered: Collection[str], numbers: bool) -> Layout:
            entries = {key: variant.exercise.entries[key] for key in numbered}
            return lay_out(self.formula, entries, values if self.needs else {}, lang, numbers)

        known = [key for key in self.needs if key not in self.units]
        return [form(self.needs, False), *([form(known, True)] if known else [])]


class FormulaStep(SymbolicStep):
    spec: FormulaSpec

    def __init__(self, spec: FormulaSpec, context: StepContext) -> None:
        self.result_unit = shown_unit(parse_unit(spec.unit), context.system)
        super().__init__(spec, context, NumberType(self.result_unit.dimension))

    @property
    def has_symbol(self) -> bool:
        """Its id may be a plain word, such as `law`."""
        return bool(self.spec.symbol) or not (len(self.symbol) > 2 and self.symbol.isalpha())

    @property
    def instruction(self) -> Text:
        listed = self.listed_symbols
        if self.needs:
            return Text(
                f"eine Formel in {listed}; Bekanntes als Zeichen oder als Zahl mit Einheit",
                f"a formula in {listed}; known values as symbols, or as numbers with units",
            )
        return Text(f"eine Formel aus {listed}", f"a formula in {listed}")

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[Line]:
        forms = self.forms(variant, lang, values)
        return [equals(Symbol(self.symbol), form) if self.has_symbol else form for form in forms]


def _with_cells_read(tree: Expression, values: Values) -> Expression:
    """A look-up cannot be typed, but its value can."""
    if isinstance(tree, TableCell) and (unit := tree.table.units[tree.column]):
        return Number(unit.from_si(compile_tree(tree)(values)), unit)
    return tree.map(lambda child: _with_cells_read(child, values))
