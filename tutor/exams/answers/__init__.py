"""Answer files and typed-in tables: writing, collecting and reading them."""
