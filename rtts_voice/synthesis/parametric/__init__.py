"""Speech from the model alone, or from the model and recorded suffixes.

In: a phrase's `Targets`. Out: a trajectory of frames, and from it a `Rendering`.
"""
