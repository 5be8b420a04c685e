"""The kinds that are judged by a list of criteria: recall in key words, and a sketch."""

from tutor.catalog.exercise.model import Step, StepContext, Variant
from tutor.catalog.formats.recall_ideas import concepts_in
from tutor.catalog.formats.step_specs import RecallSpec, SketchSpec
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import say
from tutor.language import Lang, Refusal, Text, did_you_mean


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
        named = concepts_in(text for idea in spec.ideas for text in (*idea.means, idea.beside))
        if named and (missing := set(named) - (known := self.synonyms.concepts())):
            hint = did_you_mean(min(missing), sorted(known))
            raise Refusal(
                f"„{min(missing)}“ steht in keinem Glossar unter synonyms.{hint.de}",
                f"“{min(missing)}” is not among the synonyms of any glossary.{hint.en}",
            )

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
