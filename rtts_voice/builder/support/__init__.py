"""What every step of a build leans on: the cache, a scratch folder, compiled loops, and progress.

In: a step's function. Out: its result, sooner.
"""
