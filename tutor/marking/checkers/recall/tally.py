"""Gives each point its standing, and the answer its mark."""

from collections.abc import Sequence

from tutor.catalog.formats.step_specs import RecallSpec
from tutor.language import Lang, Text
from tutor.marking.checkers.recall.lexicon import key_of
from tutor.marking.checkers.recall.points import Point
from tutor.marking.marks import CORRECT, Mark, PointRulings, RecallPoint

_BESIDE = Text("neben", "beside")
_ALSO = Text("zählt das auch als", "does it also count as")
_SECOND = Text("steckt darin ein weiterer Punkt?", "does it hold a further point?")


def tally(points: Sequence[Point], spec: RecallSpec, rulings: PointRulings, lang: Lang) -> list[RecallPoint]:
    """A doubt that arises from the rest of the answer gets a key of its own, so that a "no" from the
    reviewer does not reject the same words in other answers.
    """

    def beside(point: Point, other: Point) -> tuple[str, str]:
        return f"{point.text} ({_BESIDE(lang)}: {other.text})", f"{key_of(point.text)} | {key_of(other.text)}"

    texts, keys, options = [], [], []
    for point in points:
        text, key, ideas = point.text, key_of(point.text), _ideas_of(point, spec)
        if denial := next((other for other in points if _contradicts(other, point)), None):
            (text, key), ideas = beside(point, denial), []
        texts.append(text)
        keys.append(key)
        options.append([rulings[key]] * bool(rulings[key]) if key in rulings else ideas)
    # A point may have been ruled the same as one that needed no ruling.
    unruled = {key: ideas for key, ideas in zip(keys, options, strict=True) if ideas and key not in rulings}
    options = [unruled.get(rulings.get(key, ""), ideas) for key, ideas in zip(keys, options, strict=True)]
    holders = _assign(options, keys)
    held = {index: idea for idea, index in holders.items()}
    found = []
    for index, (text, key) in enumerate(zip(texts, keys, strict=True)):
        if index in held:
            found.append(RecallPoint(text, key, "accepted", held[index]))
        elif options[index]:
            found.append(RecallPoint(text, key, "repeated", options[index][0]))
        else:
            found.append(RecallPoint(text, key, "rejected" if key in rulings else "unknown"))
    if len(holders) >= spec.count:
        return found

    # Too few points may be the marker's count and not the student's.
    is_short = sum(point.standing != "repeated" for point in found) < spec.count
    for index, point in enumerate(points):
        if keys[index] in rulings or not options[index] or keys[index] in keys[:index]:
            continue
        first = points[holder := holders[options[index][0]]]
        is_settled = index in held or keys[holder] in rulings  # a person has said that the two are one idea
        spare = [idea for idea in spec.ideas if idea.de in options[index] and idea.de not in holders]
        if not is_settled and _wordings(point).isdisjoint(_wordings(first)):
            found[index] = _asked(*beside(point, first), rulings, found)
        elif point.claim.names_several and spare:
            for idea in spare:
                text = f"{point.text} ({_ALSO(lang)}: {idea(lang)}?)"
                found.append(_asked(text, f"{keys[index]} + {key_of(idea.de)}", rulings, found))
        elif point.may_be_several and is_short:
            found.append(_asked(f"{point.text} ({_SECOND(lang)})", f"{keys[index]} +", rulings, found))
    return found


def mark_of(points: Sequence[RecallPoint], count: int) -> Mark:
    accepted = sum(point.standing == "accepted" for point in points)
    if accepted >= count:
        return Mark("correct", CORRECT, points=tuple(points))
    de, en = f"{accepted} von {count} Punkten erkannt.", f"{accepted} of {count} points recognised."
    if any(point.standing == "unknown" for point in points):
        feedback = Text(
            f"{de} Der Rest lässt sich nicht automatisch beurteilen.",
            f"{en} The rest cannot be judged automatically.",
        )
        return Mark("review", feedback, share=accepted / count, points=tuple(points))
    return Mark("wrong", Text(de, en), share=accepted / count, points=tuple(points))


def _ideas_of(point: Point, spec: RecallSpec) -> list[str]:
    indices = {pattern.idea for pattern in point.claim.patterns} if point.claim.kind == "idea" else ()
    return [spec.ideas[index].de for index in sorted(indices)]


def _contradicts(denial: Point, point: Point) -> bool:
    """Whoever writes both "lighter" and "heavier" has said neither."""
    is_opposed = denial.claim.kind == "opposite" and point.claim.patterns <= denial.claim.patterns
    return point.claim.kind == "idea" and (is_opposed or denial.claim.kind == "denial")


def _wordings(point: Point) -> set[str | int]:
    """An idea's `means` may span things that a person would count apart. Its `keys` are synonyms."""
    return {pattern.idea if pattern.key else key_of(point.text) for pattern in point.claim.patterns}


def _asked(text: str, key: str, rulings: PointRulings, found: Sequence[RecallPoint]) -> RecallPoint:
    if not (idea := rulings.get(key)):
        return RecallPoint(text, key, "rejected" if key in rulings else "unknown")
    is_held = any(point.standing == "accepted" and point.idea == idea for point in found)
    return RecallPoint(text, key, "repeated" if is_held else "accepted", idea)


def _assign(options: Sequence[Sequence[str]], keys: Sequence[str]) -> dict[str, int]:
    """The point that holds each idea, for as many ideas as can be had with one idea a point."""
    holders: dict[str, int] = {}

    def place(point: int, tried: set[str]) -> bool:
        for idea in sorted(options[point], key=holders.__contains__):
            if idea not in tried:
                tried.add(idea)
                if idea not in holders or place(holders[idea], tried):
                    holders[idea] = point
                    return True
        return False

    for point, key in enumerate(keys):
        if key not in keys[:point]:
            place(point, set())
    return holders
