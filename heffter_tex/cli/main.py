"""The entry point: the commands, and what becomes of errors and signals."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import pairwise
from typing import Any

import click

from heffter_tex import __version__
from heffter_tex.cli.documents import appendix, export, table
from heffter_tex.cli.exists import exists
from heffter_tex.cli.fill import fill
from heffter_tex.cli.manuscripts import check, sync
from heffter_tex.cli.surveys import claims, family, list_
from heffter_tex.errors import HeffterError


class _Commands(click.Group):
    """Meets errors before click does, which would give Ctrl-C the status of a failed check."""

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        for flag, value in pairwise(args):
            if flag == "-h" and value.isdecimal():
                raise HeffterError(
                    f"-h asks for help; to have {value} filled cells in each row, write a label, "
                    f"as in --array 'H(m,n;{value},k)', or give -m, -n and -k, from which "
                    "h = nk/m follows"
                )
        return super().resolve_command(ctx, args)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _one_message():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with _one_message():
            return super().invoke(ctx)


@contextmanager
def _one_message() -> Iterator[None]:
    try:
        yield
    except HeffterError as error:
        _fail(str(error), error.exit_status)
    except KeyboardInterrupt:
        _fail("interrupted; no file was left half written", 128 + signal.SIGINT)
    except MemoryError:
        _fail("out of memory; free some, or ask for a smaller array", 2)
    except BrokenPipeError:
        _drop_output()
        sys.exit(141)
    except OSError as error:
        _drop_output()
        subject = f"cannot use {error.filename}" if error.filename else "cannot write"
        _fail(f"{subject}: {error.strerror or error}; check the path and the free space", 2)


def _fail(message: str, status: int) -> None:
    click.echo(f"heffter-tex: {message}", err=True)
    sys.exit(status)


def _drop_output() -> None:
    """Keep Python from failing again when it flushes standard output on its way out."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(
    cls=_Commands,
    commands=[appendix, table, export, exists, fill, check, sync, family, list_, claims],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="heffter-tex")
def cli() -> None:
    """Build, verify and typeset Heffter arrays, and check the ones printed in a paper.

    \b
    heffter-tex appendix --array 'H(7;3)' -o appendix.pdf    a zero-sum array
    heffter-tex appendix -n 13 -t 169 -o appendix.pdf        a non-zero sum array
    heffter-tex exists 'integer H(n;3)'
    heffter-tex table array -n 5 -t 2n --caption "My array"
    heffter-tex check paper.tex

    Exit status: 0 all is well, 1 a check found a fault or stale text, 2 the request or a file
    could not be used, 3 the PDF engine failed.
    """
