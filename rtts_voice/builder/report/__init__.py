"""What a build tells its maker.

In: a finished build. Out: the JSON summary, or one page with sound in it.
"""
