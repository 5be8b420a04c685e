"""Reads an answer file line by line, so that a damaged line costs no other answer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tutor.exams.answers.sheet_writing import FORMAT
from tutor.exams.papers import Paper, Task
from tutor.language import Refusal, Text, excerpt
from tutor.quantities.symbols import spelling_key

MAX_LINES = 20_000
MAX_REMARKS = 20

_QUOTES = '"“”„‟«»″＂'
_SINGLE_QUOTES = "'‘’‚‛‹›`´"
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060"))
_CLEAN = re.compile(r'(\w+) = "([^"\\]*)"')
_SECTION = re.compile(r"\[+([^\[\]=#]{1,100})\]*\s*(?:#.*)?|([^\[\]=#\s]{1,100})\]\s*(?:#.*)?")
_ENTRY = re.compile(rf"[{_QUOTES}]?([^\s=:＝{_QUOTES}]{{1,80}})[{_QUOTES}]?\s*(?:(:?=|[:＝])|\s|$)(.*)")
_TRAILING_COMMENT = re.compile(rf"(?:^|(?<=[\s{_QUOTES}]))#[^{_QUOTES}]*$")

Answers = dict[str, list[str]]
"""By question key. Several texts mean that the student gave conflicting answers."""


class Line(NamedTuple):
    number: int
    key: str
    value: str
    assigns: bool  # has its `=`
    text: str


class Sheet(NamedTuple):
    header: dict[str, str]
    lines: list[Line]  # a section heading is a line whose key is "["
    has_answers: bool


def parse_sheet(text: str) -> Sheet:
    if text.count("\n") > MAX_LINES:
        raise Refusal(
            f"Mehr als {MAX_LINES} Zeilen: Das ist keine Antwortdatei.",
            f"More than {MAX_LINES} lines: this is not an answer file.",
        )
    lines, header = list(_lines(text)), dict[str, str]()
    for line in lines:
        if line.key == "[":
            break
        header.setdefault(line.key.casefold(), line.value)
    if (version := header.get("format", "")).isdecimal() and version.lstrip("0") not in ("", str(FORMAT)):
        raise Refusal(
            f"Format {excerpt(version)} ist neuer als dieses Programm. Aktualisieren Sie mechanik-tutor.",
            f"Format {excerpt(version)} is newer than this program. Upgrade mechanik-tutor.",
        )
    if spare_seed := re.search(r"\] *# seed (\S+)", text):
        header["spare seed"] = spare_seed[1]
    return Sheet(header, lines, any(line.key == "[" for line in lines) or "format" in header)


def _lines(text: str) -> Iterator[Line]:
    for number, raw in enumerate(text.split("\n"), start=1):
        if not raw or raw[0] == "#":
            continue
        if clean := _CLEAN.fullmatch(raw):
            yield Line(number, clean[1], clean[2].strip(), True, raw)
        elif (raw := raw.translate(_INVISIBLE).strip()) and raw.lstrip(_QUOTES)[:1] not in ("#", ""):
            if section := _SECTION.fullmatch(raw):
                yield Line(number, "[", (section[1] or section[2]).strip().strip(_QUOTES), False, raw)
            elif entry := _ENTRY.match(raw):
                yield Line(number, entry[1], unquoted(entry[3]), bool(entry[2]), raw)
            else:
                yield Line(number, "", "", False, raw)


def unquoted(value: str) -> str:
    """The answer, wherever the quotes ended up. An inch mark after a digit stays."""
    value = _TRAILING_COMMENT.sub("", value[:5000].strip()).strip() + value[5000:]
    value = value.translate(dict.fromkeys(map(ord, _QUOTES), '"')).replace('\\"', "″")
    if value.startswith('"""'):
        value = value[3:].removesuffix('"""')
    elif value.startswith('""'):
        value = value[2:].removesuffix('""')
    elif value.startswith('"'):
        value = "".join(value[1:].rsplit('"', 1))
    elif value.endswith('""'):
        value = value[:-2]
    elif value.endswith('"') and not re.search(r'[\d¼-¾⅐-⅞] ?"$', value[-3:]):
        value = value[:-1]
    value = value.strip().replace("″", '"')
    return value.strip(_SINGLE_QUOTES).strip() if value[:1] in _SINGLE_QUOTES else value


def answers_in(sheet: Sheet, paper: Paper) -> tuple[Answers, list[Text]]:
    """The answers to the paper's questions, and remarks on lines that could not be used."""
    reader = _Reader(paper, {line.value.casefold() for line in sheet.lines if line.key == "["})
    for line in sheet.lines:
        reader.read(line)
    lost = [q.key for task in paper.tasks for q in task.questions if q.key not in reader.answers]
    if lost:
        listed = excerpt(", ".join(lost), 200)
        reader.remarks.insert(0, Text(f"Keine Zeile für {listed}.", f"No line for {listed}."))
    return reader.answers, reader.remarks[:MAX_REMARKS]


class _Reader:
    def __init__(self, paper: Paper, headings: set[str]) -> None:
        self.tasks = {task.label.casefold(): task for task in paper.tasks}
        self.headless = [task for label, task in self.tasks.items() if label not in headings]
        self.numbered = {q.number: q.key for task in paper.tasks for q in task.questions}
        self.answers: Answers = {}
        self.remarks: list[Text] = []
        self.in_header = True
        self.keys: dict[str, str] = {}
        self.open_ended: set[str] = set()
        self.last = ("", 0)

    def enter(self, task: Task) -> None:
        self.in_header = False
        self.keys = {question.step.id: question.key for question in task.questions}
        self.open_ended = {question.key for question in task.questions if question.step.is_in_own_words}
        self.headless = [other for other in self.headless if other is not task]

    def read(self, line: Line) -> None:
        if line.key == "[":
            if task := self.tasks.get(line.value.casefold()):
                self.enter(task)
            elif not self.headless:
                self.keys = {}
                self.skip(line)
            return
        key = self.keys.get(line.key)
        if line.assigns and (numbered := self.numbered.get(line.key.removeprefix("A"))):
            key, self.in_header = numbered, False
        elif (key is None or key in self.answers) and self.headless and self.begins(self.headless[0], line):
            self.enter(self.headless[0])
            key = self.keys[line.key]
        key = key or self.respelt(line.key)
        if key and (line.assigns or key not in self.answers):
            known = self.answers.setdefault(key, [])
            if line.value and line.value not in known:
                known.append(line.value)
            self.last = (key, line.number)
        elif not self.continues(line) and not self.in_header:
            self.skip(line)

    def begins(self, task: Task, line: Line) -> bool:
        """A task whose heading is lost is known by its first question, or by one that the present task lacks."""
        ids = [question.step.id for question in task.questions]
        return line.key == ids[0] or (
            line.assigns and line.key in ids and not self.respelt(line.key) and line.key not in self.keys
        )

    def respelt(self, typed: str) -> str | None:
        """Phones capitalise, and students copy the symbol in place of the id."""
        wanted = spelling_key(typed).casefold()
        found = [key for step_id, key in self.keys.items() if spelling_key(step_id).casefold() == wanted]
        return found[0] if len(found) == 1 else None

    def continues(self, line: Line) -> bool:
        """An answer may stand on the line below its key, and a list of points may go on there."""
        key, number = self.last
        if line.number != number + 1 or not key or (self.answers[key] and key not in self.open_ended):
            return False
        self.answers[key] = ["; ".join([*self.answers[key], unquoted(line.text)])]
        self.last = (key, line.number)
        return True

    def skip(self, line: Line) -> None:
        shown = excerpt(line.text, 60)
        self.remarks.append(
            Text(
                f"Zeile {line.number} gehört zu keiner Frage und wurde nicht gewertet: {shown}",
                f"Line {line.number} belongs to no question and was not marked: {shown}",
            )
        )
