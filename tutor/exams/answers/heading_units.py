"""The unit in a column's heading, and how it completes an answer that has none."""

import re
from functools import lru_cache
from typing import NamedTuple

from tutor.catalog.exercise.model import Step
from tutor.language import Lang, Refusal
from tutor.quantities.normalise import normalise
from tutor.quantities.numerals import NUMERAL
from tutor.quantities.phrasing import MAX_LENGTH
from tutor.quantities.reading import Reading, read_quantity
from tutor.quantities.units import Unit, parse_unit, scan_unit

_PUNCTUATION = " ,;:_-–—=|"
_BRACKETED = re.compile(r"\(([^()]*)\)")
_QUOTED = re.compile(r"""[<«»„“'"(]([^<>«»„“”'"()]+)(?:[>«»“”]|(?<!\()['"](?!\))|$)""")
_SAYS_NOTHING = re.compile(
    r"[-1/ ]*|[a-f]|[\d.,]+ ?(?:P|Pkte?|Punkte?|BE|pts?|points?)\.?|ohne(?: Einheit)?|dimensions?l(?:os|ess)",
    re.IGNORECASE,
)
_INTRODUCED = re.compile(r"(?:.* )?(?:in|einheit|unit)(?: ?[:=] ?| )(?=\S)", re.IGNORECASE)
_POWER_OF_TEN = re.compile(r"(?:[*x] ?)?(10\^-?\d{1,2}) ?\*? ?")
_SCALE = re.compile(r"10\^|\d000|\de-?\d|\b(?:tsd|tausend|thousand|mio|million)", re.IGNORECASE)

_COMPARED = re.compile(r"(?<![\w.,])[\d.,]+(?= ?[<>≤≥]| \([=≈])")
_NUMBER_END = re.compile(r"(?:[\d⁰¹²³⁴-⁹¼-¾⅐-⅞]|π|\bpi|[\d°πi]\)+)(?![\w)]|[.,，．]\d)")
_BEFORE_RESULT = re.compile(r"(?:.*[=≈:→]>? *)?(?:(?:[^\W\d]{2,}\.? +|[~↑↓←↺↻] *)(?![*/·]))*", re.DOTALL)
_GOES_ON = re.compile(r"[-+*/^:=<>] ?[\d(]|[*/^]")
_SENSE = re.compile(r"[TCZD]\b(?![*/^])|in [^\W\d]{4}")  # tension and compression, not tonnes or inches
_MOST_TRIES = 6


class HeadingUnit(NamedTuple):
    text: str = ""  # what goes behind a bare number
    unreadable: str = ""  # stands where a unit would, and is none that fits the question
    unused: str = ""  # other words, which may or may not matter


@lru_cache(maxsize=4096)
def heading_unit(note: str, step: Step) -> HeadingUnit:
    """`note` is what the heading says besides the number of the box."""
    if not step.is_numeric:
        return HeadingUnit()
    # The prepared table names the step, and a step may be called m or N.
    text = _QUOTED.sub(r"(\1)", normalise(note[:300]).replace("_in_", " in ")).rstrip(".")
    plain = _without_label(text, step)
    loose = _without_label(_BRACKETED.sub(" ", plain), step)
    parts = [part.strip() for inside in _BRACKETED.findall(plain) for part in re.split(", |;", inside)]
    readings = [_in_slot(part, step) for part in parts if not _SAYS_NOTHING.fullmatch(part)]
    if _SCALE.search(loose) or not any(reading.text for reading in readings):
        readings.append(_in_words(loose, step))
    units = {reading.text for reading in readings} - {""}
    if len(units) > 1 or (units and any(_SCALE.search(r.unreadable) for r in readings)):
        return HeadingUnit(unreadable=note.strip())
    if units or not step.unit.text:  # no unit is lacking, so other words in brackets are only a label
        readings = [r._replace(unreadable="") if _is_label(r.unreadable) else r for r in readings]
    return HeadingUnit(*(next(filter(None, field), "") for field in zip(*readings, strict=True)))


def _is_label(text: str) -> bool:
    return not (_SCALE.search(text) or _unit(_INTRODUCED.sub("", text)))


def _without_label(text: str, step: Step) -> str:
    labels = (step.part.strip(), step.name.de, step.name.en, step.id, step.symbol)
    text = " ".join(text.split()).strip(_PUNCTUATION)
    for index, label in enumerate(map(normalise, labels)):
        case = re.IGNORECASE if index < 3 else re.NOFLAG
        if label and (found := re.match(rf"{re.escape(label)}(?!\w)", text, case)):
            text = text[found.end() :].strip(_PUNCTUATION)
            if index >= 3:  # in `m m`, the second is the metre
                break
    return text


def _in_slot(text: str, step: Step) -> HeadingUnit:
    """In brackets, or behind `in` or a slash."""
    introduced = _INTRODUCED.match(text)
    written = text[introduced.end() :] if introduced else text
    scale = _POWER_OF_TEN.match(written)
    name = written[scale.end() :] if scale else written
    unit = _unit(name) and parse_unit(name, step.unit.dimension)
    if unit and unit.dimension == step.unit.dimension and not _SCALE.search(text.removesuffix(written)):
        return HeadingUnit(f"· {scale[1]} {unit.text}".strip() if scale else unit.text)
    return HeadingUnit(unreadable=text if _without_label(text, step) else "")


def _in_words(text: str, step: Step) -> HeadingUnit:
    if _SAYS_NOTHING.fullmatch(text):
        return HeadingUnit()
    if _INTRODUCED.match(text) or _SCALE.search(text):
        return _in_slot(text.lstrip("/ "), step)
    for start in (0, *(gap.end() for gap in re.finditer(r"[ /]+", text))):
        if start < len(text) and _unit(text[start:]):
            before = text[:start].strip()
            return _in_slot(text[start:], step)._replace(unused="" if before.endswith("/") else before)
    return HeadingUnit(unreadable=text) if "/" in text else HeadingUnit(unused=text)


def _unit(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except Refusal:
        return None


def bare_result(text: str, step: Step, lang: Lang) -> tuple[str, str] | None:
    """The answer, cut where its unit is missing. None if it has one, or cannot be read."""
    if NUMERAL.fullmatch(text.lstrip("+-−")):
        return text, ""
    if len(text) > MAX_LENGTH:
        return None
    compared = _COMPARED.search(text)
    ends = [found.end() for found in _NUMBER_END.finditer(text, 0, compared.end() if compared else len(text))]
    for end in reversed(ends[-_MOST_TRIES:]):
        lead = _BEFORE_RESULT.match(text, 0, end)
        before, result, rest = text[: (start := lead.end() if lead else 0)], text[start:end], text[end:]
        if (reading := _read(result, lang)) is None:
            continue
        word_before = re.split("[=≈:→]", before)[-1]
        has_unit = not reading.unit or reading.unit.text or _begins_with_unit(word_before, step)
        if has_unit or _begins_with_unit(rest, step) or (not compared and _GOES_ON.match(normalise(rest))):
            return None
        return before + (result if reading.last_place else f"({result})"), rest
    return None


def _read(text: str, lang: Lang) -> Reading | None:
    try:
        return read_quantity(text, lang)
    except Refusal:
        return None


def _begins_with_unit(text: str, step: Step) -> bool:
    plain = normalise(text).lstrip("( ,.")
    found = scan_unit(plain, 0, lambda _: False)
    if found is None or re.match(r"(?i)(?:min|max)\.", plain):
        return False
    return found[0].dimension == step.unit.dimension or not _SENSE.match(plain)
