"""What the entries of the file formats share."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool, StringConstraints

from tutor.files.documents import Prose, Strict, Words

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_]{0,39}$")]
FormulaText = Annotated[str, StringConstraints(min_length=1)]
Calls = Annotated[list[FormulaText], Field(max_length=300)]


Role = Literal["diameter", "radius"]


class SlipSpec(Strict):
    formula: FormulaText
    de: Prose
    en: Prose


class Named(Strict):
    term: str | None = Field(None, description="A glossary term that supplies the name and the first hint.")
    name: Words | None = None
    symbol: Prose | None = Field(None, description="Only where the id does not give the symbol.")
    role: Role | None = Field(None, description="What a length is, for diagnoses. Default: that of its term.")
    printed: StrictBool | str | None = Field(
        None, description="What the source prints. Never read by the solver."
    )
    erratum: Words | None = Field(None, description="Why `printed` is wrong.")
