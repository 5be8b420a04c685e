"""The layout of a formula, and its forms: one line, stacked text, Typst and MathML. It knows no exercise."""
