"""`{F}` in a text stands for F's value, `{F=}` for its symbol and value."""

import re
from collections.abc import Iterator

from tutor.files.documents import Strict, Words

PLACEHOLDER = re.compile(r"\{([A-Za-z]\w*)(=?)\}")


def names_in(text: str) -> set[str]:
    return {found[1] for found in PLACEHOLDER.finditer(text)}


def texts_in(value: object, place: str = "") -> Iterator[tuple[str, Words]]:
    """Every two-language text in a file's model, with the key that it stands under."""
    if isinstance(value, Words):
        yield place, value
    elif isinstance(value, Strict):
        for key, item in vars(value).items():
            yield from texts_in(item, place or key)
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from texts_in(item, place)
