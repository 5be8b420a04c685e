"""The blank answer file: valid TOML, with the questions as comments."""

import json
import textwrap
from collections.abc import Iterator, Mapping

from tutor.catalog.text.display import equation, statement
from tutor.catalog.text.questions import heading, option_lines
from tutor.exams.papers import Paper, Task, write_points
from tutor.language import Lang, Text

FORMAT = 1
_WIDTH = 98
_HOW = Text(
    'Schreibe jede Antwort mit Einheit zwischen die Anführungszeichen, z. B. "42,5 MPa". Das Komma ist das '
    "Dezimalzeichen. Speichere als reinen Text. Zeilen mit # werden nicht gelesen.",
    'Write each answer with its unit between the quotes, such as "42.5 MPa". The point is the decimal mark. '
    "Save as plain text. Lines with # are not read.",
)


def exam_sheet(paper: Paper, title: str) -> str:
    header = {"student": paper.student.id, "name": paper.student.name, "paper": paper.code}
    return _sheet(paper, title, header, practice=False)


def practice_sheet(paper: Paper, ask: str) -> str:
    variant = paper.tasks[0].variant
    header: dict[str, object] = {
        "student": "",
        "name": "",
        "language": paper.lang,
        "exercises": [task.label for task in paper.tasks],
        "seed": "book" if variant.seed is None else variant.seed,
        "units": variant.exercise.system,
        "ask": ask,
    }
    if any(task.variant.exercise.spec.new_in_edition_2 for task in paper.tasks):
        header["edition"] = 2
    return _sheet(paper, Text("Antwortdatei", "Answer file")(paper.lang), header, practice=True)


def _sheet(paper: Paper, title: str, header: Mapping[str, object], practice: bool) -> str:
    lines = [*_comment(title), *_comment(_HOW(paper.lang)), "", f"format = {FORMAT}"]
    lines += (f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in header.items())
    for task in paper.tasks:
        # The seed stands twice, so that one damaged line cannot cost the whole file.
        seed = f"  # seed {header['seed']}" if practice else ""
        name = (
            task.label
            if task.label.replace("-", "").isalnum()
            else json.dumps(task.label, ensure_ascii=False)
        )
        lines += ["", "", f"[{name}]{seed}", *_task_lines(task, paper.lang, practice)]
    return "\n".join(lines) + "\n"


def _task_lines(task: Task, lang: Lang, practice: bool) -> Iterator[str]:
    variant, exercise = task.variant, task.variant.exercise
    yield from _comment(f"{exercise.spec.title(lang)} ({write_points(task.points, lang)} P.)")
    yield from _comment(statement(variant, lang))
    for given in exercise.givens.values():
        yield from _comment(f"{given.name(lang)}: {equation(given, variant.values[given.id], lang)}", "  ")
    if practice and exercise.spec.figure.draw:
        options = f" --seed {variant.seed}" * (variant.seed is not None) + " --units si" * (
            exercise.system == "si"
        )
        yield from _comment(f"{Text('Zeichnung', 'Drawing')(lang)}: tutor draw {exercise.id}{options}")
    for table_id in exercise.tables if practice else ():
        units = " --units si" * (exercise.system == "si")
        yield from _comment(f"{Text('Tabelle', 'Table')(lang)}: tutor table {table_id}{units}")
    for question in task.questions:
        step = question.step
        yield ""
        yield from _comment(f"{question.number} {heading(variant, step, lang)} ({step.instruction(lang)})")
        for option in option_lines(variant, step, lang):
            yield from _comment(option, "    ")
        yield f'{step.id} = ""'


def _comment(text: str, indent: str = "") -> Iterator[str]:
    for paragraph in text.splitlines():
        for line in textwrap.wrap(paragraph, _WIDTH) if len(paragraph) > _WIDTH else [paragraph]:
            shown = line.replace("\u00a0", " ")
            yield f"# {indent}{shown if shown.isprintable() else ''.join(filter(str.isprintable, shown))}".rstrip()
