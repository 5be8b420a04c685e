"""What a rebuilt exam takes over from the one that it replaces."""

import shutil
from pathlib import Path

from tutor.exams.built_exam import CORRECTED, EXAM_FILE, OVERRIDES_FILE, ExamFile
from tutor.exams.json_files import read_json
from tutor.exams.roster import id_key
from tutor.files.atomic import keep_copy
from tutor.language import Refusal, Text


def take_over(out: Path, stage: Path, file: ExamFile) -> list[Text]:
    """Papers of the earlier build may have been handed out, so even --force keeps what grades them."""
    backup = keep_copy(out)
    if (out / OVERRIDES_FILE).exists():
        shutil.copy(out / OVERRIDES_FILE, stage / OVERRIDES_FILE)
    remarks = [Text(f"Die frühere Klausur liegt jetzt in {backup}.", f"The earlier exam is now in {backup}.")]
    if changed := _changed_papers(out, file):
        remarks.append(
            Text(
                f"Geänderte Bögen: {changed}. Sind die früheren ausgegeben, bewerten Sie sie mit --exam {backup}.",
                f"Changed papers: {changed}. If the earlier ones were handed out, grade them with --exam {backup}.",
            )
        )
    if (out / CORRECTED).is_dir():
        remarks.append(
            Text(
                "Korrekturen aus „tutor exam regrade“ sind nicht übernommen. Wiederholen Sie sie nach dem Bewerten.",
                "Corrections from “tutor exam regrade” are not taken over. Repeat them after grading.",
            )
        )
    return remarks


def _changed_papers(out: Path, file: ExamFile) -> int:
    try:
        earlier = {id_key(paper.id): paper.code for paper in read_json(out / EXAM_FILE, ExamFile).papers}
    except Refusal:  # a damaged exam is a good reason to build anew
        return 0
    return sum(earlier.get(id_key(paper.id), paper.code) != paper.code for paper in file.papers)
