"""How often a student's mistake is named in physical words, and how often an arbitrary value gets a diagnosis.

`mistake_cases.tsv` holds wrong values, each entered alone. A model wrote them from statement and solution,
without sight of the slips or the code. In half of them the mistake lies in a step that was skipped. Another
model then judged each message: `physical`, `algebra`, `none` or `misleading`. No pattern can do that, so the
file keeps the message with its verdict, and a message that has changed since counts as `unjudged`.
Whoever tunes on these cases must have new ones written.

`--misses` lists the cases that are not `physical`.
"""

import csv
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from tutor import api
from tutor.catalog.exercise.model import Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.catalog.text.questions import answer
from tutor.marking.marker import Marker

CASES = Path(__file__).with_name("mistake_cases.tsv")
PHYSICAL_TARGET, MISLEADING_TARGET, ARBITRARY_TARGET = 0.8, 0.02, 0.05
VERDICTS = ("physical", "algebra", "none", "misleading", "unjudged")

SPREADS: dict[str, Callable[[random.Random], float]] = {
    "within a factor of 10": lambda draw: 10 ** draw.uniform(-1, 1),
    "within ±30 %": lambda draw: draw.uniform(0.7, 1.3),
}


class Sitting(NamedTuple):
    seed: int
    digits: int
    shows_working: bool  # or enters the one value alone


SITTINGS = (Sitting(1, 3, True), Sitting(2, 4, False), Sitting(3, 3, False), Sitting(4, 4, True))


def report_mistakes(show_misses: bool) -> bool:
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    with CASES.open(encoding="utf-8", newline="") as file:
        for case in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            report = api.check(
                case["exercise"], {case["step"]: case["typed"]}, seed=int(case["seed"]), lang="en"
            )
            message = report["steps"][0]["feedback"]
            verdict = case["verdict"] if message == case["message"] else "unjudged"
            for group in ("all", "at its step" if case["slipped"] == case["step"] else "at a later step"):
                tallies[group][verdict] += 1
            if show_misses and verdict != "physical":
                print(verdict, case["exercise"], case["step"], case["the mistake"], message, sep=" | ")
    print(f"{'':16}{'cases':>6}" + "".join(f"{verdict:>12}" for verdict in VERDICTS))
    for group, tally in tallies.items():
        print(
            f"{group:16}{tally.total():6}"
            + "".join(f"{tally[key] / tally.total():12.1%}" for key in VERDICTS)
        )
    every = tallies["all"]
    return (
        every["physical"] >= PHYSICAL_TARGET * every.total()
        and every["misleading"] <= MISLEADING_TARGET * every.total()
    )


def worked(variant: Variant, sitting: Sitting) -> Marker:
    marker = Marker(variant)
    for step in variant.exercise.steps.values():
        if sitting.shows_working and step.evaluate:
            marker.submit(step, answer(variant, step, "en") or "", "en")
    return marker


def arbitrary_trials() -> Iterator[tuple[str, Sitting, bool]]:
    """Decisions are left out: a rejected choice is always shown the check that it fails."""
    library = Library()
    for exercise_id in library.folders.exercises:
        for sitting in SITTINGS:
            variant = make_variant(library.exercise(exercise_id), sitting.seed)
            marker = worked(variant, sitting)
            for step in variant.exercise.steps.values():
                if step.is_numeric and not step.decision:
                    draw = random.Random(f"{exercise_id}/{step.id}/{sitting.seed}")
                    right = step.unit.from_si(variant.values[step.id]) or 1.0
                    for spread, factor in SPREADS.items():
                        # Large numbers are written out, 13100 and not 1.31e4, which hides how they were rounded.
                        rounded = float(f"{right * factor(draw):.{sitting.digits}g}")
                        mark = marker.mark(step, f"{rounded:.12g} {step.unit.text}", "en")
                        if mark.status == "wrong":
                            yield spread, sitting, mark.diagnosis is not None


def report_arbitrary() -> bool:
    outcomes: dict[str, list[bool]] = defaultdict(list)
    for spread, sitting, is_diagnosed in arbitrary_trials():
        working = "after right steps" if sitting.shows_working else "alone"
        outcomes[f"{spread}, {sitting.digits} digits, {working}"].append(is_diagnosed)
    shares = {group: sum(found) / len(found) for group, found in sorted(outcomes.items())}
    for group, share in shares.items():
        print(f"{len(outcomes[group])} arbitrary wrong values {group}: {share:.1%} get a diagnosis")
    return max(shares.values()) <= ARBITRARY_TARGET


if __name__ == "__main__":
    met = [report_mistakes("--misses" in sys.argv), report_arbitrary()]
    targets = (
        f"at least {PHYSICAL_TARGET:.0%} physical, at most {MISLEADING_TARGET:.0%} misleading, "
        f"at most {ARBITRARY_TARGET:.0%} of arbitrary values"
    )
    print(f"Targets ({targets}): {'met' if all(met) else 'missed'}")
    sys.exit(not all(met))
