"""Writing files so that nothing is lost."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _


def refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(
            _("{path} already exists. Choose another name, or delete it first.").format(path=path)
        )


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """If the system refuses what the block does, the user is told so in words."""
    try:
        yield
    except OSError as error:
        raise cannot_write(path, error) from error


def cannot_write(path: Path | str, error: OSError) -> InputError:
    message = _("Cannot write {path}: {reason}. If it is open in another program, close it.")
    return InputError(message.format(path=path, reason=error.strerror or error))


@contextmanager
def atomically(path: Path, *, replace: bool = False) -> Iterator[Path]:
    """Yield a scratch path that becomes `path` once the block has finished.

    An existing file is refused unless `replace` is set.
    """
    if not replace:
        refuse_existing(path)
    scratch = path.with_name(f".{path.stem}.{os.getpid()}.part{path.suffix}")
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)


def write_file(path: Path, content: str | bytes, *, replace: bool = False) -> None:
    """Write text (as UTF-8) or bytes, all or nothing."""
    with atomically(path, replace=replace) as scratch:
        scratch.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
