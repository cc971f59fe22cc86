"""Phones to targets, to units or frames, to samples. Private: use `rtts_voice.Voice`."""
