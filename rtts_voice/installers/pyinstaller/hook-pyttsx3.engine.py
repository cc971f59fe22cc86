"""pyttsx3 imports drivers by name. A module can have only one hook, and `pyttsx3` itself has one already."""

hiddenimports = ["rtts_hosts.pyttsx3.rtts"]
