"""The repository's folder `solutions`, as the package `tutor.solutions`.

Under its bare name, any solutions.py beside a user's script would take its place.
"""

from typing import TYPE_CHECKING

from tutor.data_folder import BUILT_IN

__path__ = [str(BUILT_IN / "solutions")]

if TYPE_CHECKING:  # mypy does not follow `__path__`, so the modules that the tutor imports are listed
    from solutions import beams, law, sections, shapes, trigonometry

__all__ = ["beams", "law", "sections", "shapes", "trigonometry"]
