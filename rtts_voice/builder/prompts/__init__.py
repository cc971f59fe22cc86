"""What is most worth recording, from any text."""

from .choice import Prompt, choose_prompts

__all__ = ["Prompt", "choose_prompts"]
