"""Becomes `__main__.py` in the installer's zip, so that Python can run the installer's own file."""

import sys

from setup.command import main

sys.stdout.reconfigure(errors="replace")
sys.exit(main(*sys.argv))
