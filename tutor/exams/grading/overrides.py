"""The instructor's decisions: on one student's answer, on a question for everybody, and on a recall point."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from pydantic import Field

from tutor.exams.built_exam import OVERRIDES_FILE, Exam, ExamFile
from tutor.exams.json_files import read_json, write_json
from tutor.exams.papers import Paper, Task
from tutor.exams.roster import id_key
from tutor.files.atomic import unwritable, write_file
from tutor.files.documents import Strict
from tutor.language import Refusal
from tutor.marking.marks import PointRulings

HELD = "(held)"
"""In place of a step's id: the credit that waits in a task."""
_PATIENCE_SECONDS = 120


class Award(Strict):
    share: float = Field(ge=0, le=1)
    note: str = ""
    order: int = 1  # where a student's own and a class-wide decision meet, the later one holds


class Override(Award):
    answer: str | None  # the text that was judged; None for a decision that holds whatever the answer
    paper: str

    def holds_for(self, answer: str, paper: str) -> bool:
        """A rebuilt paper has other givens, so the same text on it is another answer."""
        return self.answer in (None, answer) and self.paper == paper


class ClassAward(Award):
    task: str
    exercise: str
    step: str
    exempt: list[str] = Field(default=[])  # id keys of those who are left out


class DecisionsFile(Strict):
    """Format 1 has only `students`, and keeps a class-wide decision as a copy without `answer` for each."""

    format: Literal[1, 2] = 2
    students: dict[str, dict[str, Override]]  # by id key and question key
    everybody: list[ClassAward] = Field(default=[])
    points: dict[str, dict[str, dict[str, str]]] = Field(default={})  # by exercise, step and the point's key


@dataclass
class Decisions:
    students: dict[str, dict[str, Override]] = field(default_factory=dict)
    everybody: dict[tuple[str, str, str], ClassAward] = field(default_factory=dict)  # by task, exercise, step
    points: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)

    def own(self, paper: Paper, task: Task, step_id: str) -> Override | None:
        own = self.students.get(id_key(paper.student.id)) if self.students else None
        return own.get(f"{task.label}.{step_id}") if own else None

    def common(self, paper: Paper, task: Task, step_id: str) -> ClassAward | None:
        award = self.everybody.get((task.label, task.variant.exercise.id, step_id))
        return award if award and id_key(paper.student.id) not in award.exempt else None

    def on(self, paper: Paper, task: Task, step_id: str, answer: str) -> Award | None:
        own, common = self.own(paper, task, step_id), self.common(paper, task, step_id)
        if own and own.holds_for(answer, paper.code) and not (common and common.order > own.order):
            return own
        return common

    def rulings(self, task: Task) -> dict[str, PointRulings]:
        return dict(self.points.get(task.variant.exercise.id, {}))

    def set_own(
        self, paper: Paper, task: Task, step_id: str, answer: str, share: float | None, note: str
    ) -> None:
        """None takes the decision back."""
        own, key = self.students.setdefault(id_key(paper.student.id), {}), f"{task.label}.{step_id}"
        own.pop(key, None)
        if share is not None:
            own[key] = Override(share=share, note=note, order=self._next, answer=answer, paper=paper.code)

    def set_common(self, task: Task, step_id: str, share: float | None, note: str) -> None:
        place = (task.label, task.variant.exercise.id, step_id)
        self.everybody.pop(place, None)
        if share is not None:
            self.everybody[place] = ClassAward(
                share=share, note=note, order=self._next, task=place[0], exercise=place[1], step=step_id
            )

    def set_point(self, task: Task, step_id: str, key: str, idea: str | None) -> None:
        rulings = self.points.setdefault(task.variant.exercise.id, {}).setdefault(step_id, {})
        rulings.pop(key, None)
        if idea is not None:
            rulings[key] = idea

    def write(self, path: Path) -> None:
        students = {key: own for key, own in self.students.items() if own}
        write_json(
            path,
            DecisionsFile(students=students, everybody=list(self.everybody.values()), points=self.points),
        )

    @property
    def _next(self) -> int:
        awards = (
            *self.everybody.values(),
            *(award for own in self.students.values() for award in own.values()),
        )
        return 1 + max((award.order for award in awards), default=0)


def read_decisions(folder: Path, exam: ExamFile) -> Decisions:
    if not (folder / OVERRIDES_FILE).exists():
        return Decisions()
    stored = read_json(folder / OVERRIDES_FILE, DecisionsFile)
    decisions = Decisions(stored.students, {}, stored.points)
    for award in _gather_copies(stored.students, exam) if stored.format == 1 else stored.everybody:
        # A rebuild may have moved the exercise to another task.
        tasks = [
            str(number) for number, asked in enumerate(exam.questions, start=1) if award.exercise in asked
        ]
        task = tasks[0] if len(tasks) == 1 else award.task
        decisions.everybody[task, award.exercise, award.step] = award.model_copy(update={"task": task})
    return decisions


@contextmanager
def deciding(exam: Exam) -> Iterator[Decisions]:
    """The decisions as they are now, to be changed in the block. A colleague may be deciding too, and waits."""
    with _locked(exam.folder):
        yield (decisions := read_decisions(exam.folder, exam.file))
        decisions.write(exam.folder / OVERRIDES_FILE)


@contextmanager
def all_or_nothing(exam: Exam) -> Iterator[None]:
    """If the block fails, the decisions are as they were before it. That takes no room on the disk."""
    path = exam.folder / OVERRIDES_FILE
    earlier = path.with_name(f".{path.name}.undo")
    with _locked(exam.folder):
        if existed := path.exists():
            write_file(earlier, path.read_bytes())
        try:
            yield
        except BaseException:
            if existed:
                earlier.replace(path)
            else:
                path.unlink(missing_ok=True)
            raise
        finally:
            with suppress(OSError):
                earlier.unlink()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    path = (folder / OVERRIDES_FILE).resolve().with_suffix(".lock")
    lock = FileLock(path, timeout=_PATIENCE_SECONDS, is_singleton=True)
    try:
        lock.acquire()
    except Timeout:
        raise Refusal(
            f"{folder}: Ein anderer Befehl speichert gerade Entscheidungen. Versuchen Sie es danach noch einmal.",
            f"{folder}: another command is storing decisions. Try again when it has ended.",
        ) from None
    except OSError as error:
        raise unwritable(error).at(path) from error
    try:
        yield
    finally:
        lock.release()


def _gather_copies(students: dict[str, dict[str, Override]], exam: ExamFile) -> list[ClassAward]:
    """Takes the copies of each class-wide decision out of `students`. Whoever had none keeps their score."""
    found: dict[tuple[str, str, str], tuple[Override, set[str]]] = {}
    for paper in exam.papers:
        own = students.get(student := id_key(paper.id), {})
        for key, override in list(own.items()):
            task, _, step = key.partition(".")
            exercise = next((t.exercise for n, t in enumerate(paper.tasks, start=1) if str(n) == task), None)
            if override.answer is None and override.paper == paper.code and exercise:
                first, reached = found.setdefault((task, exercise, step), (override, set()))
                if (first.share, first.note) == (override.share, override.note):
                    reached.add(student)
                    del own[key]
    return [
        ClassAward(
            share=first.share,
            note=first.note,
            order=0,
            task=task,
            exercise=exercise,
            step=step,
            exempt=[
                student
                for paper in exam.papers
                if (student := id_key(paper.id)) not in reached
                and f"{task}.{step}" not in students.get(student, {})
            ],
        )
        for (task, exercise, step), (first, reached) in found.items()
    ]
