"""Takes the words for a sense out of an answer: `9,43 kN (C)`, `Druck: 50 MPa`, `3 kN ↑`."""

import re
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from tutor.language import Refusal
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.qualifiers import NEGATION, not_understood, refuse_if_qualifying
from tutor.quantities.sense_vocabulary import LETTERS, senses_in, with_bending_words
from tutor.quantities.senses import Sense
from tutor.quantities.units import parse_unit


class Said(NamedTuple):
    sense: Sense
    counts_as: int = 0  # 1 in `Druck positiv`, which explains the sign and does not replace it
    may_be_place: bool = False  # `left` may name the support
    is_doubtful: bool = False  # `oben` is as often a place, and a leading → means "hence"
    is_aside: bool = False  # `(the beam presses down on it)` may speak of something else

    @property
    def is_plain(self) -> bool:
        return not (self.may_be_place or self.is_doubtful)


_FILLER = (
    r"(?:also|d\. ?h\.|daher|somit|auf|als|im|in|unter|um|by|ein|eine|ist|wird|wirkt|wirkend|gerichtet|drehend|stab"
    r"|beansprucht|belastet|senkrecht|waagerecht|vertikal|so|i\. ?e\.|hence|thus|under|of|is|acts|acting"
    r"|directed|pointing|vertical(?:ly)?|horizontal(?:ly)?|direction|sense|stress|force|load|strain|member"
    r"|da|weil|because|since|it|sich|zeigt|points|moment|innen|au(?:ß|ss)en)"
)
_FILLERS_FIRST = re.compile(rf"^(?:{_FILLER} ){{1,5}}(?=[-+−]?\d)", re.I)
# A clause of these words alone speaks of the result itself. A load may be the cause of it.
_OF_THE_RESULT = re.compile(
    rf"(?!load){_FILLER}|the|der|die|das|und|and|bar|rod|strut|tie|strebe|stange|kraft|spannung|gets", re.I
)
_CLAUSE_END = re.compile(r"[,;:/]")
_FORMULA_IN_WORDS = re.compile(r"\w (?:minus|plus|mal|times|abz(?:ü|ue)glich|less) \w", re.I)
_MINUS_EXPLAINED = re.compile(
    r"\b(?:negative?|minus)(?=$|[,;:]| ?=| (?:means|because|since|hei(?:ß|ss)t|bedeutet|da|weil|also)\b)",
    re.I,
)
_RULED_OUT = re.compile(rf"(?:,| und| and) (?:{NEGATION}) (?:in |auf )?(?P<word>[^,;]+)$", re.I)
_FILLERS_BEFORE = re.compile(rf"(?:(?<![\w/*·]){_FILLER} ){{1,5}}$", re.I)
_FILLERS_AFTER = re.compile(rf"\.?(?: {_FILLER}(?!\w)){{0,5}}", re.I)
_COUNTED = re.compile(
    r"(?: (?:ist|is|als|as|zählt|counts|taken|counted))* ?(?:=|:)? ?"
    r"(?:(?P<plus>(?:positive?|angenommen|angesetzt|assumed)\b|\+(?=$|[,;]))"
    r"|(?P<minus>negative?\b|[-−](?=$|[,;])))(?: gezählt)?",
    re.I,
)
_COUNTED_BEFORE = re.compile(
    r"(?:\b(?:positive?|assumed|annahme)(?: in| for| für| bei|,? (?:if|when|wenn)(?: the| die)?)?:? |^\+ ?)$",
    re.I,
)
_NEGATED = re.compile(rf"\b(?:{NEGATION}|ohne|without|gegen|entgegen|against)[ -](?:\w+ )?$", re.I)
_NEGATED_AFTER = re.compile(r" (?:nicht|not)\W*$", re.I)
_NO_SENSE = re.compile(
    r"\b(?:(?:aus|durch|infolge|wegen|vom|von|from|due to|by)(?: de[mnrs]| the)?|round(?:ed|ing)?) $", re.I
)
_OPERATOR_BEFORE, _OPERATOR_AFTER = re.compile(r"[*·×^+] ?$"), re.compile(r" ?(?:[*·×^]|[-+/] ?[^\W\d])")
_BRACKET = re.compile(r"(?<!_)[(\[]([^()\[\]\d]{1,80})[)\]]")
_LETTER = re.compile(
    r"(?:^|(?<=[=≈] )|(?<==))(?:[(\[](?P<a>[TCZD])[)\]] ?|(?P<b>[TCZD]) )(?=[-+−]? ?\d)"
    r"|(?<=\d) ?(?P<unit>[^\W\d][\w/^]*)?(?:,? ?[(\[](?P<c>[TCZDtc])[)\]]|,? (?P<d>[TCZD]))(?= ?[=≈<>≤≥]|[ .,;!✓✔]*$)"
)
_LOOSE_ENDS = re.compile(r"^[ ,;:]+|(?:[ ,;:.=→⇒–/]|[-=]>| -)+$|(?<=[=≈]) ?:|[,;] ?(?=[<>≤≥])")
_PLACES = {"left", "right"}
_DOUBTFUL = {"oben", "unten", "links", "rechts", "dehnung"}


def split_senses(
    text: str, dimension: Dimension | None, names: Collection[str] = ()
) -> tuple[str, list[Said]]:
    """The text without them, and the senses. One of the `names` is a word only in brackets."""
    said: list[Said] = []
    rest = " ".join(text.split())
    if dimension == dimensions.MOMENT:
        rest = with_bending_words(rest)
    if dimension in (None, dimensions.FORCE, dimensions.STRESS):
        rest = _LETTER.sub(lambda found: _without_letter(found, said), rest)
    rest = _BRACKET.sub(lambda found: _without_remark(found, said), rest)
    rest = _without_bare_words(rest, dimension, names, said)
    if not said:
        return text, []
    return _FILLERS_FIRST.sub("", _LOOSE_ENDS.sub("", rest)), said


def _without_letter(found: re.Match[str], said: list[Said]) -> str:
    """T and C are senses only beside a finished force or stress, and not in `2 T`, `5 (t)` or `F(C) = …`."""
    unit, letter = found["unit"] or "", found["a"] or found["b"] or found["c"] or found["d"]
    is_sense = not unit and not found["d"] and letter.isupper()
    with suppress(Refusal):
        is_sense = is_sense or parse_unit(unit).dimension in (dimensions.FORCE, dimensions.STRESS)
    if not is_sense:
        return found[0]
    said.append(Said(LETTERS[letter.upper()]))
    return f" {unit}" if unit else ""


def _without_remark(bracket: re.Match[str], said: list[Said]) -> str:
    remark = rest = _without_ruled_out(bracket[1].strip())
    count = len(said)
    for sense, found in senses_in(remark):
        before, after = remark[: found.start()], remark[found.end() :]
        counted, counted_before = _COUNTED.match(after), _COUNTED_BEFORE.search(before)
        if not _is_meant(found, before, after):
            continue
        if _is_place(found, before, after) and not (counted or counted_before):
            continue
        counts_as = (1 if counted["plus"] else -1) if counted else int(bool(counted_before))
        is_aside = not counts_as and _is_aside(before, after)
        said.append(_said(sense, found)._replace(counts_as=counts_as, is_aside=is_aside))
        rest = rest.replace(found[0] + (counted[0] if counted else ""), " ", 1)
    if len(said) == count:
        return bracket[0]
    if not any(word.sense.is_usually_positive or word.counts_as for word in said[count:]):
        rest = _MINUS_EXPLAINED.sub("", rest)  # (negativ, also Druck)
    refuse_if_qualifying(rest)
    if _FORMULA_IN_WORDS.search(remark):  # (Biegung minus Druck)
        del said[count:]
    return " "


def _without_ruled_out(remark: str) -> str:
    """`Druck, kein Zug` says one thing twice."""
    if found := _RULED_OUT.search(remark):
        kept = remark[: found.start()]
        denied = {sense.opposite for sense, word in senses_in(found["word"]) if word[0] == found["word"]}
        if denied and denied == {sense for sense, _ in senses_in(kept)}:
            return kept
    return remark


def _is_aside(before: str, after: str) -> bool:
    clause = f"{_CLAUSE_END.split(before)[-1]} {_CLAUSE_END.split(after)[0]}"
    for _, other in list(senses_in(clause)):
        clause = clause.replace(other[0], " ", 1)
    return not all(_OF_THE_RESULT.fullmatch(word) for word in re.findall(r"\w{2,}|[A-Z]", clause))


def _without_bare_words(
    text: str, dimension: Dimension | None, names: Collection[str], said: list[Said]
) -> str:
    kept, end = "", 0
    labels: list[Said] = []
    for sense, found in senses_in(text):
        before, after = text[: found.start()], text[found.end() :]
        if found.start() < end or found[0] in names or before.count("(") > before.count(")"):
            continue
        if _OPERATOR_BEFORE.search(before) or (found[0][0].isalpha() and _OPERATOR_AFTER.match(after)):
            continue  # Druck · Fläche
        word = _said(sense, found)
        if sense is Sense.RIGHT and not found[0][0].isalpha() and after.strip(" .,;"):
            if before.strip():
                continue  # 5,9 kN → 6,2 kN
            word = word._replace(is_doubtful=True)
        if not _is_meant(found, before, after):
            continue
        if found[0][0].isalpha() and re.search(r"[=≈]", after):
            labels += _as_label(word, before, after)
            continue
        said.append(word)
        kept += _without_fillers(text[end : found.start()], dimension) + " "
        end = found.end() + len(found_after[0] if (found_after := _FILLERS_AFTER.match(after)) else "")
    # What is said of the result goes before its name, and a label with both senses is a formula in words.
    if not said and len({word.sense for word in labels}) == 1:
        said += labels
    return kept + text[end:]


def _as_label(word: Said, before: str, after: str) -> list[Said]:
    """`Verlängerung = −0,5 mm` is a shortening, but `Druckspannung = −50 MPa` is no tension."""
    if word.may_be_place or word.is_doubtful or re.search(r"[=≈]", before):
        return []
    is_name = word.sense in (Sense.TENSION, Sense.LENGTHENING) and not re.search(r"\d", before)
    return [word._replace(counts_as=int(is_name))]


def _without_fillers(before: str, dimension: Dimension | None) -> str:
    """The `in` of `0.5 in down` and `20 lb in cw` is a unit, and that of `20 lb in tension` is not."""
    bare = _FILLERS_BEFORE.sub("", before)
    is_inches = before.startswith("in ", len(bare)) and (
        bare.rstrip()[-1:].isdigit()
        or (dimension == dimensions.MOMENT and re.search(r"(?:lbf?|kip)[ -]$", bare))
    )
    return bare + "in" if is_inches else bare


def _is_meant(found: re.Match[str], before: str, after: str) -> bool:
    """`aus dem Druck` is a cause and `rounded up` no direction. `kein Zug` leaves open what it is."""
    if negation := _NEGATED.search(before):
        raise not_understood(negation[0] + found[0])
    if negation := _NEGATED_AFTER.match(after):
        raise not_understood(found[0] + negation[0])
    return not _NO_SENSE.search(before)


def _is_place(found: re.Match[str], before: str, after: str) -> bool:
    """`left support`, `Lager oben`."""
    others = re.search(r"\w $", _FILLERS_BEFORE.sub("", before)) or re.match(r" \w", after)
    return found[0].lower() in _PLACES | _DOUBTFUL and bool(others)


def _said(sense: Sense, found: re.Match[str]) -> Said:
    word = found[0].lower()
    return Said(sense, may_be_place=word in _PLACES, is_doubtful=word in _DOUBTFUL)
