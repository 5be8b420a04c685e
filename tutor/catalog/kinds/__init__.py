"""One class per kind of step: how it is built, asked and solved. `marking/checkers` marks its answers."""

from typing import assert_never, cast

from tutor.catalog.exercise.model import Step, StepContext
from tutor.catalog.formats.step_specs import (
    ChoiceSpec,
    DecisionSpec,
    EquationSpec,
    FormulaSpec,
    MatchSpec,
    OrderSpec,
    QuantitySpec,
    RecallSpec,
    SketchSpec,
    StepSpec,
    VerdictSpec,
)
from tutor.catalog.kinds.decision import DecisionStep
from tutor.catalog.kinds.equation import EquationStep
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.kinds.lettered import ChoiceStep, MatchStep, OrderStep
from tutor.catalog.kinds.quantity import IntegerStep, LookupStep, QuantityStep
from tutor.catalog.kinds.rubric import RecallStep, SketchStep
from tutor.catalog.kinds.verdict import VerdictStep

AnyStep = (
    QuantityStep
    | IntegerStep
    | LookupStep
    | DecisionStep
    | VerdictStep
    | ChoiceStep
    | OrderStep
    | MatchStep
    | FormulaStep
    | EquationStep
    | RecallStep
    | SketchStep
)


def build_step(spec: StepSpec, context: StepContext) -> AnyStep:
    match spec:
        case QuantitySpec():
            match spec.kind:
                case "quantity":
                    return QuantityStep(spec, context)
                case "integer":
                    return IntegerStep(spec, context)
                case "lookup":
                    return LookupStep(spec, context)
        case DecisionSpec():
            return DecisionStep(spec, context)
        case VerdictSpec():
            return VerdictStep(spec, context)
        case ChoiceSpec():
            return ChoiceStep(spec, context)
        case OrderSpec():
            return OrderStep(spec, context)
        case MatchSpec():
            return MatchStep(spec, context)
        case FormulaSpec():
            return FormulaStep(spec, context)
        case EquationSpec():
            return EquationStep(spec, context)
        case RecallSpec():
            return RecallStep(spec, context)
        case SketchSpec():
            return SketchStep(spec, context)
    assert_never(spec)


def by_kind(step: Step) -> AnyStep:
    """For a `match` that mypy holds complete. Every step comes from `build_step`."""
    return cast(AnyStep, step)
