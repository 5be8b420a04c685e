"""A slip: the wrong formula that it leads to, and what a teacher would say."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from tutor.catalog.exercise.model import Variant
from tutor.catalog.formulas.evaluation import Evaluator, compile_tree
from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.text.display import fill
from tutor.language import LANGUAGES, Text
from tutor.marking.slips.naming import quote

LIKELIHOODS = {
    "author": 1.0,
    "law": 0.8,
    "sibling": 0.5,
    "radius": 0.5,
    "beam": 0.4,
    "section": 0.4,
    "term": 0.4,
    "factor": 0.4,
    "angle": 0.4,
    "trigonometry": 0.3,
    "table": 0.3,
    "kp": 0.3,
    "minute": 0.3,
    "temperature": 0.3,
    "power_of_ten": 0.3,
    "sign": 0.25,
    "inverse": 0.25,
    "rounding": 0.25,
    "swap": 0.15,
    "exponent": 0.12,
}
"""How common one slip of each kind is, beside one that an author foresaw. Estimates: only their order is firm."""
RARE, LONG_SHOT = 0.12, 0.05


@dataclass(eq=False)
class Slip:
    kind: str
    wording: Text
    tree: Expression
    quoted: tuple[Expression, ...] = ()  # fill {0} and {1} in the wording, by name and never with values
    cause: Hashable = None  # slips that share one are the same mistake, which may run through several steps
    likelihood: float = 0.0  # by default its kind's

    def __post_init__(self) -> None:
        self.likelihood = self.likelihood or LIKELIHOODS[self.kind]

    @cached_property
    def evaluate(self) -> Evaluator:
        return compile_tree(self.tree)

    @property
    def is_written(self) -> bool:
        """By a person, for this exercise or this law."""
        return self.kind in ("author", "law")

    def text(self, variant: Variant) -> Text:
        if self.kind == "author":
            return Text(*(fill(self.wording(lang), variant, lang) for lang in LANGUAGES))
        if not self.quoted:
            return self.wording
        return Text(
            *(
                self.wording(lang).format(*(quote(node, variant, lang) for node in self.quoted))
                for lang in LANGUAGES
            )
        )
