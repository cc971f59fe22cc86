"""The installer for Windows, which makes voices available to SAPI 5.

In: voices, and python.org's embeddable Python. Out: one `.exe`. `setup` runs on the listener's computer.
"""
