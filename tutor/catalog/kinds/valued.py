"""What the kinds share whose answer is one value, which later steps can use."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.exercise.model import Calculation, Step, StepContext, Variant
from tutor.catalog.formats.authored_quantity import authored_quantity
from tutor.catalog.formats.fields import SlipSpec
from tutor.catalog.formats.step_specs import QuantitySpec, VerdictSpec
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, TableCell, has_equations
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import RowType, Type, Values
from tutor.catalog.text.angles import with_angle_conversions
from tutor.catalog.text.display import show_value, value_line
from tutor.catalog.text.formula_text import active_branch, lay_out
from tutor.catalog.text.kelvins import with_kelvins
from tutor.catalog.typesetting.layout import Label, Layout, Line, Role, Sign, Symbol, equals, row
from tutor.catalog.typesetting.one_line import one_line
from tutor.files.documents import Words
from tutor.language import Lang, Refusal, Text
from tutor.quantities.grammar.tree import Name, names_used
from tutor.quantities.reading import value_in
from tutor.quantities.units import Unit

_WIDE_GAP = Sign("  ", Role.PHRASES)


class ValuedStep(Step):
    @property
    def instruction(self) -> Text:
        if isinstance(self.type, RowType):
            title = self.type.table.spec.title
            return Text(f"Bezeichnung aus „{title.de}“", f"a designation from “{title.en}”")
        if not self.is_numeric:
            return Text("wie in der Tabelle", "as in the table")
        if self.is_whole or (self.decision and self.decision.whole):
            return Text("eine ganze Zahl", "a whole number")
        if unit := self.unit.text:
            return Text(f"mit Einheit, z. B. {unit}", f"with a unit, such as {unit}")
        return Text("eine Zahl", "a number")

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return show_value(self, values[self.id], lang).replace("\u00a0", " ")

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[Line]:
        return [value_line(self, values[self.id], lang)]

    def shown(self, tree: Expression, variant: Variant, values: Values, lang: Lang) -> Calculation:
        """The equations of any `solve` or `root` come first."""
        if not has_equations(tree):
            return self.lines_of(tree, variant.exercise.entries, values, lang)
        from tutor.catalog.text.solved_formulas import Unfolded

        try:
            lead = Unfolded(self, tree, variant.exercise.entries, values, lang)
        except FAILURES:  # a student's own choice has left them without a solution
            return Calculation()
        return lead.before(
            self.lines_of(lead.tree, lead.entries, lead.values, lang) if lead.tree else Calculation()
        )

    @abstractmethod
    def lines_of(
        self, tree: Expression, entries: Mapping[str, Entry], values: Values, lang: Lang
    ) -> Calculation:
        """Of a tree without equations."""


class CalculatedStep(ValuedStep):
    """Its one formula gives the key, the worked solution, the hints, carried errors and diagnoses."""

    formula: Expression
    line_end: tuple[Layout, ...] = ()

    def __init__(self, spec: QuantitySpec | VerdictSpec, context: StepContext, wanted: Type) -> None:
        super().__init__(spec, context)
        resolver = context.resolver
        self.formula, self.type = resolver.formula(spec.formula, wanted)
        self.evaluate, self.needs = compile_tree(self.formula), names_used(self.formula)
        if spec.check:
            self.check = formula_at(resolver, "check", spec.check, wanted)
        self.slips = foreseen_slips(resolver, spec.slips, self.type)

    def calculation(self, variant: Variant, lang: Lang, values: Values) -> Calculation:
        return self.shown(active_branch(self.formula, values), variant, values, lang)

    def lines_of(
        self, tree: Expression, entries: Mapping[str, Entry], values: Values, lang: Lang
    ) -> Calculation:
        if not tree.children and not isinstance(tree, Name):
            return Calculation()
        formula = lay_out(tree, entries, values, lang)
        if isinstance(tree, TableCell):
            source = Label(f"({tree.table.spec.title(lang)})")
            return Calculation([row(self._line(formula), _WIDE_GAP, source)])
        converted = with_angle_conversions(with_kelvins(tree, entries, values), self.unit, entries, values)
        numbers = lay_out(converted, entries, values, lang, numbers=True)
        text = one_line(numbers)
        is_result = self.is_numeric and text == show_value(self, values.get(self.id, 0.0), lang)
        says_nothing_new = text == one_line(formula) or isinstance(tree, Name) or is_result
        return Calculation([self._line(formula)], [] if says_nothing_new else [self._line(numbers)])

    def _line(self, right: Layout) -> Layout:
        return row(equals(Symbol(self.symbol), right) if self.is_numeric else right, *self.line_end)


def formula_at(resolver: Resolver, key: str, formula: str, wanted: Type) -> Expression:
    """A fault is reported under the file's `key`."""
    try:
        return resolver.formula(formula, wanted)[0]
    except Refusal as refusal:
        raise refusal.at(key) from None


def foreseen_slips(
    resolver: Resolver, slips: Sequence[SlipSpec], wanted: Type
) -> tuple[tuple[Expression, Words], ...]:
    """A table that only a slip reads is none that students need."""
    needed = dict(resolver.tables_used)
    found = tuple(
        (formula_at(resolver, "slips", slip.formula, wanted), Words(de=slip.de, en=slip.en)) for slip in slips
    )
    resolver.tables_used = needed
    return found


def positive_amount(text: str, unit: Unit) -> float:
    reading = authored_quantity(text, unit.dimension)
    amount = value_in(reading, unit._replace(is_level=False))  # a tolerance of 2 °C is a difference
    if reading.dimension != unit.dimension or amount <= 0:
        raise Refusal(
            f"„{text}“ muss positiv sein und zur Einheit des Schritts passen.",
            f"“{text}” must be positive and fit the step's unit.",
        )
    return amount
