"""Options that several commands share, and how they print."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from tutor.language import Lang, Refusal, Text, requested_language
from tutor.quantities.symbols import with_subscripts

ExerciseId = Annotated[str, typer.Argument(metavar="ID", help="An exercise's id, or the path of its file.")]
ExerciseIds = Annotated[
    list[str], typer.Argument(metavar="ID...", help="Exercises' ids, or the paths of their files.")
]
LangOption = Annotated[
    Lang | None, typer.Option("--lang", help="Default: from the locale.", show_default=False)
]
JsonOption = Annotated[bool, typer.Option("--json", help="Report as JSON.")]
SeedOption = Annotated[
    int | None,
    typer.Option("--seed", min=-(2**62), max=2**62, metavar="N", help="Default: the book's values."),
]
UnitsOption = Annotated[Literal["book", "si"], typer.Option("--units", help="si restates in N, mm and MPa.")]
ExercisesOption = Annotated[
    list[Path] | None, typer.Option("--exercises", metavar="DIR", help="A folder of your own exercises.")
]
TablesOption = Annotated[
    list[Path] | None, typer.Option("--tables", metavar="DIR", help="A folder of your own tables.")
]
ResultsOnlyOption = Annotated[
    bool, typer.Option("--results-only", help="Ask for the results, not every step.")
]


def language(lang: Lang | None) -> Lang:
    return lang or requested_language(sys.argv)


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, ensure_ascii=(sys.stdout.encoding or "").lower() != "utf-8"))


def print_lines(lines: Sequence[str]) -> None:
    """Control characters in users' text must not reach the terminal."""
    text = with_subscripts("\n".join(lines)).replace("\u00a0", " ")
    print("".join(char if char.isprintable() or char == "\n" else " " for char in text))


def print_remarks(remarks: Sequence[Text], lang: Lang) -> None:
    for remark in remarks:
        print(remark(lang), file=sys.stderr)


def write_new_file(path: Path, data: bytes | str) -> None:
    from tutor.files.atomic import write_file

    if path.exists():
        raise Refusal(
            f"{path}: Die Datei gibt es schon; sie wird nicht überschrieben. Wähle einen anderen Namen.",
            f"{path}: the file exists and will not be overwritten. Choose another name.",
        )
    write_file(path, data)
