"""A yes or no that follows from a condition, such as whether a part holds."""

from typing import Any

from tutor.catalog.exercise.model import StepContext
from tutor.catalog.exercise.variants import VERDICT_MARGINS
from tutor.catalog.formats.step_specs import VerdictSpec
from tutor.catalog.formulas.types import BOOL
from tutor.catalog.kinds.valued import CalculatedStep
from tutor.catalog.typesetting.layout import GAP, Label
from tutor.language import Lang, Text

_HOLDS, _FAILS = Text("hält", "holds"), Text("hält nicht", "fails")


class VerdictStep(CalculatedStep):
    spec: VerdictSpec
    margins = VERDICT_MARGINS
    line_end = (GAP, Label("?"))

    def __init__(self, spec: VerdictSpec, context: StepContext) -> None:
        super().__init__(spec, context, BOOL)
        self.should_vary = not spec.constant

    @property
    def instruction(self) -> Text:
        return Text("„{}“ oder „{}“".format(*self.buttons("de")), "“{}” or “{}”".format(*self.buttons("en")))

    def label(self, value: Any, lang: Lang) -> str:
        return ((self.spec.yes or _HOLDS) if value else (self.spec.no or _FAILS))(lang)

    def buttons(self, lang: Lang) -> list[str]:
        return [self.label(True, lang), self.label(False, lang)]
