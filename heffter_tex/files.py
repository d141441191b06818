"""Writing files so that a failure loses nothing."""

import os
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO
from uuid import uuid4

from heffter_tex.errors import HeffterError

Content = bytes | IO[bytes]


def write_files(contents: Mapping[Path, Content]) -> None:
    """Write all the files or none, through symlinks, keeping owners and permissions.

    Everything that can run out of space happens before the first file is replaced.
    """
    path = Path()
    try:
        with ExitStack() as cleanup:
            staged = []
            for path, content in contents.items():
                if path.exists() and not path.is_file():
                    with path.open("wb") as device:  # It cannot be replaced.
                        _copy(content, device)
                else:
                    staged.append((path, *_stage(Path(os.path.realpath(path)), content, cleanup)))
            with ExitStack() as undo:
                for path, target, new, old in staged:  # noqa: B007 (an error names the path)
                    undo.callback(_restore, target, old, new)
                    new.replace(target)
                undo.pop_all()
    except OSError as error:
        raise HeffterError(
            f"cannot write {path}: {error.strerror or error}; no file was changed. "
            "Check the path, its permissions and the free space"
        ) from error


def _stage(target: Path, content: Content, cleanup: ExitStack) -> tuple[Path, Path, Path | None]:
    """The target, its replacement beside it, and a way back if it already exists."""
    before = target.stat() if target.exists() else None
    if before and not (before.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise OSError("it is read-only")

    def beside(data: Content) -> Path:
        spare = target.with_name(f".heffter-tex-{uuid4().hex}.tmp")
        cleanup.callback(_discard, spare)
        with spare.open("xb") as file:
            if before:
                with suppress(OSError, AttributeError):
                    os.chown(spare, before.st_uid, before.st_gid)
                spare.chmod(stat.S_IMODE(before.st_mode))
            _copy(data, file)
            file.flush()
            os.fsync(file.fileno())
        return spare

    if not target.parent.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
    if before is None:
        return target, beside(content), None
    new = beside(content)
    with target.open("rb") as old:
        return target, new, beside(old)


def _copy(content: Content, file: IO[bytes]) -> None:
    if isinstance(content, bytes):
        file.write(content)
    else:
        shutil.copyfileobj(content, file)


def _restore(target: Path, old: Path | None, new: Path) -> None:
    if new.exists():
        return  # It never replaced the target.
    if old:
        old.replace(target)
    else:
        target.unlink()


def _discard(spare: Path) -> None:
    with suppress(OSError):
        spare.unlink()


@contextmanager
def spooled(pieces: Iterable[str]) -> Iterator[IO[bytes]]:
    """A text that is too large to hold, ready to be read once it is whole."""
    from tempfile import TemporaryFile

    with TemporaryFile() as spool:
        for piece in pieces:
            spool.write(piece.encode())
        spool.seek(0)
        yield spool
