"""How long runs report their progress without knowing the screen."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from tutor.language import Text

Item = TypeVar("Item")


class Track(Protocol):
    def __call__(self, items: Iterable[Item], total: int | None, label: Text) -> Iterable[Item]: ...


def untracked(items: Iterable[Item], total: int | None, label: Text) -> Iterable[Item]:
    return items
