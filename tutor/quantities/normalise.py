"""Folds the many ways to type the same characters into one."""

import re
import unicodedata

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺¯", "0123456789-+-")
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣－⁃˗", "-")
    | dict.fromkeys("·⋅∙•×✕✖∗⨯・", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("’‘´`ʼ′", "'")
    | dict.fromkeys("″“”„ʺ", '"')
    | dict.fromkeys("º˚∘", "°")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad", "")
    | {"∆": "Δ", "‚": ",", "ˆ": "^", "[": "(", "]": ")", "{": "(", "}": ")"}
    | dict(zip("ΝΜΡΚΑΗМРКНСамкрсех", "NMPKAHMPKNCamkpcex", strict=True))
)
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\*\*| hoch ", "^"),
        (r"''", '"'),
        (r"(?<![^\W\d])(?:grad|degrees?|deg) ?(?:celsius|c)\b|° ?(?:celsius|c)\b", "°C"),
        (r"(?<![^\W\d])(?:(?:grad|degrees?|deg) ?f|(?:grad|degrees?|deg|°) ?fahrenheit)\b|°f\b", "°F"),
        (r"(?<![^\W\d])(?-i:([CF]))°(?!\w)", r"°\1"),
        (r"(?<![^\W\d])(?:grad|degrees?|deg|°) ?rankine\b", "°R"),
        (r"(?<![^\W\d])(?:grad|degrees?|deg|°) ?(?=kelvin\b)|(?<=\d)(?-i: ?°(?=K\b))", " "),
        (r"(?<![^\W\d])(in|ft|lb[sf]?|yd|oz)\.(?![^\W\d])", r"\1"),
        (r"(?<![^\W\d])(?:lb_([fm])|(?:pounds?|lbs?)[ -](f)orce|(?:pounds?|lbs?)[ -](m)ass)\b", r"lb\1\2\3"),
        (r"(?<=[\d ])(?-i:k)(?=[-*/](?:ft|in)(?![^\W\d]))", "kip"),
        (r"(?<![\w.,])(\d+ ?lbs?),? (\d+(?:\.\d+)? ?oz)\b", r"(\1 + \2)"),
        (r"\bmetric ton(?:ne)?s?\b", "tonne"),
        (r"\bus (?=gal)", ""),
        (
            r"\b(short|long|nautical|imperial|fluid|fl|light|micro)[ _-](?=ton|mile|gallon|ounce|oz|year|strain)",
            r"\1",
        ),
        (r"\bper cent\b|(?<=\d) ?v\. ?h\b\.?", "%"),
        (r"\b(milli|[cz]enti|kilo|mega|giga)[ -](?=newton|pascal|pond|watt|met|gram|joule)", r"\1"),
        (r"(?<=\d) ?(?:mio\b\.?|million(?:en)?\b)", "*10^6"),
        (r"(?<=\d) ?(?:tsd\b\.?|tausend\b|thousand\b)", "*10^3"),
        (r"(?<![^\W\d])(?:umdr\.?|r(?=/min))(?= ?/)", "U"),
        (r"(?<=\w)_\(([\w,]+)\)", r"_\1"),
        (r"\b(sin|cos|tan)\^(?:-1|\(-1\))", r"a\1"),
        (r" (?:pro|per|je) ", "/"),
        (r"(?<=\d) mal (?=\d)", "*"),
        (r"\b(?:square|sq\.?) ([^\W\d]+)", r"\1^2"),
        (r"\b(?:cubic|cu\.?) ([^\W\d]+)", r"\1^3"),
        (r" (?:squared|zum quadrat)\b", "^2"),
        (r" cubed\b", "^3"),
        (r"(\d[.,]\d{1,9})\.(?=10\^)", r"\1*"),
        (r"(?<=\d)-fach\b", ""),
        (r"^minus ", "-"),
        (r"(?<=\d 1) ?/ ?", "/"),
    )
]


def normalise(text: str) -> str:
    if not text.isascii():
        text = re.sub(r"(?<![\w)])⁴√|∜", "√√", re.sub(r"(?<![\w)])³√", "∛", text))
        # Both come before NFKC, which would read 10⁻⁶ as 10-6 and 2¾ as 23/4.
        text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺¯]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
        text = re.sub(r"[¼-¾⅐-⅞]", lambda found: " " + found[0], text)
        text = unicodedata.normalize("NFKC", text.translate(_LOOK_ALIKES))
    text = " ".join(text.translate(_LOOK_ALIKES).split()).replace("-^", "^-").replace("^^", "^")
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    return text
