"""What a build tells its maker.

In: a finished build, or a corpus to check. Out: the JSON summary, or one page with sound in it.
"""
