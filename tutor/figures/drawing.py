"""Turns an exercise's list of calls into a drawing, which `svg` and `terminal` then render."""

import inspect
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, get_type_hints

from pydantic import TypeAdapter, ValidationError

from tutor.figures.elements.arguments import ELEMENTS
from tutor.figures.pen import Notation, Pen, View
from tutor.language import Refusal, excerpt

__all__ = ["ELEMENTS", "Drawing", "ElementCall", "Notation", "compose"]


class ElementCall(NamedTuple):
    element: str
    args: tuple[Any, ...]
    kwargs: dict[str, Any]


class Drawing(NamedTuple):
    views: tuple[View, ...]


def compose(calls: Iterable[ElementCall], notation: Notation) -> Drawing:
    pen = Pen(notation)
    for call in calls:
        try:
            element = _element(call.element)
            element(pen, **_arguments(element, call))
        except Refusal as refusal:
            raise refusal.at(f"{excerpt(call.element)}(…)") from None
    views = tuple(view for view in pen.views if view.parts)
    if not views:
        raise Refusal(
            "Die Zeichnung ist leer. Ein Element ergänzen.", "The drawing is empty. Add an element."
        )
    return Drawing(views)


def _element(name: str) -> Callable[..., None]:
    if name not in ELEMENTS:
        known = ", ".join(sorted(ELEMENTS))
        raise Refusal(
            f"Unbekanntes Zeichenelement. Es gibt: {known}.", f"Unknown element. Use one of: {known}."
        )
    return ELEMENTS[name]


@cache
def _signature(element: Callable[..., None]) -> tuple[inspect.Signature, dict[str, TypeAdapter[Any]]]:
    """The parameters after the pen, and a validator for each from its annotation."""
    _, *parameters = inspect.signature(element).parameters.values()
    hints = get_type_hints(element, include_extras=True)
    bare = inspect.Signature([p.replace(annotation=inspect.Parameter.empty) for p in parameters])
    return bare, {p.name: TypeAdapter(hints[p.name]) for p in parameters}


def _arguments(element: Callable[..., None], call: ElementCall) -> dict[str, Any]:
    signature, validators = _signature(element)
    try:
        given = signature.bind(*call.args, **call.kwargs).arguments
    except TypeError as error:
        usage = f"{call.element}{signature}"
        raise Refusal(
            f"Die Argumente passen nicht ({error}). Aufruf: {usage}",
            f"The arguments do not fit ({error}). Write {usage}",
        ) from None
    return {name: _checked(name, value, validators[name]) for name, value in given.items()}


def _checked(name: str, value: object, validator: TypeAdapter[Any]) -> object:
    try:
        return validator.validate_python(value)
    except ValidationError as error:
        shown, reason = excerpt(repr(value)), error.errors()[0]["msg"]
        raise Refusal(
            f"{name} = {shown} lässt sich nicht zeichnen ({reason}). Siehe docs/drawings.md.",
            f"{name} = {shown} cannot be drawn ({reason}). See docs/drawings.md.",
        ) from None
