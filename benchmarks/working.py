"""Free working over the whole catalog: `python benchmarks/working.py [SEED] [--misses] [--every N]`.

Every calculated step's formula is typed as a line in several forms, before anything but the choices is known.
All must be accepted. Then each slip that the diagnosis generates for the step is typed in one of these forms,
if it changes the result by more than the tolerance. At most 1 % may be accepted. Last, each exercise is worked
by its rearranged lines alone, from the last step to the first, and must end with all its numbers settled.
Without a seed the book's values are used, which have the most coincidences.
"""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from statistics import quantiles

from tutor.catalog.algebra.rearranging import rearranged
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.exercise.shortcuts import shortened_trees
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.expressions import Expression, Interpolation, TableCell, replaced
from tutor.catalog.library import Library
from tutor.catalog.text.formula_text import active_branch
from tutor.catalog.text.questions import answer
from tutor.marking.checkers.numeric import allowance
from tutor.marking.marker import Marker
from tutor.marking.slips import slips_of
from tutor.quantities.grammar.functions import FUNCTIONS
from tutor.quantities.grammar.tree import Binary, Call, Comparison, Constant, Name, Number, Unary, names_used
from tutor.quantities.writing import write_quantity
from tutor.working.worksheet import Worksheet


class UntypableError(ValueError):
    """A part such as a beam model, which a student has no way to write."""


def typed(tree: Expression, variant: Variant, as_number: Callable[[str], bool] = lambda _: False) -> str:
    """Table values are put in as numbers, and so are the names that `as_number` picks: steps to four digits."""
    values, exercise = variant.values, variant.exercise

    def text(node: Expression) -> str:
        match node := active_branch(node, values):
            case Name(key) if as_number(key):
                digits = 4 if key in exercise.steps and exercise.steps[key].is_continuous else 10
                return f"({write_quantity(values[key], exercise.entries[key].unit, 'en', digits)})"
            case Name(key):
                return key
            case Number(value, unit):
                return f"({write_quantity(unit.to_si(value), unit, 'en', 10)})"
            case Constant():
                return "pi" if node.id == "pi" else f"({node.si} m/s^2)"
            case TableCell() | Interpolation():
                column = node if isinstance(node, TableCell) else node.wanted
                unit = column.table.units[column.column]
                return f"({write_quantity(compile_tree(node)(values), unit, 'en', 6)})"
            case Binary(op, left, right):
                return f"({text(left)} {op} {text(right)})"
            case Unary("-", operand):
                return f"(-{text(operand)})"
            case Comparison("==", left, right):
                return f"{text(left)} = {text(right)}"
            case Call(name, arguments) if name in FUNCTIONS and FUNCTIONS[name].typed:
                return f"{name}({'; '.join(map(text, arguments))})"
        raise UntypableError

    return text(tree)


def forms(step: Step, formula: Expression, variant: Variant) -> Iterator[tuple[str, Callable[[], str]]]:
    own, values, exercise = Name(step.id), variant.values, variant.exercise
    formula = active_branch(formula, values)

    def line(left: Expression, right: Expression, as_number: Callable[[str], bool] = lambda _: False):
        return lambda: typed(Comparison("==", left, right), variant, as_number)

    yield "as it stands", line(own, formula)
    yield "all on one side", line(Binary("-", formula, own), Number(0))
    if values[step.id] and not step.unit.offset:
        yield "as a ratio", line(Number(1), Binary("/", formula, own))
    match formula:
        case Binary("/", top, bottom):
            yield "fraction or root cleared", line(Binary("*", own, bottom), top)
        case Call("sqrt" | "cbrt" as root, (radicand,)):
            yield "fraction or root cleared", line(Binary("^", own, Number(2 + (root == "cbrt"))), radicand)
    yield "givens as numbers", line(formula, own, exercise.givens.__contains__)
    yield "all else as numbers", line(formula, own, step.id.__ne__)
    numeric = [key for key in names_used(formula) if exercise.entries[key].is_numeric]
    if numeric:
        yield "one name as a number", line(own, formula, numeric[-1].__eq__)


def true_lines(step: Step, variant: Variant) -> Iterator[tuple[str, Callable[[], str]]]:
    exercise, own = variant.exercise, Name(step.id)
    yield from forms(step, step.formula, variant)

    def line(left: Expression, right: Expression):
        return lambda: typed(Comparison("==", left, right), variant)

    for key in step.needs:
        if exercise.entries[key].is_numeric:
            solved = rearranged([Comparison("==", own, step.formula)], [key], key, variant.values)
            if solved is not None:
                yield "solved for another name", line(Name(key), solved)
    earlier = {
        Name(s.id): s.formula
        for s in exercise.earlier_steps[step.id]
        if is_calculated(s) and s.id in step.needs
    }
    if earlier:
        yield "earlier steps put in", line(own, replaced(step.formula, earlier))
    if step.check is not None:
        yield "the author's second way", line(own, step.check)
    shortcuts = exercise.collection.shortcuts if exercise.collection else []
    for short in shortened_trees({step.id: step.formula}, shortcuts, exercise.resolver):
        yield "with a shortcut", line(own, short[step.id])


def false_lines(step: Step, variant: Variant) -> Iterator[str]:
    right = variant.values[step.id]
    for index, slip in enumerate(slips_of(variant.exercise, step)):
        with suppress(*FAILURES):
            value = slip.evaluate(variant.values)
            gap = abs(abs(value) - abs(right)) if step.either_sign_counts else abs(value - right)
            if gap > allowance(step, right, 0.01):
                ways = list(forms(step, slip.tree, variant))
                yield ways[index % len(ways)][1]()


def is_calculated(step: Step) -> bool:
    return step.is_numeric and not step.decision and step.formula is not None


def fresh_sheet(variant: Variant) -> Worksheet:
    marker = Marker(variant)
    for step in variant.exercise.steps.values():
        if step.decision:
            marker.submit(step, answer(variant, step, "en"), "en")
    return Worksheet(marker)


def unsettled_after_working(variant: Variant) -> list[str]:
    sheet, steps = fresh_sheet(variant), [s for s in variant.exercise.steps.values() if is_calculated(s)]
    for step in reversed(steps):
        try:
            sheet.write(list(forms(step, step.formula, variant))[1][1](), "en")
        except UntypableError:
            sheet.write(f"{step.id} = {answer(variant, step, 'en')}", "en")
    sheet.solve()
    return [step.id for step in steps if step.id not in sheet.marker.marks]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("seed", type=int, nargs="?")
    parser.add_argument("--misses", action="store_true")
    parser.add_argument("--every", type=int, default=1, help="Only every Nth exercise.")
    options, library = parser.parse_args(), Library()
    tried, accepted, times, unexplained = Counter(), Counter(), [], 0

    def judge(kind: str, text: str, variant: Variant) -> bool:
        sheet, started = fresh_sheet(variant), time.process_time()
        line = sheet.write(text, "en")
        times.append(time.process_time() - started)
        tried[kind] += 1
        accepted[kind] += line.status == "correct"
        if options.misses and line.status != ("wrong" if kind == "slips" else "correct"):
            print(f"{variant.exercise.id} [{kind}] {text} -> {line.status}: {line.feedback.en}")
        return line.status == "wrong" and not line.slip

    for exercise_id in list(library.folders.exercises)[:: options.every]:
        variant = make_variant(library.exercise(exercise_id), options.seed)
        for step in filter(is_calculated, variant.exercise.steps.values()):
            for kind, line in true_lines(step, variant):
                with suppress(UntypableError):
                    judge(kind, line(), variant)
            unexplained += sum(judge("slips", text, variant) for text in false_lines(step, variant))
        tried["exercises worked by lines"] += 1
        accepted["exercises worked by lines"] += not (left := unsettled_after_working(variant))
        if left and options.misses:
            print(f"{exercise_id} unsettled: {left}")
    for kind, count in tried.items():
        print(f"{kind:<28} {accepted[kind]:>6} of {count:<6} {accepted[kind] / count:.2%}")
    print(f"slips rejected without a cause: {unexplained / tried['slips']:.1%}")
    cuts = quantiles(times, n=100)
    print(
        f"CPU time per line, in frames at 60 Hz: median {60 * cuts[49]:.2f}, 99th percentile {60 * cuts[98]:.1f}"
    )


if __name__ == "__main__":
    main()
