"""The exercise file, format 1. `tutor schema` prints it as JSON Schema; docs/authoring.md explains it."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, FiniteFloat, StrictBool, StringConstraints, Tag

from tutor.files.documents import Prose, Strict, Words

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_]{0,39}$")]
FormulaText = Annotated[str, StringConstraints(min_length=1)]
Origin = Literal["text", "solution", "fitted", "assumed"]
Calls = Annotated[list[FormulaText], Field(max_length=300)]


class Named(Strict):
    term: str | None = Field(None, description="A glossary term that supplies the name and the first hint.")
    name: Words | None = None
    symbol: Prose | None = Field(None, description="Only where the id does not give the symbol.")
    printed: StrictBool | str | None = Field(
        None, description="What the source prints. Never read by the solver."
    )
    erratum: Words | None = Field(None, description="Why `printed` is wrong.")


class GivenSpec(Named):
    value: str | FiniteFloat | None = Field(None, description="The book's value, with its unit.")
    origin: Origin | None = None
    note: Prose | None = Field(None, description="Where a fitted or assumed value comes from.")
    range: (
        tuple[FiniteFloat | FormulaText, FiniteFloat | FormulaText, Annotated[FiniteFloat, Field(gt=0)]]
        | None
    ) = None
    set: list[FiniteFloat] | list[str] | None = Field(None, min_length=1)
    table: str | None = None
    options: dict[Identifier, Words] | None = Field(None, min_length=1)
    formula: FormulaText | None = Field(None, description="A given that follows from earlier givens.")
    unit: str | None = None


class StepBase(Named):
    id: Identifier
    asked: StrictBool | Prose = Field(
        False, description="A result that the statement asks for, or its letter."
    )
    hint: Words | None = Field(None, description="The idea, without the result.")
    explain: Words | None = Field(None, description="A remark for the worked solution.")
    points: float = Field(1, gt=0, le=100)


class SlipSpec(Strict):
    formula: FormulaText
    de: Prose
    en: Prose


class Calculated(StepBase):
    formula: FormulaText
    check: FormulaText | None = Field(
        None, description="A second way to the result, compared in every variant."
    )
    slips: list[SlipSpec] = Field([], max_length=20)


class QuantitySpec(Calculated):
    kind: Literal["quantity", "integer", "lookup"] = "quantity"
    unit: str = ""
    tolerance: str | None = Field(None, description='Relative ("2 %") or absolute ("0.005 mm").')
    floor: str | None = Field(None, description="The least absolute tolerance, for results near zero.")
    sign: Literal["positive", "signed", "magnitude"] = "positive"


class DecisionSpec(StepBase):
    kind: Literal["decision"]
    unit: str = ""
    min: FormulaText | None = None
    max: FormulaText | None = None
    whole: bool = Field(False, description="Only whole numbers of the span count.")
    series: FormulaText | None = None
    table: str | None = None
    among: list[str] | None = Field(None, min_length=1)
    admissible: FormulaText | None = None
    spare: Annotated[int, Field(ge=0)] | Literal["all"] = Field(
        3, description="Larger sizes that also count."
    )
    formula: FormulaText | None = Field(
        None, description="The worked solution's choice; default: the smallest."
    )
    pick: str | None = Field(None, description="The source's choice, used with the book's values.")


class VerdictSpec(Calculated):
    kind: Literal["verdict"]
    yes: Words | None = None
    no: Words | None = None
    constant: bool = Field(False, description="The verdict is meant to be the same in every variant.")


class ChoiceSpec(StepBase):
    kind: Literal["choice"]
    options: dict[Identifier, Words] = Field(min_length=2, max_length=12)
    right: list[str] | None = Field(None, min_length=1)
    formula: FormulaText | None = None
    shuffle: bool = True


class FormulaSpec(StepBase):
    kind: Literal["formula"]
    formula: FormulaText
    symbols: dict[Identifier, str] = Field(min_length=1, max_length=20, description="Each symbol's unit.")
    unit: str = ""


class OrderSpec(StepBase):
    kind: Literal["order"]
    items: list[Words] = Field(min_length=3, max_length=12, description="In the right order.")


class Pair(Strict):
    left: Words
    right: Words


class MatchSpec(StepBase):
    kind: Literal["match"]
    pairs: list[Pair] = Field(min_length=2, max_length=12)


class Idea(Words):
    keys: list[Prose] = Field(min_length=1, max_length=60, description="Words or stems that show the idea.")


class RecallSpec(StepBase):
    kind: Literal["recall"]
    count: int = Field(ge=1)
    ideas: list[Idea] = Field(min_length=1, max_length=30)


class SketchSpec(StepBase):
    kind: Literal["sketch"]
    rubric: list[Words] = Field(min_length=1, max_length=12)
    model: Calls = Field(min_length=1)


def _family(step: Any) -> str:
    kind = str(step.get("kind", "quantity")) if isinstance(step, dict) else getattr(step, "kind", "")
    return f"<{'quantity' if kind in ('integer', 'lookup') else kind}>"


StepSpec = (
    QuantitySpec
    | DecisionSpec
    | VerdictSpec
    | ChoiceSpec
    | FormulaSpec
    | OrderSpec
    | MatchSpec
    | RecallSpec
    | SketchSpec
)
_TaggedStep = Annotated[
    Annotated[QuantitySpec, Tag("<quantity>")]
    | Annotated[DecisionSpec, Tag("<decision>")]
    | Annotated[VerdictSpec, Tag("<verdict>")]
    | Annotated[ChoiceSpec, Tag("<choice>")]
    | Annotated[FormulaSpec, Tag("<formula>")]
    | Annotated[OrderSpec, Tag("<order>")]
    | Annotated[MatchSpec, Tag("<match>")]
    | Annotated[RecallSpec, Tag("<recall>")]
    | Annotated[SketchSpec, Tag("<sketch>")],
    Discriminator(
        _family,
        custom_error_type="kind",
        custom_error_message="kind must be quantity, integer, lookup, decision, verdict, choice, formula, order, "
        "match, recall or sketch",
    ),
]


class FigureSpec(Strict):
    draw: Calls = Field(default=[])
    solution: Calls = Field(default=[])


class ExerciseFile(Strict):
    """An exercise. Its id is the file's name."""

    format: Literal[1]
    source: Prose
    topics: list[str] = Field(min_length=1, max_length=10)
    difficulty: int = Field(ge=1, le=3)
    title: Words
    statement: Words
    conditions: list[FormulaText] = Field([], max_length=50)
    givens: dict[Identifier, GivenSpec] = Field({}, max_length=80)
    let: dict[Identifier, FormulaText] = Field(
        {}, max_length=80, description="Named formulas that are not asked."
    )
    steps: list[_TaggedStep] = Field(min_length=1, max_length=150)
    figure: FigureSpec = FigureSpec()


class Shortcut(Strict):
    name: Prose
    replace: dict[str, FormulaText] = Field(
        description="A law's call or a constant, and what stands in for it."
    )


class CollectionFile(Strict):
    """`collection.toml`, beside the exercises that it describes."""

    format: Literal[1]
    title: Words
    credit: Prose
    shortcuts: list[Shortcut] = Field([], max_length=5)


class Term(Strict):
    name: Words
    idea: Words | None = None
    siblings: list[str] = Field([])
    parameters: list[Identifier] = Field([], description="With `formula`: a law of your own.")
    formula: FormulaText | None = None


class GlossaryFile(Strict):
    format: Literal[1]
    terms: dict[Identifier, Term] = Field({})
    topics: dict[str, Words] = Field({})
