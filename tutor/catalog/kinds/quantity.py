"""A calculated number, a count, and a value looked up in a table."""

from tutor.catalog.exercise.model import StepContext, Tolerance
from tutor.catalog.exercise.variants import ROUNDING_MARGIN
from tutor.catalog.formats.step_specs import QuantitySpec
from tutor.catalog.formats.unit_systems import shown_unit
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.resolver import Resolver
from tutor.catalog.formulas.types import NumberType, OptionType, Type, is_designation
from tutor.catalog.kinds.valued import CalculatedStep, formula_at, positive_amount
from tutor.language import Refusal, Text, excerpt
from tutor.quantities.senses import Sense
from tutor.quantities.units import Unit, parse_unit


class _UnitStep(CalculatedStep):
    spec: QuantitySpec

    def __init__(self, spec: QuantitySpec, context: StepContext) -> None:
        unit = parse_unit(spec.unit)
        super().__init__(spec, context, self._wanted(spec, unit, context.resolver))
        self.unit, self.tolerance = shown_unit(unit, context.system), _tolerance(spec, unit)
        self.either_sign_counts = spec.sign == "magnitude"
        self.is_signed, self.senses = spec.sign == "signed", _senses(spec, context.resolver)

    def _wanted(self, spec: QuantitySpec, unit: Unit, resolver: Resolver) -> Type:
        return NumberType(unit.dimension)


class QuantityStep(_UnitStep):
    is_continuous = True

    def __init__(self, spec: QuantitySpec, context: StepContext) -> None:
        super().__init__(spec, context)
        self.must_be_positive = spec.sign == "positive"

    @property
    def instruction(self) -> Text:
        return _with_sign(super().instruction, self.spec)


class IntegerStep(_UnitStep):
    is_whole = True
    margins = (ROUNDING_MARGIN, -ROUNDING_MARGIN)


class LookupStep(_UnitStep):
    """A number, a text or a whole row."""

    is_tabulated = True

    def _wanted(self, spec: QuantitySpec, unit: Unit, resolver: Resolver) -> Type:
        found = resolver.formula(spec.formula)[1]
        return found if is_designation(found) else NumberType(unit.dimension)

    @property
    def instruction(self) -> Text:
        return _with_sign(super().instruction, self.spec) if self.is_numeric else super().instruction


def _with_sign(text: Text, spec: QuantitySpec) -> Text:
    return Text(f"{text.de}, mit Vorzeichen", f"{text.en}, with its sign") if spec.sign == "signed" else text


def _senses(spec: QuantitySpec, resolver: Resolver) -> tuple[Evaluator, ...]:
    texts = [spec.sense] if isinstance(spec.sense, str) else spec.sense
    known = [sense.value for sense in Sense]
    words = [text for text in texts if "(" not in text]
    if stray := next((word for word in words if word not in known), None):
        raise Refusal(
            f"„{excerpt(stray)}“ gibt es nicht. Wähle aus: {', '.join(known)}.",
            f"There is no “{excerpt(stray)}”. Choose from: {', '.join(known)}.",
        ).at("sense")
    if any(Sense(word).opposite.value in words for word in words):
        raise Refusal(
            "Nenne von zwei Gegenteilen nur das, das ein positiver Wert bedeutet.",
            "Of two opposites, name only the one that a positive value means.",
        ).at("sense")
    wanted = OptionType(frozenset(known))
    formulas = (f"'{text}'" if text in words else text for text in texts)
    return tuple(compile_tree(formula_at(resolver, "sense", formula, wanted)) for formula in formulas)


def _tolerance(spec: QuantitySpec, unit: Unit) -> Tolerance:
    floor = positive_amount(spec.floor, unit) if spec.floor else 0.0
    if not spec.tolerance:
        return Tolerance(floor=floor)
    if spec.tolerance.endswith("%"):
        return Tolerance(relative=positive_amount(spec.tolerance, parse_unit("%")), floor=floor)
    return Tolerance(absolute=positive_amount(spec.tolerance, unit), floor=floor)
