"""People's documents, read aloud.

In: `readers/` turn a file into `blocks`, and a `document` hands them out as they are needed. `narration` speaks them.
Out: `saving` chooses one of the `writers/`. The read-along page and the reading page also share where a paragraph
ends (`plain_text`), when each word is said (`timings`), a word said by itself (`single_word`), and what a page says
besides its text (`labels`, `translations/`).
"""

from .blocks import Block, Span
from .document import Document, is_document, open_document
from .narration import narrate
from .saving import save

__all__ = ["Block", "Document", "Span", "is_document", "narrate", "open_document", "save"]
