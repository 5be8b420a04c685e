"""Sets a formula as one line of text, in symbols or with the numbers put in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, assert_never

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formats.tables import TABLE_DIGITS
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import (
    Expression,
    FirstRow,
    Fixed,
    If,
    Interpolation,
    LawCall,
    SameKey,
    TableCell,
    TableColumn,
    TableRow,
)
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import show_value
from tutor.language import Lang, Text
from tutor.quantities.dimensions import superscript
from tutor.quantities.grammar.functions import FUNCTIONS, TRIGONOMETRIC
from tutor.quantities.grammar.tree import (
    GRAVITY,
    PI,
    Attribute,
    Binary,
    Call,
    Comparison,
    Constant,
    Items,
    Keyword,
    Logic,
    Name,
    Number,
    Operator,
    Quoted,
    Subscript,
    Syntax,
    Unary,
)
from tutor.quantities.symbols import symbol_for
from tutor.quantities.writing import EXACT_DIGITS, write_number, write_quantity

# How tightly a piece of text holds together.
_LOGIC, _RELATION, _SUM, _PRODUCT, _MEASURE, _POWER, _ATOM = range(7)
_Piece = tuple[str, int]

_Tree: TypeAlias = Expression | Syntax  # a typed formula and the body of a law are set unresolved

_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_WORDS = {"and": Text("und", "and"), "or": Text("oder", "or"), "not": Text("nicht", "not")}


def typeset(
    tree: _Tree, entries: Mapping[str, Entry], values: Values, lang: Lang, numbers: bool = False
) -> str:
    """`values` also pick the branch of an `if` and the row of a table. Without `entries` the text reads back."""
    return _Setter(entries, values, lang, numbers).piece(tree)[0]


def active_branch(tree: Expression, values: Values) -> Expression:
    """The tree without the laws and cases that wrap it."""
    if isinstance(tree, LawCall):
        return active_branch(tree.body, values)
    if isinstance(tree, If):
        return active_branch(tree.then if compile_tree(tree.condition)(values) else tree.otherwise, values)
    return tree


@dataclass
class _Setter:
    entries: Mapping[str, Entry]
    values: Values
    lang: Lang
    numbers: bool

    def text(self, node: _Tree, least: int = _LOGIC) -> str:
        text, tightness = self.piece(node)
        return text if tightness >= least else f"({text})"

    def unwrapped(self, node: _Tree) -> _Tree:
        return active_branch(node, self.values) if isinstance(node, LawCall | If) else node

    def piece(self, node: _Tree) -> _Piece:
        match node:
            case Name():
                return self.name(node.id)
            case Binary():
                return self.arithmetic(node.op, node.left, node.right)
            case Number(value, unit):
                return _measure(write_quantity(unit.to_si(value), unit, self.lang, EXACT_DIGITS))
            case Constant():
                gravity = f"{write_number(GRAVITY.si, self.lang)}\u00a0m/s²" if self.numbers else "g"
                return _measure("π" if node == PI else gravity)
            case LawCall() | If():
                return self.piece(self.unwrapped(node))
            case Call():
                return self.call(node.function, node.children)
            case Unary():
                if node.op == "-":
                    return "−" + self.text(node.operand, _PRODUCT), _SUM
                return f"{_WORDS['not'](self.lang)} {self.text(node.operand, _SUM)}", _LOGIC
            case Comparison():
                return f"{self.text(node.left)} {_RELATIONS[node.op]} {self.text(node.right)}", _RELATION
            case SameKey():
                return f"{self.text(node.left)} = {self.text(node.right)}", _RELATION
            case Logic():
                return self.logic(node.op, node.left, node.right)
            case Items() | TableRow():
                return "; ".join(map(self.text, node.children)), _LOGIC
            case TableCell():
                return self.cell(node)
            case TableColumn():
                return node.table.symbol(node.column), _ATOM
            case FirstRow():
                lead = Text("erste Zeile mit", "first row with")(self.lang)
                return f"{lead} {self.text(node.searched)} ≥ {self.text(node.least)}", _LOGIC
            case Interpolation():
                return f"{self.text(node.wanted)}[{self.text(node.place)}]", _ATOM
            case Quoted():
                return node.text, _ATOM
            case Fixed():
                return str(node.value), _ATOM
            case Attribute():
                return f"{symbol_for(node.column)}[{self.text(node.owner)}]", _ATOM
            case Subscript():
                return self.piece(node.key)
            case Keyword():
                return f"{node.name}: {self.text(node.argument)}", _LOGIC
        assert_never(node)

    def arithmetic(self, op: Operator, left: _Tree, right: _Tree) -> _Piece:
        match op:
            case "+" | "-":
                term = self.text(right, _SUM if op == "+" else _PRODUCT)
                term = f"({term})" if term.startswith("−") else term
                return f"{self.text(left, _SUM)} {'+' if op == '+' else '−'} {term}", _SUM
            case "*":
                return f"{self.factor(left)} · {self.factor(right)}", _PRODUCT
            case "/":
                return self.fraction(left, right), _PRODUCT
            case "^":
                return self.power(self.unwrapped(left), right), _POWER
        assert_never(op)

    def factor(self, node: _Tree) -> str:
        """A fraction among factors is bracketed, so that nobody wonders what stands below the line."""
        node = self.unwrapped(node)
        return self.text(node, _MEASURE if isinstance(node, Binary) and node.op == "/" else _PRODUCT)

    def fraction(self, top: _Tree, bottom: _Tree) -> str:
        above, (below, tightness) = self.factor(top), self.piece(bottom)
        if tightness < _MEASURE or (tightness == _MEASURE and any(mark in below for mark in "/·")):
            below = f"({below})"
        return (
            f"{above}/{below}" if " " not in (above + below).replace("\u00a0", " ") else f"{above} / {below}"
        )

    def power(self, base: _Tree, exponent: _Tree) -> str:
        raised = self.text(exponent, _ATOM)
        if self.entries and raised in ("0.25", "0,25", "(1/4)"):
            return "⁴√" + self.text(base, _ATOM)
        if self.entries and raised.isdigit() and isinstance(base, Call) and base.function in TRIGONOMETRIC:
            return f"{base.function}{superscript(raised)}({self.text(base.children[0])})"
        return self.text(base, _ATOM) + (superscript(raised) if raised.isdigit() else f"^{raised}")

    def logic(self, op: str, left: _Tree, right: _Tree) -> _Piece:
        """`x ≥ a and x ≤ b` is set as `a ≤ x ≤ b`."""
        match op, left, right:
            case "and", Comparison(">=", x, a), Comparison("<=", same, b) if x == same:
                middle, low, high = self.text(x), self.text(a), self.text(b)
                return f"{middle} = {low}" if low == high else f"{low} ≤ {middle} ≤ {high}", _RELATION
            case _:
                first, second = self.text(left, _RELATION), self.text(right, _RELATION)
                return f"{first} {_WORDS[op](self.lang)} {second}", _LOGIC

    def name(self, identifier: str) -> _Piece:
        entry = self.entries.get(identifier)
        if entry and identifier in self.values and (self.numbers or not entry.is_numeric):
            return _measure(show_value(entry, self.values[identifier], self.lang))
        return entry.symbol if entry else symbol_for(identifier), _ATOM

    def cell(self, node: TableCell) -> _Piece:
        table, column = node.table, node.column
        try:
            key = compile_tree(node.row)(self.values)
            value, unit = table.cell(key, column), table.units[column]
        except FAILURES:
            return f"{table.symbol(column)}[{Text('gewählt', 'chosen')(self.lang)}]", _ATOM
        if not self.numbers:
            return f"{table.symbol(column)}[{table.label(key, self.lang)}]", _ATOM
        return _measure(write_quantity(float(value), unit, self.lang, TABLE_DIGITS) if unit else str(value))

    def call(self, name: str, arguments: Sequence[_Tree]) -> _Piece:
        function = FUNCTIONS.get(name)
        if function and function.takes(len(arguments)):  # a typed call may lack its argument
            first, *others = arguments
            if function.sign:
                return function.sign + self.text(first, _ATOM), _POWER
            if function.rounding:
                step = Text(" auf ", " to ")(self.lang) + self.text(others[0]) if others else ""
                return f"{self.text(first)}, {function.rounding(self.lang)}{step}", _LOGIC
            if self.entries and name == "abs":
                return f"|{self.text(first)}|", _ATOM
            if self.entries and function.angle == "gives":
                name = f"arc{name.removeprefix('a')}"
        return f"{name}({'; '.join(map(self.text, arguments))})", _ATOM


def _measure(text: str) -> _Piece:
    if text.startswith("−"):
        return text, _SUM
    return text, _ATOM if text.replace(",", "").replace(".", "").isalnum() else _MEASURE
