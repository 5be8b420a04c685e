"""The kinds that are judged by a list of criteria: recall in key words, and a sketch."""

from tutor.catalog.exercise.model import Step, StepContext, Variant
from tutor.catalog.formats.step_specs import RecallSpec, SketchSpec
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import say
from tutor.language import Lang, Refusal, Text


class _RubricStep(Step):
    def result(self, variant: Variant, lang: Lang, values: Values) -> list[str]:
        return [f"• {say(criterion, variant, lang)}" for criterion in self.criteria]


class RecallStep(_RubricStep):
    spec: RecallSpec
    is_in_own_words = True
    box_centimetres = 2.4

    def __init__(self, spec: RecallSpec, context: StepContext) -> None:
        super().__init__(spec, context)
        if spec.count > len(spec.ideas):
            raise Refusal("count ist größer als die Zahl der ideas.", "count exceeds the number of ideas.")
        self.criteria, self.criteria_needed = spec.ideas, spec.count
        self.synonyms = context.synonyms

    @property
    def instruction(self) -> Text:
        if (count := self.spec.count) == 1:
            return Text("in Stichworten", "in key words")
        return Text(f"{count} Stichpunkte, durch ; getrennt", f"{count} short points, separated by ;")

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return "; ".join(say(idea, variant, lang) for idea in self.spec.ideas[: self.spec.count])


class SketchStep(_RubricStep):
    is_on_paper = True
    box_centimetres = 9.0

    def __init__(self, spec: SketchSpec, context: StepContext) -> None:
        super().__init__(spec, context)
        self.criteria, self.criteria_needed, self.model_drawing = spec.rubric, len(spec.rubric), spec.model

    @property
    def instruction(self) -> Text:
        return Text("Skizze auf Papier", "sketch on paper")

    def answer(self, variant: Variant, lang: Lang, values: Values) -> None:
        return None
