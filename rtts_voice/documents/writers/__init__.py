"""Speech with its timings -> a talking book, a folder of chapters, or subtitles."""
