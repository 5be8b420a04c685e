"""Checks a formula's names, types and dimensions, and expands its laws, lets and look-ups."""

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Protocol, assert_never, cast

from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import (
    Expression,
    FirstRow,
    Fixed,
    If,
    Interpolation,
    SameKey,
    TableRow,
    Typed,
)
from tutor.catalog.formulas.laws import Law
from tutor.catalog.formulas.scales import counted_on_scale
from tutor.catalog.formulas.structures import STRUCTURES
from tutor.catalog.formulas.table_access import column_of, number_columns, row_of
from tutor.catalog.formulas.types import (
    BOOL,
    PURE,
    ZERO,
    ListType,
    NumberType,
    OptionType,
    PlainType,
    RowType,
    TableType,
    Type,
    common_type,
    describe_type,
    fits,
    keys_of,
)
from tutor.catalog.formulas.unknowns import Unknowns
from tutor.language import Refusal, did_you_mean
from tutor.quantities import dimensions
from tutor.quantities.grammar.formula_scanner import parse_formula
from tutor.quantities.grammar.functions import FUNCTIONS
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
    Quoted,
    Subscript,
    Syntax,
    Unary,
)

MAX_NODES = 20_000
MAX_NESTING = 120

_TRUTHS = {"true": True, "false": False, "True": True, "False": False}  # TOML's spelling, and the drawings'
_CONSTANTS = {constant.id: constant for constant in (PI, GRAVITY)}
RESERVED = frozenset((*_CONSTANTS, *_TRUTHS, "and", "or", "not"))


class TablesAndLaws(Protocol):
    def table(self, table_id: str) -> Table: ...
    def table_ids(self) -> Iterable[str]: ...
    def law(self, name: str) -> Law | None: ...
    def law_ids(self) -> Iterable[str]: ...


@dataclass
class Resolver:
    library: TablesAndLaws
    types: dict[str, Type] = field(default_factory=dict)
    lets: Mapping[str, str] = field(default_factory=dict)
    tables_used: dict[str, Table] = field(default_factory=dict)
    laws_used: set[str] = field(default_factory=set)
    _visited: int = 0
    _nesting: int = 0

    def __post_init__(self) -> None:
        self.unknowns = Unknowns(self)

    def formula(self, text: str, wanted: Type | None = None) -> Typed:
        return self.tree(parse_formula(text), wanted)

    def tree(self, node: Syntax, wanted: Type | None = None) -> Typed:
        self._visited = self._nesting = 0
        self.unknowns.begin(node, wanted)
        return self.resolve(node) if wanted is None else (self._as(node, wanted), wanted)

    def table(self, table_id: str) -> Table:
        return self.tables_used.setdefault(table_id, self.library.table(table_id))

    def is_function(self, name: str) -> bool:
        return name in FUNCTIONS and not (FUNCTIONS[name].yields and self.library.law(name))

    def is_built_in(self, name: str) -> bool:
        return name in RESERVED or name in self.library.table_ids()

    def _as(self, node: Syntax, wanted: Type) -> Expression:
        tree, found = self.resolve(node)
        if wanted is PlainType.CELLS and isinstance(found, RowType):
            return TableRow(found.table, tree)
        if not fits(found, wanted):
            given, needed = describe_type(found), describe_type(wanted)
            raise Refusal(
                f"Die Formel ergibt {given.de}, gebraucht wird {needed.de}.",
                f"The formula gives {given.en} where {needed.en} is needed.",
            )
        return tree

    def _numbers(self, nodes: Iterable[Syntax]) -> list[tuple[Expression, NumberType]]:
        numbers = []
        for tree, found in [self.resolve(node) for node in nodes]:
            if not isinstance(found, NumberType):
                raise Refusal(
                    f"Hier wird eine Zahl gebraucht, nicht {describe_type(found).de}.",
                    f"A number is needed here, not {describe_type(found).en}.",
                )
            numbers.append((tree, found))
        return numbers

    def _alike(self, nodes: Iterable[Syntax]) -> tuple[tuple[Expression, ...], NumberType]:
        """Numbers that must share a dimension."""
        trees, types = zip(*self._numbers(nodes), strict=True)
        return trees, cast(NumberType, common_type(*types))

    def resolve(self, node: Syntax) -> Typed:
        """A part of the formula at hand."""
        self._visited += 1
        self._nesting += 1
        if self._visited > MAX_NODES or self._nesting > MAX_NESTING:
            raise Refusal(
                "Die Formel wird beim Einsetzen zu groß oder verweist auf sich selbst. Vereinfache sie.",
                "The formula grows too large when expanded, or refers to itself. Simplify it.",
            )
        try:
            return self._dispatch(node)
        finally:
            self._nesting -= 1

    def _dispatch(self, node: Syntax) -> Typed:
        match node:
            case Name() | Constant():
                return self._name(node.id)
            case Binary():
                return self._arithmetic(node)
            case Number(value, unit):
                return node, ZERO if value == 0 and not unit.text else NumberType(unit.dimension)
            case Call() if self.unknowns.is_solver(node):
                return self.unknowns.resolved(node)
            case Call(function, arguments):
                return self._call(function, arguments)
            case Quoted():
                return node, OptionType(frozenset([node.text]))
            case Attribute():
                return column_of(*self.resolve(node.owner), node.column)
            case Subscript():
                return row_of(self.resolve(node.table)[1], *self.resolve(node.key))
            case Comparison():
                return self._comparison(node)
            case Unary("-", operand):
                [(tree, found)] = self._numbers([operand])
                return Unary("-", tree), found
            case Unary() | Logic():
                return node.map(lambda operand: self._as(operand, BOOL)), BOOL
            case Items(items) if items:
                trees, found = self._alike(items)
                return Items(trees), ListType(found)
            case Items() | Keyword():
                raise Refusal(
                    "Leere Listen und name=… sind hier nicht erlaubt.",
                    "Empty lists and name=… are not allowed here.",
                )
        assert_never(node)

    def _name(self, identifier: str) -> Typed:
        if identifier in self.types:
            return Name(identifier), self.types[identifier]
        if identifier in self.unknowns.aliases:
            return self.unknowns.aliases[identifier]
        if identifier in self.lets:
            return self.resolve(parse_formula(self.lets[identifier]))
        if constant := _CONSTANTS.get(identifier):
            return constant, NumberType(constant.dimension)
        if identifier in _TRUTHS:
            return Fixed(_TRUTHS[identifier]), BOOL
        if identifier in self.library.table_ids():
            return Fixed(None), TableType(self.table(identifier))
        hint = did_you_mean(identifier, [*self.types, *self.lets, *self.library.table_ids()])
        raise Refusal(
            f"{identifier} ist weder gegeben noch ein früherer Schritt oder eine Tabelle.{hint.de}",
            f"{identifier} is not a given, an earlier step or a table.{hint.en}",
        )

    def _arithmetic(self, node: Binary[Syntax]) -> Typed:
        (left, a), (right, b) = self._numbers(node.children)
        tree = Binary(node.op, left, right)
        match node.op:
            case "+" | "-":
                return tree, common_type(a, b)
            case "/" if a.dimension == b.dimension == dimensions.TEMPERATURE:
                return counted_on_scale(tree), PURE
            case "*" | "/":
                combine = dimensions.product if node.op == "*" else dimensions.quotient
                return tree, ZERO if a.is_zero or b.is_zero else NumberType(combine(a.dimension, b.dimension))
            case "^":
                common_type(b, PURE)
                return tree, _raised(a, right)
        assert_never(node.op)

    def _comparison(self, node: Comparison[Syntax]) -> Typed:
        (left, a), (right, b) = (
            map(self.resolve, node.children) if node.op in ("==", "!=") else self._numbers(node.children)
        )
        if isinstance(common_type(a, b), NumberType):
            return Comparison(node.op, left, right), BOOL
        first, second = keys_of(a), keys_of(b)
        if first is not None and second is not None and first.isdisjoint(second):
            raise Refusal(f"{min(second)} kommt hier nie vor.", f"{min(second)} never occurs here.")
        return SameKey(left, right) if node.op == "==" else Unary("not", SameKey(left, right)), BOOL

    def _call(self, name: str, arguments: tuple[Syntax, ...]) -> Typed:
        count = len(arguments)
        if self.is_function(name) and FUNCTIONS[name].takes(count):
            return self._function(name, arguments)
        if name == "if" and count == 3:
            (then, a), (otherwise, b) = map(self.resolve, arguments[1:])
            return If(self._as(arguments[0], BOOL), then, otherwise), common_type(a, b)
        if name == "case" and count >= 3:
            branches = [argument for argument in arguments[1:] if isinstance(argument, Keyword)]
            if len(branches) == count - 1:
                return self._case(arguments[0], branches)
        if name == "first" and count == 2:
            [(searched, cell)] = number_columns(name, [self.resolve(arguments[0])])
            return FirstRow(searched, self._as(arguments[1], cell)), RowType(searched.table)
        if name == "interpolate" and count == 3:
            (known, cell), (wanted, result) = number_columns(name, map(self.resolve, arguments[:2]))
            return Interpolation(known, wanted, self._as(arguments[2], cell)), result
        if name in STRUCTURES:
            return self._structure(name, arguments)
        if (law := self.library.law(name)) and count == len(law.parameters):
            self.laws_used.add(name)
            return self.unknowns.law_call(name, law, arguments)
        hint = did_you_mean(name, self.library.law_ids())
        usage = f" {name}({', '.join(law.parameters)})" if law else ""
        raise Refusal(
            f"Es gibt keine Funktion {name} mit {count} Argument(en).{usage or hint.de}",
            f"There is no function {name} with {count} argument(s).{usage or hint.en}",
        )

    def _function(self, name: str, arguments: tuple[Syntax, ...]) -> Typed:
        function = FUNCTIONS[name]
        if function.pure:
            return Call(name, tuple(self._as(argument, PURE) for argument in arguments)), PURE
        trees, shared = self._alike(arguments)
        if function.power != 1:
            shared = NumberType(dimensions.power(shared.dimension, function.power))
        return counted_on_scale(Call(name, trees)) if function.rounding else Call(name, trees), shared

    def _case(self, subject: Syntax, branches: list[Keyword]) -> Typed:
        found = self.resolve(subject)[1]
        if isinstance(found, OptionType) and found.keys != {branch.name for branch in branches}:
            keys = ", ".join(sorted(found.keys))
            raise Refusal(f"case braucht genau die Fälle {keys}.", f"case needs exactly the cases {keys}.")
        tree = branches[-1].argument
        for branch in reversed(branches[:-1]):
            tree = Call("if", (Comparison("==", subject, Quoted(branch.name)), branch.argument, tree))
        return self.resolve(tree)

    def _structure(self, function: str, arguments: tuple[Syntax, ...]) -> Typed:
        signature = STRUCTURES[function]
        most = len(signature.parameters)
        if len(arguments) < most - signature.optional or (len(arguments) > most and not signature.repeats):
            raise Refusal(
                f"{function} hat die falsche Zahl von Argumenten.",
                f"{function} has the wrong number of arguments.",
            )
        wanted = itertools.chain(signature.parameters, itertools.repeat(signature.parameters[-1]))
        return Call(function, tuple(map(self._as, arguments, wanted))), signature.result


def _raised(base: NumberType, exponent: Expression) -> NumberType:
    if base.dimension == dimensions.NONE:
        return PURE
    try:
        return NumberType(dimensions.power(base.dimension, compile_tree(exponent)({})))
    except FAILURES:
        raise Refusal(
            "Eine Größe mit Einheit braucht einen festen, kleinen Exponenten.",
            "A quantity with a unit needs a fixed, small exponent.",
        ) from None
