"""What the solvers share: how they fail, and how they see unknowns."""

from collections.abc import Callable
from typing import Any

from tutor.catalog.formulas.expressions import Expression
from tutor.catalog.formulas.types import Values
from tutor.language import Text

Compiler = Callable[[Expression], Callable[[Values], Any]]

STRICT = "~strict"
"""A key in the values while a key is calculated. A student's own values need not satisfy every equation."""

CANCELLED = 1e-10
"""A result below this share of what went into it is rounding noise."""
MAX_HALVINGS = 200


class UnsolvableError(ValueError):
    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


SINGULAR = Text(
    "Die Gleichungen bestimmen die Unbekannten nicht: Sie hängen voneinander ab oder widersprechen sich.",
    "The equations do not determine the unknowns: they depend on each other or contradict each other.",
)
TOO_HARD = Text(
    "Diese nichtlinearen Gleichungen löst solve nicht. Nimm root(Ausdruck, x, von, bis).",
    "These nonlinear equations are beyond solve. Use root(expression, x, low, high).",
)


def edge(is_before: Callable[[float], bool], before: float, after: float) -> tuple[float, float]:
    """Two neighbouring floats between which `is_before` stops being true."""
    for _ in range(MAX_HALVINGS):
        middle = before + (after - before) / 2
        if middle in (before, after):
            break
        before, after = (middle, after) if is_before(middle) else (before, middle)
    return before, after
