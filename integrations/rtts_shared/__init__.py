"""What the engine and its hosts both need: tags, choosing a voice, playback, Speech Dispatcher's settings. Private.

It needs only the standard library and imports neither of them, so NVDA's own Python can run a copy of it.
"""
