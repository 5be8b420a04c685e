"""One checker per form of answer: how it is read and marked."""

from functools import lru_cache
from typing import assert_never

from tutor.catalog.exercise.model import Step
from tutor.catalog.kinds import by_kind
from tutor.catalog.kinds.decision import DecisionStep
from tutor.catalog.kinds.equation import EquationStep
from tutor.catalog.kinds.formula import FormulaStep
from tutor.catalog.kinds.lettered import ChoiceStep, MatchStep, OrderStep
from tutor.catalog.kinds.quantity import IntegerStep, LookupStep, QuantityStep
from tutor.catalog.kinds.rubric import RecallStep, SketchStep
from tutor.catalog.kinds.verdict import VerdictStep
from tutor.marking.checkers.base import Checker
from tutor.marking.checkers.numeric import NumberChecker
from tutor.marking.checkers.sketch import SketchChecker


@lru_cache(maxsize=4096)
def checker_for(step: Step) -> "Checker[Step]":
    """A checker loads with the first step of its kind: their patterns are slow to compile, and `check` needs few."""
    match kind := by_kind(step):
        case QuantityStep() | IntegerStep() | LookupStep() | DecisionStep():
            if kind.is_numeric:
                return NumberChecker(kind)
            from tutor.marking.checkers.designation import DesignationChecker

            return DesignationChecker(kind)
        case VerdictStep():
            from tutor.marking.checkers.verdict import VerdictChecker

            return VerdictChecker(kind)
        case ChoiceStep() | OrderStep() | MatchStep():
            from tutor.marking.checkers.lettered import ChoiceChecker, MatchChecker, OrderChecker

            if isinstance(kind, ChoiceStep):
                return ChoiceChecker(kind)
            return OrderChecker(kind) if isinstance(kind, OrderStep) else MatchChecker(kind)
        case FormulaStep():
            from tutor.marking.checkers.symbolic.formula import FormulaChecker

            return FormulaChecker(kind)
        case EquationStep():
            from tutor.marking.checkers.symbolic.equation import EquationChecker

            return EquationChecker(kind)
        case RecallStep():
            from tutor.marking.checkers.recall import RecallChecker

            return RecallChecker(kind)
        case SketchStep():
            return SketchChecker(kind)
    assert_never(kind)
