"""pyttsx3's driver contract. Sound starts, and callbacks run, only inside a loop and on its thread."""

import contextlib
import threading
import time
import warnings
from collections import deque
from collections.abc import Iterator
from typing import Any

from . import speakers
from .jobs import Job, Playing, Saving
from .properties import Properties

_LONGEST_WAIT = 0.2  # on Windows, Ctrl+C is only noticed between waits


class Driver:
    """pyttsx3's commands go in; sound or a file comes out, and notifications go to `proxy`."""

    def __init__(self, proxy: Any) -> None:
        self._proxy = proxy
        self._loan: speakers.Loan | None = speakers.borrow()
        self._speaker = self._loan.speaker
        self._properties = Properties(self._speaker.engine.voices())
        self._speaker.engine.warm(self._properties.voice_for_engine)
        self._jobs: deque[Job] = deque()  # more than one only if two threads call `say` at the same moment
        self._lock = threading.Lock()
        self._wake = threading.Event()
        self._loop_ended = False
        mistake = self._properties.mistake()
        if mistake:
            _warn(mistake)

    def destroy(self) -> None:
        loan = self._loan
        if loan:
            self._loan = None
            self._cancel()
            speakers.give_back(loan)

    def getProperty(self, name: str) -> Any:
        return self._properties.get(name)

    def setProperty(self, name: str, value: Any) -> None:
        try:
            self._properties.set(name, value)
        except (KeyError, ValueError) as error:
            _warn(error.args[0])
            raise
        self._speaker.engine.warm(self._properties.voice_for_engine)

    def say(self, text: object) -> None:
        self._take(Playing(text, self._properties, self._wake))

    def save_to_file(self, text: object, filename: str) -> None:
        self._take(Saving(text, filename, self._properties, self._wake))

    def stop(self) -> None:
        """Also called at every normal end of a loop."""
        self._cancel()
        with self._lock:
            # Between runs, no loop will come to clear the job. Only the thread that queued it can be sure of that.
            forgotten = bool(self._jobs) and all(
                not job.started and job.queued_by is threading.current_thread() for job in self._jobs
            )
            if forgotten:
                self._jobs.clear()
        if forgotten:
            self._proxy.setBusy(False)

    def startLoop(self) -> None:
        """With nothing queued, `runAndWait` calls `endLoop` first, and then this must return at once."""
        try:
            self._release()
            while not self._loop_ended:
                self._wake.clear()
                wait = self._advance()
                if not self._loop_ended:
                    self._wake.wait(wait)
        finally:
            self._leave_loop()
            self._loop_ended = False

    def endLoop(self) -> None:
        self._loop_ended = True
        self._wake.set()

    def iterate(self) -> Iterator[None]:
        try:
            self._release()
            while True:
                self._advance()
                yield
        finally:
            with contextlib.suppress(ReferenceError):  # the engine may have been dropped in the middle of its loop
                self._leave_loop()

    def _take(self, job: Job) -> None:
        self._proxy.setBusy(True)
        with self._lock:
            self._jobs.append(job)
        self._wake.set()

    def _release(self) -> None:
        """Let pyttsx3 send its next command. After the first run, a job arrives before its loop and must be kept."""
        if not self._jobs:
            self._proxy.setBusy(False)

    def _cancel(self) -> None:
        with self._lock:
            for job in self._jobs:
                job.cancel()
        self._speaker.engine.wake()
        self._wake.set()

    def _advance(self) -> float:
        """Make the callbacks that are due, without waiting. Returns the seconds until the next."""
        with self._lock:
            if not self._jobs:
                return _LONGEST_WAIT
            job = self._jobs[0]
            starting, job.started = not job.started, True
        if starting:
            self._proxy.notify("started-utterance")
            self._speaker.say(job)
        ended = job.ended  # read first, or a word that arrives in between would be missed
        while job.events and not job.cancelled.is_set():
            due, event = job.events[0]
            wait = due - time.monotonic()
            if not ended and wait > 0:
                return min(wait, _LONGEST_WAIT)
            job.events.popleft()
            if event.kind == "mark":
                self._proxy.notify("reached-mark", mark=event.name)
            else:
                self._proxy.notify(f"started-{event.kind}", location=event.start, length=event.end - event.start)
        if ended:
            self._finish(job)
            self._release()
        return _LONGEST_WAIT

    def _finish(self, job: Job) -> None:
        try:
            job.conclude()
        except Exception as error:
            job.error = error
        completed = not (job.error or job.cancelled.is_set())
        with self._lock:
            self._jobs.popleft()
        if job.error:
            self._proxy.notify("error", exception=job.error)
            _warn(job.error)
        if completed and isinstance(job, Saving):
            self._proxy.notify("saved-file", filename=job.filename, words=job.timeline.words)
        self._proxy.notify("finished-utterance", completed=completed)

    def _leave_loop(self) -> None:
        """`endLoop` or Ctrl+C can come in the middle of an utterance, which then ends with the loop."""
        if self._jobs and self._jobs[0].started:
            job = self._jobs[0]
            self._cancel()
            self._speaker.wait(1)
            self._finish(job)


def _warn(problem: object) -> None:
    """pyttsx3 drops an error that nobody has subscribed to, which would leave only silence."""
    warnings.warn(f"rtts-voice: {problem}", RuntimeWarning, stacklevel=2)
