"""Reading and writing users' files safely: text, TOML, spreadsheets and zips."""
