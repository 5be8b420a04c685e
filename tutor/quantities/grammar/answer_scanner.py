"""Splits what a student types into tokens, supplying the products that people leave unwritten."""

import math
import re
from collections.abc import Collection, Mapping
from functools import lru_cache

from tutor.language import Lang, Refusal, excerpt
from tutor.quantities.grammar.functions import FUNCTIONS, TRIGONOMETRIC
from tutor.quantities.grammar.parser import Token
from tutor.quantities.grammar.stray_names import unknown_word
from tutor.quantities.grammar.tree import PI, Name, Number, Syntax
from tutor.quantities.grammar.typed_calls import TypedFunction, function_at, with_semicolons
from tutor.quantities.numerals import NUMERAL, Numeral, read_numeral
from tutor.quantities.symbols import spelling_key
from tutor.quantities.units import UNIT_WORD, Choices, Unit, parse_unit, scan_unit
from tutor.quantities.units.words import is_rare, is_recased

_INCHES = re.compile(
    r"""(?:(\d+)[ -])?(\d{1,2})/([1-9]\d?) ?(?:"|(?:in|inch|inches|zoll)\b)""", re.IGNORECASE | re.ASCII
)
_FEET = re.compile(
    r"""(\d{1,4}) ?(?:' ?-?|(?:ft|foot|feet)(?:,|-(?=\d))?) ?(\d{1,2}(?:\.\d+)?)"""
    r"""(?:[ -](\d{1,2})/([1-9]\d?))? ?(?:"|(?:in|inch|inches)\b(?!\^))""",
    re.IGNORECASE | re.ASCII,
)
_HOURS = re.compile(r"(\d{1,4}) ?(h|min) ([0-5]?\d) ?(min|s)\b", re.ASCII)
_MIXED = re.compile(r"(\d+) ([1-9])/([2-9]|16|32)(?![\d.,^])", re.ASCII)
_DEGREES = re.compile(
    r"""(\d{1,3}) ?° ?([0-5]?\d(?:[.,]\d+)?) ?'(?: ?([0-5]?\d(?:[.,]\d+)?) ?")?""", re.ASCII
)
_POWER_OF_TEN = re.compile(
    r"(?: ?[*xX] ?| )10 ?\^ ?(?:\(([-+]?\d{1,3})\)|([-+]? ?\d{1,3}))(?![\d.,^])", re.ASCII
)
_FUNCTION_POWER = re.compile(r"\^([2-9])(?![.,])")
_METRE_OF_MOMENT = re.compile(r"(?<=[Np][-* ])m\b")  # `N·m` beside a given m
_SEVERAL = re.compile(
    "(?i)(?:{}) ?[(]".format(
        "|".join(word for row in FUNCTIONS.values() if row.arguments > 1 for word in row.typed)
    )
)
_HYPERBOLIC = re.compile(r"(?:sin|cos|tan)h(?!(?:\^\d)? ?\()")
_TIMES = re.compile(r"[xX](?= ?\d)")
_WORD = re.compile(r"[√∛]|[^\W\d_]\w*(?:(?<=\w),\w+)*'*")
_LETTERS = re.compile(r"[^\W\d_]+")
_OPERATORS = {"+": "+", "-": "-", "*": "*", "/": "/", ":": "/", "^": "^", "(": "(", ")": ")", ";": ","}


@lru_cache(maxsize=256)
def _by_spelling(names: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {spelling_key(written): identifier for written, identifier in names}


class AnswerScanner:
    """`names` maps how a name is written to its id. `2 h` is two hours unless `names_first`.

    `choices` picks among the meanings of words such as `lb`. `unanswered` are symbols that have no value yet.
    """

    def __init__(
        self,
        text: str,
        lang: Lang,
        names: Mapping[str, str],
        names_first: bool,
        choices: Choices | None = None,
        unanswered: Collection[str] = (),
    ) -> None:
        self.choices, self.unanswered = choices or Choices(), unanswered
        self.text, self.lang, self.names_first = text, lang, names_first
        self.names = _by_spelling(tuple(names.items()))
        self.tokens: list[Token] = []
        self.numerals: list[Numeral] = []
        self.units: list[Unit] = []
        self.position = 0
        self.spaced = False
        while self.position < len(text):
            self._next()

    def _next(self) -> None:
        char = self.text[self.position]
        if char == " ":
            self.position += 1
        elif char in _OPERATORS:
            self._emit(Token(_OPERATORS[char], char, in_exponent=self._after("^")), self.position + 1)
        elif (
            self._after("leaf", ")")
            and _TIMES.match(self.text, self.position)
            and not self._name_at(self.position, 2)
        ):
            self._emit(Token("*", char), self.position + 1)
        elif not (self._compound() or self._number() or self._word()):
            raise self._unknown()
        self.spaced = char == " "

    def _after(self, *kinds: str) -> bool:
        return bool(self.tokens) and self.tokens[-1].kind in kinds

    def _after_number(self) -> bool:
        last = self.tokens[-1].node if self._after("leaf") else None
        return isinstance(last, Number) and not last.unit.text

    def _emit(self, token: Token, end: int, tight: bool = False) -> None:
        if token.kind in ("leaf", "function", "raised", "(") and self._after("leaf", ")"):
            self.tokens.append(
                Token("*" if self.spaced and not tight else "tight", token.text, unwritten=True)
            )
        self.tokens.append(token)
        self.position = end

    def _leaf(self, node: Syntax, end: int, tight: bool = False) -> bool:
        self._emit(Token("leaf", self.text[self.position : end], node), end, tight)
        return True

    def _compound(self) -> bool:
        """One number in several parts: `2 3/4"`, `1 1/2`, `2° 54'`, `5 ft 3 in`, `1 h 30 min`."""
        if self._after("leaf"):
            return False
        if found := _INCHES.match(self.text, self.position) or _MIXED.match(self.text, self.position):
            value = float(found[1] or 0) + int(found[2]) / int(found[3])
            unit = parse_unit("in" if found.re is _INCHES else "")
        elif found := _FEET.match(self.text, self.position):
            inches = float(found[2]) + int(found[3] or 0) / int(found[4] or 1)
            value, unit = int(found[1]) + inches / 12, parse_unit("ft")
        elif (found := _HOURS.match(self.text, self.position)) and found[2] != found[4]:
            unit = parse_unit(found[2])
            value = int(found[1]) + int(found[3]) * parse_unit(found[4]).factor / unit.factor
        elif found := _DEGREES.match(self.text, self.position):
            degrees, minutes, seconds = (float(part.replace(",", ".")) for part in found.groups("0"))
            value, unit = degrees + minutes / 60 + seconds / 3600, parse_unit("°")
        else:
            return False
        self.numerals.append(Numeral(value, 0.0, False))
        self.units += [unit] if unit.text else []
        return self._leaf(Number(value, unit), found.end())

    def _number(self) -> bool:
        if not (found := NUMERAL.match(self.text, self.position)):
            return False
        if self._after("leaf"):
            if self._after_number() and self._unit():
                return True
            raise Refusal(
                f"Vor „{excerpt(found[0])}“ fehlt ein Rechenzeichen.",
                f"An operator is missing before “{excerpt(found[0])}”.",
            )
        numeral, end = read_numeral(found, self.lang), found.end()
        # `2,1*10^5 MPa` is one number, also after a division sign.
        scaled = None if self._after("^") else _POWER_OF_TEN.match(self.text, end)
        if scaled and (not self._after("/") or _LETTERS.match(self.text[scaled.end() :].lstrip())):
            if re.fullmatch(r"\d[.,]\d{3}", found[0]):  # a mantissa has no thousands
                numeral = Numeral(float(found[0].replace(",", ".")), 1e-3, False)
            scale = float("1e" + (scaled[1] or scaled[2]).replace(" ", ""))
            numeral, end = (
                Numeral(numeral.value * scale, numeral.last_place * scale, numeral.ambiguous),
                scaled.end(),
            )
        self.numerals.append(numeral)
        return self._leaf(Number(numeral.value), end)

    def _word(self) -> bool:
        if self._several_arguments_at(self.position) and (call := function_at(self.text, self.position)):
            self.text = with_semicolons(
                self.text, call, self.lang, lambda word: spelling_key(word) in self.names
            )
            return self._function(call)
        if not self.names_first and (self._after_number() or self._after(")")) and self._unit():
            return True
        if found := self._name_at(self.position):
            return self._leaf(Name(found[0]), found[1])
        letters = _LETTERS.match(self.text, self.position) or _WORD.match(self.text, self.position)
        if letters and letters[0].lower() in ("pi", "π"):
            return self._leaf(PI, letters.end())
        if function := function_at(self.text, self.position):
            # Beside a name h, `F sinh` is F·sin h.
            may_be_glued = self.names_first and _HYPERBOLIC.match(self.text, self.position)
            return bool(may_be_glued and self._glued_names()) or self._function(function)
        if self.text.startswith("e^", self.position):
            return self._leaf(Number(math.e), self.position + 1)
        return (
            self._glued_names()
            if self.names_first and self._splits()
            else self._unit() or self._glued_names()
        )

    def _several_arguments_at(self, position: int) -> bool:
        """`min(a; b)` is neither minutes nor a name."""
        found = _SEVERAL.match(self.text, position) and function_at(self.text, position)
        return bool(found)

    def _function(self, function: TypedFunction) -> bool:
        """The power in `cos² α` goes before the function, where the parser expects it."""
        name, written, end, base = function
        raised = _FUNCTION_POWER.match(self.text, end)
        if raised:
            self._emit(Token("raised", written, Number(int(raised[1]))), end)
        self._emit(
            Token("function", written, Number(base) if base else None, name), raised.end() if raised else end
        )
        return True

    def _name_at(self, position: int, shortest: int = 1) -> tuple[str, int] | None:
        word = _WORD.match(self.text, position)
        if word and len(word[0]) >= shortest and (found := self.names.get(spelling_key(word[0]))):
            return found, word.end()
        return None

    def _splits(self) -> list[str]:
        word = _WORD.match(self.text, self.position)
        return _split_into(spelling_key(word[0]), [*self.names, "pi", *TRIGONOMETRIC]) if word else []

    def _glued_names(self) -> bool:
        """`bh` for b times h, `cosα` for cos α."""
        word, parts = _WORD.match(self.text, self.position), self._splits()
        if word is None or not parts:
            return False
        for part in parts:
            if part in self.names or part == "pi":
                self._leaf(Name(self.names[part]) if part in self.names else PI, word.end())
            else:
                self._function(TypedFunction(part, part, word.end()))
            self.spaced = False
        return True

    def _unit(self) -> bool:
        def is_name(position: int) -> bool:
            if self._several_arguments_at(position) or self._is_symbol(position):
                return True
            if not self.names_first and _METRE_OF_MOMENT.match(self.text, position):
                return False
            return (self.names_first or self.text[position - 1] in " *-") and self._name_at(
                position
            ) is not None

        if self._is_symbol(self.position) or self._is_stray():
            return False
        found = scan_unit(self.text, self.position, is_name, self.choices)
        if found is None or self.text[found[1] : found[1] + 1].isalnum():
            return False
        self.units.append(found[0])
        return self._leaf(Number(1, found[0]), found[1], tight=True)

    def _is_symbol(self, position: int) -> bool:
        """Beside R_m, `Rm` is no ronnametre, and beside q and l, `ql` is no quectolitre."""
        word = UNIT_WORD.match(self.text, position)
        if not word or not (self.names or self.unanswered) or not is_rare(word[1]):
            return False
        symbols = [*self.names, *map(spelling_key, self.unanswered)]
        return word[1] in symbols or (len(word[1]) <= 3 and bool(_split_into(word[1], symbols)))

    def _is_stray(self) -> bool:
        """A rare unit, or a letter in the wrong case, is a unit only straight after a number."""
        word = UNIT_WORD.match(self.text, self.position)
        if not word or self._after_number() or self._after(")"):
            return False
        return (len(word[1]) <= 3 and is_rare(word[1])) or (len(word[1]) == 1 and is_recased(word[1]))

    def _unknown(self) -> Refusal:
        word = _WORD.match(self.text, self.position)
        names = {name for name in self.names.values() if name.isascii()}
        return unknown_word(word[0] if word else self.text[self.position], names, self.unanswered)


def _split_into(word: str, parts: Collection[str]) -> list[str]:
    found: list[str] = []
    while word:
        part = max((part for part in parts if part and word.startswith(part)), key=len, default="")
        if not part:
            return []
        found.append(part)
        word = word[len(part) :]
    return found
