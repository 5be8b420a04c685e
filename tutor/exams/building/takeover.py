"""What a rebuilt exam takes over from the one that it replaces."""

import shutil
from pathlib import Path

from tutor.exams.building.kept_corrections import keep_corrections
from tutor.exams.built_exam import CORRECTED, EXAM_FILE, OVERRIDES_FILE, Exam, ExamFile
from tutor.exams.grading.overrides import read_decisions
from tutor.exams.json_files import read_json
from tutor.exams.roster import id_key
from tutor.files.atomic import keep_copy, recover_folder
from tutor.language import Refusal, Text

_KEEPS_FIRST_RULES = Text(
    "Die Klausur behält die Bewertungsregeln der Version, mit der sie zuerst erstellt wurde: Folgefehlerpunkte "
    "werden nicht zurückgehalten. Für die heutigen Regeln erstellen Sie sie in einem neuen Ordner.",
    "The exam keeps the marking rules of the release that first built it: no carried credit is held. For today's "
    "rules, build it into a new folder.",
)
_GETS_NEW_RULES = Text(
    "Die frühere Klausur hatte die Bewertungsregeln einer älteren Version. Für die neue gelten die heutigen.",
    "The earlier exam had the marking rules of an older release. The new one has today's.",
)


def earlier_exam(out: Path) -> ExamFile | None:
    try:
        return read_json(out / EXAM_FILE, ExamFile)
    except Refusal:  # a damaged exam is a good reason to build anew
        return None


def continues(earlier: ExamFile, file: ExamFile) -> bool:
    """Whether it is the same exam: it shares students with the earlier one, and none of their papers changes."""
    same = _same_papers(earlier, file)
    return bool(same) and all(same)


def take_over(out: Path, stage: Path, earlier: ExamFile | None, file: ExamFile) -> list[Text]:
    """Papers of the earlier build may have been handed out, so even --force keeps what grades them."""
    recover_folder(out / CORRECTED)
    backup = keep_copy(out)
    remarks = [Text(f"Die frühere Klausur liegt jetzt in {backup}.", f"The earlier exam is now in {backup}.")]
    if earlier and (changed := _same_papers(earlier, file).count(False)):
        remarks.append(
            Text(
                f"Geänderte Bögen: {changed}. Sind die früheren ausgegeben, bewerten Sie sie mit --exam {backup}.",
                f"Changed papers: {changed}. If the earlier ones were handed out, grade them with --exam {backup}.",
            )
        )
    if earlier and earlier.keeps_first_rules:
        remarks.append(_KEEPS_FIRST_RULES if file.keeps_first_rules else _GETS_NEW_RULES)
    if (out / OVERRIDES_FILE).exists():
        remarks += _decisions(out, stage, earlier)
    if (out / CORRECTED).is_dir():
        remarks += _corrections(out, Exam(stage, file))
    return remarks


def _same_papers(earlier: ExamFile, file: ExamFile) -> list[bool]:
    """For each student who is in both."""
    codes = {id_key(paper.id): paper.code for paper in earlier.papers}
    return [codes[key] == paper.code for paper in file.papers if (key := id_key(paper.id)) in codes]


def _decisions(out: Path, stage: Path, earlier: ExamFile | None) -> list[Text]:
    """Format 1 is read with the earlier roster: with the new one, added students would count as left out."""
    shutil.copy(out / OVERRIDES_FILE, stage / OVERRIDES_FILE)
    if earlier is None:
        return []
    try:
        decisions = read_decisions(out, earlier)
    except Refusal as refusal:  # the copy makes grading stop, until the file is restored
        return [refusal.text]
    decisions.write(stage / OVERRIDES_FILE)
    if not decisions.everybody:
        return []
    names = ", ".join(dict.fromkeys(f"{exercise}.{step}" for _, exercise, step in decisions.everybody))
    return [
        Text(f"Entscheidungen für alle gelten weiter: {names}.", f"Decisions for all still hold: {names}.")
    ]


def _corrections(out: Path, rebuilt: Exam) -> list[Text]:
    try:
        return keep_corrections(Exam.open(out), rebuilt)
    except Refusal as refusal:
        if (rebuilt.folder / CORRECTED).exists():  # all was read, and writing failed
            raise
        return [
            Text(
                f"Korrekturen aus „tutor exam regrade“ sind nicht übernommen; wiederholen Sie sie. {refusal.text.de}",
                f"Corrections from “tutor exam regrade” are not taken over; repeat them. {refusal.text.en}",
            )
        ]
