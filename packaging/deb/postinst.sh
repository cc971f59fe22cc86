if [ "$$1" = configure ]; then
    py3compile -p rtts-voice
    py3compile -p rtts-voice /usr/share/rtts-voice/libraries
fi
