"""Checks a formula's names, types and dimensions, and expands its laws, lets and look-ups.

The resolved tree adds these nodes: constant · bool · cell (value: table, column; argument: the row) ·
cells (a whole row) · column · law (value: name and arguments; argument: the expanded body).
"""

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from tutor.catalog.formats.tables import Table
from tutor.catalog.formulas.evaluation import CONSTANTS, FAILURES, compile_tree
from tutor.catalog.formulas.laws import Law
from tutor.catalog.formulas.structures import STRUCTURES
from tutor.catalog.formulas.types import BOOL, PURE, TEXT, ZERO, Type, numeric
from tutor.language import Refusal, did_you_mean
from tutor.quantities import dimensions
from tutor.quantities.arithmetic import PURE_FUNCTIONS, ROOTS
from tutor.quantities.formula_scanner import parse_formula
from tutor.quantities.tree import COMPARISONS, Node, binary, call

MAX_NODES = 20_000
MAX_NESTING = 120

Typed = tuple[Node, Type]
_TRUTHS = {"true": True, "false": False, "True": True, "False": False}  # TOML's spelling, and the drawings'
RESERVED = frozenset((*CONSTANTS, *_TRUTHS, "and", "or", "not"))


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

    def formula(self, text: str, wanted: Type | None = None) -> Typed:
        return self.tree(parse_formula(text), wanted)

    def tree(self, node: Node, wanted: Type | None = None) -> Typed:
        self._visited = self._nesting = 0
        return self._resolve(node) if wanted is None else (self._as(node, wanted), wanted)

    def table(self, table_id: str) -> Table:
        return self.tables_used.setdefault(table_id, self.library.table(table_id))

    def _as(self, node: Node, wanted: Type) -> Node:
        tree, found = self._resolve(node)
        if wanted.kind == "cells" and found.kind == "row":
            return Node("cells", (tree,), found.detail)
        if not _fits(found, wanted):
            raise Refusal(
                f"Die Formel ergibt {found.describe().de}, gebraucht wird {wanted.describe().de}.",
                f"The formula gives {found.describe().en} where {wanted.describe().en} is needed.",
            )
        return tree

    def _numbers(self, nodes: Iterable[Node]) -> list[Typed]:
        resolved = [self._resolve(node) for node in nodes]
        for _, found in resolved:
            if found.kind != "number":
                raise Refusal(
                    f"Hier wird eine Zahl gebraucht, nicht {found.describe().de}.",
                    f"A number is needed here, not {found.describe().en}.",
                )
        return resolved

    def _resolve(self, node: Node) -> Typed:
        self._visited += 1
        self._nesting += 1
        if self._visited > MAX_NODES or self._nesting > MAX_NESTING:
            raise Refusal(
                "Die Formel wird beim Einsetzen zu groß oder verweist auf sich selbst. Vereinfache sie.",
                "The formula grows too large when expanded, or refers to itself. Simplify it.",
            )
        resolved = self._dispatch(node)
        self._nesting -= 1
        return resolved

    def _dispatch(self, node: Node) -> Typed:
        match node.op:
            case "num":
                return node, ZERO if node.value[0] == 0 and not node.value[1].text else numeric(
                    node.value[1].dimension
                )
            case "str":
                return node, Type("option", frozenset([node.value]))
            case "name" | "constant":
                return self._name(node.value)
            case "attr":
                return self._column(node)
            case "index":
                return self._row(node)
            case "call":
                return self._call(node.value, node.args)
            case "and" | "or" | "not":
                return node.map(lambda argument: self._as(argument, BOOL)), BOOL
            case "list" if node.args:
                items = self._numbers(node.args)
                return Node("list", _trees(items)), Type("list", _common(items))
            case "+" | "-" | "neg":
                terms = self._numbers(node.args)
                return Node(node.op, _trees(terms)), _common(terms)
            case "*" | "/" | "^":
                return self._product(node)
        if node.op in COMPARISONS:
            return self._comparison(node)
        raise Refusal(
            "Leere Listen und name=… sind hier nicht erlaubt.", "Empty lists and name=… are not allowed here."
        )

    def _name(self, identifier: str) -> Typed:
        if identifier in self.types:
            return Node("name", (), identifier), self.types[identifier]
        if identifier in self.lets:
            return self._resolve(parse_formula(self.lets[identifier]))
        if identifier in CONSTANTS:
            return Node("constant", (), identifier), numeric(CONSTANTS[identifier][1])
        if identifier in _TRUTHS:
            return Node("bool", (), _TRUTHS[identifier]), BOOL
        if identifier in self.library.table_ids():
            return Node("table"), Type("table", self.table(identifier))
        hint = did_you_mean(identifier, [*self.types, *self.lets, *self.library.table_ids()])
        raise Refusal(
            f"{identifier} ist weder gegeben noch ein früherer Schritt oder eine Tabelle.{hint.de}",
            f"{identifier} is not a given, an earlier step or a table.{hint.en}",
        )

    def _column(self, node: Node) -> Typed:
        owner, found = self._resolve(node.args[0])
        if found.kind not in ("row", "table") or node.value not in found.detail.units:
            known = ", ".join(found.detail.units) if found.kind in ("row", "table") else "–"
            raise Refusal(
                f"Die Spalte {node.value} gibt es hier nicht. Spalten: {known}.",
                f"There is no column {node.value} here. Columns: {known}.",
            )
        unit = found.detail.units[node.value]
        cell = numeric(unit.dimension) if unit else TEXT
        if found.kind == "table":
            return Node("column", (), (found.detail, node.value)), Type("list", cell)
        return Node("cell", (owner,), (found.detail, node.value)), cell

    def _row(self, node: Node) -> Typed:
        (_, table), (key, found) = map(self._resolve, node.args)
        if table.kind != "table" or found.kind not in ("option", "row", "text"):
            raise Refusal("Schreibe tabelle[zeile].spalte.", "Write table[row].column.")
        if found.kind == "option" and (missing := found.detail - table.detail.rows.keys()):
            raise Refusal(
                f"Die Tabelle {table.detail.id} hat keine Zeile {min(missing)}.",
                f"Table {table.detail.id} has no row {min(missing)}.",
            )
        return key, Type("row", table.detail)

    def _product(self, node: Node) -> Typed:
        (left, a), (right, b) = self._numbers(node.args)
        tree, first, second = (
            binary(node.op, left, right),
            a.detail or dimensions.NONE,
            b.detail or dimensions.NONE,
        )
        if node.op != "^":
            combine = dimensions.product if node.op == "*" else dimensions.quotient
            return tree, ZERO if ZERO in (a, b) else numeric(combine(first, second))
        _common([(right, b), (right, PURE)])
        if first == dimensions.NONE:
            return tree, PURE
        try:
            return tree, numeric(dimensions.power(first, compile_tree(right)({})))
        except FAILURES:
            raise Refusal(
                "Eine Größe mit Einheit braucht einen festen, kleinen Exponenten.",
                "A quantity with a unit needs a fixed, small exponent.",
            ) from None

    def _comparison(self, node: Node) -> Typed:
        sides = (
            [self._resolve(side) for side in node.args]
            if node.op in ("==", "!=")
            else self._numbers(node.args)
        )
        if _common(sides).kind == "number":
            return Node(node.op, _trees(sides)), BOOL
        keys = [_keys(found) for _, found in sides]
        if keys[0] is not None and keys[1] is not None and keys[0].isdisjoint(keys[1]):
            raise Refusal(f"{min(keys[1])} kommt hier nie vor.", f"{min(keys[1])} never occurs here.")
        same = Node("same", _trees(sides))
        return same if node.op == "==" else Node("not", (same,)), BOOL

    def _call(self, function: str, arguments: tuple[Node, ...]) -> Typed:
        count = len(arguments)
        if function in ROOTS and count == 1:
            [(tree, found)] = self._numbers(arguments)
            return call(function, tree), numeric(
                dimensions.power(found.detail or dimensions.NONE, ROOTS[function][1])
            )
        if function in (*PURE_FUNCTIONS, "ceil", "floor", "round") and count == 1:
            return call(function, self._as(arguments[0], PURE)), PURE
        if (function in ("min", "max") and count >= 2) or (
            function in ("round_up", "round_down", "round_to") and count == 2
        ):
            values = self._numbers(arguments)
            return call(function, *_trees(values)), _common(values)
        if function == "if" and count == 3:
            branches = [self._resolve(branch) for branch in arguments[1:]]
            return call("if", self._as(arguments[0], BOOL), *_trees(branches)), _common(branches)
        if function == "case" and count >= 3 and all(argument.op == "keyword" for argument in arguments[1:]):
            return self._case(arguments[0], arguments[1:])
        if (function, count) in (("first", 2), ("interpolate", 3)):
            return self._search(function, arguments)
        if function in STRUCTURES:
            return self._structure(function, arguments)
        if (law := self.library.law(function)) and count == len(law.parameters):
            self.laws_used.add(function)
            body, found = self._resolve(law.applied_to(arguments))
            return Node("law", (body,), (function, arguments)), found
        hint = did_you_mean(function, self.library.law_ids())
        usage = f" {function}({', '.join(law.parameters)})" if law else ""
        raise Refusal(
            f"Es gibt keine Funktion {function} mit {count} Argument(en).{usage or hint.de}",
            f"There is no function {function} with {count} argument(s).{usage or hint.en}",
        )

    def _case(self, subject: Node, branches: tuple[Node, ...]) -> Typed:
        found = self._resolve(subject)[1]
        if found.kind == "option" and found.detail != {branch.value for branch in branches}:
            keys = ", ".join(sorted(found.detail))
            raise Refusal(f"case braucht genau die Fälle {keys}.", f"case needs exactly the cases {keys}.")
        tree = branches[-1].args[0]
        for branch in reversed(branches[:-1]):
            tree = call("if", binary("==", subject, Node("str", (), branch.value)), branch.args[0], tree)
        return self._resolve(tree)

    def _search(self, function: str, arguments: tuple[Node, ...]) -> Typed:
        columns = [self._resolve(argument) for argument in arguments[:-1]]
        if any(tree.op != "column" or found.detail == TEXT for tree, found in columns):
            raise Refusal(f"{function} braucht tabelle.spalte.", f"{function} needs table.column.")
        tree = call(function, *_trees(columns), self._as(arguments[-1], columns[0][1].detail))
        return tree, Type("row", columns[0][0].value[0]) if function == "first" else columns[1][1].detail

    def _structure(self, function: str, arguments: tuple[Node, ...]) -> Typed:
        signature = STRUCTURES[function]
        most = len(signature.parameters)
        if len(arguments) < most - signature.optional or (len(arguments) > most and not signature.repeats):
            raise Refusal(
                f"{function} hat die falsche Zahl von Argumenten.",
                f"{function} has the wrong number of arguments.",
            )
        wanted = itertools.chain(signature.parameters, itertools.repeat(signature.parameters[-1]))
        return call(function, *map(self._as, arguments, wanted)), signature.result


def _trees(resolved: Iterable[Typed]) -> tuple[Node, ...]:
    return tuple(tree for tree, _ in resolved)


def _keys(found: Type) -> frozenset[str] | None:
    if found.kind == "row":
        return frozenset(found.detail.rows)
    return found.detail if found.kind == "option" else None


def _fits(found: Type, wanted: Type) -> bool:
    if found.kind == "option" and wanted.kind in ("option", "row"):
        return bool(found.detail <= _keys(wanted))
    return found == wanted or (found == ZERO and wanted.kind == "number")


def _common(resolved: Iterable[Typed]) -> Type:
    first, *others = (found for _, found in resolved)
    for found in others:
        if first.kind == found.kind == "option":
            first = Type("option", first.detail | found.detail)
        elif (first == ZERO and found.kind == "number") or (
            first.kind == "option" and found.kind in ("row", "text")
        ):
            first = found
        elif not _fits(found, first) and not (found.kind == "option" and first.kind in ("row", "text")):
            raise Refusal(
                f"Die Dimensionen passen nicht zusammen: {first.describe().de} und {found.describe().de}.",
                f"The dimensions do not match: {first.describe().en} and {found.describe().en}.",
            )
    return first
