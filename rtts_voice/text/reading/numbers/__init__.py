"""Numbers, and what is written with them: units, money, dates and times.

In: text that starts with a digit or a currency sign. Out: the words to say, by the pack's rules.
"""
