"""The words, abbreviations and arrows for each sense."""

import re
from collections.abc import Iterator

from tutor.quantities.senses import Sense

LETTERS = {"T": Sense.TENSION, "Z": Sense.TENSION, "C": Sense.COMPRESSION, "D": Sense.COMPRESSION}

_LOADED = r"(?:-?(?:spannung|kraft|kr(?:ä|ae)fte|stab|beanspruch|belast|last|seite|faser|zone)\w*)?"
_CLOCK = r"(?:uhrzeiger(?:sinne?|richtung)?|uzs)"
_SPELLINGS = {
    Sense.TENSION: rf"(?:biege)?zug{_LOADED}|gezogen|tension|tensile|tens",
    Sense.COMPRESSION: rf"(?:biege)?druck{_LOADED}|gedr(?:ü|ue)ckt|compress(?:ion|ive|ed)|compr?",
    Sense.LENGTHENING: r"(?:ver)?l(?:ä|ae)ng(?:erung|ert|ung|er)|dehnung|gedehnt|zunahme|longer|increase"
    r"|lengthen(?:ing|s|ed)|elongat(?:ion|es|ed)|exten(?:sion|ds)|expan(?:sion|ds)|stretch(?:ing|es|ed)?",
    Sense.SHORTENING: r"verk(?:ü|ue)rz(?:ung|t)|k(?:ü|ue)rz(?:er|ung)|stauchung|gestaucht|abnahme|kontraktion"
    r"|shorten(?:ing|s|ed)|shorter|contract(?:ion|s|ed)|decrease",
    Sense.UP: r"(?:nach )?oben|aufw(?:ä|ae)rts|up(?:wards?)?",
    Sense.DOWN: r"(?:nach )?unten|abw(?:ä|ae)rts|down(?:wards?)?",
    Sense.RIGHT: r"(?:nach )?rechts|(?:to(?:wards?)? (?:the )?)?right|rightwards?",
    Sense.LEFT: r"(?:nach )?links|(?:to(?:wards?)? (?:the )?)?left|leftwards?",
    Sense.COUNTERCLOCKWISE: rf"(?:ent)?gegen ?(?:de[nms] )?{_CLOCK}s?|guzs|links ?(?:drehend|he?rum|rum)"
    r"|(?:counter|anti)[- ]?clockwise|ccw|acw",
    Sense.CLOCKWISE: rf"(?:mit dem )?{_CLOCK}|rechts ?(?:drehend|he?rum|rum)|clockwise|cw",
    Sense.SAGGING: "sagging",
    Sense.HOGGING: "hogging",
}
_ARROWS = {
    Sense.UP: "[↑⬆⇧⇑⭡]",
    Sense.DOWN: "[↓⬇⇩⇓⭣]",
    Sense.RIGHT: "[→➡⟶⭢]|-+>",
    Sense.LEFT: "[←⬅⟵⭠]|<-+(?! ?[\\d.,])",
    Sense.COUNTERCLOCKWISE: "[↺⟲↶⥀⭯]",
    Sense.CLOCKWISE: "[↻⟳↷⥁⭮]",
}
# `rechts drehend` must be tried before `rechts`. An index, as in σ_Zug or σ_b,Zug, is no word.
_WORDS = "|".join(f"(?P<{sense.name}>{_SPELLINGS[sense]})" for sense in reversed(Sense))
_SIGNS = "|".join(f"(?P<{sense.name}_>{arrows})" for sense, arrows in _ARROWS.items())
_ANY = re.compile(rf"(?<![^\W\d²³])(?<!_[({{])(?<!_\w,)(?:{_WORDS})(?![^\W\d])|(?:{_SIGNS})\ufe0f?", re.I)

_PULLED = r"(?:zug(?:seite|faser)?|gezogen|tension)"
_LINK = r"(?: (?:an|auf|der|ist|wird|in|at|on|the|is|side|fib(?:re|er)s?))* "
_FIBRES = {"sagging": "unten|unterseite|bottom|underside|below", "hogging": "oben|oberseite|top|above"}
_STRETCHED = {
    word: re.compile(rf"\b(?:{_PULLED}{_LINK}(?:{side})|(?:{side}){_LINK}{_PULLED})\b", re.I)
    for word, side in _FIBRES.items()
}


def senses_in(text: str) -> Iterator[tuple[Sense, re.Match[str]]]:
    for found in _ANY.finditer(text):
        assert found.lastgroup is not None
        yield Sense[found.lastgroup.rstrip("_")], found


def with_bending_words(text: str) -> str:
    """Of a bending moment, `Zug unten` is one sense and not two."""
    for word, pattern in _STRETCHED.items():
        text = pattern.sub(word, text)
    return text
