"""The kinds that are answered with letters: a choice, an order and a match."""

from abc import abstractmethod
from string import ascii_lowercase

from tutor.catalog.exercise.model import Step, StepContext, Variant
from tutor.catalog.exercise.variants import VERDICT_MARGINS, random_numbers
from tutor.catalog.formats.step_specs import ChoiceSpec, MatchSpec, OrderSpec
from tutor.catalog.formulas.evaluation import compile_tree
from tutor.catalog.formulas.types import NOTHING, OptionType, Values
from tutor.catalog.text.display import say
from tutor.files.documents import Words
from tutor.language import Lang, Refusal, Text
from tutor.quantities.grammar.tree import names_used


class LetteredStep(Step):
    @abstractmethod
    def in_shown_order(self, variant: Variant) -> list[Words]: ...

    @abstractmethod
    def right_options(self, values: Values) -> list[Words]: ...

    def lettered(self, variant: Variant) -> dict[str, Words]:
        """A corrected exercise keeps the letters that were printed."""
        shown = self.in_shown_order(variant)
        issued = variant.issued.steps.get(self.id) if variant.issued else None
        if isinstance(issued, LetteredStep) and set(printed := issued.in_shown_order(variant)) == set(shown):
            shown = printed
        return dict(zip(ascii_lowercase, shown, strict=False))

    def right_letters(self, variant: Variant, values: Values) -> list[str]:
        letter_of = {words: letter for letter, words in self.lettered(variant).items()}
        return [letter_of[option] for option in self.right_options(values)]

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return ", ".join(self.right_letters(variant, values))

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[str]:
        options = self.lettered(variant)
        return [f"{key}) {say(options[key], variant, lang)}" for key in self.right_letters(variant, values)]

    def _shuffled(self, variant: Variant, items: list[Words]) -> list[Words]:
        """Stored answers name options by their letters, so this order must never change."""
        keys = random_numbers(f"{variant.exercise.id}/{variant.seed}/{self.id}", len(items))
        return [items[index] for index in sorted(range(len(items)), key=keys.__getitem__)]

    def _out_of_order(self, variant: Variant, items: list[Words]) -> list[Words]:
        """So that "a b c d" is not the answer. Two items must be free to stand either way."""
        shown = self._shuffled(variant, items)
        return [*shown[1:], shown[0]] if shown == items and len(items) > 2 else shown


class ChoiceStep(LetteredStep):
    spec: ChoiceSpec
    margins = VERDICT_MARGINS

    def __init__(self, spec: ChoiceSpec, context: StepContext) -> None:
        super().__init__(spec, context)
        self.options, self.has_several = spec.options, len(spec.right or ()) > 1
        keys = OptionType(frozenset(spec.options))
        if spec.formula and not spec.right:
            self.formula, self.type = context.resolver.formula(spec.formula, keys)
            self.evaluate, self.needs = compile_tree(self.formula), names_used(self.formula)
        elif spec.right and not spec.formula and set(spec.right) < spec.options.keys():
            right = frozenset(spec.right) if self.has_several else spec.right[0]
            self.type, self.evaluate = NOTHING if self.has_several else keys, lambda _: right
        else:
            raise Refusal(
                "Gib entweder formula oder right an; right nennt einige, aber nicht alle Schlüssel aus options.",
                "Give either formula or right; right names some, but not all, of the keys in options.",
            )

    @property
    def instruction(self) -> Text:
        if self.has_several:
            return Text(
                "alle zutreffenden Buchstaben, durch Komma getrennt", "every letter that applies, with commas"
            )
        return Text("ein Buchstabe", "one letter")

    def in_shown_order(self, variant: Variant) -> list[Words]:
        options = list(self.options.values())
        return self._shuffled(variant, options) if self.spec.shuffle else options

    def right_options(self, values: Values) -> list[Words]:
        return [self.options[key] for key in (values[self.id] if self.has_several else [values[self.id]])]

    def right_letters(self, variant: Variant, values: Values) -> list[str]:
        return sorted(super().right_letters(variant, values))

    def expected(self, variant: Variant, lang: Lang, values: Values) -> str:
        """A letter alone says nothing without the paper."""
        return "; ".join(self.result(variant, lang, values))

    def with_pick(self, typed: str, pick: str) -> str:
        return _toggled(typed, pick) if self.has_several else pick

    def asks_the_same_as(self, corrected: Step) -> bool:
        """Answers name options by letter, so the printed options must all still be there."""
        before, after = self.options, corrected.options
        return set(before.values()) == set(after.values()) or list(before) == list(after)


class OrderStep(LetteredStep):
    spec: OrderSpec

    @property
    def instruction(self) -> Text:
        return Text("die Buchstaben in der richtigen Reihenfolge", "the letters in the right order")

    def in_shown_order(self, variant: Variant) -> list[Words]:
        return self._out_of_order(variant, self.spec.items)

    def right_options(self, values: Values) -> list[Words]:
        return self.spec.items

    def with_pick(self, typed: str, pick: str) -> str:
        return _toggled(typed, pick)

    def asks_the_same_as(self, corrected: Step) -> bool:
        return isinstance(corrected, OrderStep) and set(corrected.spec.items) == set(self.spec.items)


class MatchStep(LetteredStep):
    spec: MatchSpec
    box_centimetres = 1.05

    @property
    def instruction(self) -> Text:
        return Text("zu jeder Zahl ein Buchstabe, z. B. 1x 2y", "a letter for each number, as in 1x 2y")

    def numbered(self) -> list[Words]:
        return [pair.left for pair in self.spec.pairs]

    def in_shown_order(self, variant: Variant) -> list[Words]:
        return self._out_of_order(variant, list(dict.fromkeys(self.right_options({}))))

    def right_options(self, values: Values) -> list[Words]:
        return [pair.right for pair in self.spec.pairs]

    def answer(self, variant: Variant, lang: Lang, values: Values) -> str:
        return " ".join(f"{n}{key}" for n, key in enumerate(self.right_letters(variant, values), start=1))

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[str]:
        pairs = enumerate(zip(self.numbered(), super().result(variant, lang, values), strict=True), start=1)
        return [f"{n}. {say(left, variant, lang)} → {right}" for n, (left, right) in pairs]

    def with_pick(self, typed: str, pick: str) -> str:
        picks = _picks(typed)
        return " ".join([*picks, f"{len(picks) + 1}{pick}"])

    def asks_the_same_as(self, corrected: Step) -> bool:
        return (
            isinstance(corrected, MatchStep)
            and corrected.numbered() == self.numbered()
            and set(corrected.right_options({})) == set(self.right_options({}))
        )


def _picks(typed: str) -> list[str]:
    return typed.replace(",", " ").split()


def _toggled(typed: str, pick: str) -> str:
    """A second click takes a letter back."""
    picks = _picks(typed)
    return ", ".join([other for other in picks if other != pick] if pick in picks else [*picks, pick])
