"""A slip: the wrong formula that it leads to, and what a teacher would say."""

from dataclasses import dataclass
from functools import cached_property

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.text.display import fill
from tutor.catalog.text.formula_text import typeset
from tutor.language import LANGUAGES, Lang, Text

KINDS = (
    *("author", "sibling", "radius", "table", "angle", "trigonometry", "factor", "sign", "term", "inverse"),
    *("kp", "minute", "temperature", "power_of_ten", "rounding", "swap", "exponent"),
)
"""The likeliest first."""

_LONGEST_QUOTE = 40


@dataclass(eq=False)
class Slip:
    kind: str
    wording: Text
    tree: Expression
    quoted: tuple[Expression, ...] = ()  # fill {0} and {1} in the wording, in symbols and never with values
    long_shot: bool = False  # one of many alike, so that a match may be chance

    @cached_property
    def evaluate(self) -> Evaluator:
        return compile_tree(self.tree)

    def text(self, variant: Variant) -> Text:
        if self.kind == "author":
            return Text(*(fill(self.wording(lang), variant, lang) for lang in LANGUAGES))
        if not self.quoted:
            return self.wording
        return Text(*(self._with_quotes(variant, lang) for lang in LANGUAGES))

    def _with_quotes(self, variant: Variant, lang: Lang) -> str:
        quotes = (typeset(node, variant.exercise.entries, variant.values, lang) for node in self.quoted)
        return self.wording(lang).format(*map(_shortened, quotes))


def _shortened(quote: str) -> str:
    return quote if len(quote) <= _LONGEST_QUOTE else quote[:_LONGEST_QUOTE].rsplit(" ", 1)[0] + " …"
