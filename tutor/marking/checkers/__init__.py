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
from tutor.marking.checkers.designation import DesignationChecker
from tutor.marking.checkers.lettered import ChoiceChecker, MatchChecker, OrderChecker
from tutor.marking.checkers.numeric import NumberChecker
from tutor.marking.checkers.sketch import SketchChecker
from tutor.marking.checkers.verdict import VerdictChecker


@lru_cache(maxsize=4096)
def checker_for(step: Step) -> "Checker[Step]":
    match kind := by_kind(step):
        case QuantityStep() | IntegerStep() | LookupStep() | DecisionStep():
            return NumberChecker(kind) if kind.is_numeric else DesignationChecker(kind)
        case VerdictStep():
            return VerdictChecker(kind)
        case ChoiceStep():
            return ChoiceChecker(kind)
        case OrderStep():
            return OrderChecker(kind)
        case MatchStep():
            return MatchChecker(kind)
        case FormulaStep():
            from tutor.marking.checkers.symbolic.formula import FormulaChecker  # few exercises need it

            return FormulaChecker(kind)
        case EquationStep():
            from tutor.marking.checkers.symbolic.equation import EquationChecker

            return EquationChecker(kind)
        case RecallStep():
            from tutor.marking.checkers.recall import RecallChecker  # rapidfuzz is slow to load

            return RecallChecker(kind)
        case SketchStep():
            return SketchChecker(kind)
    assert_never(kind)
