"""The closed grammar: tokens in, tree out. Nothing here can name or run Python."""

from typing import Any, NamedTuple

from tutor.language import Refusal, excerpt
from tutor.quantities.tree import COMPARISONS, Node, binary, call

MAX_DEPTH = 60

_SIGN, _TIGHT, _POWER, _POSTFIX = 55, 60, 70, 80
# "tight" is the unwritten product of a number and its unit: it binds before `/`.
_BINDING = {"or": 10, "and": 20, "+": 40, "-": 40, "*": 50, "/": 50, "tight": _TIGHT, "^": _POWER}
_BINDING |= dict.fromkeys(COMPARISONS, 30) | dict.fromkeys((".", "["), _POSTFIX)


class Token(NamedTuple):
    kind: (
        str  # an operator or bracket, "leaf" or "raised" (value: Node), "function" or "keyword" (value: name)
    )
    text: str
    value: Any = None


_END = Token("end", "")


def parse_tokens(tokens: list[Token]) -> Node:
    parser = _Parser(tokens)
    tree = parser.expression(0, 0)
    parser.expect("end")
    return tree


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = [_END, *reversed(tokens)]

    def accept(self, kind: str) -> bool:
        found = self.tokens[-1].kind == kind
        if found:
            self.tokens.pop()
        return found

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            if kind in (")", "]") and self.tokens[-1] is _END:
                raise Refusal("Eine Klammer wird nicht geschlossen.", "A bracket is not closed.")
            raise _unexpected(self.tokens[-1])

    def expression(self, floor: int, depth: int) -> Node:
        left = self.operand(_deeper(depth))
        while _BINDING.get(self.tokens[-1].kind, 0) > floor:
            depth = _deeper(depth)
            left = self.continuation(left, self.tokens.pop().kind, depth)
        return left

    def continuation(self, left: Node, op: str, depth: int) -> Node:
        if op == ".":
            column = self.tokens.pop()
            if column.kind != "leaf" or column.value.op != "name":
                raise _unexpected(column)
            return Node("attr", (left,), column.text)
        if op == "[":
            key = self.expression(0, depth)
            self.expect("]")
            return Node("index", (left, key))
        right = self.expression(_BINDING[op] - (op == "^"), depth)
        if op in COMPARISONS and self.tokens[-1].kind in COMPARISONS:
            return binary(
                "and",
                binary(op, left, right),
                self.continuation(right, self.tokens.pop().kind, _deeper(depth)),
            )
        return binary("*" if op == "tight" else op, left, right)

    def operand(self, depth: int) -> Node:
        token = self.tokens.pop()
        match token.kind:
            case "leaf":
                leaf: Node = token.value
                return leaf
            case "-" | "+":
                # After `^` a sign takes one operand only: 10^-6 mm is not 10^(-6 mm).
                signed = self.expression(_TIGHT if token.value == "exponent" else _SIGN, depth)
                return Node("neg", (signed,)) if token.kind == "-" else signed
            case "not":
                return Node("not", (self.expression(_BINDING["and"], depth),))
            case "(":
                inner = self.expression(0, depth)
                self.expect(")")
                return inner
            case "[":
                return Node("list", self.arguments("]", depth))
            case "keyword":
                return Node("keyword", (self.expression(0, depth),), token.value)
            case "raised":
                return binary("^", self.operand(_deeper(depth)), token.value)
            case "function" if self.accept("("):
                return call(token.value, *self.arguments(")", depth))
            case "function":
                return call(token.value, self.expression(_SIGN if token.text.isalpha() else _TIGHT, depth))
        raise _unexpected(token)

    def arguments(self, closing: str, depth: int) -> tuple[Node, ...]:
        found: list[Node] = []
        while not self.accept(closing):
            found.append(self.expression(0, depth))
            if not self.accept(","):
                self.expect(closing)
                break
        return tuple(found)


def _deeper(depth: int) -> int:
    if depth >= MAX_DEPTH:
        raise Refusal(
            f"Der Ausdruck ist mehr als {MAX_DEPTH} Ebenen tief. Teile ihn auf.",
            f"The expression is more than {MAX_DEPTH} levels deep. Split it up.",
        )
    return depth + 1


def _unexpected(token: Token) -> Refusal:
    if token is _END:
        return Refusal("Am Ende fehlt etwas.", "Something is missing at the end.")
    shown = excerpt(token.text)
    return Refusal(f"„{shown}“ passt an dieser Stelle nicht.", f"“{shown}” does not fit here.")
