"""Running text to the words that are said, behind `reader.read`.

In: stretches of text or markup. Out: clauses of words, each with its span in the input.
`scanner` hands each thing in the text to a reader, `voicing` pronounces the result, and `clauses` groups it.
"""
