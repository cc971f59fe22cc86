"""What pyttsx3 imports as `pyttsx3.drivers.rtts`. Under that name, relative imports would not work."""

from rtts_hosts.pyttsx3.driver import Driver as buildDriver

__all__ = ["buildDriver"]
