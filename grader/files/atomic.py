"""Writes that leave either the old file or the new one, never a part of either."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from grader.errors import GraderError


def write_atomically(path: Path, content: bytes | str, *, durable: bool = False) -> None:
    """Replace `path`. `durable` also waits for the disk, for files that cannot be made again."""
    with replacing(path, durable=durable) as stream:
        stream.write(content.encode("utf-8") if isinstance(content, str) else content)


@contextmanager
def replacing(path: Path, *, durable: bool = False) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path`, unless the block fails."""
    if path.name in ("", ".."):
        raise GraderError(f"{path}: cannot write: this is a folder. Give a file name.")
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                # A file that its owner made private stays private.
                with suppress(OSError):
                    draft.chmod(stat.S_IMODE(path.stat().st_mode) | stat.S_IWUSR)
                yield stream
                if durable:
                    stream.flush()
                    os.fsync(stream.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        if durable:
            _sync_folder(path.parent)
    except (FileExistsError, NotADirectoryError) as error:
        raise GraderError(f"{path}: cannot write: a file is in the place of one of its folders.") from error
    except OSError as error:
        advice = " If another program has it open, close it." if isinstance(error, PermissionError) else ""
        raise GraderError(f"{path}: cannot write: {error.strerror}.{advice}") from error


def _sync_folder(folder: Path) -> None:
    """Make the rename itself last. Windows and some network drives cannot, and need no error for it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
