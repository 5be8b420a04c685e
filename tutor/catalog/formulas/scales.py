"""Formulas that count on a scale of temperature: `T / 1[°C]` is 20 at 20 °C, and `round_up(T, 10[°C])` is round in °C."""

from dataclasses import field

from tutor.catalog.formulas.expressions import Expression
from tutor.quantities.grammar.tree import Binary, Call, Number, immutable


@immutable
class ScaleZero(Number):
    """The 0 °C from which a temperature is counted. It is left out once `literal` proves to be a difference."""

    literal: Number | None = field(default=None, compare=False)


def counted_on_scale(node: Expression) -> Expression:
    """`node` is a quotient of two temperatures, or a rounding in steps."""
    match node:
        # In `0.4 * T / 1[°C]` the zero would be taken from 0.4·T, so that is left to its author.
        case Binary("/", Binary("*" | "/")):
            return node
        case Binary("/", value, Number(1, unit) as literal) if unit.offset:
            zero, degree = _split(literal)
            return Binary("/", Binary("-", value, zero), degree)
        case Call(name, (value, Number(_, unit) as literal)) if unit.offset:
            zero, step = _split(literal)
            return Binary("+", zero, Call(name, (Binary("-", value, zero), step)))
    return node


def _split(literal: Number) -> tuple[ScaleZero, Number]:
    unit = literal.unit
    return ScaleZero(0.0, unit, literal), Number(literal.value, unit._replace(offset=0.0, is_level=False))
