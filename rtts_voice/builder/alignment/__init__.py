"""Finding where each phone is in each recording, with hidden Markov models.

In: clips with their texts. Out: `Aligned` clips, with bounds in samples, and the clips that can't be trusted.
`labelling.py` runs the steps.
"""
