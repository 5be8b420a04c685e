"""What is added to a verdict, about the line's circumstances."""

from tutor.catalog.formulas.types import Values
from tutor.language import Text
from tutor.marking.marker import Marker
from tutor.quantities.grammar.tree import Name
from tutor.quantities.symbols import symbol_for
from tutor.working.conventions import Meaning
from tutor.working.elimination import is_smooth
from tutor.working.equation import Equation
from tutor.working.signs import Signs
from tutor.working.truth import subject_of
from tutor.working.vocabulary import Vocabulary


def on_true(true: list[Meaning], signs: Signs, values: Values) -> Text | None:
    exercise = signs.exercise
    for meaning in true:
        if meaning.required:
            choice, required = (step.symbol for step in meaning.required)
            return Text(
                f"Die Zeile gilt für {required}; {choice} heißt hier das, was du danach wählst.",
                f"The line holds for {required}; here {choice} is what you choose afterwards.",
            )
        if turned := ", ".join(
            exercise.entries[key].symbol for key in meaning.turned if key not in signs.turned
        ):
            return Text(
                f"Du zählst {turned} negativ; gefragt ist der Betrag.",
                f"You count {turned} as negative; the magnitude is asked for.",
            )
    equations = [meaning.equation for meaning in true]
    if any(subject_of(each, exercise, values) or not is_smooth(each, each.names) for each in equations):
        return None
    return Text(
        "Das gilt für beliebige Werte und sagt nichts über die Aufgabe.",
        "That holds for any values, and says nothing about the exercise.",
    )


def on_own_names(written: Equation, vocabulary: Vocabulary) -> Text | None:
    """A definition is never wrong, so its slip shows only in a later line."""
    own = [name for name in written.names if name in vocabulary.own]
    if not own:
        return None
    if isinstance(written.left, Name) and written.left.id in own:
        symbol, (de, en) = symbol_for(own[0]), vocabulary.quoted(vocabulary.own[own[0]].formula)
        return Text(
            f"Du hast {symbol} als {de} definiert; neu definierst du mit „:=“.",
            f"You have defined {symbol} as {en}; “:=” defines it anew.",
        )
    listed = ", ".join(map(symbol_for, own))
    return Text(
        f"Der Fehler kann auch in deiner Definition von {listed} liegen.",
        f"The slip may also lie in your definition of {listed}.",
    )


def on_open_choices(equation: Equation, marker: Marker) -> Text | None:
    """Until a choice is stated, numbers are held against the worked solution's."""
    exercise = marker.variant.exercise
    behind = set(equation.names).union(*(exercise.ancestors[name] for name in equation.names))
    choices = [step for key, step in exercise.steps.items() if step.decision and key in behind]
    listed = ", ".join(s.symbol if s.is_numeric else s.id for s in choices if not marker.is_right(s.id))
    if not listed or not equation.has_worked_numbers:
        return None
    return Text(
        f"Hast du {listed} schon gewählt, dann nenne zuerst deine Wahl, in einer eigenen Zeile.",
        f"If you have already chosen {listed}, state that first, in a line of its own.",
    )


def on_coarse_numbers(symbol: str) -> Text:
    return Text(
        f"Für {symbol} sind deine Zahlen zu grob gerundet. Nimm Zeichen oder mehr Stellen.",
        f"Your numbers are too coarsely rounded to give {symbol}. Use symbols, or more digits.",
    )


def on_reopened(symbols: str) -> Text:
    return Text(
        f"Wieder offen, weil für eine andere Wahl gerechnet: {symbols}.",
        f"Open again, because it was worked out for another choice: {symbols}.",
    )
