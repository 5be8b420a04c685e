"""Checks all that names a person in and around a submission against the owner of its paper."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple

from tutor.exams.answers.submissions import Submission, Unusable
from tutor.exams.answers.uploaders import blackboard_login, gradescope_users, moodle_name
from tutor.exams.built_exam import Exam
from tutor.exams.identity.directory import Directory, Finding
from tutor.exams.roster import Student, id_key
from tutor.language import Refusal, Text, excerpt


class Source(NamedTuple):
    name: Text
    remedy: Text


_UPLOADER = Source(
    Text("Das hochladende Konto", "The uploading account"),
    Text("bewerten Sie die Datei außerhalb dieser Abgabe", "grade the file from outside that upload"),
)
_FILE_NAME = Source(
    Text("Der Datei- oder Ordnername", "The name of the file or folder"),
    Text("benennen Sie Datei oder Ordner um", "rename the file or folder"),
)
_WRITTEN = Source(
    Text("Die Angabe zur Person", "The name or address given"),
    Text("berichtigen Sie die Angabe oder die Matrikelnummer", "correct that entry or the student id"),
)
_OTHER_FILE_NAME = Text(
    "Der Dateiname nennt eine andere Matrikelnummer oder Person als der Inhalt.",
    "The file's name has another student id or name than its content.",
)


class Clue(NamedTuple):
    source: Source
    shown: str
    finding: Finding


class MismatchError(Refusal):
    def __init__(self, owner: Student, clue: Clue) -> None:
        source, shown, others = clue.source, excerpt(clue.shown, 80), clue.finding.others[:3]
        other, own = " / ".join(student.label for student in others), owner.label
        super().__init__(
            f"{source.name.de} („{shown}“) gehört zu {other}, der Bogen aber zu {own}. Niemand erhält dafür "
            f"Punkte. Klären Sie, wessen Arbeit das ist; soll sie zählen, {source.remedy.de}.",
            f"{source.name.en} (“{shown}”) belongs to {other}, but the paper to {own}. Nobody gets points for "
            f"it. Find out whose work it is; if it is to count, {source.remedy.en}.",
        )
        self.people = [*others, owner]


class Evidence:
    def __init__(self, exam: Exam) -> None:
        self._exam = exam
        self._roster = Directory(paper.student for paper in exam.file.papers)

    def confirm(self, owner: Student, written: Student, file: Submission | None = None) -> list[Text]:
        """Remarks on what is doubtful. Raises `MismatchError` where something is another student's."""
        clues = [*self._around(file, owner)] if file else []
        shown = f"{written.name} {written.email}".strip()
        clues.append(Clue(_WRITTEN, shown, self._roster.check(written, owner)))
        for clue in clues:
            if clue.finding.is_somebody_else:
                raise MismatchError(owner, clue)
        doubts = (_doubt(clue) for clue in clues if clue.finding.others or clue.finding.is_stranger)
        return list(dict.fromkeys(doubts))

    def uploaders(self, file: Submission | Unusable) -> list[Student]:
        """Several for namesakes or a group."""
        with suppress(Refusal):  # it is reported when the file is read
            return [s for account in self._accounts(file) for s in self._roster.candidates(account)]
        return []

    def named_by_path(self, file: Submission | Unusable) -> list[Student]:
        return next((named for _, named in self._in_path(file) if named), [])

    def named_by_file(self, origin: str) -> Student | None:
        """The student whose answer file was handed out under this name."""
        name, exam = _file_name(origin), self._exam
        issued = exam.by_file.get(name.rpartition(".")[0]) or exam.by_id.get(id_key(name.partition(".")[0]))
        return issued.student if issued else None

    def _around(self, file: Submission, owner: Student) -> Iterator[Clue]:
        accounts = [
            Clue(_UPLOADER, account.name or account.email, self._roster.check(account, owner))
            for account in self._accounts(file)
        ]
        own_accounts = [clue for clue in accounts if clue.finding.fits_owner]
        yield from own_accounts or accounts
        for label, named in self._in_path(file):
            if named and owner not in named and not self._roster.is_named_in(label, owner):
                # Platforms put the uploader into the path. A bare id, or a name in one's own upload, is a slip.
                is_slip = bool(own_accounts) or self._is_handed_out_name(label)
                yield Clue(_FILE_NAME, label, Finding(fits_owner=is_slip, others=tuple(named)))

    def _is_handed_out_name(self, name: str) -> bool:
        return name.count(".") == 1 and self.named_by_file(name) is not None

    def _accounts(self, file: Submission | Unusable) -> list[Student]:
        if file.participant:
            return [Student("", moodle_name(file.origin))]
        login = blackboard_login(file.origin)
        return gradescope_users(file.origin) or (self._roster.with_login(login) if login else [])

    def _in_path(self, file: Submission | Unusable) -> Iterator[tuple[str, list[Student]]]:
        name = _file_name(file.origin)
        handed_to = [*filter(None, [self.named_by_file(file.origin)])]
        if self._is_handed_out_name(name):
            yield name, handed_to
        else:
            yield name, handed_to + self._roster.with_id_in(name)
            yield name, self._roster.with_name_in(name)
        if not file.participant:
            folder = PurePosixPath(file.origin).parent.name
            yield folder, self._roster.with_id_in(folder)
            yield folder, self._roster.with_name_in(folder)


def _file_name(origin: str) -> str:
    name = PurePosixPath(origin).name
    return name.partition("_assignsubmission_")[2].partition("_")[2] if "_assignsubmission_" in name else name


def _doubt(clue: Clue) -> Text:
    if clue.source is _FILE_NAME:
        return _OTHER_FILE_NAME
    fit = (
        Text("zu niemandem auf der Liste", "nobody on the roster")
        if clue.finding.is_stranger
        else Text("auch zu jemand anderem", "somebody else too")
    )
    name, shown = clue.source.name, excerpt(clue.shown, 80)
    return Text(
        f"{name.de} („{shown}“) passt {fit.de}; bewertet nach Matrikelnummer und Bogen.",
        f"{name.en} (“{shown}”) fits {fit.en}; graded by the student id and the paper.",
    )
