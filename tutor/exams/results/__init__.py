"""What a grading writes: gradebook, feedback, report, and the files for Moodle and Gradescope."""
