"""Installing, on the listener's computer. The stub runs a copy of this folder, with nothing but the standard library.

A screen reader may be speaking with the files of an earlier installation, so none is ever overwritten. The engine, the
studio and each voice get a new folder, the voices are tried, and only then does Windows learn of them.
"""
