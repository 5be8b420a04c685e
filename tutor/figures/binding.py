"""Evaluates an exercise's figure calls for one variant."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from tutor.catalog.exercise.model import Exercise, Step
from tutor.catalog.exercise.variants import Variant
from tutor.catalog.formats.placeholders import names_in
from tutor.catalog.formats.schema import SketchSpec
from tutor.catalog.formulas.evaluation import FAILURES, Evaluator, compile_tree
from tutor.catalog.formulas.types import LENGTH, Values
from tutor.catalog.text.display import fill
from tutor.figures.drawing import Drawing, ElementCall, Notation, compose
from tutor.language import Lang, Refusal, excerpt
from tutor.quantities import dimensions
from tutor.quantities.dimensions import Dimension
from tutor.quantities.formula_scanner import parse_formula
from tutor.quantities.tree import COMPARISONS, Node, binary, call, number
from tutor.quantities.units import parse_unit
from tutor.quantities.writing import write_quantity

_UNCHECKED_OPS = ("+", "-", "*", "/", "^", "neg", "list", "and", "or", "not", "<", "<=", ">", ">=")
_UNCHECKED_CALLS = ("sqrt", "cbrt", "abs", "min", "max", "if")
_WORDS = {"True": True, "False": False, "None": None}
_DEGREE = number(math.pi / 180)


def task_figure(variant: Variant, lang: Lang) -> Drawing | None:
    return _draw(variant, variant.exercise.spec.figure.draw, lang, variant.givens)


def solution_figure(
    variant: Variant, lang: Lang, values: Values | None = None, own: Mapping[str, float] | None = None
) -> Drawing | None:
    """`own` holds the student's answers; their bending moments are drawn over the right diagram."""
    known = variant.values if values is None else values
    return _draw(
        variant, variant.exercise.spec.figure.solution, lang, known, _own_moments(variant, known, own or {})
    )


def model_sketch(variant: Variant, step: Step, lang: Lang) -> Drawing | None:
    return (
        _draw(variant, step.spec.model, lang, variant.values) if isinstance(step.spec, SketchSpec) else None
    )


def _draw(
    variant: Variant,
    calls: Sequence[str],
    lang: Lang,
    values: Values,
    own: tuple[tuple[float, float], ...] = (),
) -> Drawing | None:
    def labelled(value: Any) -> Any:
        if isinstance(value, list):
            return [labelled(item) for item in value]
        if not isinstance(value, str):
            return value
        if hidden := names_in(value) - values.keys():
            raise KeyError(min(hidden))
        return fill(
            value.split("|")[-(lang == "en")] if value.count("|") == 1 else value, variant, lang, values
        ).replace("\u00a0", " ")

    evaluated = []
    for text in calls:
        try:
            element, arguments, keywords = _compiled(variant.exercise, text)
            if "when" not in keywords or keywords["when"](values):
                named = {key: labelled(value(values)) for key, value in keywords.items() if key != "when"}
                evaluated.append(
                    ElementCall(element, tuple(labelled(value(values)) for value in arguments), named)
                )
        except Refusal as refusal:
            raise refusal.at(excerpt(text, 60)) from None
        except KeyError as error:
            raise Refusal(
                f"{excerpt(text, 60)}: {error} ist nicht gegeben. Die Aufgabenzeichnung darf kein Ergebnis zeigen.",
                f"{excerpt(text, 60)}: {error} is not a given. The task's figure must not show a result.",
            ) from None
        except (*FAILURES, TypeError) as error:
            raise Refusal(
                f"{excerpt(text, 60)}: nicht berechenbar ({error}).", f"{excerpt(text, 60)}: {error}."
            ) from None
    return compose(evaluated, _notation(variant.exercise, lang, own)) if evaluated else None


@lru_cache(maxsize=8192)
def _compiled(exercise: Exercise, text: str) -> tuple[str, list[Evaluator], dict[str, Evaluator]]:
    tree = parse_formula(text)
    if tree.op != "call":
        raise Refusal("Schreibe einen Aufruf wie rect(0, 0, b, h).", "Write a call such as rect(0, 0, b, h).")
    arguments = [compile_tree(_on_paper(exercise, part)) for part in tree.args if part.op != "keyword"]
    keywords = {
        part.value: compile_tree(_on_paper(exercise, part.args[0]))
        for part in tree.args
        if part.op == "keyword"
    }
    return tree.value, arguments, keywords


def _on_paper(exercise: Exercise, node: Node) -> Node:
    """Lengths become plain millimetres and angles degrees, so that `l + 20` means what it seems to."""
    if node.op == "name" and node.value in _WORDS:
        return Node("bool", (), _WORDS[node.value])
    if node.op == "list" and not node.args:
        return Node("bool", (), [])
    if node.op in _UNCHECKED_OPS or (
        node.op == "call" and node.value in _UNCHECKED_CALLS and len(node.args) > 2 * (node.value == "if")
    ):
        return node.map(lambda part: _on_paper(exercise, part))
    if node.op == "call" and len(node.args) == 1 and node.value in ("sin", "cos", "tan"):
        return call(node.value, binary("*", _on_paper(exercise, node.args[0]), _DEGREE))
    if node.op == "call" and len(node.args) == 1 and node.value in ("asin", "acos", "atan"):
        return binary("/", call(node.value, _on_paper(exercise, node.args[0])), _DEGREE)
    tree, found = exercise.resolver.tree(node)
    if found.kind != "number" or found.detail is None or node.op in COMPARISONS:
        return tree
    entry = exercise.entries.get(node.value) if node.op == "name" else None
    unit = entry.unit if entry else node.value[1] if node.op == "num" else None
    if unit and unit.text == "°":
        return binary("/", tree, _DEGREE)
    return binary("*", tree, number(1000.0 ** found.detail[0])) if not any(found.detail[1:]) else tree


def _notation(exercise: Exercise, lang: Lang, own: tuple[tuple[float, float], ...]) -> Notation:
    def writer(dimension: Dimension, fallback: str) -> Callable[[float], str]:
        units = (entry.unit for entry in exercise.entries.values() if entry.unit.dimension == dimension)
        unit = next(units, parse_unit(fallback))
        return lambda si: write_quantity(si, unit, lang, 5 if dimension == LENGTH.detail else 4).replace(
            "\u00a0", " "
        )

    in_kiloponds = any("kp" in entry.unit.text for entry in exercise.entries.values())
    return Notation(
        lang,
        writer(dimensions.LENGTH, "mm"),
        writer(dimensions.FORCE, "kp" if in_kiloponds else "N"),
        writer(dimensions.MOMENT, "kp*m" if in_kiloponds else "N*m"),
        writer(dimensions.LINE_LOAD, "kp/m" if in_kiloponds else "N/m"),
        writer(dimensions.STRESS, "MPa"),
        own,
    )


def _own_moments(
    variant: Variant, values: Values, own: Mapping[str, float]
) -> tuple[tuple[float, float], ...]:
    """A step is a point of the diagram if its `check` is `moment(beam, x)` or the magnitude of that."""
    points: dict[Node, list[tuple[float, float]]] = {}
    for step in variant.exercise.steps.values():
        for tree in (step.check, step.formula) if step.id in own else ():
            node = tree.args[0] if tree and tree.op == "call" and tree.value == "abs" else tree
            if node and node.op == "call" and node.value == "moment":
                moment = (
                    own[step.id] if node is tree else math.copysign(own[step.id], compile_tree(node)(values))
                )
                points.setdefault(node.args[0], []).append((compile_tree(node.args[1])(values), moment))
                break
    # With two planes, one beam's points would be drawn over the other's diagram too.
    return tuple(sorted(*points.values())) if len(points) == 1 else ()
