"""The work behind `setup`, `package` and `doctor`, with one module or folder for each target.

In: this installation, and the chosen voices. Out: an installer, or a host's configuration for one user.
"""
