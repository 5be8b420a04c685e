"""A formula that the student writes in symbols."""

from tutor.catalog.exercise.model import Step, StepContext, Variant
from tutor.catalog.formats.step_specs import FormulaSpec
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import NumberType, Type, Values
from tutor.catalog.text.formula_text import lay_out, typeset
from tutor.catalog.typesetting.layout import Line, Symbol, equals
from tutor.language import Lang, Text
from tutor.quantities.symbols import symbol_for
from tutor.quantities.units import parse_unit


class FormulaStep(Step):
    spec: FormulaSpec
    formula: Expression
    box_centimetres = 1.2

    def __init__(self, spec: FormulaSpec, context: StepContext) -> None:
        super().__init__(spec, context)
        self.dimensions = {symbol: parse_unit(unit).dimension for symbol, unit in spec.symbols.items()}
        self.dimension = parse_unit(spec.unit).dimension
        # It speaks of its own symbols, not of the givens.
        types: dict[str, Type] = {symbol: NumberType(found) for symbol, found in self.dimensions.items()}
        self.resolver = Resolver(context.resolver.library, types, laws_used=context.resolver.laws_used)
        self.formula = self.resolver.formula(spec.formula, NumberType(self.dimension))[0]

    @property
    def has_symbol(self) -> bool:
        """Its id may be a plain word, such as `law`."""
        return bool(self.spec.symbol) or not (len(self.symbol) > 2 and self.symbol.isalpha())

    @property
    def listed_symbols(self) -> str:
        return ", ".join(map(symbol_for, self.dimensions))

    @property
    def instruction(self) -> Text:
        return Text(f"eine Formel aus {self.listed_symbols}", f"a formula in {self.listed_symbols}")

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return typeset(self.formula, {}, {}, lang)

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[Line]:
        formula = lay_out(self.formula, {}, {}, lang)
        return [equals(Symbol(self.symbol), formula) if self.has_symbol else formula]
