"""NVDA add-ons.

In: voices, and perhaps a Python for Windows. Out: `.nvda-addon` files.
"""
