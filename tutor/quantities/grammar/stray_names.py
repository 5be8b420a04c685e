"""Keeps a symbol from being read as a unit: the M of `M/W` is no metre, and the l of `F·l` no litre."""

import difflib
from collections.abc import Collection, Iterator

from tutor.language import Refusal, Text, excerpt
from tutor.quantities.grammar.parser import Token
from tutor.quantities.grammar.tree import Name, Number
from tutor.quantities.symbols import spelling_key
from tutor.quantities.units import UNIT_WORD, advice_on
from tutor.quantities.units.words import is_recased

MAX_OFFERED = 3


def names_like(word: str, names: Collection[str]) -> list[str]:
    """Those that differ from the word only by an index, or else by the case of their letters too."""
    key = spelling_key(word)
    bases = {name: (spelling_key(name), spelling_key(name.partition("_")[0])) for name in names}
    return [name for name, forms in bases.items() if key in forms] or [
        name for name, forms in bases.items() if key.lower() == forms[0].lower()
    ]


def unknown_word(word: str, names: Collection[str], unanswered: Collection[str] = ()) -> Refusal:
    shown = excerpt(word)
    if spelling_key(word) in map(spelling_key, unanswered):
        return Refusal(
            f"{shown} hat hier noch keinen Wert. Setze die Zahl ein.",
            f"{shown} has no value here yet. Put in its number.",
        )
    known = sorted({*names, *unanswered})
    offered = (names_like(word, known) or difflib.get_close_matches(word[:80], known, n=1))[:MAX_OFFERED]
    question = Text(f"Meinst du {' oder '.join(offered)}?", f"Did you mean {' or '.join(offered)}?")
    hint = advice_on(word) or (question if offered else Text("", ""))
    return Refusal(
        f"„{shown}“ ist weder eine Einheit noch ein hier bekannter Name. {hint.de}".rstrip(),
        f"“{shown}” is neither a unit nor a name known here. {hint.en}".rstrip(),
    )


def stray_words(tokens: list[Token], symbols: Collection[str]) -> Iterator[tuple[str, bool]]:
    """Words that were read as units and may be symbols, each with whether that is certain.

    An uncertain one is a unit if that gives the wanted dimension.
    """
    leaves = [token.node for token in tokens if token.kind == "leaf"]
    has_names = any(isinstance(leaf, Name) for leaf in leaves)
    has_numbers = any(isinstance(leaf, Number) and not leaf.unit.text for leaf in leaves)
    for index, token in enumerate(tokens):
        if not (isinstance(token.node, Number) and token.node.unit.text and token.text[:1].isalpha()):
            continue
        is_loose = index < 2 or not tokens[index - 1].unwritten or isinstance(tokens[index - 2].node, Name)
        words = UNIT_WORD.findall(token.text)
        if not (is_loose or has_names or any(map(is_recased, words))):
            continue
        are_letters = all(len(word) == 1 for word in words)
        for word in words:
            is_like = bool(names_like(word, symbols))
            if is_like and is_loose and word == words[0] and (has_names or not has_numbers):
                yield word, len(words) == 1 or are_letters
            elif len(words) > 1:
                if is_like and are_letters and is_recased(word):  # 2 M/W
                    yield word, False
            elif (is_like and (is_loose or has_names)) or (is_loose and are_letters):
                yield word, False
