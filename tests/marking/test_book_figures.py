"""A student who types the source's own figure learns that it is, and why it is not ours."""

import pytest

from tutor.catalog.evidence import printed_results
from tutor.catalog.exercise.variants import make_variant
from tutor.catalog.library import Library
from tutor.marking.marker import mark_answers

OPENING = "That is the book's figure."


@pytest.mark.parametrize(
    ("name", "step", "answer", "english", "german"),
    [
        ("mz-122", "I_N", "1165 cm^4", "does not state H, s, d", "zurückgerechnet"),
        ("mz-122", "I_N", "11650000 mm^4", "solved back", "nennt H, s, d nicht"),
        ("mz-129", "h_Y", "200 mm", "rounded more coarsely", "gerundet"),
        ("mz-158", "h", "13 cm", "rounded more coarsely", "gerundet"),
        ("mz-298", "M_iF", "113000 kp*cm", "less precisely", "ungenauer"),
        ("mz-300", "sigma_i", "330 kp/cm^2", "rounded more coarsely", "gerundet"),
        ("mz-140", "M_b", "-45600 kp*cm", "does not state l. What is assumed", "Annahmen"),
        ("mz-299", "M_iB", "445000 kp*cm", "printed root gives", "gedruckte Wurzel"),
        ("mz-002", "d", "76 mm", "misprint", "56 mm"),  # a decision
    ],
)
def test_the_books_figure_is_named_with_the_reason(marks, built_in, name, step, answer, english, german):
    mark = marks(built_in.exercise(name), **{step: answer})[step]
    assert mark.status == "wrong"
    assert mark.feedback.en.startswith(OPENING) and english in mark.feedback.en
    assert mark.feedback.de.startswith("Das ist der Wert aus dem Buch.") and german in mark.feedback.de


def test_the_books_figure_after_another_choice_is_put_down_to_that_choice(marks, built_in):
    crankshaft = built_in.exercise("mz-299")
    assert marks(crankshaft, l_A="240 mm", M_E="55500 kp*cm")["M_E"].status == "correct"
    mark = marks(crankshaft, l_A="190 mm", M_E="55500 kp*cm")["M_E"]
    assert (
        mark.status == "wrong" and "another choice earlier (chosen length of journal A)" in mark.feedback.en
    )


def test_a_value_beside_the_books_is_not_called_the_books(marks, built_in):
    mark = marks(built_in.exercise("mz-122"), I_N="1170 cm^4")["I_N"]
    assert mark.status == "wrong" and "book" not in mark.feedback.en


def test_a_random_variant_knows_nothing_of_the_book(built_in):
    mark = mark_answers(make_variant(built_in.exercise("mz-122"), 1), {"I_N": "1165 cm^4"}, "en")["I_N"]
    assert mark.status == "wrong" and "book" not in mark.feedback.en


def test_in_si_units_the_books_figure_is_put_down_to_the_restated_givens(marks):
    mark = marks(Library(system="si").exercise("mz-299"), F_As="4200 kp")["F_As"]
    assert mark.status == "wrong" and "restated with rounded SI values" in mark.feedback.en


def test_no_printed_figure_of_the_catalog_is_called_wrong_without_a_reason(built_in):
    named = 0
    for name in built_in.folders.exercises:
        book = make_variant(built_in.exercise(name), None)
        for entry, _ in printed_results(book):
            if entry.id in book.exercise.steps and isinstance(entry.spec.printed, str):
                mark = mark_answers(book, {entry.id: entry.spec.printed}, "en")[entry.id]
                if mark.status == "wrong":
                    named += 1
                    assert mark.feedback.en.startswith(OPENING), (name, entry.id)
                    assert "does not follow" not in mark.feedback.en, (name, entry.id)
    assert named > 20


def test_a_garbled_printed_result_is_not_held_against_the_student(marks, small_exercise):
    exercise = small_exercise({"a": "2 mm"}, {"b": {"formula": "3 * a", "unit": "mm", "printed": "6,5 mm"}})
    assert marks(exercise, b="6,5 mm")["b"].status == "wrong"
