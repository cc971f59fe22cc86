"""The voice package: its format, its checks, and the installed voices."""
