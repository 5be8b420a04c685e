"""Whom on the roster a name, an address or a file name stands for."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from tutor.exams.identity.names import Likeness, Words, likeness, spellings, words_of
from tutor.exams.roster import Student, id_key

_COMMON_WORD = 60
"""A word that more students share than this is not searched, which keeps a look-up's cost flat."""
_SHORTEST_EMBEDDED_ID = 5  # the 1 in "copy (1)" and the year in "exam 2026" are nobody's


class Finding(NamedTuple):
    """What a piece of evidence says about the owner of a paper. Empty if it says nothing."""

    fits_owner: bool = False
    others: tuple[Student, ...] = ()  # whom it fits better
    is_stranger: bool = False  # a name that fits nobody

    @property
    def is_somebody_else(self) -> bool:
        return bool(self.others) and not self.fits_owner


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = list(students)
        self._by_id = {id_key(student.id): student for student in self.students if student.id}
        self._names = {student: words_of(student.name) for student in self.students}

    def check(self, stated: Student, owner: Student) -> Finding:
        """An id or an address outweighs a name, unless that name is another student's."""
        keyed = self._keyed(stated)
        if others := tuple(student for student in keyed if student != owner):
            return Finding(others=others)
        by_name = self._check_name(words_of(stated.name), owner)
        return Finding(fits_owner=True) if keyed and by_name.fits_owner else by_name

    def candidates(self, stated: Student) -> list[Student]:
        """Everybody whom it fits best: several for namesakes."""
        return self._keyed(stated) or self._best(words_of(stated.name))[1]

    def with_login(self, login: str) -> list[Student]:
        """A platform's user name is often the id, or the start of the address."""
        return self._keyed(Student(login, "")) or self._by_mailbox.get(login.casefold(), [])

    def with_id_in(self, label: str) -> list[Student]:
        tokens = (token for token in re.split(r"[\W_]+", label) if _may_be_id(token))
        return list(dict.fromkeys(filter(None, (self._by_id.get(id_key(token)) for token in tokens))))

    def with_name_in(self, label: str) -> list[Student]:
        """Only a whole name counts: test.toml is not Clara Test's."""
        words = words_of(label)[:30]
        runs = (words[start : start + length] for length in (4, 3, 2, 1) for start in range(len(words)))
        found = (student for run in runs for student in self._by_spelling.get("".join(run), ()))
        return [student for student in dict.fromkeys(found) if len(self._names[student]) > 1]

    def is_named_in(self, label: str, student: Student) -> bool:
        """Two of the name's words will do, as where a middle name is left out."""
        return len(set(self._names[student]) & set(words_of(label))) > 1

    def _keyed(self, stated: Student) -> list[Student]:
        # Some sites put the id or the address into the name.
        found = self.with_id_in(stated.name)
        if by_id := self._by_id.get(id_key(stated.id)):
            found.append(by_id)
        for text in filter(None, (stated.email, stated.name)):
            holders = self._by_email.get(text.casefold(), [])
            found += holders if len(holders) == 1 else ()
        return list(dict.fromkeys(found))

    def _check_name(self, name: Words, owner: Student) -> Finding:
        if not self._names[owner] or not any(word.isalpha() for word in name):
            return Finding()
        own = likeness(name, self._names[owner])
        if own is Likeness.SAME:
            return Finding(fits_owner=True)
        best, others = self._best(name)
        if best > own:
            # Anna Lena Muster may call herself Anna Muster, even if there is another of that name.
            return Finding(own is Likeness.SHORTENED, tuple(others))
        return Finding(fits_owner=bool(own), is_stranger=not own)

    def _best(self, name: Words) -> tuple[Likeness, list[Student]]:
        if not name:
            return Likeness.NONE, []
        if same := [s for key in sorted(spellings(name)) for s in self._by_spelling.get(key, ())]:
            return Likeness.SAME, list(dict.fromkeys(same))
        holders = (self._by_word.get(word, ()) for word in name[:12])
        near = {s: likeness(name, self._names[s]) for few in holders if len(few) <= _COMMON_WORD for s in few}
        best = max(near.values(), default=Likeness.NONE)
        return best, [student for student, found in near.items() if best and found is best]

    @cached_property
    def _by_spelling(self) -> dict[str, list[Student]]:
        return _grouped((key, student) for student, name in self._names.items() for key in spellings(name))

    @cached_property
    def _by_word(self) -> dict[str, list[Student]]:
        return _grouped((word, s) for s, name in self._names.items() for word in name if len(word) > 1)

    @cached_property
    def _by_email(self) -> dict[str, list[Student]]:
        return _grouped((student.email.casefold(), student) for student in self.students)

    @cached_property
    def _by_mailbox(self) -> dict[str, list[Student]]:
        return _grouped((student.email.casefold().partition("@")[0], student) for student in self.students)


def _may_be_id(token: str) -> bool:
    is_long = len(token) >= _SHORTEST_EMBEDDED_ID or (len(token) == 4 and token[0] == "0")
    return is_long and not token.isalpha()


def _grouped(pairs: Iterable[tuple[str, Student]]) -> dict[str, list[Student]]:
    groups: dict[str, list[Student]] = {}
    for key, student in pairs:
        if key:
            groups.setdefault(key, []).append(student)
    return groups
