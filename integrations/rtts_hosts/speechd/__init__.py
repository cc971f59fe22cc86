"""`sd_rtts`, the Speech Dispatcher module. It never loads numpy: the engine runs in a child process."""

import logging
import os
import signal
import sys
from collections.abc import Callable

from ..common import Engine
from ..common.wire import take_standard_streams
from .module import Module
from .protocol import Server


def main(start_engine: Callable[[], Engine] = Engine) -> None:
    if os.isatty(0) or sys.argv[1:2] in (["-h"], ["--help"]):
        sys.exit("sd_rtts is started by Speech Dispatcher. Run `rtts-voice setup speechd` to install it.")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    logging.basicConfig(format="%(asctime)s rtts-voice: %(message)s")
    Module(Server(*take_standard_streams()), start_engine).serve()
