"""Free working: a student's own equations, judged line by line and solved. No exercise needs authoring for it."""
