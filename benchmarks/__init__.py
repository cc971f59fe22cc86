"""Measurements beside other synthesizers. Run one with `python -m benchmarks.NAME --help`."""
