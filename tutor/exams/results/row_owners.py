"""Whether a row of a worksheet is safely a student's. Its participant number only says who uploaded."""

from collections.abc import Mapping, Sequence

from tutor.exams.identity.directory import Directory
from tutor.exams.roster import Student, id_key
from tutor.language import Text, excerpt


class RowOwners:
    def __init__(
        self, rows: Mapping[int, Student], roster: Sequence[Student], claims: Mapping[int, Student]
    ) -> None:
        """`rows` is whom each line names, and `claims` whose grade has been matched to it."""
        self._rows, self._roster = rows, Directory(roster)
        self._by_id = {id_key(student.id): student for student in roster}
        self._without_row = set(roster) - set(claims.values())
        # Homework has no roster, so the worksheet itself says who else there is.
        self._listed = Directory(() if roster else rows.values())

    def doubt(self, line: int, student: Student) -> Text | None:
        """Why the student's grade must not go there."""
        row = self._rows[line]
        if others := self._others(row, student):
            other = excerpt(others[0].label, 80)
            return Text(f"Zeile {line} gehört zu {other}", f"line {line} belongs to {other}")
        if not self._by_id or self._is_tied(row, student):
            return None
        if not any(row):
            return Text(
                f"Zeile {line} ist anonym (laden Sie die Tabelle mit aufgedeckten Identitäten herunter)",
                f"line {line} is anonymous (download the worksheet with the identities revealed)",
            )
        shown = excerpt(row.label or row.email, 80)
        return Text(
            f"Zeile {line} ({shown}) lässt sich dieser Person nicht sicher zuordnen",
            f"line {line} ({shown}) cannot be tied safely to this student",
        )

    def is_not_of(self, line: int, student_id: str) -> bool:
        student = self._by_id.get(id_key(student_id))
        return bool(student and self._others(self._rows[line], student))

    def _others(self, row: Student, student: Student) -> tuple[Student, ...]:
        finding = self._roster.check(row, student) if self._by_id else self._listed.check(student, row)
        return finding.others if finding.is_somebody_else else ()

    def _is_tied(self, row: Student, student: Student) -> bool:
        own_id, row_id = id_key(student.id), id_key(row.id)
        if row_id == own_id or (row.email and row.email.casefold() == student.email.casefold()):
            return True
        if row_id.isdigit() and len(row_id) == len(own_id):  # the number of somebody who is not on the roster
            return False
        # A row that could be somebody else's is safe once all of those have a row of their own.
        if not row.name or not student.name:
            return not self._without_row
        fitting = self._roster.candidates(row)
        fits = student in fitting or self._roster.check(row, student).fits_owner
        return fits and self._without_row.isdisjoint(fitting)
