"""How the ideas of a recall step are written, and the synonyms that they share. docs/recall.md explains both."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, StringConstraints, model_validator

from tutor.files.documents import Prose, Strict, Words

DIRECTIONS = {"high": 1, "low": -1, "good": 1, "bad": -1, "easy": 1, "hard": -1, "not": -1, "avoid": -1}
GRAMMAR = (
    "filler",
    "need",
    "able",
    "only",
    "link",
    "because",
    "and",
    "than",
    "from",
    "to",
    "prefer",
    "doubt",
)
"""With `DIRECTIONS`, the concepts that the marker knows without a glossary."""

_CONCEPT = r"[a-z][a-z0-9_]*"
_CHOICE = rf"[-+~]?{_CONCEPT}(\|[-+~]?{_CONCEPT})*"

Meaning = Annotated[str, StringConstraints(pattern=rf"^[-+]?{_CONCEPT}( [-+]?{_CONCEPT}){{0,3}}$")]
Concepts = Annotated[str, StringConstraints(pattern=rf"^\s*({_CONCEPT}\s+)*({_CONCEPT})?$")]
_Pattern = Annotated[str, StringConstraints(pattern=rf"^{_CHOICE}( {_CHOICE}){{0,3}}$", max_length=160)]


class Idea(Words):
    keys: list[Prose] = Field([], max_length=60, description="Words or stems that show the idea.")
    means: list[_Pattern] = Field(
        [], max_length=60, description="Concepts of the glossary's synonyms that state the idea: `-weight`."
    )
    beside: Concepts = Field("", description="Concepts that may stand beside the idea without changing it.")

    @model_validator(mode="after")
    def _can_be_recognised(self) -> Self:
        if not self.keys and not self.means:
            raise ValueError("keys or means is needed")
        return self


class SynonymsFile(Strict):
    format: Literal[1]
    synonyms: dict[Meaning, str] = Field({}, description="A meaning, and its words between commas.")
    harmless: Concepts = Field("", description="Concepts that may stand in any point of an answer.")
    unwanted: Concepts = Field("", description="Concepts of which less is better.")
    vague: str = Field("", description="Words, between commas, that state no idea when they stand alone.")


class Synonyms(NamedTuple):
    """What all files of synonyms say together. A later file adds to a meaning's words."""

    words: tuple[tuple[str, str], ...]  # a meaning, and its words between commas
    harmless: frozenset[str]
    unwanted: frozenset[str]
    vague: frozenset[str]

    @classmethod
    def of(cls, files: Sequence[SynonymsFile]) -> Self:
        return cls(
            tuple(entry for file in files for entry in file.synonyms.items()),
            frozenset(name for file in files for name in file.harmless.split()),
            frozenset(name for file in files for name in file.unwanted.split()),
            frozenset(word.strip() for file in files for word in file.vague.split(",") if word.strip()),
        )

    def concepts(self) -> set[str]:
        return {*DIRECTIONS, *GRAMMAR, *concepts_in(meaning for meaning, _ in self.words)}


def concepts_in(texts: Iterable[str]) -> list[str]:
    return [name.lstrip("-+~") for text in texts for name in text.replace("|", " ").split()]
