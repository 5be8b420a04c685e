"""What the fuzzer's bytes are fed to."""

import copy
import io
import shutil
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import tomli
import tomli_w
from equation_targets import EQUATION_TARGETS
from texts import AUTHORED, TYPED, naming, text_of

from tutor.authoring.verification import verify_files
from tutor.catalog.exercise.model import Variant
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.folders import Folders
from tutor.catalog.formulas.evaluation import FAILURES, compile_tree
from tutor.catalog.formulas.types import kind_of
from tutor.catalog.library import Library
from tutor.catalog.text.formula_text import typeset
from tutor.catalog.text.questions import answer
from tutor.cli.plain_text import solution_lines, table_lines, task_lines
from tutor.exams.answers.practice_sheets import practice_paper
from tutor.exams.answers.sheet_reading import answers_in, parse_sheet
from tutor.exams.answers.sheet_writing import practice_sheet
from tutor.exams.roster import Student, read_roster
from tutor.files.archives import members
from tutor.files.decoding import decode
from tutor.files.spreadsheet_writing import xlsx_bytes
from tutor.language import LANGUAGES, Refusal
from tutor.marking.marker import Marker
from tutor.quantities.calculator import calculate_text

SAMPLE = Path(__file__).parent.parent / "tests/fixtures/format1/exercise"

ODD_VALUES: list[Any] = [
    *(
        0,
        -1,
        1e308,
        1e-308,
        float("inf"),
        float("nan"),
        2**62,
        True,
        "",
        " ",
        "0",
        "x",
        "1e300",
        "0 mm",
        "0 %",
        "°C",
    ),
    *(
        "F",
        "d",
        "l",
        "holds",
        "steel",
        "bolt",
        "place",
        "stresses",
        "law",
        "group",
        "mild",
        "M8",
        "text",
        "{F}",
        "{law}",
    ),
    *(
        "[l]",
        "'tip'",
        "sample_bolts",
        "sample_steels.group",
        "1e150 m",
        "1e-140 m",
        "lookup",
        "integer",
        "signed",
    ),
    *([], [0], [1, "a"], [0, 0, 1], [1, 2, 1e-320], [-1e308, 1e308, 1], ["l", "0", 1], ["tip", "tip"], {}),
    {"de": "a", "en": "a"},
]
KEYS = (
    *("formula", "check", "unit", "tolerance", "floor", "sign", "printed", "erratum", "min", "max", "series"),
    *("table", "among", "admissible", "pick", "range", "set", "value", "kind", "symbol", "explain", "right"),
    *("parameters", "siblings"),
)


def _folders(root: Path) -> Folders:
    folders = Folders()
    folders.add(root)
    return folders


@cache
def _axle() -> Variant:
    return make_variant(Library(_folders(SAMPLE)).exercise("stub-axle"), None)


def answers(data: bytes, scratch: Path) -> None:
    """Lines of a step's number and its answer, so that odd values are also carried on."""
    marker, lang = Marker(_axle()), LANGUAGES[len(data) % 2]
    steps = list(marker.variant.exercise.steps.values())
    for line in filter(None, data.split(b"\n")[:4]):
        step, text = steps[line[0] % len(steps)], text_of(line[1:], TYPED)
        with naming((step.id, text, lang)):
            marker.submit(step, text, lang)
            with suppress(Refusal):
                marker.read_back(step, text, lang)


def _right_answers() -> Iterator[bytes]:
    for number, step in enumerate(_axle().exercise.steps.values()):
        yield bytes([20 + number]) + (answer(_axle(), step, "en") or "").encode("ascii", "ignore")


def calculator(data: bytes, scratch: Path) -> None:
    text, _, unit = text_of(data, TYPED).partition("\n")
    with naming((text, unit)):
        calculate_text(text, unit or None, "de")


@cache
def _documents() -> dict[Path, dict[str, Any]]:
    paths = sorted(SAMPLE.rglob("*.toml"))
    return {path.relative_to(SAMPLE): tomli.loads(path.read_text(encoding="utf-8")) for path in paths}


def _use(scratch: Path, name: Path, content: bytes) -> None:
    """Verifies and prints the sample with one of its files replaced."""
    root = Path(shutil.copytree(SAMPLE, scratch / "sample", dirs_exist_ok=True))
    (root / name).write_bytes(content)
    verify_files([root / "stub-axle.toml"], _folders(root), variants=0)
    variant = make_variant(Library(_folders(root)).exercise("stub-axle"), 1)
    task_lines(variant, "de")
    solution_lines(variant, "de")
    for table in variant.exercise.tables.values():
        table_lines(table, "de")


def formulas(data: bytes, scratch: Path) -> None:
    variant, text = _axle(), text_of(data, AUTHORED)
    with naming(text):
        tree, found = variant.exercise.resolver.formula(text)
        if kind_of(found) in ("number", "bool", "row", "text"):
            try:
                compile_tree(tree)(variant.values)
            except FAILURES:
                return
            for numbers in (False, True):
                typeset(tree, variant.exercise.entries, variant.values, "de", numbers)


def _formula_seeds() -> Iterator[bytes]:
    for step in _documents()[Path("stub-axle.toml")]["steps"]:
        yield from (step[key].encode() for key in ("formula", "check", "series", "admissible") if key in step)


def _places(value: Any) -> Iterator[tuple[Any, Any]]:
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        if key not in ("de", "en"):
            yield value, key
            yield from _places(value[key])


def exercises(data: bytes, scratch: Path) -> None:
    """Valid TOML with odd values: each five bytes replace, delete or add one key."""
    names = [*_documents(), *[Path("stub-axle.toml")] * 5]
    name = names[sum(data[:1]) % len(names)]
    document, changes = copy.deepcopy(_documents()[name]), []
    for start in range(1, min(len(data) - 4, 12), 5):
        high, low, action, new_key, value = data[start : start + 5]
        places = list(_places(document))
        owner, key = places[(256 * high + low) % len(places)]
        if action % 8 == 0:
            del owner[key]
        else:
            key = KEYS[new_key % len(KEYS)] if action % 2 and isinstance(owner, dict) else key
            owner[key] = copy.deepcopy(ODD_VALUES[value % len(ODD_VALUES)])
        changes.append((key, owner))
    with naming((name.name, [(key, _brief(owner)) for key, owner in changes])):
        _use(scratch, name, tomli_w.dumps(document).encode())


def _brief(owner: Any) -> Any:
    return {k: v for k, v in owner.items() if k not in ("name", "hint")} if isinstance(owner, dict) else owner


def exercise_bytes(data: bytes, scratch: Path) -> None:
    _use(scratch, Path("stub-axle.toml"), data)


def sheets(data: bytes, scratch: Path) -> None:
    answers_in(parse_sheet(decode(data)), practice_paper([_axle()], "de", "steps", Student("", "")))


def _sheet_seeds() -> Iterator[bytes]:
    sheet = practice_sheet(practice_paper([_axle()], "de", "steps", Student("", "")), "steps")
    lines = (line.replace('""', "„42,5 MPa“") for line in sheet.splitlines() if line and line[0] != "#")
    yield from map("\n".join(lines).encode, ("utf-8", "utf-16", "cp1252"))


ROSTER = [["Matrikelnummer", "Nachname", "Vorname"], ["007", "Muster", "Jörg"], ["8", "=1+1", "A"]]


def rosters(data: bytes, scratch: Path) -> None:
    (path := scratch / ("roster.xlsx" if data.startswith(b"PK") else "roster.csv")).write_bytes(data)
    read_roster(path)


def _roster_seeds() -> Iterator[bytes]:
    yield from map("\r\n".join(map(";".join, ROSTER)).encode, ("utf-8-sig", "utf-16", "cp1252"))
    yield xlsx_bytes({"class": ROSTER})


@cache
def _workbook_parts() -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(xlsx_bytes({"class": ROSTER}))) as archive:
        return {name: archive.read(name) for name in archive.namelist() if "theme" not in name}


def _zipped(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbooks(data: bytes, scratch: Path) -> None:
    """A sound zip with one damaged part, which the first byte picks: checksums would stop all else."""
    parts = _workbook_parts()
    rosters(_zipped(parts | {list(parts)[sum(data[:1]) % len(parts)]: data[1:]}), scratch)


def archives(data: bytes, scratch: Path) -> None:
    list(members(data))


TARGETS: dict[str, tuple[Callable[[bytes, Path], None], Callable[[], Any]]] = {
    "answers": (answers, _right_answers),
    **EQUATION_TARGETS,
    "calculator": (calculator, lambda: [b"3 kN / (2 mm * 4,5 cm)\nMPa", b"2 3/4 in"]),
    "formulas": (formulas, _formula_seeds),
    "exercises": (exercises, lambda: [bytes(range(first, 250, 23)) for first in range(12)]),
    "exercise-bytes": (exercise_bytes, lambda: [(SAMPLE / "stub-axle.toml").read_bytes()]),
    "sheets": (sheets, _sheet_seeds),
    "rosters": (rosters, _roster_seeds),
    "workbooks": (
        workbooks,
        lambda: [bytes([n]) + part for n, part in enumerate(_workbook_parts().values())],
    ),
    "archives": (archives, lambda: [_zipped({"a/ü.toml": b"F = 1", "b.zip": _zipped({"c.txt": b"x"})})]),
}
