"""The head of the worked solution: what went wrong at first, and how the score came about."""

from collections.abc import Iterator
from decimal import Decimal

from textual.content import Content

from tutor.language import Lang, Text, excerpt
from tutor.practice.scoring import StepScore, step_scores
from tutor.practice.session import Session
from tutor.practice.step_state import StepState
from tutor.tui.safe_text import plain, prose
from tutor.tui.themes import MUTED
from tutor.tui.widgets.paragraphs import Paragraph
from tutor.tui.widgets.step_card import caption


def summary(session: Session, lang: Lang) -> Iterator[Paragraph]:
    """A column of points, with the sum on top."""
    scores = step_scores(session)
    notable = [score for score in scores if score.costs or session.states[score.step.id].tries]
    clean = [score for score in scores if score not in notable]
    width = max(len(_points(part, lang)) for part in (scores, clean, *([score] for score in notable)))

    def lead(part: list[StepScore], style: str) -> Content:
        return plain(f"{_points(part, lang):>{width}}  ", style)

    total = Text(f"Punkte, also {session.score:.0%}", f"points, which is {session.score:.0%}")
    yield Paragraph(plain(total(lang), "bold"), lead(scores, "bold"))
    for score in notable:
        state = session.states[score.step.id]
        title = caption(session, score.step, lang, "") + plain(f"  {_costs(score, state, lang)}", MUTED)
        yield Paragraph(title, lead([score], "$text-warning" if score.costs else "$text-success"))
        yield from (line.indented(width + 4) for line in _first_tries(state, lang))
    if clean:
        count, other = len(clean), bool(notable)
        steps = Text(
            f"{count} {'weiterer ' * other}Schritt"
            if count == 1
            else f"{count} {'weitere ' * other}Schritte",
            f"{count} {'other ' * other}step{'s' * (count > 1)}",
        )
        at_once = Text("auf Anhieb richtig", "right at once")
        yield Paragraph(plain(f"{steps(lang)} {at_once(lang)}"), lead(clean, "$text-success"))
    yield Paragraph()


def _points(scores: list[StepScore], lang: Lang) -> str:
    earned, possible = (
        sum(each, Decimal()) for each in ([s.earned for s in scores], [s.possible for s in scores])
    )
    return f"{_figure(earned, lang)}/{_figure(possible, lang)}" if possible else "–"


def _figure(points: Decimal, lang: Lang) -> str:
    return f"{points.normalize():f}".replace(".", "," if lang == "de" else ".")


def _costs(score: StepScore, state: StepState, lang: Lang) -> str:
    listed = (f"{cost.what(lang)} −{_figure(cost.points, lang)}" for cost in score.costs)
    free = (
        Text("neu gerechnet, ohne Abzug", "redone, at no cost")
        if state.reopened
        else Text("ohne Abzug", "no cost")
    )
    return ", ".join(part.replace(" ", "\u00a0") for part in listed) or free(lang)


def _first_tries(state: StepState, lang: Lang) -> Iterator[Paragraph]:
    """The first, and if that was free, also the first that cost something."""
    labels = (Text("Zuerst", "At first"), Text("Dann", "Then"))
    shown = dict.fromkeys(filter(None, (*state.tries[:1], state.first_mistake)))
    for label, each in zip(labels, shown, strict=False):
        typed = plain(f"{label(lang)}: {excerpt(each.text, 200)}", "$text-warning")
        yield Paragraph(typed + prose(f" – {each.feedback(lang)}"))
