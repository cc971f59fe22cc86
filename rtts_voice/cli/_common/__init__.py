"""The terminal's side of several commands.

In: arguments, standard input and speech. Out: text to work on, progress bars, sound files and closing lines.
"""
