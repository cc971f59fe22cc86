"""Speech for other programs: a table of messages into a folder of files, and a server.

In: texts, each with a voice's name. Out: sound files, or sound over HTTP.
"""
