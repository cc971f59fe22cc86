"""Training the statistical model.

In: aligned clips. Out: their phrases with each phone's measured statistics, and the network's tables.
"""
