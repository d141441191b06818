"""The program: `heffter-tex`, or `python -m heffter_tex`. It prepares for signals first of all."""

import atexit
import gc
import os
import signal
import sys
from types import FrameType

_stopped_by: list[int] = []


def _stop(number: int, frame: FrameType | None) -> None:
    # Unwinding stops the engine and the workers, and removes temporary files.
    _stopped_by.append(number)
    raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)


def _stop_again(lost: "sys.UnraisableHookArgs") -> None:
    """An exception is lost if it is raised in a finaliser, as it may be during an import."""
    if _stopped_by and isinstance(lost.exc_value, KeyboardInterrupt | SystemExit):
        from threading import Timer

        Timer(0.01, signal.raise_signal, _stopped_by[-1:]).start()
    else:
        sys.__unraisablehook__(lost)


def main() -> None:
    """Run the command line as a program."""
    try:
        sys.unraisablehook = _stop_again
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
                signal.signal(getattr(signal, name), _stop)
        # We use no linear algebra, and starting its threads is much of numpy's import time.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # A run is short and makes few reference cycles, so looking for them is mostly wasted.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
        from heffter_tex.cli.main import cli

        # On Windows, click would expand $ and % in a caption as it does in a path.
        cli(prog_name="heffter-tex", windows_expand_args=False)
    except BaseException:
        if not _stopped_by:
            raise
        # An import that is interrupted may turn that into an error of any kind.
        sys.exit(128 + _stopped_by[0])


if __name__ == "__main__":
    main()
