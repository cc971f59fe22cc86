"""The recorded sound that a voice keeps.

In: recorded phrases and the trained model. Out: the tables of units and of suffixes that synthesis searches.
"""
