"""Lines of free working and unit spellings, as they were written by a model that saw neither feature.

`line_cases.tsv` has lines for every ninth exercise, with the fair verdict on the last of each case and the
cause of a false one. `unit_cases.tsv` has input for the calculator, with its value in SI, or none where it
must be refused. All are model-labelled. Whoever tunes on them must have new ones written.

`--misses` lists the cases that are judged otherwise.
"""

import csv
import math
import sys
from collections import Counter
from pathlib import Path

from tutor import api
from tutor.language import Refusal
from tutor.quantities.calculator import calculate_text

UNEXPLAINED = ("No single slip", "no single slip", "ein einzelner Fehler")


def cases(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def miss(*parts: object) -> None:
    if "--misses" in sys.argv:
        print(*parts)


def judge_lines() -> None:
    verdicts: dict[str, Counter[str]] = {kind: Counter() for kind in ("true", "false", "coincidence")}
    explained = 0
    for case in cases("line_cases.tsv"):
        lines, seed = case["lines"].split(" ;; "), case["seed"] or None
        last = api.check(case["exercise"], {}, lines=lines, seed=seed, lang=case["lang"])["lines"][-1]
        kind = (
            "true"
            if case["status"] == "correct"
            else "coincidence"
            if case["cause"] == "coincidence"
            else "false"
        )
        verdicts[kind][last["status"]] += 1
        if last["status"] != case["status"]:
            miss(case["exercise"], seed, lines, kind, last["status"], last["feedback"])
        elif kind == "false":
            explained += not any(words in last["feedback"] for words in UNEXPLAINED)
    for kind, counts in verdicts.items():
        print(f"{counts.total()} {kind}: {dict(counts)}")
    print(f"false lines that are told a cause: {explained}")


def read_units() -> None:
    outcomes: Counter[str] = Counter()
    for case in cases("unit_cases.tsv"):
        try:
            si = calculate_text(case["typed"], None, case["lang"]).si
            is_right = bool(case["si"]) and math.isclose(si, float(case["si"]), rel_tol=1e-5)
            outcome = "right" if is_right else "misread"
        except Refusal as refusal:
            si, outcome = refusal, "refused" if case["si"] else "rightly refused"
        outcomes[outcome] += 1
        if not outcome.startswith("right"):
            miss(case["typed"], case["si"], si)
    print(f"{outcomes.total()} units: {dict(outcomes)}")


if __name__ == "__main__":
    judge_lines()
    read_units()
