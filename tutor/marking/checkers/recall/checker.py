"""The checker of a recall step."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formats.recall_ideas import Idea, concepts_in
from tutor.catalog.kinds.rubric import RecallStep
from tutor.catalog.text.display import say
from tutor.language import LANGUAGES, Lang, Refusal, did_you_mean
from tutor.marking.checkers.base import NONSENSE, Checker, Work
from tutor.marking.checkers.recall.lexicon import key_of
from tutor.marking.checkers.recall.patterns import Vocabulary
from tutor.marking.checkers.recall.points import items_of, points_of
from tutor.marking.checkers.recall.tally import mark_of, tally
from tutor.marking.marks import Mark, PointRulings


class RecallChecker(Checker[RecallStep]):
    def mark(self, work: Work, text: str, lang: Lang) -> Mark:
        mark, exercise = self._mark(work, text, lang), work.variant.issued
        issued = exercise.steps.get(self.step.id) if exercise and work.keeps_first_rules else None
        # A regrade brings today's built-in exercises. That must not cost what the issued keys gave.
        if isinstance(issued, RecallStep) and _has_meanings(self.step) and not _has_meanings(issued):
            first = RecallChecker(issued)._mark(work, text, lang)
            return max(mark, first, key=lambda found: (found.status == "correct", found.share))
        return mark

    def _mark(self, work: Work, text: str, lang: Lang) -> Mark:
        spec, vocabulary = self.step.spec, _vocabulary(self.step)
        rulings = _followed(work.rulings.get(self.step.id, {}), spec.ideas)
        if work.keeps_first_rules and not _has_meanings(self.step):
            from tutor.marking.checkers.recall import first_rules  # rapidfuzz is slow to load

            return mark_of(first_rules.standings(text, spec, vocabulary, rulings), spec.count)
        points = points_of(text, vocabulary, spec.count, self._model_answers(work.variant))
        return mark_of(tally(points, spec, rulings, lang), spec.count)

    def read_back(self, work: Work, text: str, lang: Lang) -> str:
        return ""

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        """One point too few, where that leaves any."""
        ideas = self.step.spec.ideas[: self.step.spec.count - 1]
        return "; ".join(say(idea, variant, lang) for idea in ideas) or NONSENSE

    def faults(self) -> Iterator[tuple[str, Refusal]]:
        spec, known = self.step.spec, self.step.synonyms().concepts()
        written = [text for idea in spec.ideas for text in (*idea.means, idea.beside)]
        named = concepts_in([*written, spec.beside, spec.rivals])
        for concept in sorted(set(named) - known):
            hint = did_you_mean(concept, sorted(known))
            yield (
                "ideas",
                Refusal(
                    f"„{concept}“ steht in keiner Datei in glossary/synonyms.{hint.de}",
                    f"“{concept}” is in no file in glossary/synonyms.{hint.en}",
                ),
            )
        for lang, idea in product(LANGUAGES, spec.ideas):
            shown = self._ideas_shown_by(idea, lang)
            if idea not in shown or (len(shown) > 1 and spec.count > 1 and not idea.means):
                yield (
                    "ideas",
                    Refusal(
                        f"„{idea(lang)}“ muss von den eigenen keys oder means erkannt werden und von keinen anderen.",
                        f"“{idea(lang)}” must be recognised by its own keys or means and by no others.",
                    ),
                )

    def _ideas_shown_by(self, idea: Idea, lang: Lang) -> list[Idea]:
        ideas = self.step.spec.ideas
        if not idea.means:
            from tutor.marking.checkers.recall import first_rules

            return first_rules.ideas_in(idea(lang), ideas)
        points = points_of(idea(lang), _vocabulary(self.step), 1, {})
        shown = {one.idea for point in points if point.claim.kind == "idea" for one in point.claim.patterns}
        return [ideas[index] for index in shown]

    def _model_answers(self, variant: Variant) -> dict[str, int]:
        return {
            key: index
            for lang, (index, idea) in product(LANGUAGES, enumerate(self.step.spec.ideas))
            for key in _keys_of_items(say(idea, variant, lang))
        }


def _has_meanings(step: RecallStep) -> bool:
    return any(idea.means for idea in step.spec.ideas)


def _followed(rulings: PointRulings, ideas: Sequence[Idea]) -> PointRulings:
    """A point that was ruled the same as another counts as whatever that one has been accepted as."""
    texts, followed = {idea.de for idea in ideas}, {}
    for key, ruling in rulings.items():
        chain = [key]
        while ruling not in texts and ruling not in chain and rulings.get(ruling):
            chain.append(ruling)
            ruling = rulings[ruling]
        # Points that name each other in a circle are one.
        followed[key] = min(chain[chain.index(ruling) :]) if ruling in chain else ruling
    return followed


@lru_cache(maxsize=256)
def _vocabulary(step: RecallStep) -> Vocabulary:
    return Vocabulary(step.spec, step.name, step.synonyms())


@lru_cache(maxsize=4096)
def _keys_of_items(text: str) -> list[str]:
    return [key_of(item) for item in items_of(text)]
