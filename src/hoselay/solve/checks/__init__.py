"""The warnings and notes of an answer, by what they are about."""
