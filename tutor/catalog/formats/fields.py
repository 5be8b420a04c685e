"""What the entries of the file formats share."""

from typing import Annotated

from pydantic import Field, StrictBool, StringConstraints

from tutor.files.documents import Prose, Strict, Words

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_]{0,39}$")]
FormulaText = Annotated[str, StringConstraints(min_length=1)]
Calls = Annotated[list[FormulaText], Field(max_length=300)]


class Named(Strict):
    term: str | None = Field(None, description="A glossary term that supplies the name and the first hint.")
    name: Words | None = None
    symbol: Prose | None = Field(None, description="Only where the id does not give the symbol.")
    printed: StrictBool | str | None = Field(
        None, description="What the source prints. Never read by the solver."
    )
    erratum: Words | None = Field(None, description="Why `printed` is wrong.")
