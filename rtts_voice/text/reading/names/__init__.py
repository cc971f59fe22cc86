"""Things that are said by name: letters, signs, emoji and keys.

In: a character or a key, and how much punctuation the listener wants. Out: the words to say.
"""
