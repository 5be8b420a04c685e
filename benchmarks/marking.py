"""Marking one wrong answer, with its diagnosis, at every step of the catalog, beside a frame at 60 Hz.

Each step is timed once, with nothing warmed up for it, after right answers to the steps before. The wrong
value fits no slip, so the whole search runs. Then each result is entered alone, in an exercise that was just
loaded, so that the slips of all the steps before it are generated and traced.
"""

import gc
import time
from statistics import quantiles

from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.catalog.text.questions import answer
from tutor.marking.marker import Marker

FRAME = 1 / 60

Timing = tuple[float, str]


def time_wrong_answer(marker: Marker, step: Step) -> Timing:
    variant = marker.variant
    right = answer(variant, step, "en") or ""
    wrong = {step.id: 1.37 * variant.values[step.id] + step.unit.factor} if step.is_numeric else None
    text = answer(variant, step, "en", wrong) if wrong else right[: len(right) // 2] + " x"
    started = time.process_time()
    marker.mark(step, text or "", "en")
    return time.process_time() - started, f"{variant.exercise.id}.{step.id}"


def after_right_answers(variant: Variant) -> list[Timing]:
    marker, times = Marker(variant), []
    for step in variant.exercise.steps.values():
        times.append(time_wrong_answer(marker, step))
        marker.submit(step, answer(variant, step, "en") or "", "en")
    return times


def alone(variant: Variant) -> list[Timing]:
    return [time_wrong_answer(Marker(variant), step) for step in reversed(variant.exercise.results)]


if __name__ == "__main__":
    for title, timed, target in (
        ("steps", after_right_answers, " (target 1×)"),
        ("results alone", alone, ""),
    ):
        library, times = Library(), []
        for exercise_id in library.folders.exercises:
            variant = make_variant(library.exercise(exercise_id), 1)
            gc.freeze()  # the UI holds one exercise, not all of them
            times += timed(variant)
        cuts, (slowest, place) = quantiles([seconds for seconds, _ in times], n=100), max(times)
        print(
            f"{len(times)} {title}: median {1000 * cuts[49]:.1f} ms, slowest {1000 * slowest:.1f} ms ({place})"
        )
        print(f"99th percentile {1000 * cuts[98]:.1f} ms: {cuts[98] / FRAME:.2f}× a frame{target}")
