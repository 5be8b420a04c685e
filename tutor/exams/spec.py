"""The exam spec, format 1. docs/exams.md explains it."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from tutor.catalog.exercise.model import DEFAULT_TOLERANCE
from tutor.catalog.formats.unit_systems import System
from tutor.files.documents import InvalidValue, Prose, Strict
from tutor.language import Lang, excerpt

Ask = Literal["steps", "results"]

GERMAN_GRADES = {"1.0": 95.0, "1.3": 90.0, "1.7": 85.0, "2.0": 80.0, "2.3": 75.0, "2.7": 70.0}
GERMAN_GRADES |= {"3.0": 65.0, "3.3": 60.0, "3.7": 55.0, "4.0": 50.0, "5.0": 0.0}


def _share(value: object) -> object:
    if isinstance(value, str) and value.strip().endswith("%"):
        return float(value.strip()[:-1].replace(",", ".")) / 100
    return value


def _date_as_text(value: object) -> object:
    return value.isoformat() if isinstance(value, date) else value


_PERCENT = BeforeValidator(_share, json_schema_input_type=float | str)
Share = Annotated[float, _PERCENT, Field(ge=0, le=1)]


def looks_like_fractions(grades: Mapping[str, float]) -> bool:
    return any(0 < limit < 1 for limit in grades.values()) or max(grades.values(), default=0) == 1


class Rules(Strict):
    """What turns marks into points and points into a grade."""

    tolerance: Annotated[float, _PERCENT, Field(ge=0.001, le=0.1)] = DEFAULT_TOLERANCE
    carried_credit: Share = Field(
        default=1, description="The share of the points that a carried error earns."
    )
    missing_unit_credit: Share = Field(
        default=0, description="The share that a right number without its unit earns."
    )
    grades: dict[Prose, Annotated[float, Field(ge=0, le=100)]] = Field(
        default=GERMAN_GRADES, description="Each grade and the least percentage that earns it."
    )

    @model_validator(mode="after")
    def _has_lowest_grade(self) -> Self:
        if 0 not in self.grades.values() or len(set(self.grades.values())) < len(self.grades):
            raise ValueError("grades needs one grade from 0 %, and a different percentage for each")
        return self

    def grade(self, score: float, maximum: float) -> str:
        reached = (item for item in self.grades.items() if 100 * score >= item[1] * maximum - 1e-6)
        return max(reached, key=lambda item: item[1])[0]


class TaskSpec(Strict):
    exercise: Prose | None = Field(None, description="One exercise for everybody.")
    pool: list[Prose] | None = Field(None, min_length=1, description="Each student gets one of these.")
    topic: Prose | None = Field(None, description="Each student gets an exercise on this topic.")
    collection: Prose | None = Field(None, description="Narrows a topic.")
    difficulty: int | None = Field(None, ge=1, le=3, description="Narrows a topic.")
    points: float = Field(10, gt=0, le=10_000)
    ask: Ask | None = None

    @model_validator(mode="after")
    def _names_its_exercises(self) -> Self:
        if sum(key is not None for key in (self.exercise, self.pool, self.topic)) != 1:
            raise ValueError("give exactly one of exercise, pool and topic")
        if not self.topic and (self.collection or self.difficulty):
            raise ValueError("collection and difficulty go with topic")
        return self


class Cover(Strict):
    title: Prose
    course: Prose | None = None
    date: Annotated[Prose | None, BeforeValidator(_date_as_text)] = None
    minutes: int | None = Field(None, gt=0)
    instructions: Prose | None = None


class ExamSpec(Cover, Rules):
    """An exam, from which every student gets a different paper."""

    format: Literal[1]
    language: Lang = "de"
    units: System = "book"
    ask: Ask = "steps"
    secret: str | None = Field(None, min_length=8, description="Default: a random one, kept beside the spec.")
    folders: list[Prose] = Field([], description="Your own exercises, relative to the spec.")
    tasks: list[TaskSpec] = Field(min_length=1, max_length=50)

    @field_validator("grades", mode="before")
    @classmethod
    def _has_quoted_grades(cls, grades: object) -> object:
        """TOML reads `1.0 = 95` as a table 1 with the key 0."""
        for whole, rest in grades.items() if isinstance(grades, dict) else ():
            if isinstance(rest, dict) and rest:
                grade = excerpt(f"{whole}.{next(iter(rest))}")
                raise InvalidValue(
                    f'Eine Note mit Punkt braucht Anführungszeichen. Schreiben Sie "{grade}" statt {grade}.',
                    f'A grade with a point needs quotes. Write "{grade}" in place of {grade}.',
                )
        return grades

    # Not a check of `Rules`: an exam that was built with such limits must still open.
    @field_validator("grades")
    @classmethod
    def _has_percentages(cls, grades: dict[str, float]) -> dict[str, float]:
        if looks_like_fractions(grades):
            limit = max(limit for limit in grades.values() if limit <= 1)
            raise InvalidValue(
                f"Notengrenzen sind Prozentzahlen, {limit:g} hieße also {limit:g} %. Schreiben Sie {100 * limit:g}.",
                f"Grade limits are percentages, so {limit:g} would mean {limit:g} %. Write {100 * limit:g}.",
            )
        return grades

    @property
    def cover(self) -> Cover:
        return Cover(**self.model_dump(include=set(Cover.model_fields)))

    @property
    def rules(self) -> Rules:
        return Rules(**self.model_dump(include=set(Rules.model_fields)))
