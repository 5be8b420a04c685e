"""Marks a verdict in a student's own words. What could mean either side is unreadable, never guessed."""

import re
from difflib import SequenceMatcher

from tutor.catalog.exercise.model import Variant
from tutor.catalog.kinds.verdict import VerdictStep
from tutor.language import LANGUAGES, Lang, Refusal
from tutor.marking.checkers.keyed import KeyedChecker
from tutor.marking.checkers.proof_words import proof_side, with_phrases_as_words
from tutor.marking.checkers.words import NEGATIONS, words_of

_PLAIN = dict.fromkeys(("ja", "yes", "yep", "true", "wahr"), True) | dict.fromkeys(
    ("nein", "nope", "false", "falsch"), False
)
_PLAIN_ALONE = {"j": True, "y": True, "n": False, "no": False}
_UNSURE = re.compile(r"(?i)\b(?:vielleicht|maybe|perhaps|wei(?:ß|ss)|ob|whether|know|bin)\b")
# "Kaum Bruchgefahr" is neither side.
_WEAKENING = frozenset(
    ("kaum", "gering", "geringe", "wenig", "unwahrscheinlich", "hardly", "low", "little", "unlikely")
)
# Nor is what holds almost, or would hold under a condition.
_CONDITIONAL = re.compile(
    r"(?i)\b(?:beinahe|almost|nearly|fast(?= \w)|w(?:ü|ue|ä|ae)rd?e\b.*\b(?:mit|bei)|(?:nur|erst) (?:mit|wenn|bei)"
    r"|would\b.*\b(?:if|with)|only\b.*\b(?:if|when|with))\b"
)
_DENYING = re.compile(
    r"(?i)\b(?:nich|ung(?:ü|ue)ltig|invalid|inapplicable|entf(?:ä|ae)llt|scheidet aus|verletzt|violated|verliert"
    r"|loses|far from|alles andere als|fails to"
    r"|(?:au(?:ß|ss)erhalb|outside)(?=(?: \S+){0,2} (?:\S*(?:bereich|grenze)|range|limit)))\b"
)
_INSTEAD = re.compile(r"(?i)\b(?:(?:an)?statt|instead of|rather than)\b")
_ECHOED = re.compile(r"(?i)([^,;:?]+?)(?: ?[:?]|(?<=gefahr) ?[-–=]?) ?(?:(ja|yes)|nein|no|keine?)[.!]?")
_MARKERS = {True: "saidyes", False: "saidno"}
# "The allowable stress is exceeded" holds the word of the other side.
_COMPARING = re.compile(
    r"(?i)(?:über|ueber|unter)schr|exceed|\b(?:als|than)\b|[<>] ?(?:zul\w{4}|allow)"
    r"|\b(?:über|ueber|oberhalb|above|over|beyond) (?:de[mnrs] |the )?(?:zul\w{4}|erlaubt|allow|permi|admiss)"
)
_REASON = re.compile(r"(?i)\b(?:da|weil|denn|because|since|as)\b")
_WITH_FIGURE = re.compile(r"[,;(][^,;(]*\b\d\d[^,;]*")
_CLAUSES = re.compile(r"(?i)[,;:/()→⇒]|[-=]>|[.!] | [-–] |\b(?:oder|or|sondern|aber|but|und|and|also|so)\b")


class VerdictChecker(KeyedChecker[VerdictStep]):
    def __init__(self, step: VerdictStep) -> None:
        super().__init__(step)
        self.wording = _Wording(step)

    def read(self, variant: Variant, text: str) -> bool:
        return _read_verdict(self.step, self.wording, text)

    def slacks(self, tolerance: float) -> tuple[float, ...]:
        """Within the tolerance of the limit, rounding decides the side, so either counts."""
        return 0.0, tolerance, -tolerance

    def wrong_answer(self, variant: Variant, lang: Lang) -> str:
        return self.step.label(not variant.values[self.step.id], lang)


def _read_verdict(step: VerdictStep, wording: "_Wording", text: str) -> bool:
    for value, labels in wording.labels.items():
        if words_of(text) in labels:
            return value
    text = re.sub(r"(?i)\b(?:(n)\. ?)?i\. ?o\b\.?", r"\1io", text)
    text = re.sub("[✗✘]", ", nein,", re.sub("[✓✔]", ", ja,", text))
    text = wording.with_known_phrases(_DENYING.sub("nicht", _INSTEAD.sub(", nicht", text)))
    # "Bruchgefahr: nein" answers a question of its own.
    if (echo := _ECHOED.fullmatch(text.strip())) and (side := wording.side_of(words_of(echo[1]))) is not None:
        return side == bool(echo[2])
    # A reason has negations of its own: "holds, because the stress is not too high".
    # So has a clause with a figure: "hält nicht, erlaubt sind 200 MPa".
    for part in () if _UNSURE.search(text) else (_REASON.split(text)[0], text, _WITH_FIGURE.sub("", text)):
        clauses = [words_of(clause) for clause in _CLAUSES.split(part) if _is_assertion(clause)]
        readings = {value for clause in clauses for value in wording.readings(clause)}
        if len(readings) == 1:
            return readings.pop()
    raise Refusal(f"Antworte mit {step.instruction('de')}.", f"Answer {step.instruction('en')}.")


def _is_assertion(clause: str) -> bool:
    return not (_COMPARING.search(clause) or _CONDITIONAL.search(clause))


class _Wording:
    def __init__(self, step: VerdictStep) -> None:
        self.labels = {
            value: [words_of(step.label(value, lang)) for lang in LANGUAGES] for value in (True, False)
        }
        yes, no = ({word for label in self.labels[value] for word in label} for value in (True, False))
        # Words that only one side's label has, such as "Euler", speak for it.
        self.telling = {
            word: value == NEGATIONS.isdisjoint(label)
            for value, others in ((True, no), (False, yes))
            for label in self.labels[value]
            for word in label
            if len(word) > 3 and word not in others | NEGATIONS | _PLAIN.keys()
        }
        if not NEGATIONS.isdisjoint(no):  # "sinnvoll" and "nicht sinnvoll"
            self.telling |= {word: True for word in yes & no if len(word) > 3}
        self.telling |= {marker: value for value, marker in _MARKERS.items()}
        further = [(text, True) for text in step.spec.also_yes] + [
            (text, False) for text in step.spec.also_no
        ]
        self.further = sorted(further, key=lambda each: -len(each[0]))
        # "Yes" to "Does it break?" is not "holds", and to "Euler or Tetmajer?" it says nothing.
        asked = set(words_of(with_phrases_as_words(f"{step.name.de} {step.name.en}")))
        about = asked if yes & _PLAIN.keys() else yes
        sides = set(map(proof_side, about)) - {None}
        self.is_proof = sides == {True}
        denies = not (NEGATIONS | _PLAIN.keys()).isdisjoint(no)
        self.asks_for_failure = sides == {False} and denies and NEGATIONS.isdisjoint(about)
        # "Does the wheel slip?" repeats the word of the label "slips", and not that of "grips".
        echoed = {side for word in asked if (side := self._side(word)) is not None}
        is_asked = step.name.de.endswith("?") and echoed == {True} and asked.isdisjoint(("oder", "or"))
        self.takes_yes = self.is_proof or is_asked or denies

    def with_known_phrases(self, text: str) -> str:
        for phrase, value in self.further:
            text = re.sub(rf"(?i)(?<!\w){re.escape(phrase)}(?:e[mnrs]?)?(?!\w)", _MARKERS[value], text)
        return with_phrases_as_words(text) if self.is_proof or self.asks_for_failure else text

    def side_of(self, words: list[str]) -> bool | None:
        """Of words without a negation."""
        sides = set(map(self._side, words)) - {None}
        return sides.pop() if len(sides) == 1 and NEGATIONS.isdisjoint(words) else None

    def readings(self, words: list[str]) -> set[bool]:
        found = set()
        if self.takes_yes and words:
            found = {_PLAIN[word] for word in words[:2] if word in _PLAIN and words[0] in _PLAIN}
            if words[0] in _PLAIN_ALONE and words[1:2] in ([], ["it"], ["the"], ["not"]):
                found, words = {_PLAIN_ALONE[words[0]]}, words[1:]
            elif found and words[1:] == ["no"]:
                found.add(False)
        negations = sum(word in NEGATIONS for word in words)
        sides = {side for word in words if (side := self._side(word)) is not None}
        if negations > 1 or (sides and not _WEAKENING.isdisjoint(set(words) - self.telling.keys())):
            return {True, False}
        return found | {side != bool(negations) for side in sides}

    def _side(self, word: str) -> bool | None:
        if word in self.telling:
            return self.telling[word]
        if (self.is_proof or self.asks_for_failure) and (holds := proof_side(word)) is not None:
            return holds == self.is_proof
        if word.startswith("un") and word[2:] in self.telling:
            return not self.telling[word[2:]]
        sides = {side for known, side in self.telling.items() if _is_misspelt(word, known)}
        return sides.pop() if len(sides) == 1 else None


def _is_misspelt(word: str, known: str) -> bool:
    """Tetmayer or Eulerfall, but neither "unsicher" nor "Sicherheit" for "sicher"."""
    if len(known) < 5 or word[:3] != known[:3] or word.endswith(("heit", "keit", "nicht", "not")):
        return False
    return word.startswith(known) or SequenceMatcher(None, word, known).ratio() >= 0.75
