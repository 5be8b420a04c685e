"""An exercise in words: values, formulas, questions and worked solutions."""
