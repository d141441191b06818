"""Running the PDF library so that a crash or a hang ends as a message."""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from threading import Timer
from typing import Any

from heffter_tex import limits
from heffter_tex.errors import HeffterError

COMMAND = [sys.executable, "-P", "-m", "heffter_tex.reading.formats.pdf.library"]


def replies(name: str, *request: object) -> Iterator[Any]:
    """What the library's process answers. It sends a text to refuse, and None when it is done."""
    paths = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    pipe, count = subprocess.PIPE, 0
    with subprocess.Popen(
        COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=paths
    ) as process:
        assert process.stdin and process.stdout
        try:
            pickle.dump(request, process.stdin)
            process.stdin.close()
            while (reply := _next_reply(process)) is not None:
                if isinstance(reply, str):
                    raise HeffterError(f"{name} {reply}")
                count += 1
                yield reply
        except (EOFError, OSError, pickle.UnpicklingError):
            raise HeffterError(
                f"{name}: the PDF library failed, or spent over {limits.PAGE_SECONDS} s, at page "
                f"{count + 1}; the file may be damaged, so download or compile it again"
            ) from None
        finally:
            process.kill()


def _next_reply(process: "subprocess.Popen[bytes]") -> Any:
    assert process.stdout
    watchdog = Timer(limits.PAGE_SECONDS, process.kill)
    watchdog.start()
    try:
        return pickle.load(process.stdout)
    finally:
        watchdog.cancel()
