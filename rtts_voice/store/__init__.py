"""The voice package: its format, its checks, and the installed voices.

In: a `.rttsvoice` file of any released format, or a voice's name. Out: a checked `StoredVoice`; and back to a file.
"""
