"""Runs the program, and turns what it says into progress, warnings and exceptions."""

import codecs
import inspect
import json
import os
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, BinaryIO

from cordon import _program
from cordon._errors import CordonError, CordonWarning, InputError

BAD_INPUT, INTERRUPTED = 2, 130
POLL_SECONDS, OWN_STOP_SECONDS, TIDY_SECONDS = 0.1, 0.5, 5.0


def call(arguments: list[str], *, quiet: bool) -> dict[str, Any]:
    """What the command prints as JSON."""
    program = _program.find()
    # Files, unlike pipes, never fill up, and waiting beside them can be interrupted on Windows too.
    with tempfile.TemporaryDirectory(prefix="cordon-", ignore_cleanup_errors=True) as scratch:
        output, log = Path(scratch, "output"), Path(scratch, "log")
        child = _start([program, *arguments, "--json"], output, log)
        try:
            _follow(child, log, quiet=quiet)
        finally:
            _stop(child)
        printed, said = (path.read_text(encoding="utf-8", errors="replace") for path in (output, log))

    for message in re.findall(r"^warning: (.*)", said, re.MULTILINE):
        warnings.warn(message, CordonWarning, stacklevel=_level_of_caller())
    if child.returncode != 0:
        raise _failure(child.returncode, said)
    try:
        return dict(json.loads(printed))
    except (TypeError, ValueError):
        raise CordonError(f"{program} printed no result, so it may not be Cordon. Set the variable CORDON to the right program.") from None


def _start(command: list[str], output: Path, log: Path) -> subprocess.Popen[bytes]:
    # .NET writes in the encoding that the locale names.
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    with output.open("wb") as stdout, log.open("wb") as stderr:
        try:
            return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, env=environment)
        except OSError as error:
            raise CordonError(f"{command[0]} could not be started: {error.strerror}. Is it the program for this platform?") from error


def _follow(child: subprocess.Popen[bytes], log: Path, *, quiet: bool) -> None:
    with log.open("rb") as stream:
        progress = _Progress(stream)
        has_ended = False
        while not has_ended:
            has_ended = _ends_within(child, POLL_SECONDS)
            if not quiet:
                progress.show()


class _Progress:
    """Passes on the whole lines of a growing log, but for those that become warnings and exceptions."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        self._unfinished = ""
        self._has_failed = False

    def show(self) -> None:
        *lines, self._unfinished = (self._unfinished + self._decoder.decode(self._stream.read())).split("\n")
        for line in lines:
            self._has_failed |= line.startswith("error: ")
            if not self._has_failed and not line.startswith("warning: "):
                print(line.rstrip(), file=sys.stderr, flush=True)


def _stop(child: subprocess.Popen[bytes]) -> None:
    try:
        # A terminal's Ctrl-C has reached the child too, and a second signal would cut its tidying short.
        if not _ends_within(child, OWN_STOP_SECONDS):
            child.terminate()
            _ends_within(child, TIDY_SECONDS)
    finally:
        child.kill()
        child.wait()


def _ends_within(child: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        child.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def _failure(code: int, said: str) -> BaseException:
    if code == INTERRUPTED:
        return KeyboardInterrupt(said.strip().rpartition("\n")[2])
    if error := re.search(r"^error: (.*)", said, re.MULTILINE | re.DOTALL):
        return (InputError if code == BAD_INPUT else CordonError)(error[1].strip())
    return CordonError("\n".join([f"Cordon ended with the code {code}.", *said.splitlines()[-10:]]))


def _level_of_caller() -> int:
    """The stack level at which a warning names the user's own line."""
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
