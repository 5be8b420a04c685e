"""Writes docs/catalog.md from the exercise files. With --check, fails if the page is out of date."""

import sys
from collections import Counter
from itertools import groupby
from pathlib import Path

from tutor.catalog.evidence import errata, own_choice, printed_results, printed_value
from tutor.catalog.exercise.model import Step, Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.catalog.text.display import show_value

PAGE = Path(__file__).parent.parent / "docs" / "catalog.md"
STANDINGS = ("confirmed", "fitted", "admissible", "erratum", "out_of_reach")
INTRODUCTION = """# The catalog and its errata

<!-- Written by scripts/make_catalog_page.py. -->

The exercises follow five German collections. Numbers and formulas come from them; statements, hints and drawings
are this project's, written by language models. The sources' figures are lost, so some dimensions are fitted to a
printed result or assumed, and every given records which ([authoring](authoring.md#givens)).

The table counts the results that the sources print, as `tutor verify` reports them.

- **Confirmed:** reproduced, to the print's rounding or 2 %, from values that the source states.
- **Fitted:** reproduced, but from a given that was solved back from a printed result.
- **Admissible:** a choice that counts as correct, but is not the one that the solver makes.
- **Errata:** the source is wrong, in a result, a given or a formula. The exercise teaches what is right.
- **Out of reach:** rests on an assumed given, so agreement would prove nothing.

Some problems have no printed result: Dose's handbook has only two worked examples, the answers in the 2019 exam
are a candidate's, and the keys of SW 001–007 are missing. As a check that needs no key, a second model has solved
each exercise from its statement and drawing alone. No engineer has reviewed them.

| Ids | Source | Exercises | Confirmed | Fitted | Admissible | Errata | Out of reach |
|---|---|--:|--:|--:|--:|--:|--:|"""


def cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|").replace("*", "\\*")


def choice_row(book: Variant, step: Step) -> str:
    assert step.decision is not None
    printed = printed_value(step)
    suffices = step.decision.judge(printed, book.values, 0.0) == "admissible"
    theirs, ours = (cell(show_value(step, size, "en")) for size in (printed, own_choice(book, step)))
    verdict = "suffices" if suffices else "falls short, within the tolerance of 1 %"
    return f"| {book.exercise.id} | `{step.id}` | {ours} | {theirs} | {verdict} |"


def page(books: list[Variant]) -> str:
    printed = {book: printed_results(book) for book in books}
    lines = [INTRODUCTION]
    for name, group in groupby(books, key=lambda book: book.exercise.path.parent.name):
        members = list(group)
        counts = Counter(standing for book in members for _, standing in printed[book])
        collection = members[0].exercise.collection
        figures = " | ".join(str(counts[standing]) for standing in STANDINGS)
        lines.append(
            f"| `{name}-…` | {collection.credit if collection else ''} | {len(members)} | {figures} |"
        )
    lines += [
        "",
        "## Errata",
        "",
        "Values are those of the book's givens.",
        "",
        "| Exercise | Erratum |",
        "|---|---|",
    ]
    lines += (f"| {book.exercise.id} | {cell(line)} |" for book in books for line in errata(book, "en"))
    lines += [
        "",
        "## Admissible choices",
        "",
        "| Exercise | Step | The solver's | The source's | Which |",
        "|---|---|---|---|---|",
    ]
    lines += (
        choice_row(book, book.exercise.steps[entry.id])
        for book in books
        for entry, standing in printed[book]
        if standing == "admissible"
    )
    for standing, title in (("fitted", "Fitted results"), ("out_of_reach", "Results out of reach")):
        steps = {book: [entry.id for entry, its in printed[book] if its == standing] for book in books}
        listed = [f"{book.exercise.id} (`{' '.join(ids)}`)" for book, ids in steps.items() if ids]
        lines += ["", f"## {title}", "", ",\n".join(listed) + "."]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    library = Library()
    text = page([make_variant(library.exercise(name), None) for name in library.folders.exercises])
    if "--check" not in sys.argv:
        PAGE.write_text(text, encoding="utf-8", newline="\n")
    elif PAGE.read_text(encoding="utf-8") != text:
        raise SystemExit("docs/catalog.md is out of date. Run scripts/make_catalog_page.py.")
