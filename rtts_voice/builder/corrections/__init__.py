"""What the voice maker put right by ear, in the studio or in Praat.

In: `corrections.json` or edited TextGrids. Out: a `Correction` for each clip, which the next build applies.
"""
