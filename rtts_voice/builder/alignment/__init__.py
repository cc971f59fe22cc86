"""Finding where each phone is in each recording, with hidden Markov models trained from a flat start."""
