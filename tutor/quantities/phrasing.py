"""Finds the result in what is written round it: `σ = F/A ≈ 42,5 MPa < 100 MPa (Zug)`."""

import re
from collections.abc import Iterator

from tutor.language import Refusal
from tutor.quantities.dimensions import FORCE, TEMPERATURE, Dimension
from tutor.quantities.normalise import normalise
from tutor.quantities.qualifiers import NEGATION, not_understood, refuse_if_qualifying

MAX_LENGTH = 1000

_QUOTED = re.compile(r"""(["'])(.+)\1|[»«](.+)[»«]""")
_LONE_FRACTION = re.compile(r"(?<!\d)(?<!\d )[¼-¾⅐-⅞]")
_RELATION = re.compile(r"[-=]>|[<>]=?|[=≈≅≃≙≥≤⩾⩽→⇒~]|^[^\W\d][\w,]*(?::| ist? )")
_LIMIT = re.compile(r"[<>]=?|[≥≤⩾⩽]")
_FILLER = re.compile(
    r"^(?:[⌀∅Øø±] ?|\+/?- ?|ca(?=\d)|(?:min|max)\.? (?=\d)|(?:ca|circa|etwa|rund|rd|ungefähr|approx|approximately|about"
    r"|roughly|mindestens|höchstens|at least|at most|gewählt|gewaehlt|chosen|choose)\b\.?:? ?)+",
    re.IGNORECASE,
)
_DENIAL = re.compile(rf"(?i)!=|<>|^\D*?\b(?:{NEGATION}|falsch|wrong) ?[:=](?![^=]*=)")
_CLOSING = " .;,!✓✔"
_RESTATED = re.compile(r" \([=≈≙][^()]*\)$")
_REMARK = re.compile(
    r"[ ,]+\(?(?:hbw?|zug|druck|tension|compression|gewählt|chosen|(?:auf|ab)?gerundet|rounded(?: up| down)?)\)?$"
    r"|(?:(?<=[^\d +*/^-])|(?<=m[234])|(?<=m\^[234])) \((?:[^\W\d]{1,30}\.? ){0,8}[^\W\d]{4,30}\)$",
    re.IGNORECASE,
)
_NUMBER_WORDS = {
    word: str(value)
    for words in (
        "null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
        "zero one two three four five six seven eight nine ten eleven twelve",
    )
    for value, word in enumerate(words.split())
}
_SHORT_UNITS = {TEMPERATURE: ("F", "°F"), FORCE: ("k", "kip")}  # as US textbooks write them
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<![^\W\d])nm\b", "Nm"),
        (r"(?<![^\W\d])([kMG]) (?=(?:Nm{0,2}|Pa|W|p)\b)", r"\1"),
        (r"(?<=[^\W\d]) x (?=[^\W\d])|(?<=m)x(?=\d)", "*"),
        (r"^(-?\d+) ?, ?(?=\d+[^\d,]*\d?$)", r"\1,"),
        (r"(?<=\d)( ?[*x] ?10)(?=-\d{1,2} ?[^\W\d])", r"\1^"),
    )
]


def refuse_if_long(text: str, limit: int = MAX_LENGTH) -> None:
    if len(text) > limit:
        raise Refusal(
            f"Die Antwort ist länger als {limit} Zeichen. Kürze sie.",
            f"The answer is longer than {limit} characters. Shorten it.",
        )


def normalised_line(text: str) -> str:
    """A lone ½ is bracketed first, or `½ F l` would become 1/(2 F l)."""
    return normalise(_LONE_FRACTION.sub(r"(\g<0>)", text))


def sides(text: str) -> list[str]:
    """The sides of a chain of equations, up to the limit that a value is compared with."""
    refuse_if_long(text)
    text = normalised_line(text).rstrip(_CLOSING)
    if quoted := _QUOTED.fullmatch(text):
        text = quoted[2] or quoted[3]
    if denial := _DENIAL.search(text):
        raise not_understood(denial[0])
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", _RESTATED.sub("", text))
    found, start = [], 0
    for relation in _RELATION.finditer(text):
        found.append(_bare(text[start : relation.start()]))
        if _LIMIT.fullmatch(relation[0]) and re.match(r"[-+]?[.,]?\d", found[-1]):
            return found
        start = relation.end()
    return [*found, _bare(text[start:])]


def _bare(side: str) -> str:
    return _FILLER.sub("", side.strip()).rstrip(_CLOSING)


def result_part(text: str) -> str:
    """What follows the last `=` or `≈`, without fillers and closing punctuation."""
    return sides(text)[-1]


def respellings(result: str, expected: Dimension | None = None) -> Iterator[str]:
    """What may be meant where the literal text makes no sense: `42, 5 M Pa`, `5·10-6 mm`, `six`."""
    if remark := _REMARK.search(result):
        refuse_if_qualifying(remark[0])
    yield (result := _REMARK.sub("", result))
    result = re.sub(r"^[^\W\d]+(?= |$)", lambda word: _NUMBER_WORDS.get(word[0].lower(), word[0]), result)
    for pattern, replacement in _REPAIRS:
        result = pattern.sub(replacement, result)
    yield result
    yield re.sub(
        r"(?i)(°|grad|degrees?|oc)$", "°C", re.sub(r"(?<=\d) ?(?:° (?=[FR]$)|o(?=F$))", " °", result)
    )
    if expected in _SHORT_UNITS:
        letter, unit = _SHORT_UNITS[expected]
        yield re.sub(rf"^([-+]?[\d.,]+) ?{letter}$", rf"\1 {unit}", result)
