"""Guesses the sounds of a language that has no rules.

Its letters and words enter (`writing.py`). Unless `refusals.py` knows that guessing fails there, relatives, neighbours
and the region's habits vote on each letter (`votes.py`), and `alphabetic.py` writes the winners as rules. Other scripts
take a relative's rules (`sources/guessed.py`), or else Unicode's values (`other_scripts.py`).
"""
