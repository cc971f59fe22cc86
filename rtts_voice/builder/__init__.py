"""Recordings to a voice package. Private: use `rtts-voice build`."""
