"""The engine for browsers, and the phone site that is built on it.

In: voices, and Pyodide, a Python that runs in a browser. Out: static files, in a folder or a zip.
"""
