"""What givens and steps share, and a given."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from tutor.catalog.formats.fields import Role
from tutor.catalog.formats.schema import GivenSpec
from tutor.catalog.formulas.evaluation import Evaluator
from tutor.catalog.formulas.types import NumberType, RowType, Type, Values
from tutor.files.documents import Words
from tutor.language import Lang
from tutor.quantities.units import ONE, Unit


@dataclass(eq=False, kw_only=True)
class Entry:
    id: str
    symbol: str
    name: Words
    type: Type  # as later formulas see it
    unit: Unit = ONE  # as shown: from `shown_unit`, so that it follows --units si
    needs: tuple[str, ...] = ()  # the ids that it reads; an error is carried only along these
    role: Role | None = None
    options: dict[str, Words] = field(default_factory=dict)

    @cached_property
    def is_numeric(self) -> bool:
        return isinstance(self.type, NumberType)

    def label(self, value: Any, lang: Lang) -> str:
        """The words for a value that is not a single number."""
        if isinstance(self.type, RowType):
            return self.type.table.label(value, lang)
        return self.options[value](lang) if value in self.options else str(value)


@dataclass(eq=False, kw_only=True)
class Given(Entry):
    spec: GivenSpec
    origin: str
    book: Evaluator
    draw: Callable[[Values, int], Any] | None = None  # from earlier givens and a random number
    restore: Callable[[float], float] | None = (
        None  # a value that was stored when its unit was read otherwise
    )
