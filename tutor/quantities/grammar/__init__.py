"""The closed grammar of typed answers and authors' formulas: scanners, parser, tree and functions."""
