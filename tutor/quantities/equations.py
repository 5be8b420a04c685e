"""Reads an equation, whose sides mix symbols, numbers and units: `F_B * 400 mm = 2 F h`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations

from tutor.language import Lang, Refusal
from tutor.quantities.grammar.answer_scanner import AnswerScanner
from tutor.quantities.grammar.formula_scanner import with_signed_scales
from tutor.quantities.grammar.functions import FUNCTIONS, TRIGONOMETRIC
from tutor.quantities.grammar.parser import Token, parse_tokens
from tutor.quantities.grammar.stray_names import unknown_word
from tutor.quantities.grammar.tree import Binary, Call, Number, Syntax
from tutor.quantities.normalise import normalise
from tutor.quantities.phrasing import normalised_line, refuse_if_long
from tutor.quantities.symbols import spelling_key
from tutor.quantities.units import Choices, parse_unit

MAX_DOUBTFUL_WORDS = 3
MAX_RANGES = 2
FULL_TURN = 6.3

_SUM = r"(?:[Σ∑]|[Ss]um(?:me)?\b) ?[^\W\d][\w,']*(?: ?\^? ?\(\w+\))?"
_LABEL = re.compile(
    r"^(?:(?:[a-z]|\d{1,2})\) )?"
    rf"(?:{_SUM}(?: ?= ?0)? ?(?::|[-=]>|[→⇒])|{_SUM} ?=(?=.*=)|[→↑↓←↺↻⟲⟳]\w? ?:"
    r"|[^\W\d][\w, ]{0,40}?(?: ?= ?0)?(?<! ):(?= .*=))? ?"
)
_BOUND = r"(?:[^()<>≤≥⩽⩾=;:,]|,(?! )|\([^()]*\))+"
_RANGE = rf"(?:{_BOUND}(?:(?:[<>]=?|[≤≥⩽⩾]){_BOUND}){{1,2}}|\w+ ?(?:∈|in) ?\([^()]+[,;][^()]+\))"
_WHERE = r"(?:for|für|fuer|with|mit|where|wobei|if|wenn|falls|im Bereich|and|und) "
_OPENING_RANGE = re.compile(rf"^{_RANGE}: ")
_CLOSING_RANGE = re.compile(rf"(?:(?:, |; ?| (?={_WHERE})){_RANGE}| ?\({_RANGE}\))[ .]*$")
_MACAULAY = re.compile(r"[<⟨〈]([^-+<>⟨⟩〈〉=;]+[-+][^<>⟨⟩〈〉=;]*[\w)] ?)[>⟩〉](\^0(?![\d.,]))?")
_ARROW = re.compile(r"[-=]=?>|[→⇒⟹⟶]")
_INDEXED_WORD = re.compile(r"([^\W\d_]{1,20})_\w+(?:,[^\W\d]\w*)*'*")
_BARE_SUM = re.compile(rf"^{_SUM} ?=")
_INEQUALITY = re.compile(r"[<>≤≥⩽⩾≠]|!=")
_EQUALS = re.compile(r"==?|[≈≅≃]")
_BARS = re.compile(r"\|([^|]+)\|")
_UNIT_MAY_FOLLOW = re.compile(r"(?:(?<![\w.,])[\d.,]+ ?|\) ?|(?<=\w)/)(?=([^\W\d_][\w,]*))")
_UNIT_GOES_ON = re.compile(r"(\d ?)([^\W\d_]+)(?: ?\* ?| )(?=([^\W\d_]+)\b)")


def without_range(text: str) -> str:
    """Normalised, and without the range in which it holds: `for 0 < x < l`. Macaulay's `<x - a>` is written out."""
    refuse_if_long(text)
    text = _MACAULAY.sub(_written_out, normalised_line(text)).strip()
    for _ in range(MAX_RANGES) if re.search(r"[<>≤≥⩽⩾∈]| in ?\(", text) else ():
        text = _CLOSING_RANGE.sub("", _OPENING_RANGE.sub("", text))
    return text


def has_macaulay_bracket(text: str) -> bool:
    return _MACAULAY.search(normalise(text)) is not None


def _written_out(bracket: re.Match[str]) -> str:
    """To the power of 0 it is a step, whereas 0⁰ would be 1."""
    ramp = f"max({bracket[1]}; 0)"
    return f" ({ramp}/({bracket[1]}))" if bracket[2] else f" {ramp}"


def without_label(text: str) -> str:
    """Also without an opening such as `ΣF_x = 0:`, `Moments about A:` or `b)`."""
    return _LABEL.sub("", without_range(text))


def equation_sides(text: str) -> list[str]:
    """What stands between the equals signs."""
    text = without_label(text).rstrip(" .;,")
    if _BARE_SUM.match(text):
        raise Refusal(
            "Schreibe die Summe aus, z. B. A + B − F = 0.", "Write the sum out, as in A + B − F = 0."
        )
    chain: list[str] = []
    for statement in _ARROW.split(_BARS.sub(r"abs(\1)", text).lstrip("→⇒⟹⟶ ").removeprefix("=>")):
        if _INEQUALITY.search(statement):
            raise Refusal("Schreibe eine Gleichung, mit „=“.", "Write an equation, with “=”.")
        sides = [side.strip() for side in _EQUALS.split(statement)]
        # `B = F a/l => B = 3 kN` goes on with the same chain.
        if chain and len(sides) > 1 and spelling_key(sides.pop(0)) not in map(spelling_key, chain):
            raise Refusal(
                "Nach dem Pfeil beginnt eine zweite Gleichung. Schreibe nur eine auf einmal.",
                "A second equation begins after the arrow. Write only one at a time.",
            )
        chain += sides
    return chain


def side_readings(side: str, lang: Lang, names: Mapping[str, str]) -> list[Syntax]:
    """The ways to read a side, likeliest first. The caller picks by dimension. `names` maps spellings to ids."""
    if not side:
        raise Refusal("Eine Seite der Gleichung ist leer.", "One side of the equation is empty.")
    _refuse_split_indices(side, names)
    scans: list[list[Token]] = []
    refusals: list[Refusal] = []
    for text, names_first in _spellings(side, names):
        try:
            tokens = AnswerScanner(text, lang, names, names_first, first := Choices()).tokens
            _refuse_stray_letters(tokens, names)
            parse_tokens(tokens)
        except Refusal as refusal:
            refusals.append(refusal)
        else:
            scans.append(tokens)
            for other in first.others():  # lb as a force
                with suppress(Refusal):
                    scans.append(AnswerScanner(text, lang, names, names_first, other).tokens)
    if not scans:
        raise refusals[0]
    scans.sort(key=lambda tokens: sum(token.kind == "leaf" for token in tokens))  # `20 mm` before 20·m·m
    regrouped = [_regrouped(tokens, kind) for kind in ("tight", "*") for tokens in scans]
    trees = (_with_calls_checked(_with_units_joined(parse_tokens(tokens))) for tokens in scans + regrouped)
    return list(dict.fromkeys(map(with_signed_scales, trees)))


def _spellings(side: str, names: Mapping[str, str]) -> Iterator[tuple[str, bool]]:
    """`2 h` is twice the height or two hours, and each such place may be either."""
    yield side, True
    keys = set(map(spelling_key, names))
    doubtful = [found.end() for found in _UNIT_MAY_FOLLOW.finditer(side) if spelling_key(found[1]) in keys]
    doubtful, others = doubtful[:MAX_DOUBTFUL_WORDS], doubtful[MAX_DOUBTFUL_WORDS:]
    for count in range(len(doubtful), -1, -1):
        for places in combinations(doubtful, count):
            text = side
            for place in reversed((*places, *others)):  # after a `*` or a spaced `/`, a name comes first
                text = text[:place] + (" " if text[place - 1] == "/" else "*") + text[place:]
            yield text, False
    # A dot holds `0.2 kg*m^2` together beside a mass m. `2 g h` has no unit to go on with.
    joined = _UNIT_GOES_ON.sub(
        lambda f: f"{f[1]}{f[2]}." if f[2] not in keys and f[3] in keys else f[0], side
    )
    if joined != side:
        yield joined, False


def _refuse_split_indices(side: str, names: Mapping[str, str]) -> None:
    """Beside F and a, an unknown `F_a` is not their product."""
    keys = set(map(spelling_key, names))
    for word in _INDEXED_WORD.finditer(side):
        whole, cut = spelling_key(word[0]), len(spelling_key(word[1]))
        spans = ((start, key) for start in range(cut) for key in keys if whole.startswith(key, start))
        if not any(start + len(key) > cut for start, key in spans):
            raise unknown_word(word[0], {name for name in names.values() if name.isascii()})


def _is_unit(token: Token) -> bool:
    return isinstance(token.node, Number) and bool(token.node.unit.text) and not token.text[:1].isdigit()


def _refuse_stray_letters(tokens: list[Token], names: Mapping[str, str]) -> None:
    """In `F * l`, an l that the exercise lacks is no litre. Among numbers, `x/m` is x in metres."""
    last: Token | None = None
    has_figures = any(
        isinstance(token.node, Number) and (token.node.value % 1 or (_is_unit(token) and len(token.text) > 1))
        for token in tokens
    )
    for index, token in enumerate(tokens):
        if _is_unit(token) and token.text[0].isalpha() and not token.text[1:2].isalpha():
            before = tokens[index - 2] if index > 1 and tokens[index - 1].unwritten else None
            follows_number = before is not None and (before.kind == ")" or isinstance(before.node, Number))
            if index > 1 and tokens[index - 1].kind == "/":
                follows_number |= token.text[0] in "sK" and isinstance(
                    tokens[index - 2].node, Number
                )  # 11.7/s
                follows_number |= token.text in ("m", "s", "N", "K") and has_figures
            if not follows_number and not (last and _is_unit(last)):
                raise unknown_word(token.text[0], {name for name in names.values() if name.isascii()})
        last = token if token.kind == "leaf" else last


def _regrouped(tokens: list[Token], kind: str) -> list[Token]:
    """An unwritten product reaches below the line in `F l³/48 E I`, and does not in `1/2Fl`."""
    line = next((index for index, token in enumerate(tokens) if token.kind == "/"), len(tokens))
    return [
        token._replace(kind=kind)
        if index > line and token.unwritten and not _is_unit(tokens[index + 1])
        else token
        for index, token in enumerate(tokens)
    ]


def _with_units_joined(tree: Syntax) -> Syntax:
    match tree:
        case Binary("*", Number(value, bare), Number(1, unit)) if unit.text and not bare.text:
            return Number(value, unit)
        case Binary("*", Binary("+" | "-") as total, Number(1, unit)) if unit.offset:  # (20 + 5 x/l) °C
            degrees = Binary(
                "*", _with_units_joined(total), Number(1, unit._replace(offset=0.0, is_level=False))
            )
            return Binary("+", Number(0, unit), degrees)
    return tree.map(_with_units_joined)


def _with_calls_checked(tree: Syntax) -> Syntax:
    """A call must be complete, and a bare angle of more than a turn is in degrees: `sin 40`."""
    match tree:
        case Call(name, arguments) if not FUNCTIONS[name].takes(len(arguments)):
            raise Refusal(
                f"{name} hat die falsche Zahl von Werten.", f"{name} has the wrong number of values."
            )
        case Call(name, (Number(value, unit),)) if (
            name in TRIGONOMETRIC and not unit.text and value > FULL_TURN
        ):
            return Call(name, (Number(value, parse_unit("°")),))
    return tree.map(_with_calls_checked)
