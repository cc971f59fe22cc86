"""Runs in a frozen app before the app's own code, and shares its global names."""


def _prepare_rtts_voice() -> None:
    from rtts_hosts.common import frozen
    from rtts_hosts.pyttsx3 import install_finder

    frozen.prepare()
    install_finder()


_prepare_rtts_voice()
del _prepare_rtts_voice
