"""A tutor and autograder for strength of materials and machine elements. `tutor.api` is the public part."""
