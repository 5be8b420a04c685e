"""Marks "name four …". A point counts when all of it is understood; what is not goes to a person.

`points` splits an answer, `lexicon` gives its words their meanings, `patterns` holds what each idea must say,
`claims` compares the two with the help of `directions` and `comparisons`, and `tally` counts.
`first_rules` serves exams of format 1.
"""

from tutor.marking.checkers.recall.checker import RecallChecker

__all__ = ["RecallChecker"]
