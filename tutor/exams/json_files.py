"""The JSON files that exams and gradings keep."""

import json
from pathlib import Path

from pydantic import BaseModel

from tutor.files.atomic import write_file
from tutor.files.decoding import read_text
from tutor.files.documents import Model, validate
from tutor.language import Refusal

MAX_BYTES = 500_000_000


def read_json(path: Path, model: type[Model]) -> Model:
    try:
        data = json.loads(read_text(path, MAX_BYTES))
    except (ValueError, RecursionError) as error:
        raise Refusal(
            f"{path}: Die Datei ist beschädigt ({error}). Stellen Sie sie aus einer Sicherung wieder her.",
            f"{path}: the file is damaged ({error}). Restore it from a backup.",
        ) from None
    return validate(data, model, path)


def write_json(path: Path, document: BaseModel) -> None:
    write_file(path, document.model_dump_json() + "\n")
