"""What is most worth recording, from any text.

In: a text, and what is recorded already. Out: prompts in order of worth, coverage, and the language's suffixes.
"""

from .choice import Prompt, choose_prompts

__all__ = ["Prompt", "choose_prompts"]
