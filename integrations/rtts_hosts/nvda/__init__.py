"""The NVDA driver. An add-on carries a copy of this folder and of `common`, and NVDA's own Python runs both.

That Python has no numpy and only part of the standard library, so the engine runs in a child process.
"""
