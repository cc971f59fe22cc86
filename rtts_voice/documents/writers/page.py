"""The read-along page."""

from ..narration import Job
from ..read_along import check_replaceable, write_page


def write(job: Job) -> None:
    check_replaceable(job.path)
    write_page(job.voice, job.document.text(), job.speech(), job.options, job.path)
