py3clean -p rtts-voice
