"""How the ideas of a recall step are written."""

from pydantic import Field

from tutor.files.documents import Prose, Words


class Idea(Words):
    keys: list[Prose] = Field(min_length=1, max_length=60, description="Words or stems that show the idea.")
