"""Linear equations: their coefficients as trees, and Gauss-Jordan elimination."""

from collections.abc import Collection, Sequence

from tutor.catalog.formulas.expressions import Expression, If, LawCall, Unknown, unknowns_in
from tutor.catalog.formulas.solving.shared import CANCELLED, SINGULAR, UnsolvableError
from tutor.quantities.grammar.tree import Binary, Number, Unary

Form = dict[Unknown | None, Expression]
"""The factor of each unknown, and under None the rest."""

_ZERO = Number(0.0)


def linear_form(tree: Expression, unknowns: Collection[Unknown]) -> Form | None:
    """None if the tree is not linear in the `unknowns`."""
    if not any(unknown in unknowns for unknown in unknowns_in(tree)):
        return {None: tree}
    if isinstance(tree, Unknown):
        return {tree: Number(1.0)}
    if not isinstance(tree, LawCall | Unary | Binary | If):
        return None
    forms = [form for child in tree.children if (form := linear_form(child, unknowns)) is not None]
    if len(forms) < len(tree.children):
        return None
    first, last = forms[0], forms[-1]
    match tree:
        case LawCall():
            return first
        case Unary("-"):
            return {key: Unary("-", factor) for key, factor in first.items()}
        case Binary("+" | "-" as op):
            alone: Form = {key: factor if op == "+" else Unary("-", factor) for key, factor in last.items()}
            return first | alone | {key: Binary(op, first[key], last[key]) for key in first if key in last}
        case Binary("*" | "/" as op, _, right) if last.keys() == {None}:
            return {key: Binary(op, factor, right) for key, factor in first.items()}
        case Binary("*", left) if first.keys() == {None}:
            return {key: Binary("*", left, factor) for key, factor in last.items()}
        case If(condition):
            then = forms[1]
            return {key: If(condition, then.get(key, _ZERO), last.get(key, _ZERO)) for key in then | last}
        case _:
            return None


def solve_rows(rows: Sequence[Sequence[float]]) -> list[float]:
    """Each row reads a₁·x₁ + … + aₙ·xₙ + b = 0. Rows to spare are not checked.

    Beside each entry goes the size of what was added up in it. That tells a zero from a small number in any units.
    """
    count = len(rows[0]) - 1
    waiting = [[(entry, abs(entry)) for entry in row] for row in rows]
    done: list[list[tuple[float, float]]] = []
    for column in range(count):
        usable = [row for row in waiting if row[column][0]]
        if not usable:
            raise UnsolvableError(SINGULAR)
        pivot = max(usable, key=lambda row: abs(row[column][0]) / max(size for _, size in row[:count]))
        waiting = [row for row in waiting if row is not pivot]
        for row in (*waiting, *done):
            if factor := row[column][0] / pivot[column][0]:
                for place, (entry, size) in enumerate(pivot):
                    if entry:
                        rest, summed = row[place][0] - factor * entry, max(row[place][1], abs(factor) * size)
                        row[place] = (rest, summed) if abs(rest) > CANCELLED * summed else (0.0, 0.0)
        done.append(pivot)
    return [0.0 - row[count][0] / row[column][0] for column, row in enumerate(done)]
