"""The Python that NVDA add-ons and Windows installers carry.

In: python.org's embeddable zip, and the names of libraries. Out: the files of both, for Windows.
"""
