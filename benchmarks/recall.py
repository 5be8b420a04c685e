"""How recall answers of known worth are marked: python benchmarks/recall.py [CASES.tsv] [--misses]

The columns are exercise, step, lang, answer and deserves, which is `full` or `none`.
"""

import argparse
import csv
from collections import Counter
from pathlib import Path

from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.marking.marker import mark_answers
from tutor.marking.marks import Mark

GROUPS = {"full": "fair", "none": "worthless"}


def marked_cases(path: Path) -> list[tuple[dict[str, str], Mark]]:
    library = Library()
    with path.open(encoding="utf-8", newline="") as file:
        cases = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    variants = {
        name: make_variant(library.exercise(name), None) for name in {case["exercise"] for case in cases}
    }
    return [
        (
            case,
            mark_answers(variants[case["exercise"]], {case["step"]: case["answer"]}, case["lang"])[
                case["step"]
            ],
        )
        for case in cases
    ]


def show(case: dict[str, str], mark: Mark) -> None:
    points = "; ".join(f"{point.text} [{point.standing}]" for point in mark.points)
    print(f"  {case['exercise']} {case['step']}: {mark.status}, {mark.share:.0%}: {points}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="?", type=Path, default=Path(__file__).with_name("recall_cases.tsv"))
    parser.add_argument(
        "--misses", action="store_true", help="also list the fair answers that are not correct"
    )
    arguments = parser.parse_args()
    marked = marked_cases(arguments.cases)
    for deserves, group in GROUPS.items():
        own = [(case, mark) for case, mark in marked if case["deserves"] == deserves]
        counts = Counter({"correct": 0, "review": 0, "wrong": 0})
        counts.update(mark.status for _, mark in own)
        shares = (f"{count} {status} ({count / max(len(own), 1):.0%})" for status, count in counts.items())
        print(f"{len(own)} {group} answers: {', '.join(shares)}")
        if deserves == "none":
            listed = [(case, mark) for case, mark in own if mark.share or mark.status == "correct"]
            print(f"{len(listed)} worthless answers earn a share")
        else:
            listed = [(case, mark) for case, mark in own if arguments.misses and mark.status != "correct"]
        for case, mark in listed:
            show(case, mark)


if __name__ == "__main__":
    main()
