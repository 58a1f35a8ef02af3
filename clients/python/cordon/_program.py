"""Finds the program."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from cordon._errors import CordonError

CARRIED = Path(__file__).parent / "bin" / ("cordon.exe" if sys.platform == "win32" else "cordon")


def find() -> str:
    """The one that CORDON names, else the one in the wheel, else the one on the path."""
    if named := os.environ.get("CORDON"):
        if found := shutil.which(Path(named).expanduser() if named.startswith("~") else named):
            return found
        raise CordonError(f"CORDON is '{named}', which is no program. Set it to the path of the file `cordon`, or unset it.")
    if CARRIED.is_file():
        return str(CARRIED)
    if found := shutil.which("cordon"):
        return found
    raise CordonError(
        "The program `cordon` was not found. Install the wheel for your platform, which carries it, "
        "or put the program on the PATH, or set the variable CORDON to its path."
    )


def main() -> int:
    """The wheel's `cordon` command. It ignores CORDON, which may name this very command."""
    command = [str(CARRIED), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(CARRIED, command)
    # Windows cannot replace a process. Its console sends Ctrl-C to the program too.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)
