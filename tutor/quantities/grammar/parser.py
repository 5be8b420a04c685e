"""The closed grammar: tokens in, tree out. Nothing here can name or run Python."""

from typing import NamedTuple, get_args

from tutor.language import Refusal, excerpt
from tutor.quantities.grammar.tree import (
    Attribute,
    Binary,
    Call,
    Comparison,
    Items,
    Keyword,
    Logic,
    Name,
    Relation,
    Subscript,
    Syntax,
    Unary,
)

MAX_DEPTH = 60

_RELATIONS = get_args(Relation)
_SIGN, _TIGHT, _POWER, _POSTFIX = 55, 60, 70, 80
# "tight" is the unwritten product of a number and its unit: it binds before `/`.
_BINDING = {"or": 10, "and": 20, "+": 40, "-": 40, "*": 50, "/": 50, "tight": _TIGHT, "^": _POWER}
_BINDING |= dict.fromkeys(_RELATIONS, 30) | dict.fromkeys((".", "["), _POSTFIX)


class Token(NamedTuple):
    kind: str  # an operator, a bracket, "leaf", "function", "keyword", or "raised" for the ² of cos²
    text: str
    node: Syntax | None = None  # of a leaf; the exponent of "raised"; the base of a logarithm
    function: str = ""  # its name, however it was spelt
    in_exponent: bool = False  # a sign straight after ^
    unwritten: bool = False  # a product that stands for no typed sign


_END = Token("end", "")


def parse_tokens(tokens: list[Token]) -> Syntax:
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

    def expression(self, floor: int, depth: int) -> Syntax:
        left = self.operand(_deeper(depth))
        while _BINDING.get(self.tokens[-1].kind, 0) > floor:
            depth = _deeper(depth)
            left = self.continuation(left, self.tokens.pop(), depth)
        return left

    def continuation(self, left: Syntax, token: Token, depth: int) -> Syntax:
        op = token.kind
        match op:
            case ".":
                column = self.tokens.pop()
                if not isinstance(column.node, Name):
                    raise _unexpected(column)
                return Attribute(left, column.text)
            case "[":
                key = self.expression(0, depth)
                self.expect("]")
                return Subscript(left, key)
            case "+" | "-" | "*" | "/":
                return Binary(op, left, self.expression(_BINDING[op], depth))
            case "tight":
                return Binary("*", left, self.expression(_TIGHT, depth))
            case "^":  # 2^3^2 is 2^(3^2)
                return Binary(op, left, self.expression(_POWER - 1, depth))
            case "and" | "or":
                return Logic(op, left, self.expression(_BINDING[op], depth))
            case "<" | "<=" | ">" | ">=" | "==" | "!=":
                first = Comparison(op, left, self.expression(_BINDING[op], depth))
                if self.tokens[-1].kind not in _RELATIONS:
                    return first
                return Logic("and", first, self.continuation(first.right, self.tokens.pop(), _deeper(depth)))
        raise _unexpected(token)

    def operand(self, depth: int) -> Syntax:
        token = self.tokens.pop()
        match token.kind:
            case "leaf" if token.node:
                return token.node
            case "-" | "+":
                # After `^` a sign takes one operand only: 10^-6 mm is not 10^(-6 mm).
                signed = self.expression(_TIGHT if token.in_exponent else _SIGN, depth)
                return Unary("-", signed) if token.kind == "-" else signed
            case "not":
                return Unary("not", self.expression(_BINDING["and"], depth))
            case "(":
                inner = self.expression(0, depth)
                self.expect(")")
                return inner
            case "[":
                return Items(self.arguments("]", depth))
            case "keyword":
                return Keyword(token.text, self.expression(0, depth))
            case "raised" if token.node:
                return Binary("^", self.operand(_deeper(depth)), token.node)
            case "function":
                call = self.call(token, depth)
                return Binary("/", call, Call(token.function, (token.node,))) if token.node else call
        raise _unexpected(token)

    def call(self, token: Token, depth: int) -> Syntax:
        if self.accept("("):
            return Call(token.function, self.arguments(")", depth))
        return Call(token.function, (self.expression(_SIGN if token.text.isalpha() else _TIGHT, depth),))

    def arguments(self, closing: str, depth: int) -> tuple[Syntax, ...]:
        found: list[Syntax] = []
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
