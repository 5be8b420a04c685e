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
    """For the terminal. Unicode lacks some subscript letters; a subscript with one keeps its `_`."""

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
