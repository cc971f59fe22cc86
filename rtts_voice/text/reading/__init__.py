"""The stages behind `reader.read`: markup, tokens, spoken words, clauses."""
