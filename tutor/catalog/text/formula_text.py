"""Sets a resolved formula as one line of text, in symbols or with the numbers put in."""

from collections.abc import Mapping
from dataclasses import dataclass

from tutor.catalog.exercise.model import Entry
from tutor.catalog.formulas.evaluation import CONSTANTS, FAILURES, compile_tree
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Text
from tutor.quantities.arithmetic import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from tutor.quantities.dimensions import superscript
from tutor.quantities.symbols import symbol_for
from tutor.quantities.tree import Node
from tutor.quantities.writing import EXACT_DIGITS, write_number, write_quantity

# How tightly a piece of text holds together.
_LOGIC, _RELATION, _SUM, _PRODUCT, _MEASURE, _POWER, _ATOM = range(7)
_Piece = tuple[str, int]

_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠", "same": "="}
_WORDS = {
    "and": Text("und", "and"),
    "or": Text("oder", "or"),
    "not": Text("nicht", "not"),
    "round": Text("gerundet", "rounded"),
    "ceil": Text("aufgerundet", "rounded up"),
    "floor": Text("abgerundet", "rounded down"),
    "round_to": Text("gerundet", "rounded"),
    "round_up": Text("aufgerundet", "rounded up"),
    "round_down": Text("abgerundet", "rounded down"),
}
_ROOTS = {"sqrt": "√", "cbrt": "∛"}


def typeset(
    tree: Node, entries: Mapping[str, Entry], values: Values, lang: Lang, numbers: bool = False
) -> str:
    """`values` also pick the branch of an `if` and the row of a table. Without `entries` the text reads back."""
    return _Setter(entries, values, lang, numbers).piece(tree)[0]


def active_branch(tree: Node, values: Values) -> Node:
    """The tree without the laws and cases that wrap it."""
    while tree.op == "law" or (tree.op == "call" and tree.value == "if"):
        tree = tree.args[0] if tree.op == "law" else tree.args[1 if compile_tree(tree.args[0])(values) else 2]
    return tree


@dataclass
class _Setter:
    entries: Mapping[str, Entry]
    values: Values
    lang: Lang
    numbers: bool

    def text(self, node: Node, least: int = _LOGIC) -> str:
        text, tightness = self.piece(node)
        return text if tightness >= least else f"({text})"

    def piece(self, node: Node) -> _Piece:
        node = active_branch(node, self.values)
        args = node.args
        match node.op:
            case "+" | "-":
                right = self.text(args[1], _SUM if node.op == "+" else _PRODUCT)
                right = f"({right})" if right.startswith("−") else right
                return f"{self.text(args[0], _SUM)} {'+' if node.op == '+' else '−'} {right}", _SUM
            case "*":
                return f"{self.factor(args[0])} · {self.factor(args[1])}", _PRODUCT
            case "/":
                return self.fraction(args[0], args[1]), _PRODUCT
            case "^":
                return self.power(args[0], args[1]), _POWER
            case "and" if span := self.span(node):
                return span, _RELATION
            case "neg":
                return "−" + self.text(args[0], _PRODUCT), _SUM
            case "and" | "or":
                return f" {_WORDS[node.op](self.lang)} ".join(
                    self.text(arg, _RELATION) for arg in args
                ), _LOGIC
            case "not":
                return f"{_WORDS['not'](self.lang)} {self.text(args[0], _SUM)}", _LOGIC
            case "call":
                return self.call(node)
            case "cell":
                return self.cell(node)
            case "list" | "cells":
                return "; ".join(map(self.text, args)), _LOGIC
        if node.op in _RELATIONS:
            return f"{self.text(args[0])} {_RELATIONS[node.op]} {self.text(args[1])}", _RELATION
        return self.leaf(node)

    def factor(self, node: Node) -> str:
        """A fraction among factors is bracketed, so that nobody wonders what stands below the line."""
        return self.text(node, _MEASURE if active_branch(node, self.values).op == "/" else _PRODUCT)

    def fraction(self, top: Node, bottom: Node) -> str:
        above, below = self.factor(top), self.text(bottom, _MEASURE)
        if self.piece(bottom)[1] == _MEASURE and any(mark in below for mark in "/·"):
            below = f"({below})"
        return (
            f"{above}/{below}" if " " not in (above + below).replace("\u00a0", " ") else f"{above} / {below}"
        )

    def power(self, base: Node, exponent: Node) -> str:
        raised, base = self.text(exponent, _ATOM), active_branch(base, self.values)
        if self.entries and raised in ("0.25", "0,25", "(1/4)"):
            return "⁴√" + self.text(base, _ATOM)
        if self.entries and raised.isdigit() and base.op == "call" and base.value in TRIGONOMETRIC:
            return f"{base.value}{superscript(raised)}({self.text(base.args[0])})"
        return self.text(base, _ATOM) + (superscript(raised) if raised.isdigit() else f"^{raised}")

    def span(self, node: Node) -> str:
        """`x ≥ a and x ≤ b` as `a ≤ x ≤ b`."""
        if [arg.op for arg in node.args] != [">=", "<="] or node.args[0].args[0] != node.args[1].args[0]:
            return ""
        (middle, low), (_, high) = (map(self.text, arg.args) for arg in node.args)
        return f"{middle} = {low}" if low == high else f"{low} ≤ {middle} ≤ {high}"

    def leaf(self, node: Node) -> _Piece:
        if node.op == "num":
            number, unit = node.value
            return _measure(write_quantity(unit.to_si(number), unit, self.lang, EXACT_DIGITS))
        if node.op == "constant":
            gravity = f"{write_number(CONSTANTS['g_n'][0], self.lang)}\u00a0m/s²" if self.numbers else "g"
            return _measure("π" if node.value == "pi" else gravity)
        if node.op == "column":
            return node.value[0].symbol(node.value[1]), _ATOM
        if node.op != "name":
            return str(node.value), _ATOM
        entry = self.entries.get(node.value)
        if entry and node.value in self.values and (self.numbers or entry.type.kind != "number"):
            return _measure(show_value(entry, self.values[node.value], self.lang))
        return entry.symbol if entry else symbol_for(node.value), _ATOM

    def cell(self, node: Node) -> _Piece:
        table, column = node.value
        try:
            key = compile_tree(node.args[0])(self.values)
            value, unit = table.cell(key, column), table.units[column]
        except FAILURES:
            return f"{table.symbol(column)}[{Text('gewählt', 'chosen')(self.lang)}]", _ATOM
        if not self.numbers:
            return f"{table.symbol(column)}[{table.label(key, self.lang)}]", _ATOM
        return _measure(write_quantity(value, unit, self.lang, 7) if unit else value)

    def call(self, node: Node) -> _Piece:
        function, first, last = node.value, node.args[0], node.args[-1]
        if function in _ROOTS:
            return _ROOTS[function] + self.text(first, _ATOM), _POWER
        if function == "abs" and self.entries:
            return f"|{self.text(first)}|", _ATOM
        if function in _WORDS:
            step = Text(" auf ", " to ")(self.lang) + self.piece(last)[0] if last is not first else ""
            return f"{self.text(first)}, {_WORDS[function](self.lang)}{step}", _LOGIC
        if function == "first":
            return (
                f"{Text('erste Zeile mit', 'first row with')(self.lang)} {self.text(first)} ≥ {self.text(last)}",
                _LOGIC,
            )
        if function == "interpolate":
            return f"{self.text(node.args[1])}[{self.text(last)}]", _ATOM
        if self.entries and function in INVERSE_TRIGONOMETRIC:
            function = f"arc{function[1:]}"
        return f"{function}({'; '.join(map(self.text, node.args))})", _ATOM


def _measure(text: str) -> _Piece:
    if text.startswith("−"):
        return text, _SUM
    return text, _ATOM if text.replace(",", "").replace(".", "").isalnum() else _MEASURE
