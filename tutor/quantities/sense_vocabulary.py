"""The words, abbreviations and arrows for each sense."""

import re
from collections.abc import Iterator

from tutor.quantities.senses import Sense

LETTERS = {"T": Sense.TENSION, "Z": Sense.TENSION, "C": Sense.COMPRESSION, "D": Sense.COMPRESSION}

_LOADED = r"(?:-?(?:spannung|kraft|kr(?:ä|ae)fte|stab|beanspruch|belast|last|seite|faser|zone)\w*)?"
_CLOCK = r"(?:uhrzeiger(?:sinne?|richtung)?|uzs)"
_SPELLINGS = {
    Sense.TENSION: rf"(?:biege)?zug{_LOADED}|gezogen|ziehend|tension|tensile|tens|pull",
    Sense.COMPRESSION: rf"(?:biege)?druck{_LOADED}|gedr(?:ü|ue)ckt|dr(?:ü|ue)ckend"
    r"|compress(?:ion|ive|ed)|compr?|push",
    Sense.LENGTHENING: r"(?:ver)?l(?:ä|ae)ng(?:erung|ert|ung|er)|dehnung|gedehnt|longer|increases?"
    r"|(?:l(?:ä|ae)ngen)?zunahme|dehnt(?= sich)"
    r"|lengthen(?:ing|s|ed)|elongat(?:ion|es|ed)|exten(?:sion|ds)|expan(?:sion|ds)|stretch(?:ing|es|ed)?",
    Sense.SHORTENING: r"verk(?:ü|ue)rz(?:ung|t)|k(?:ü|ue)rz(?:er|ung)|stauchung|gestaucht|kontraktion"
    r"|(?:l(?:ä|ae)ngen)?abnahme|d(?:ü|ue)nner|thinner"
    r"|shorten(?:ing|s|ed)|shorter|contract(?:ion|s|ed)|decreases?",
    Sense.UP: r"(?:nach )?oben|aufw(?:ä|ae)rts|(?:hin|r)auf|up(?:wards?)?",
    Sense.DOWN: r"(?:nach )?unten|abw(?:ä|ae)rts|(?:hin|r)unter|down(?:wards?)?",
    Sense.RIGHT: r"(?:nach )?rechts|(?:to(?:wards?)? (?:the )?)?right|rightwards?",
    Sense.LEFT: r"(?:nach )?links|(?:to(?:wards?)? (?:the )?)?left|leftwards?",
    Sense.COUNTERCLOCKWISE: rf"(?:ent)?gegen ?(?:de[nms] )?{_CLOCK}s?|guzs|links ?(?:drehend|he?rum|rum)"
    r"|(?:counter|anti)[- ]?clockwise|ccw|acw",
    Sense.CLOCKWISE: rf"(?:mit dem )?{_CLOCK}|rechts ?(?:drehend|he?rum|rum)|clockwise|(?!(?-i:cW))cw",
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

_STRESSED = r"(?:zug|druck)(?:seite|faser)?|gezogen|gedr(?:ü|ue)ckt|tension|compress(?:ion|ed)"
_LINK = r"(?: (?:an|auf|der|ist|wird|in|at|on|the|is|are|side|seite|fasern?|fib(?:re|er)s?))* "
_LOWER = r"unte(?:n|re[nr]?|rseite)|bottom|underside|below|lower"
_SIDE = rf"{_LOWER}|obe(?:n|re[nr]?|rseite)|top|above|upper"
_FIBRE = re.compile(
    rf"\b(?:(?:{_STRESSED}){_LINK}(?:{_SIDE})(?: (?:side|seite|fasern?|fib(?:re|er)s?))?"
    rf"|(?:{_SIDE}){_LINK}(?:{_STRESSED}))\b",
    re.I,
)


def senses_in(text: str) -> Iterator[tuple[Sense, re.Match[str]]]:
    for found in _ANY.finditer(text):
        assert found.lastgroup is not None
        yield Sense[found.lastgroup.rstrip("_")], found


def with_bending_words(text: str) -> str:
    """Of a bending moment, `Zug unten` is one sense and not two. `Druck oben` is the same one."""
    return _FIBRE.sub(_bending_word, text)


def _bending_word(fibre: re.Match[str]) -> str:
    is_pulled = re.search(r"zug|gezogen|tension", fibre[0], re.I) is not None
    is_lower = re.search(rf"\b(?:{_LOWER})\b", fibre[0], re.I) is not None
    return "sagging" if is_pulled == is_lower else "hogging"
