"""Whom on the roster a name, an account or a path stands for, and whether they agree."""
