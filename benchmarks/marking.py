"""Marking one wrong answer, with its diagnosis, at every step of the catalog, beside a frame at 60 Hz.

Each step is timed once, with nothing warmed up for it, after right answers to the steps before. The wrong
value fits no slip, so the whole search runs.
"""

import gc
import time
from statistics import quantiles

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.catalog.text.questions import answer
from tutor.marking.marker import Marker

FRAME = 1 / 60

if __name__ == "__main__":
    library, times = Library(), []
    for exercise_id in library.folders.exercises:
        variant = make_variant(library.exercise(exercise_id), 1)
        marker = Marker(variant)
        gc.freeze()  # the UI holds one exercise, not all of them
        for step in variant.exercise.steps.values():
            right = answer(variant, step, "en") or ""
            wrong = {step.id: 1.37 * variant.values[step.id] + step.unit.factor} if step.is_numeric else None
            text = answer(variant, step, "en", wrong) if wrong else right[: len(right) // 2] + " x"
            started = time.process_time()
            marker.mark(step, text or "", "en")
            times.append((time.process_time() - started, f"{exercise_id}.{step.id}"))
            marker.submit(step, right, "en")
    cuts = quantiles([seconds for seconds, _ in times], n=100)
    print(
        f"{len(times)} steps: median {1000 * cuts[49]:.1f} ms, slowest {1000 * max(times)[0]:.1f} ms ({max(times)[1]})"
    )
    print(f"99th percentile {1000 * cuts[98]:.1f} ms: {cuts[98] / FRAME:.2f}× a frame (target 1×)")
