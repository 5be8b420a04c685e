"""`tutor exam build`: from a spec and a roster to a folder of papers."""

import base64
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tutor.catalog.exercise.model import Exercise, Variant
from tutor.catalog.folders import find_folders
from tutor.catalog.index import read_index
from tutor.catalog.library import Library
from tutor.catalog.loading.editions import Edition
from tutor.exams.answers.typed_in_tables import blank_table
from tutor.exams.building.forecast import Forecast, forecast
from tutor.exams.building.handouts import print_exam
from tutor.exams.building.takeover import continues, earlier_exam, take_over
from tutor.exams.building.variant_assignment import IssuedDraws, assign_variants, digest
from tutor.exams.built_exam import (
    CATALOG,
    EXAM_FILE,
    Exam,
    ExamFile,
    IssuedPaper,
    IssuedTask,
    MarkingRules,
    relative_names,
)
from tutor.exams.frozen_catalog import freeze
from tutor.exams.json_files import read_json, write_json
from tutor.exams.papers import asked_steps, make_task
from tutor.exams.roster import Student, id_key, read_roster
from tutor.exams.spec import ExamSpec, TaskSpec
from tutor.exams.tracking import Track, untracked
from tutor.files.atomic import distinct_names, recover_folder, staged_folder, write_file
from tutor.files.decoding import doubtful_encoding
from tutor.files.documents import read_toml
from tutor.language import Faults, Refusal, Text, did_you_mean

_PUBLIC_SECRET = Text(
    "Das Geheimnis (secret) stammt aus dem Beispiel und ist öffentlich. Löschen Sie die Zeile für eine echte Klausur.",
    "The secret is the example's, and so it is public. Delete that line for a real exam.",
)


class Built(NamedTuple):
    exam: ExamFile
    forecasts: list[Forecast]
    remarks: list[Text]


def build_exam(
    spec_path: Path,
    roster: Path,
    out: Path,
    folders: Sequence[Path] = (),
    force: bool = False,
    pdfs: bool = True,
    track: Track = untracked,
) -> Built:
    spec, students = read_toml(spec_path, ExamSpec), read_roster(roster)
    replacing = _check_out(out, force)
    own = [*(spec_path.parent / folder for folder in spec.folders), *folders]
    catalog, earlier = find_folders(own), earlier_exam(out) if replacing else None

    record_path = spec_path.with_suffix(".issued.json")
    record = read_json(record_path, IssuedDraws) if record_path.exists() else IssuedDraws()
    secret = spec.secret or record.secret or secrets.token_hex(16)
    fingerprint = digest(secret, "record").hex()[:16]
    # An exam that only gains or loses students keeps its format, and with it its edition of the exercises.
    editions: list[Edition] = [1, 2] if earlier and earlier.keeps_first_rules else [2]
    for edition in editions:
        library = Library(catalog, spec.units, edition)
        pools = _pools(spec, library, spec_path)
        assigned = assign_variants(secret, students, pools, spec.tolerance, record.draws.get(fingerprint, {}))
        file = _exam_file(spec, edition, relative_names(own, out), secret, students, assigned.variants)
        if earlier and continues(earlier, file):
            break
    forecasts = _forecasts(file, assigned.variants, pools)
    remarks = [_PUBLIC_SECRET] * secret.startswith("example") + assigned.remarks
    remarks += dict.fromkeys(exercise.doubt.text for pool in pools for exercise in pool if exercise.doubt)
    remarks += filter(None, map(doubtful_encoding, (spec_path, roster)))

    with staged_folder(out, replacing) as stage:
        (stage / EXAM_FILE.parent).mkdir(mode=0o700)
        freeze(library, {exercise_id for task in file.questions for exercise_id in task}, stage / CATALOG)
        write_json(stage / EXAM_FILE, file)
        write_file(stage / "private" / "answer-table.xlsx", blank_table(file))
        # Papers come from the frozen copy, which shows that it is complete.
        print_exam(Exam(stage, file), pdfs, track)
        updated = IssuedDraws(
            secret=record.secret if spec.secret else secret,
            draws=record.draws | {fingerprint: assigned.draws},
        )
        if updated != record:
            remarks += _keep(updated, record_path, holds_secret=updated.secret != record.secret)
        if replacing:
            remarks += take_over(out, stage, earlier, file)
    return Built(file, forecasts, [warning for item in forecasts for warning in item.warnings] + remarks)


def _forecasts(file: ExamFile, assigned: list[list[Variant]], pools: list[list[Exercise]]) -> list[Forecast]:
    forecasts = []
    for number, variants in enumerate(zip(*assigned, strict=True), start=1):
        asked, points = file.questions[number - 1], file.marking.points[number - 1]
        tasks = [make_task(number, str(number), v, asked[v.exercise.id], points) for v in variants]
        forecasts.append(forecast(tasks, pools[number - 1], file.marking.rules, file.keeps_first_rules))
    return forecasts


def _check_out(out: Path, force: bool) -> bool:
    recover_folder(out)
    is_exam = (out / EXAM_FILE).is_file()
    if is_exam and not force:
        raise Refusal(
            f"{out}: Hier liegt schon eine Klausur. Wählen Sie einen anderen Ordner oder geben Sie --force an.",
            f"{out}: there is an exam here already. Choose another folder, or give --force.",
        )
    return is_exam


def _keep(record: IssuedDraws, path: Path, holds_secret: bool) -> list[Text]:
    try:
        write_json(path, record)
    except Refusal as refusal:
        if holds_secret:
            raise
        return [
            Text(
                f"{refusal.text.de} Ohne diese Datei kann ein Nachtrag in der Liste fremde Bögen ändern.",
                f"{refusal.text.en} Without this file, adding a student may change another's paper.",
            )
        ]
    return []


def _pools(spec: ExamSpec, library: Library, path: Path) -> list[list[Exercise]]:
    pools, faults = [], []
    for number, task in enumerate(spec.tasks, start=1):
        try:
            pools.append([library.exercise(exercise_id) for exercise_id in _pool_ids(task, library)])
        except Refusal as refusal:
            faults.append(refusal.at(f"tasks.{number}").at(path))
    if faults:
        raise Faults(faults)
    return pools


def _pool_ids(task: TaskSpec, library: Library) -> list[str]:
    if task.topic is None:
        return list(dict.fromkeys(task.pool or [task.exercise or ""]))
    found = [
        entry.id
        for entry in read_index(library.folders).entries
        if task.topic in entry.topics
        and entry.varies
        and task.collection in (None, entry.collection)
        and task.difficulty in (None, entry.difficulty)
    ]
    if not found:
        hint = Text("", "") if task.topic in library.topics else did_you_mean(task.topic, library.topics)
        raise Refusal(
            f"Keine Aufgabe passt zu diesem Thema und seinen Einschränkungen.{hint.de} Siehe „tutor list --json“.",
            f"No exercise fits this topic and its restrictions.{hint.en} See “tutor list --json”.",
        )
    return found


def _exam_file(
    spec: ExamSpec,
    edition: Edition,
    own: list[str],
    secret: str,
    students: list[Student],
    assigned: list[list[Variant]],
) -> ExamFile:
    papers = []
    for student, name, variants in zip(
        students, distinct_names(s.id for s in students), assigned, strict=True
    ):
        tasks = [IssuedTask(exercise=v.exercise.id, seed=v.seed or 0, givens=v.givens) for v in variants]
        content = [(v.exercise.id, v.seed, v.givens) for v in variants]
        code = base64.b32encode(digest(secret, "code", id_key(student.id), content)).decode()[:8]
        papers.append(IssuedPaper(**student._asdict(), code=code, file=name, tasks=tasks))
    questions = [
        {
            exercise.id: list(asked_steps(exercise, task.ask or spec.ask))
            for exercise in sorted({variants[index].exercise for variants in assigned}, key=lambda e: e.id)
        }
        for index, task in enumerate(spec.tasks)
    ]
    return ExamFile(
        format=edition,
        cover=spec.cover,
        language=spec.language,
        units=spec.units,
        marking=MarkingRules(rules=spec.rules, points=[task.points for task in spec.tasks], folders=own),
        questions=questions,
        papers=papers,
    )
