"""An exercise as it was first released. A sheet or an exam from then is graded on what it showed."""

from typing import Literal, TypeVar

from pydantic import BaseModel

from tutor.catalog.formats.schema import ExerciseFile
from tutor.language import Refusal, excerpt

Edition = Literal[1, 2]
Part = TypeVar("Part", bound=BaseModel)


def in_edition(spec: ExerciseFile, edition: Edition) -> ExerciseFile:
    """The keys are checked in every edition, so that a misspelt one shows at once."""
    givens, steps = dict(spec.givens), {step.id: step for step in spec.steps}
    for place in spec.new_in_edition_2:
        match place.split("."):
            case ["givens", name, key] if name in givens:
                givens[name] = _without(givens[name], key, place)
            case ["steps", name, key] if name in steps:
                steps[name] = _without(steps[name], key, place)
            case _:
                raise _no_such_key(place)
    if edition == 2 or not spec.new_in_edition_2:
        return spec
    return spec.model_copy(update={"givens": givens, "steps": list(steps.values()), "new_in_edition_2": []})


def _without(part: Part, key: str, place: str) -> Part:
    if key not in part.model_fields_set or (field := type(part).model_fields[key]).is_required():
        raise _no_such_key(place)
    return part.model_copy(update={key: field.default})


def _no_such_key(place: str) -> Refusal:
    return Refusal(
        f"„{excerpt(place)}“ ist kein optionaler Schlüssel dieser Aufgabe. Schreibe z. B. steps.tau.asked.",
        f"“{excerpt(place)}” is no optional key of this exercise. Write it like steps.tau.asked.",
    ).at("new_in_edition_2")
