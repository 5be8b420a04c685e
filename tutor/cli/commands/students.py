"""Commands for working with exercises."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from tutor.catalog.folders import find_folders
from tutor.cli.options import (
    ExerciseId,
    ExercisesOption,
    JsonOption,
    LangOption,
    SeedOption,
    TablesOption,
    UnitsOption,
    language,
    print_json,
    print_lines,
)
from tutor.language import Refusal, Text, excerpt


def practice(
    exercise_id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="An exercise's id, or the path of its file.")
    ] = None,
    seed: SeedOption = None,
    units: Annotated[Literal["book", "si"] | None, typer.Option("--units")] = None,
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Practise in the terminal UI."""
    from tutor.tui.launch import launch

    launch(exercise_id, seed, units, lang, find_folders(exercises or (), tables or ()))


def list_catalog(
    search: Annotated[
        str | None,
        typer.Option("--search", metavar="WORDS", help="In German or English. The best match comes first."),
    ] = None,
    topic: Annotated[str | None, typer.Option("--topic", metavar="T", help="A topic's id or name.")] = None,
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """List the catalog, or search it."""
    from tutor.catalog.index import read_index

    lang, folders = language(lang), find_folders(exercises or (), tables or ())
    index = read_index(folders)
    for fault in index.faults:
        print(fault(lang), file=sys.stderr)
    entries = index.entries
    if search is not None or topic is not None:
        from tutor.catalog.search.contents import read_contents
        from tutor.catalog.search.finder import Finder, topic_called

        wanted = None if topic is None else topic_called(index, topic)
        found = Finder(index, read_contents(folders)).find(search).entries if search else entries
        entries = [entry for entry in found if wanted is None or wanted in entry.topics]
    if as_json:
        print_json([{**entry._asdict(), "title": entry.title(lang)} for entry in entries])
    elif entries:
        print_lines([f"{entry.id:<24} {'●' * entry.difficulty:<3} {entry.title(lang)}" for entry in entries])
    else:
        print(Text("Nichts gefunden.", "Nothing found.")(lang), file=sys.stderr)
    if index.faults:
        raise typer.Exit(1)


def show(
    exercise_id: ExerciseId,
    seed: SeedOption = None,
    steps: Annotated[bool, typer.Option("--steps", help="Ask every step, not only the results.")] = False,
    figure: Annotated[bool, typer.Option(help="Include the drawing.")] = True,
    units: UnitsOption = "book",
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Print an exercise with its drawing and questions, without the solution."""
    from tutor.catalog.library import load_variant
    from tutor.cli.plain_text import page_width, question_lines, task_lines
    from tutor.figures.binding import task_figure
    from tutor.figures.terminal import to_terminal

    lang, variant = language(lang), load_variant(exercise_id, seed, units, exercises, tables)
    drawing = task_figure(variant, lang) if figure else None
    picture = ["", to_terminal(drawing, page_width(), 24).plain] if drawing else []
    asked = variant.exercise.steps.values() if steps else variant.exercise.results
    print_lines([*task_lines(variant, lang), *picture, *question_lines(variant, asked, lang)])


def solve(
    exercise_id: ExerciseId,
    seed: SeedOption = None,
    units: UnitsOption = "book",
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Print the statement and the worked solution."""
    from tutor.catalog.library import load_variant
    from tutor.cli.plain_text import solution_lines, task_lines
    from tutor.json_reports import solution_report

    lang, variant = language(lang), load_variant(exercise_id, seed, units, exercises, tables)
    if doubt := variant.exercise.doubt:
        print(doubt.text(lang), file=sys.stderr)
    if as_json:
        print_json(solution_report(variant, lang))
    else:
        print_lines(task_lines(variant, lang) + solution_lines(variant, lang))


def check(
    exercise_id: ExerciseId,
    answers: Annotated[list[str] | None, typer.Argument(metavar="[STEP=ANSWER]...")] = None,
    lines: Annotated[
        list[str] | None,
        typer.Option("--line", metavar="TEXT", help="A line of free working. Repeat it for more lines."),
    ] = None,
    seed: SeedOption = None,
    units: UnitsOption = "book",
    lang: LangOption = None,
    as_json: JsonOption = False,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Mark answers, and judge lines of free working. The exit status is 0 for wrong ones too."""
    from tutor.catalog.library import load_variant
    from tutor.cli.plain_text import mark_line, working_lines
    from tutor.json_reports import check_report

    if not answers and not lines:
        raise typer.BadParameter("Give at least one STEP=ANSWER, or a --line.")
    lang, variant = language(lang), load_variant(exercise_id, seed, units, exercises, tables)
    typed: dict[str, str] = {}
    for pair in answers or ():
        step_id, equals, text = pair.partition("=")
        if not equals or step_id.strip() in typed:
            raise Refusal(
                f"„{excerpt(pair)}“: Schreibe SCHRITT=ANTWORT, je Schritt einmal, bei Leerzeichen in Anführungszeichen.",
                f"“{excerpt(pair)}”: write STEP=ANSWER, once per step and in quotes if it has spaces.",
            )
        typed[step_id.strip()] = text
    report = check_report(variant, typed, lang, lines or ())
    if as_json:
        print_json(report)
    else:
        print_lines([mark_line(step, lang) for step in report["steps"]] + working_lines(report, lang))


def calc(
    words: Annotated[list[str], typer.Argument(metavar="TEXT")],
    to: Annotated[str | None, typer.Option("--to", metavar="UNIT", help="The unit of the result.")] = None,
    lang: LangOption = None,
    as_json: JsonOption = False,
) -> None:
    """A calculator with units."""
    from tutor.quantities.calculator import calculate_text

    si, text, remarks = calculate_text(" ".join(words), to, language(lang))
    for remark in remarks:
        print(remark(language(lang)), file=sys.stderr)
    if as_json:
        print_json({"si": si, "text": text})
    else:
        print_lines([text])


def draw(
    exercise_id: ExerciseId,
    out: Annotated[
        Path | None, typer.Option("--out", metavar="FILE.svg", help="Default: draw in the terminal.")
    ] = None,
    solution: Annotated[bool, typer.Option("--solution", help="The worked solution's figure.")] = False,
    sketch: Annotated[
        str | None, typer.Option("--sketch", metavar="STEP", help="A sketch step's model.")
    ] = None,
    seed: SeedOption = None,
    units: UnitsOption = "book",
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Draw an exercise's figure."""
    from tutor.catalog.library import load_variant
    from tutor.cli.plain_text import page_width
    from tutor.figures.binding import model_sketch, solution_figure, task_figure
    from tutor.figures.svg import to_svg
    from tutor.figures.terminal import to_terminal
    from tutor.files.atomic import write_file

    if out and out.suffix.lower() != ".svg":  # a figure may be drawn again, but never over another file
        raise Refusal(
            f"{out}: Die Zeichnung ist eine SVG-Datei. Wähle einen Namen, der auf .svg endet.",
            f"{out}: the figure is an SVG file. Choose a name that ends in .svg.",
        )
    lang, variant = language(lang), load_variant(exercise_id, seed, units, exercises, tables)
    if sketch:
        drawing = model_sketch(variant, variant.exercise.step(sketch), lang)
    else:
        drawing = (solution_figure if solution else task_figure)(variant, lang)
    if drawing is None:
        raise Refusal(f"{exercise_id} hat keine solche Zeichnung.", f"{exercise_id} has no such figure.")
    if out:
        write_file(out, to_svg(drawing))
    else:
        print_lines([to_terminal(drawing, page_width(), 24).plain])


def table(
    table_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Default: list the tables.")] = None,
    units: UnitsOption = "book",
    lang: LangOption = None,
    exercises: ExercisesOption = None,
    tables: TablesOption = None,
) -> None:
    """Print an engineering table."""
    from tutor.catalog.library import Library
    from tutor.cli.plain_text import table_lines, wrapped

    lang, library = language(lang), Library(find_folders(exercises or (), tables or ()), units)
    if table_id is None:
        print_lines([f"{key:<28} {library.table(key).spec.title(lang)}" for key in library.table_ids()])
    else:
        print_lines(table_lines(found := library.table(table_id), lang) + wrapped(found.credit(lang)))
