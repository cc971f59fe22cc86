"""One sound file, with the document's title and the voice's language."""

from ...audio import encoders
from ...audio.formats import FORMATS
from ..narration import Job


def write(job: Job) -> None:
    tags = job.tags() if FORMATS[job.path.suffix[1:].lower()].holds_tags else {}
    encoders.save((chunk.samples for chunk in job.speech()), job.sample_rate, job.path, tags)
