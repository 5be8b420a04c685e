"""Lays a formula out, in symbols or with the numbers put in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, assert_never

from tutor.catalog.exercise.entries import Entry
from tutor.catalog.formats.tables import TABLE_DIGITS
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import (
    BracketedRoot,
    Expression,
    FirstRow,
    Fixed,
    If,
    Interpolation,
    LawCall,
    SameKey,
    Solution,
    TableCell,
    TableColumn,
    TableRow,
    Unknown,
)
from tutor.catalog.formulas.types import Values
from tutor.catalog.text.display import show_value
from tutor.catalog.typesetting.layout import (
    GAP,
    Amount,
    Fence,
    Fraction,
    Label,
    Layout,
    Power,
    Role,
    Root,
    Sign,
    Symbol,
    equals,
    row,
)
from tutor.catalog.typesetting.one_line import one_line
from tutor.language import Lang, Text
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

# How tightly a piece holds together in one line.
_LOGIC, _RELATION, _SUM, _PRODUCT, _MEASURE, _POWER, _ATOM = range(7)
_Piece = tuple[Layout, int]

_Tree: TypeAlias = Expression | Syntax  # a typed formula and the body of a law are set unresolved

_RELATIONS = {
    op: Sign(f" {sign} ", Role.SIDES)
    for op, sign in {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}.items()
}
_PLUS, _MINUS = Sign(" + ", Role.TERMS), Sign(" − ", Role.TERMS)
_TIMES, _NEGATIVE = Sign(" · ", Role.FACTORS), Sign("−", Role.PREFIX)
_COMMA, _SEMICOLON = Sign(", ", Role.PHRASES), Sign("; ", Role.PHRASES)
_WORDS = {"and": Text("und", "and"), "or": Text("oder", "or"), "not": Text("nicht", "not")}


def lay_out(
    tree: _Tree, entries: Mapping[str, Entry], values: Values, lang: Lang, numbers: bool = False
) -> Layout:
    """`values` also pick the branch of an `if` and the row of a table."""
    return _Setter(entries, values, lang, numbers).part(tree)


def typeset(
    tree: _Tree, entries: Mapping[str, Entry], values: Values, lang: Lang, numbers: bool = False
) -> str:
    """As one line of text. Without `entries` it reads back."""
    return one_line(lay_out(tree, entries, values, lang, numbers))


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

    def part(self, node: _Tree, least: int = _LOGIC) -> Layout:
        layout, tightness = self.piece(node)
        return layout if tightness >= least else Fence(layout)

    def unwrapped(self, node: _Tree) -> _Tree:
        return active_branch(node, self.values) if isinstance(node, LawCall | If) else node

    def piece(self, node: _Tree) -> _Piece:
        match node:
            case Name():
                return self.name(node.id)
            case Binary():
                return self.arithmetic(node.op, node.left, node.right)
            case Number(value, unit):
                return _measure(Amount(write_quantity(unit.to_si(value), unit, self.lang, EXACT_DIGITS)))
            case Constant():
                if node != PI and self.numbers:
                    return _measure(Amount(f"{write_number(GRAVITY.si, self.lang)}\u00a0m/s²"))
                return Symbol("π" if node == PI else "g"), _ATOM
            case LawCall() | If():
                return self.piece(self.unwrapped(node))
            case Call():
                return self.call(node.function, node.children)
            case Unary():
                if node.op == "-":
                    return row(_NEGATIVE, self.part(node.operand, _PRODUCT)), _SUM
                return row(Label(_WORDS["not"](self.lang)), GAP, self.part(node.operand, _SUM)), _LOGIC
            case Comparison():
                return row(self.part(node.left), _RELATIONS[node.op], self.part(node.right)), _RELATION
            case SameKey():
                return equals(self.part(node.left), self.part(node.right)), _RELATION
            case Logic():
                return self.logic(node.op, node.left, node.right)
            case Items() | TableRow():
                return self.listed(node.children), _LOGIC
            case TableCell():
                return self.cell(node)
            case TableColumn():
                return Symbol(node.table.symbol(node.column)), _ATOM
            case FirstRow():
                lead = Label(Text("erste Zeile mit", "first row with")(self.lang))
                return row(
                    lead, GAP, self.part(node.searched), _RELATIONS[">="], self.part(node.least)
                ), _LOGIC
            case Interpolation():
                return _looked_up(self.part(node.wanted), self.part(node.place))
            case Quoted():
                return Label(node.text), _ATOM
            case Fixed():
                return Label(str(node.value)), _ATOM
            case Attribute():
                return _looked_up(Symbol(symbol_for(node.column)), self.part(node.owner))
            case Subscript():
                return self.piece(node.key)
            case Keyword():
                return row(Label(f"{node.name}:"), GAP, self.part(node.argument)), _LOGIC
            case Unknown():
                entry = self.entries.get(node.id)
                return Symbol(entry.symbol if entry else symbol_for(node.id)), _ATOM
            case Solution() | BracketedRoot():  # `solved_formulas` gives their equations lines of their own
                return self.piece(node.wanted)
        assert_never(node)

    def listed(self, nodes: Sequence[_Tree]) -> Layout:
        return row(*[part for node in nodes for part in (_SEMICOLON, self.part(node))][1:])

    def arithmetic(self, op: Operator, left: _Tree, right: _Tree) -> _Piece:
        match op:
            case "+" | "-":
                term = self.part(right, _SUM if op == "+" else _PRODUCT)
                term = Fence(term) if one_line(term).startswith("−") else term
                return row(self.part(left, _SUM), _PLUS if op == "+" else _MINUS, term), _SUM
            case "*":
                return row(self.factor(left), _TIMES, self.factor(right)), _PRODUCT
            case "/":
                return self.fraction(left, right), _PRODUCT
            case "^":
                return self.power(self.unwrapped(left), right), _POWER
        assert_never(op)

    def factor(self, node: _Tree) -> Layout:
        """In one line a fraction among factors is bracketed, so that nobody wonders what stands below the line."""
        layout = self.part(node, _PRODUCT)
        return Fence(layout, one_line_only=True) if isinstance(layout, Fraction) else layout

    def fraction(self, top: _Tree, bottom: _Tree) -> Layout:
        below, tightness = self.piece(bottom)
        if tightness < _MEASURE or (tightness == _MEASURE and any(mark in one_line(below) for mark in "/·")):
            below = Fence(below)
        return Fraction(_set_apart(self.factor(top)), _set_apart(below))

    def power(self, base: _Tree, exponent: _Tree) -> Layout:
        raised = _set_apart(self.part(exponent, _ATOM))
        text = one_line(raised)
        if self.entries and text in ("0.25", "0,25", "(1/4)"):
            return Root("⁴√", _set_apart(self.part(base, _ATOM)))
        if self.entries and text.isdigit() and isinstance(base, Call) and base.function in TRIGONOMETRIC:
            return row(Power(Label(base.function), raised), Fence(self.part(base.children[0])))
        return Power(self.part(base, _ATOM), raised)

    def logic(self, op: str, left: _Tree, right: _Tree) -> _Piece:
        """`x ≥ a and x ≤ b` is set as `a ≤ x ≤ b`."""
        match op, left, right:
            case "and", Comparison(">=", x, a), Comparison("<=", same, b) if x == same:
                middle, low, high = self.part(x), self.part(a), self.part(b)
                if one_line(low) == one_line(high):
                    return equals(middle, low), _RELATION
                return row(low, _RELATIONS["<="], middle, _RELATIONS["<="], high), _RELATION
            case _:
                first, second = self.part(left, _RELATION), self.part(right, _RELATION)
                return row(first, GAP, Label(_WORDS[op](self.lang)), GAP, second), _LOGIC

    def name(self, identifier: str) -> _Piece:
        entry = self.entries.get(identifier)
        if entry and identifier in self.values and (self.numbers or not entry.is_numeric):
            shown = show_value(entry, self.values[identifier], self.lang)
            return _measure(Amount(shown) if entry.is_numeric else Label(shown))
        return Symbol(entry.symbol if entry else symbol_for(identifier)), _ATOM

    def cell(self, node: TableCell) -> _Piece:
        table, column = node.table, node.column
        symbol = Symbol(table.symbol(column))
        try:
            key = compile_tree(node.row)(self.values)
            value, unit = table.cell(key, column), table.units[column]
        except FAILURES:
            return _looked_up(symbol, Label(Text("gewählt", "chosen")(self.lang)))
        if not self.numbers:
            return _looked_up(symbol, Label(table.label(key, self.lang)))
        if not unit:
            return _measure(Label(str(value)))
        return _measure(Amount(write_quantity(float(value), unit, self.lang, TABLE_DIGITS)))

    def call(self, name: str, arguments: Sequence[_Tree]) -> _Piece:
        function = FUNCTIONS.get(name)
        if function and function.takes(len(arguments)):  # a typed call may lack its argument
            first, *others = arguments
            if function.sign:
                return Root(function.sign, _set_apart(self.part(first, _ATOM))), _POWER
            if function.rounding:
                step = (GAP, Label(Text("auf", "to")(self.lang)), GAP, self.part(others[0])) if others else ()
                return row(self.part(first), _COMMA, Label(function.rounding(self.lang)), *step), _LOGIC
            if self.entries and name == "abs":
                return Fence(self.part(first), "||"), _ATOM
            if self.entries and function.angle == "gives":
                name = f"arc{name.removeprefix('a')}"
        return row(Label(name), Fence(self.listed(arguments))), _ATOM


def _set_apart(layout: Layout) -> Layout:
    """For what stands over or under a bar, or raised: there it needs no brackets around it."""
    if isinstance(layout, Fence) and layout.marks == "()":
        return Fence(layout.body, one_line_only=True)
    return layout


def _looked_up(column: Layout, place: Layout) -> _Piece:
    return row(column, Fence(place, "[]")), _ATOM


def _measure(value: Amount | Label) -> _Piece:
    if value.text.startswith("−"):
        return value, _SUM
    return value, _ATOM if value.text.replace(",", "").replace(".", "").isalnum() else _MEASURE
