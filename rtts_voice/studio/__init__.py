"""The local web app for recording, building and correcting a voice."""
