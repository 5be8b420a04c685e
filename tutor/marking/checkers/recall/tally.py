"""Gives each point its standing, and the answer its mark."""

from collections.abc import Sequence

from tutor.catalog.formats.step_specs import RecallSpec
from tutor.language import Lang, Text
from tutor.marking.checkers.recall.points import Point, key_of
from tutor.marking.marks import CORRECT, Mark, PointRulings, RecallPoint

_BESIDE = Text("neben", "beside")
_ALSO = Text("zählt das auch als", "does it also count as")


def tally(points: Sequence[Point], spec: RecallSpec, rulings: PointRulings, lang: Lang) -> list[RecallPoint]:
    keys = [key_of(point.text) for point in points]
    options = [
        [rulings[key]] * bool(rulings[key]) if key in rulings else _ideas_of(point, spec)
        for point, key in zip(points, keys, strict=True)
    ]
    holders = _assign(options, keys)
    held = {index: idea for idea, index in holders.items()}
    # Beside sound points, an opposite is a hedge or has been misread. Either way a person should look.
    is_mixed = any(point.claim.kind == "idea" for point in points)
    found = []
    for index, (point, key) in enumerate(zip(points, keys, strict=True)):
        if index in held:
            found.append(RecallPoint(point.text, key, "accepted", held[index]))
        elif options[index]:
            found.append(RecallPoint(point.text, key, "repeated", options[index][0]))
        else:
            is_rejected = key in rulings or (point.claim.kind == "opposite" and not is_mixed)
            found.append(RecallPoint(point.text, key, "rejected" if is_rejected else "unknown"))
    if len(holders) >= spec.count:
        return found

    # Too few points may be the marker's count and not the student's. These questions have keys of their
    # own, so that a "no" does not reject the same words in other answers.
    for index, point in enumerate(points):
        if keys[index] in rulings or not options[index]:
            continue
        if index not in held and _wordings(point).isdisjoint(
            _wordings(first := points[holders[options[index][0]]])
        ):
            text = f"{point.text} ({_BESIDE(lang)}: {first.text})"
            found[index] = _asked(text, f"{keys[index]} | {key_of(first.text)}", rulings, holders)
        elif point.claim.names_several and keys[index] not in keys[:index]:
            for idea in (idea for idea in spec.ideas if idea.de in options[index] and idea.de not in holders):
                text = f"{point.text} ({_ALSO(lang)}: {idea(lang)}?)"
                found.append(_asked(text, f"{keys[index]} + {key_of(idea.de)}", rulings, holders))
    return found


def mark_of(points: Sequence[RecallPoint], count: int, is_hedged: bool = False) -> Mark:
    accepted = sum(point.standing == "accepted" for point in points)
    has_unknown = any(point.standing == "unknown" for point in points)
    share = min(accepted, count) / count
    if accepted >= count and not (has_unknown and is_hedged):
        return Mark("correct", CORRECT, share=share, points=tuple(points))
    de, en = (
        f"{min(accepted, count)} von {count} Punkten erkannt.",
        f"{min(accepted, count)} of {count} points recognised.",
    )
    if has_unknown:
        feedback = Text(
            f"{de} Der Rest lässt sich nicht automatisch beurteilen.",
            f"{en} The rest cannot be judged automatically.",
        )
        return Mark("review", feedback, share=share, points=tuple(points))
    return Mark("wrong", Text(de, en), share=share, points=tuple(points))


def hedges(points: Sequence[Point], standings: Sequence[RecallPoint]) -> bool:
    """One stray point beside two sound ones costs nothing. More of them, or a denial, is a scattershot."""
    strays = [point for point, found in zip(points, standings, strict=False) if found.standing == "unknown"]
    accepted = sum(found.standing == "accepted" for found in standings)
    return 2 * len(strays) > accepted or any(
        point.may_deny or point.claim.kind == "opposite" for point in strays
    )


def _ideas_of(point: Point, spec: RecallSpec) -> list[str]:
    indices = {pattern.idea for pattern in point.claim.patterns} if point.claim.kind == "idea" else ()
    return [spec.ideas[index].de for index in sorted(indices)]


def _wordings(point: Point) -> set[tuple[int, int]]:
    return {(pattern.idea, pattern.wording) for pattern in point.claim.patterns}


def _asked(text: str, key: str, rulings: PointRulings, holders: dict[str, int]) -> RecallPoint:
    if not (idea := rulings.get(key)):
        return RecallPoint(text, key, "rejected" if key in rulings else "unknown")
    if idea in holders:
        return RecallPoint(text, key, "repeated", idea)
    holders[idea] = -1
    return RecallPoint(text, key, "accepted", idea)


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
