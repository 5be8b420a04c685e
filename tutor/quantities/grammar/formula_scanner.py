"""Authors' formulas: `F * x / W_b`, `1.5 * 100[MPa]`, `threads[size].A_s`."""

import math
import re
from functools import lru_cache

from tutor.language import Refusal, excerpt
from tutor.quantities.grammar.parser import Token, parse_tokens
from tutor.quantities.grammar.tree import Name, Number, Quoted, Syntax, Unary
from tutor.quantities.units import parse_unit

MAX_LENGTH = 2000

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>\d+(?:\.\d+)?(?:[eE][-+]?\d{1,3})?)(?:\[(?P<unit>[^\]]*)\])?
      | (?P<logic>and|or|not)\b
      | (?P<name>[A-Za-z][A-Za-z0-9_]*)(?P<follows>\(|\s*=(?!=))?
      | '(?P<text>[^']*)' | "(?P<quoted>[^"]*)"
      | (?P<op>[<>=!]=|[-+*/^()<>,.\[\]])
    )""",
    re.VERBOSE | re.ASCII,
)


@lru_cache(maxsize=8192)
def parse_formula(text: str) -> Syntax:
    if len(text) > MAX_LENGTH:
        raise Refusal(
            f"Die Formel ist länger als {MAX_LENGTH} Zeichen. Teile sie auf.",
            f"The formula is longer than {MAX_LENGTH} characters. Split it up.",
        )
    tokens: list[Token] = []
    text, position = text.rstrip(), 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            rest = excerpt(text[position:].strip(), 20)
            raise Refusal(
                f"„{rest}“ gehört nicht zur Formelsprache.", f"“{rest}” is not part of the formula language."
            )
        tokens += _tokens_of(found)
        position = found.end()
    tree = parse_tokens(tokens)
    has_scale = any(isinstance(token.node, Number) and token.node.unit.offset for token in tokens)
    return with_signed_scales(tree) if has_scale else tree


def with_signed_scales(node: Syntax) -> Syntax:
    """-10[°C] is 263.15 K, not the negative of 283.15 K."""
    match node:
        case Unary("-", Number(value, unit)) if unit.offset:
            return Number(-value, unit)
    return node.map(with_signed_scales)


def _tokens_of(found: re.Match[str]) -> list[Token]:
    if digits := found["number"]:
        if not math.isfinite(float(digits)):
            raise Refusal(f"{excerpt(digits)} ist zu groß.", f"{excerpt(digits)} is too large.")
        return [Token("leaf", digits, Number(float(digits), parse_unit(found["unit"] or "")))]
    if word := found["name"]:
        if found["follows"] == "(":
            return [Token("function", word, function=word), Token("(", "(")]
        return [Token("keyword", word) if found["follows"] else Token("leaf", word, Name(word))]
    if op := found["op"] or found["logic"]:
        return [Token(op, op)]
    text = found["text"] or found["quoted"] or ""
    return [Token("leaf", text, Quoted(text))]
