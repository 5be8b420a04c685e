"""Finding exercises by their words, in both languages and however they are spelt."""
