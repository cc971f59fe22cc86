"""Text to clauses, words, syllables and phones. No audio, and no numpy."""
