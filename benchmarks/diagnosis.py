"""How often a single slip is named rightly, and how often an arbitrary wrong value gets a diagnosis.

`diagnosis_cases.tsv` holds wrong calculations: Python over the SI values of givens and earlier steps. They
are model-labelled and were written without sight of the generator or of the exercises' own slips. Their
steps are every 14th calculated step of mz, 10th of dose, 6th of sw, 3rd of k26 and 2nd of gk19, and every
5th with an angle, where a slip came to mind. Every third of these is held out: do not tune on it.

A slip is named rightly if the English message, or one of the two that it may offer, has the words for that
kind of slip and the symbol or number in the column `about`. An author's message is free text that no pattern
can judge, so authors' slips are switched off for this figure. They are on for the arbitrary values.

`--misses` lists the failures of the tuning part.
"""

import csv
import math
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.formulas.types import RowType
from tutor.catalog.library import Library
from tutor.catalog.text.questions import answer
from tutor.marking.marker import Marker
from tutor.marking.marks import Mark

CASES = Path(__file__).with_name("diagnosis_cases.tsv")
NAMED_TARGET, FALSE_TARGET = 0.9, 0.05
DRAWS = 3

WORDS = {
    "angle": "radians",
    "bracket": "bracket",
    "exponent": "exponent|root|square",
    "factor": "(factor|divisor) .*missing|off by a factor",
    "horsepower": "PS",
    "inverse": "fraction bar|denominator|multiplied .*divid|divided .*multipl",
    "kp": "kp and N",
    "minute": "seconds",
    "power_of_ten": "power of ten",
    "radius": "radius.*diameter|diameter.*radius",
    "rounding": "round",
    "sibling": "the formula for|logarithm",
    "sign": r"\bsign\b",
    "swap": "swapped|used .* in place of",
    "table": r"\b(row|column)\b",
    "term": "term .*missing",
    "trigonometry": "(sin|cos|tan|cot) in place of",
}
SPREADS: dict[str, Callable[[random.Random], float]] = {
    "within a factor of 10": lambda draw: 10 ** draw.uniform(-1, 1),
    "within ±30 %": lambda draw: draw.uniform(0.7, 1.3),
}


class Sitting(NamedTuple):
    seed: int
    digits: int
    shows_working: bool  # or types only the decisions before the step


SITTINGS = (Sitting(1, 3, True), Sitting(2, 4, False), Sitting(3, 3, False), Sitting(4, 4, True))


class Case(NamedTuple):
    exercise: str
    step: str
    part: str
    slip: str
    about: str
    calculation: str


class Row(SimpleNamespace):
    """A table's row, with its cells as attributes."""


def read_cases() -> list[Case]:
    with CASES.open(encoding="utf-8", newline="") as file:
        return [Case(**line) for line in csv.DictReader(file, delimiter="\t")]


def calculate(case: Case, variant: Variant, library: Library) -> float | None:
    """None where the slip is to read a row beyond the table's edge."""

    def row(table: str, key: str) -> Row:
        return Row(**library.table(table).rows[key], place=(table, key))

    def rows(table: str) -> list[Row]:
        return [row(table, key) for key in library.table(table).rows]

    def beside(start: Row, shift: int) -> Row:
        table, key = start.place
        index = list(library.table(table).rows).index(key) + shift
        if index < 0:
            raise IndexError
        return rows(table)[index]

    names: dict[str, Any] = vars(math) | {"row": row, "rows": rows}
    names |= {"above": lambda start: beside(start, -1), "below": lambda start: beside(start, 1)}
    for key, value in variant.values.items():
        kind = variant.exercise.entries[key].type
        names["lambda_" if key == "lambda" else key] = (
            row(kind.table.id, value) if isinstance(kind, RowType) else value
        )
    try:
        return float(eval(case.calculation, names))  # noqa: S307 - our own cases, apart from the parser under test
    except IndexError:
        return None


def worked(variant: Variant, sitting: Sitting) -> Marker:
    marker = Marker(variant)
    for step in variant.exercise.steps.values():
        if step.decision or (sitting.shows_working and step.evaluate):
            marker.submit(step, answer(variant, step, "en") or "", "en")
    return marker


def typed(marker: Marker, step: Step, value: float, digits: int) -> Mark:
    """Large numbers are written out, 13100 and not 1.31e4, which hides how they were rounded."""
    rounded = float(f"{step.unit.from_si(value):.{digits}g}")
    return marker.mark(step, f"{rounded:.12g} {step.unit.text}", "en")


def judge(case: Case, variant: Variant, mark: Mark) -> str:
    if mark.status == "correct":
        return "within tolerance"
    if mark.diagnosis is None:
        return "none"
    entry = variant.exercise.entries.get(case.about)
    about = re.escape(entry.symbol if entry else case.about)
    mention = about if about == "π" else rf"(?<![\w.]){about}(?![^\W²³⁴]|\.\d)" if about else ""
    for place, sentence in zip(("first", "second"), mark.diagnosis.text.en.split(" Or: "), strict=False):
        if re.search(WORDS[case.slip], sentence) and re.search(mention, sentence):
            return place
    return "other"


def slip_trials() -> Iterator[tuple[Case, str, str]]:
    library = Library()
    for case in read_cases():
        exercise = library.exercise(case.exercise)
        step = exercise.step(case.step)  # refuses a step that is gone
        for each in exercise.steps.values():
            each.slips = ()
        for sitting in SITTINGS:
            variant = make_variant(exercise, sitting.seed)
            value = calculate(case, variant, library)
            if value is None:
                yield case, "no such row", ""
            else:
                mark = typed(worked(variant, sitting), step, value, sitting.digits)
                yield case, judge(case, variant, mark), mark.feedback.en


def report_slips(show_misses: bool) -> bool:
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for case, outcome, message in slip_trials():
        for group in ("all", f"part {case.part}", f"slip {case.slip}"):
            tallies[group][outcome] += 1
            tallies[group]["two"] += " Or: " in message
        if show_misses and case.part == "tuning" and outcome in ("none", "other"):
            print(*case, message if outcome == "other" else "–", sep=" | ")
    headings = ("named", "named first", "two offered", "other slip", "none")
    print(f"{len(read_cases())} cases × {len(SITTINGS)} seeds")
    print(f"{'':20}{'trials':>7}" + "".join(f"{heading:>13}" for heading in headings))
    named = {}
    for group, tally in sorted(tallies.items()):
        counts = (
            tally["first"] + tally["second"],
            *(tally[key] for key in ("first", "two", "other", "none")),
        )
        trials = counts[0] + tally["other"] + tally["none"]
        named[group] = counts[0] / trials
        print(f"{group:20}{trials:7}" + "".join(f"{count / trials:13.1%}" for count in counts))
    print(", ".join(f"left out, {why}: {tallies['all'][why]}" for why in ("within tolerance", "no such row")))
    return min(named["part tuning"], named["part held-out"]) >= NAMED_TARGET


def arbitrary_trials() -> Iterator[tuple[str, Mark]]:
    """Decisions are left out: they are judged against their range, and no slip is looked for."""
    library = Library()
    for exercise_id in library.folders.exercises:
        for sitting in SITTINGS:
            variant = make_variant(library.exercise(exercise_id), sitting.seed)
            marker = worked(variant, sitting)
            for step in variant.exercise.steps.values():
                if step.is_numeric and not step.decision:
                    draw = random.Random(f"{exercise_id}/{step.id}/{sitting.seed}")
                    right = step.unit.from_si(variant.values[step.id]) or 1.0
                    for spread, factor in [*SPREADS.items()] * DRAWS:
                        value = step.unit.to_si(right * factor(draw))
                        yield spread, typed(marker, step, value, sitting.digits)


def report_arbitrary() -> bool:
    wrong, diagnosed = Counter[str](), Counter[str]()
    for spread, mark in arbitrary_trials():
        if mark.status == "wrong":
            wrong[spread] += 1
            diagnosed[spread] += mark.diagnosis is not None
    for spread, count in wrong.items():
        print(f"{count} arbitrary wrong values {spread}: {diagnosed[spread] / count:.2%} get a diagnosis")
    return all(diagnosed[spread] <= FALSE_TARGET * count for spread, count in wrong.items())


if __name__ == "__main__":
    met = [report_slips("--misses" in sys.argv), report_arbitrary()]
    targets = (
        f"at least {NAMED_TARGET:.0%} named in each part, at most {FALSE_TARGET:.0%} of arbitrary values"
    )
    print(f"Targets ({targets}): {'met' if all(met) else 'missed'}")
    sys.exit(not all(met))
