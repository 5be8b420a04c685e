"""Textbook symbols from ASCII ids: `sigma_b_zul` is set as σ_b,zul."""

import re
from functools import lru_cache

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_LETTERS = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _LETTERS | {name.capitalize(): letter.upper() for name, letter in _LETTERS.items()}
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()} | {"ϕ": "phi", "ϑ": "theta"})
_LOWERED = dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_LEVELLED = str.maketrans(
    {low: char for char, low in _LOWERED.items()} | dict(zip("ᵦᵧᵨᵩᵪ", "βγρφχ", strict=True))
)
_LOWERED_RUN = re.compile(f"[{''.join(map(chr, _LEVELLED))}]+")
_PLAIN = r"[^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]"
_SUBSCRIPT = re.compile(rf"(?<=[^\W_]|[′″*)])_({_PLAIN}+(?:,{_PLAIN}+)*)")


@lru_cache(maxsize=4096)
def symbol_for(identifier: str) -> str:
    base, *indices = identifier.split("_")
    if base == "Delta" and indices:
        return "Δ" + symbol_for("_".join(indices))
    if numbered := re.fullmatch(r"(\D+)(\d+)", base):
        base, indices = numbered[1], [numbered[2], *indices]
    base = GREEK.get(base, base)
    return f"{base}_{','.join(GREEK.get(index, index) for index in indices)}" if indices else base


def with_subscripts(text: str) -> str:
    """The terminal's one look: every subscript follows a `_`, as it is typed. An author's α₀ becomes α_0.

    Unicode cannot lower b, c, d, f, g or a capital, so lowering the others would mix two styles.
    """

    def levelled(found: re.Match[str]) -> str:
        before = text[max(found.start() - 3, 0) : found.start()]
        is_chemical = re.search(r"[A-Z][a-z]?[A-Z]$", before) and found[0].isdigit()  # MoS₂
        return ("" if is_chemical else "_") + found[0].translate(_LEVELLED)

    return _LOWERED_RUN.sub(levelled, text)


def with_lowered_subscripts(text: str) -> str:
    """For a web page's drop-down list, which takes no markup. What Unicode cannot lower keeps its `_`."""

    def lowered(found: re.Match[str]) -> str:
        complete = _LOWERED.keys() >= set(found[1]) and not found.string.startswith("_", found.end())
        return "".join(_LOWERED[char] for char in found[1]) if complete else found[0]

    return _SUBSCRIPT.sub(lowered, text)


def subscript_runs(text: str) -> list[str]:
    """Runs that alternate between ordinary text and subscripts."""
    return _SUBSCRIPT.split(text)


@lru_cache(maxsize=4096)
def spelling_key(name: str) -> str:
    """What `σ_b,zul`, `sigma_b_zul` and `sigmabzul` have in common, and `ε` and `eps`."""
    return re.sub(r"[_,{}]", "", re.sub(r"eps(?!ilon)", "epsilon", name).translate(_SPELLED))
