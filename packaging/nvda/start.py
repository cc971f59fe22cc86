"""Becomes `engine/start.py` in the add-on: the driver runs it in a Python of its own."""

import os
import sys

if sys.version_info < (3, 11):  # noqa: UP036 (it may be any Python that the listener has)
    sys.exit("rtts-voice needs Python 3.11 or later, and " + sys.executable + " is older.")
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))  # the embeddable Python leaves a script's folder out

from rtts_hosts.common.child import main

main()
