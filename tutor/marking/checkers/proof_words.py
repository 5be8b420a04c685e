"""How engineers say that a part holds or fails, whatever a verdict's labels are."""

import re

_DAMAGE = r"\w*bruch|\w*knick(?:ung|en)?|versagens?|riss|fliess|\w*scher|ueberlastungs?"
_HOLDS = re.compile(
    r"ha?e?lt|halten|holds?|ok|okay|io|ordnung|(aus|hin)reichend|(aus)?reich(t|en)|genueg(t|en|end)|genug"
    r"|zulaessig|sicher|erfuellt|erbracht|bestanden|dauerfest|traegt|tragfaehig|passt|pass(es|ed)?|safe"
    r"|sufficient(ly)?|suffices?|adequate(ly)?|admissible|allowable|permissible|acceptable|satisfied|fine|enough"
    rf"|({_DAMAGE})sicher|eingehalten|erlaubt|allowed|permitted|met|nachgewiesen|gewaehrleistet|ungefaehrdet"
    r"|standhalten|unbedenklich|unkritisch|withstands?|survives?|satisfactory|verified"
)
_FAILS = re.compile(
    r"versag(t|en)|bricht|brechen|reisst|nio|nok|fail(s|ed|ure)?|breaks?|ueberlastet|overloaded"
    r"|un(zulaessig|sicher|zureichend|genuegend|safe|terdimensioniert|acceptable)|in(sufficient|adequate|admissible)"
    rf"|(dauer|gewalt|ermuedungs)?bruch|({_DAMAGE})?(gefahr|risiko|gefaehrdet)|knickt|reissen|zerbricht"
    r"|ueberbeansprucht|ueberlastung|fractures|ruptures|buckles?|overstressed|undersized|unsatisfactory"
)

_NOT = r"(?: (?:ist|sind|wird|werden|is|are))?(?P<not> nicht| not|n['’]t)?"
_LOAD = r"\w*(?:spannung|pressung|last(?:ung)?|biegung|stress|pressure|load|deflection)(?:en|e?s)?"
_MARGIN = r"(?:\w*sicherheit|safety(?: factor)?|factor of safety)"
_LIMIT = r"(?:zul(?:\.|(?:ä|ae)ssige[nr]?)|allowable|permissible|admissible)"
_FAILING = [
    re.compile(rf"(?i)\b{pattern}\b")
    for pattern in (
        rf"{_LOAD}{_NOT} (?:zu (?:hoch|gro(?:ß|ss))|too (?:high|large|great))",
        rf"{_MARGIN}{_NOT} (?:zu (?:gering|klein|niedrig)|too (?:low|small)|unterschritten)",
        rf"(?:{_LIMIT} {_LOAD}|\w*festigkeit|\w*grenze|limit|strength){_NOT} (?:(?:ü|ue)berschritten|exceeded)",
        # By itself such a noun only names the check: "buckling check passed".
        r"(?:(?P<not>keine?|no)|risk of|danger of) (?:knick(?:en|ung)|buckling|fracture|rupture)",
        r"(?P<not>nicht |not )?(?:zu schwach|too weak)",
    )
]
_GIVEN = re.compile(rf"(?i)\b{_MARGIN}{_NOT} (?:gegeben|vorhanden)\b")
_AGAINST = re.compile(r"(?i)\b(?:gegen(?:über)?|against) (?:fatigue )?\w+")
_RULED_OUT = re.compile(r"(?i)\b(?:ausgeschlossen|auszuschlie(?:ß|ss)en|excluded|ruled out|none)\b")


def proof_side(word: str) -> bool | None:
    """True for a word of holding, False for one of failing. It takes a word from `words_of`."""
    return True if _HOLDS.fullmatch(word) else False if _FAILS.fullmatch(word) else None


def with_phrases_as_words(text: str) -> str:
    """In "Sicherheit gegen Bruch zu gering", no single word tells the side."""
    text = _RULED_OUT.sub("nicht", _AGAINST.sub("", text))
    text = " ".join(text.split())
    for phrase in _FAILING:
        text = phrase.sub(lambda found: "versagt nicht" if found["not"] else "versagt", text)
    return _GIVEN.sub(lambda found: "nicht sicher" if found["not"] else "sicher", text)
