"""The files that authors write, as pydantic models: exercises, tables, glossaries and collections."""
