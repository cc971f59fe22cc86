"""Many messages into a folder of sound files, on every core. The workers only speak; this process writes."""

import errno
import importlib.metadata
import io
import multiprocessing
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ..audio import encoders
from ..audio.formats import sample_rate_for
from ..common.errors import RttsError
from ..common.markup import markup_kind
from ..speaking.voice import Voice
from ..store.installed import find_voice
from ..store.preferences import preferences_file
from ..text.reading.dictionary import mended_file, own_file
from .ledger import Ledger, digest
from .messages import Message

_AHEAD = 8  # messages that each worker is given at a time
_WRITERS = 8  # threads: a disk can take as long to confirm a file as a core takes to speak it
_MOST_WORKERS = 61  # that Windows can wait for
_Sound = tuple[bytes, list[str]]  # a file's content, and any warnings


class Outcome(NamedTuple):
    """What became of one message."""

    message: Message
    state: Literal["made", "current", "failed"]
    remarks: Sequence[str] = ()  # why it failed, or the warnings that speaking it gave


class _Job(NamedTuple):
    message: Message
    voice: str
    gender: str | None
    options: dict[str, Any]
    sources: str  # a digest of all that decides its sound


def speak_batch(
    messages: Sequence[Message],
    folder: Path,
    voice: str,
    gender: str | None,
    options: Mapping[str, Any],
) -> Generator[Outcome, None, None]:
    """Yields each message's outcome. `voice` says those that name none, with the options of `Voice.stream`."""
    folder.mkdir(parents=True, exist_ok=True)
    ledger, planner = Ledger(folder), _Planner(voice, gender, options)
    jobs = []
    for message in messages:
        try:
            job = planner.plan(message)
            if ledger.is_current(message.name, job.sources):
                yield Outcome(message, "current")
            else:
                jobs.append(job)
        except (RttsError, OSError) as error:
            yield Outcome(message, "failed", [str(error)])
    jobs.sort(key=lambda job: job.voice)  # so that each worker loads each voice once
    yield from _made(jobs, ledger)


class _Planner:
    """Turns messages into jobs. It looks each voice up once."""

    def __init__(self, voice: str, gender: str | None, options: Mapping[str, Any]) -> None:
        self._voice, self._gender, self._options = voice, gender, options
        self._editions: dict[str, str] = {}  # by voice
        self._missing: dict[str, str] = {}  # why each can't be had

    def plan(self, message: Message) -> _Job:
        name = message.voice or self._voice
        if not (message.mistake or name in self._editions or name in self._missing):
            try:
                self._editions[name] = _edition(_load(name, self._gender), self._options.get("dictionary"))
            except RttsError as error:
                self._missing[name] = str(error)
        if message.mistake or name in self._missing:
            raise RttsError(message.mistake or self._missing[name], code="wrong-row", line=message.line)
        options = {**self._options, "sample_rate": sample_rate_for(message.kind, self._options.get("sample_rate"))}
        if markup_kind(message.text) == "ssml":
            options["ssml"] = True
        sources = digest(ascii([message.text, sorted(options.items()), name, self._editions[name]]).encode())
        return _Job(message=message, voice=name, gender=self._gender, options=options, sources=sources)


def _edition(voice: Voice, dictionary: str | None) -> str:
    """Returns a digest that changes with the voice, and with all else that decides how it reads."""
    manifest, language = voice.stored.manifest, voice.stored.language
    donor = find_voice(manifest.needs).manifest.files if manifest.needs else {}
    dictionaries = [Path(dictionary)] if dictionary else [own_file(language.tag), mended_file(language.tag)]
    files = [*dictionaries, preferences_file()]
    contents = [digest(path.read_bytes()) for path in files if path.is_file()]
    return digest(ascii([importlib.metadata.version("rtts-voice"), manifest, donor, contents]).encode())


def _made(jobs: Sequence[_Job], ledger: Ledger) -> Iterator[Outcome]:
    """Speaks and writes the jobs, and yields them in order. Only a few are begun at once, so memory stays level."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = max(min(cores, len(jobs), _MOST_WORKERS), 1)
    begun: deque[Future[Outcome]] = deque()
    with ThreadPoolExecutor(_WRITERS) as writers, _pool(workers) as pool:
        for job in jobs:
            try:
                begun.append(writers.submit(_written, job, pool.submit(_speak, job), ledger))
            except BrokenExecutor:
                raise _worker_ended() from None
            if len(begun) > workers * _AHEAD:
                yield begun.popleft().result()
        yield from (outcome.result() for outcome in begun)


@contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    pool = ProcessPoolExecutor(workers, initializer=_begin_work)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _written(job: _Job, future: Future[_Sound], ledger: Ledger) -> Outcome:
    try:
        sound, remarks = future.result()
        ledger.write(job.message.name, sound, job.sources)
    except BrokenExecutor:
        raise _worker_ended() from None
    except (RttsError, OSError) as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):  # so would all the rest
            raise
        return Outcome(job.message, "failed", [str(error)])
    return Outcome(job.message, "made", remarks)


def _worker_ended() -> RttsError:
    problem = "a worker was ended, perhaps for lack of memory. Run the batch again: it goes on where it stopped."
    return RttsError(problem, code="worker-ended")


def _begin_work() -> None:
    """Leaves Ctrl+C to the batch's own process, and ends with that process however it goes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent = multiprocessing.parent_process()

    def end_with_parent() -> None:
        assert parent
        parent.join()
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


def _speak(job: _Job) -> _Sound:
    with warnings.catch_warnings(action="ignore"):  # the planner has given the voice's own
        voice = _load(job.voice, job.gender)
    file = io.BytesIO()
    try:
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
            speech = voice.synthesize(job.message.text, **job.options)
            encoders.write([speech.samples], speech.sample_rate, job.message.kind, file)
    except (RttsError, ImportError):
        raise
    except Exception as error:  # one text must not cost the others
        raise RttsError(f"a fault in rtts-voice ({error!r}). Please report it.", code="failed") from None
    if not len(speech.samples):
        raise RttsError("there is nothing to say: its text has no word, digit or sign in it.", code="no-text")
    return file.getvalue(), list(dict.fromkeys(str(warning.message) for warning in caught))


@lru_cache(4)
def _load(name: str, gender: str | None) -> Voice:
    return Voice.load(name, gender=gender)
