"""An add-on's manifest and read-me, in every language of `texts.toml`. NVDA shows the one in its own language."""

import html
import tomllib
from collections.abc import Sequence

from ...store.installed import Found
from ..payload import Files, credit, template, version


def texts() -> dict[str, dict[str, str]]:
    return tomllib.loads(template("nvda/texts.toml", version=version()).decode())


def document_files(name: str, summary: str, needs: str, voices: Sequence[Found]) -> Files:
    """`needs` is the key of the text that says what else the listener must have."""
    items = "\n".join(f"<li>{html.escape(credit(voice))}</li>" for voice in voices)
    files: Files = {}
    for language, words in texts().items():
        description = f"{words['description']} {words[needs]}"
        if language == "en":
            about = {"name": name, "summary": summary, "description": description, "version": version()}
            files["manifest.ini"] = template("nvda/manifest.ini", **about)
        else:
            files[f"locale/{language}/manifest.ini"] = (
                f'summary = "{summary}"\ndescription = "{description}"\n'.encode()
            )
        page = {**words, "language": language, "title": f"{summary} {version()}", "needs": words[needs]}
        escaped = {key: html.escape(text) for key, text in page.items()}
        files[f"doc/{language}/readme.html"] = template("nvda/readme.html", **escaped, voices=items)
    return files
