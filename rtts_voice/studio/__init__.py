"""The local web app for recording, building and correcting a voice.

In: a project's folder, and the page's requests on loopback. Out: takes, corrections and a voice, all in that folder.
"""
