"""One sound file, with the document's title and the voice's language."""

from ...audio import encoders
from ..narration import Job


def write(job: Job) -> None:
    encoders.save((chunk.samples for chunk in job.speech()), job.sample_rate, job.path, job.tags())
