"""Adapters that make rtts-voice a system voice. Private: hosts load them, programs do not."""
