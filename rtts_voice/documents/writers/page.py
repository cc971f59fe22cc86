"""The read-along page."""

from ..narration import Job
from ..read_along import check_replaceable, write_page


def write(job: Job) -> None:
    check_replaceable(job.path)
    given, options = job.document.given, job.options | {"ssml": job.document.is_ssml}
    if given is None:
        write_page(job.voice, job.document.text(), job.speech(), options, job.path)
    else:
        write_page(job.voice, given, job.voice.stream(given, **options), options, job.path)
