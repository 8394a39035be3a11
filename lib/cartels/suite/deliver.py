"""Put finished results in a folder of the user's, and touch nothing else there."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from cartels.errors import InputError

MANIFEST = ".cartels-files.json"


@contextmanager
def claim(folder: Path) -> Iterator[None]:
    """Make sure, before any work, that `folder` can be written and is not in use."""
    made = not os.path.lexists(folder)
    name = hashlib.sha256(f"{Path.home()} {folder.resolve()}".encode()).hexdigest()[:16]
    lock = FileLock(Path(tempfile.gettempdir(), f"cartels-{name}.lock"), blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"Another cartels command is writing to {folder}; wait for it.") from None
    try:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError as error:
            raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None
        yield
    finally:
        if made:
            with suppress(OSError):  # it goes only if nothing was put in it
                folder.rmdir()
        lock.release()


def delivered(folder: Path) -> tuple[list[str], str]:
    """The files that we last put in `folder`, and the stamp that they were given."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        inside = [
            n for n in manifest["files"] if folder.resolve() in (folder / n).resolve().parents
        ]
        return inside, manifest["stamp"]
    except (OSError, ValueError, KeyError, TypeError):
        return [], ""


def refuse_foreign(folder: Path, names: list[str]) -> None:
    """Raise if any of `names` is in `folder` and was not put there by us."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; the output needs a folder.")
    ours = set(delivered(folder)[0])
    for name in names:
        if name not in ours and (folder / name).exists():
            raise InputError(f"This would overwrite {folder / name}; choose another folder.")


def deliver(source: Path, folder: Path, stamp: str = "", overwrite: bool = False) -> None:
    """Replace our earlier files in `folder` by those in `source`."""
    names = sorted(p.relative_to(source).as_posix() for p in source.rglob("*") if p.is_file())
    if not overwrite:
        refuse_foreign(folder, names)
    earlier = set(delivered(folder)[0])
    folder.mkdir(parents=True, exist_ok=True)
    _write_manifest(folder, sorted({*earlier, *names}), "")  # if interrupted, they are still ours
    shutil.copytree(source, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for name in earlier.difference(names):
        (folder / name).unlink(missing_ok=True)
    _write_manifest(folder, names, stamp)


def _write_manifest(folder: Path, names: list[str], stamp: str) -> None:
    manifest = {"version": 1, "stamp": stamp, "files": names}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="utf-8")
