"""Put finished results in a folder of the user's, and touch nothing else there."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import click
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
        manifest = _manifest(folder)
        inside = [
            n for n in manifest["files"] if folder.resolve() in (folder / n).resolve().parents
        ]
        return inside, manifest["stamp"]
    except (OSError, ValueError, KeyError, TypeError):
        return [], ""


def is_intact(folder: Path) -> bool:
    """Whether each file that we last put in `folder` is as we left it."""
    known = _manifest(folder).get("sha256", {})
    return all(
        (folder / name).is_file() and _sha256(folder / name) == known.get(name)
        for name in delivered(folder)[0]
    )


def refuse_foreign(folder: Path, names: list[str]) -> None:
    """Raise if any of `names` is in `folder` and was not put there by us."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; the output needs a folder.")
    ours = set(delivered(folder)[0])
    for name in names:
        if name not in ours and (folder / name).exists():
            raise InputError(f"This would overwrite {folder / name}; choose another folder.")


def deliver(source: Path, folder: Path, stamp: str = "", overwrite: bool = False) -> None:
    """Replace our earlier files in `folder` by those in `source`: all of them, or else none."""
    files = {p.relative_to(source).as_posix(): p for p in sorted(source.rglob("*")) if p.is_file()}
    if not overwrite:
        refuse_foreign(folder, list(files))
    names = sorted({*delivered(folder)[0], *files})
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".cartels-") as scratch:
        new, old, claimed = (Path(scratch, part) for part in ("new", "old", "claimed"))
        shutil.copytree(source, new, copy_function=shutil.copyfile)
        _write_manifest(new, list(files), stamp, {n: _sha256(p) for n, p in files.items()})
        _write_manifest(claimed, names, "", _manifest(folder).get("sha256", {}))
        steps = [(claimed, MANIFEST)]  # if this process is killed, all these files are still ours
        steps += [(new, name) for name in (*names, MANIFEST)]
        done: list[str] = []
        try:
            for origin, name in steps:
                if name not in done and (folder / name).exists():
                    (old / name).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy2(folder / name, old / name)
                _move(origin / name, folder / name)
                done.append(name)
        except BaseException as error:
            for undone in set(done):
                _move(old / undone, folder / undone)
            if not isinstance(error, OSError):
                raise
            raise InputError(
                f"Cannot replace {folder / name}: {error.strerror}. Is it open in another "
                f"program? {folder} is as it was."
            ) from None
    emptied = {parent for name in names if name not in files for parent in Path(name).parents[:-1]}
    for parent in sorted(emptied, reverse=True):
        with suppress(OSError):  # it holds other files
            (folder / parent).rmdir()


def withdraw(folder: Path) -> None:
    """Remove our files from `folder`, and keep only their stamp and any edits."""
    files, stamp = delivered(folder)
    if files:
        keep_edits(folder)
        with tempfile.TemporaryDirectory() as nothing:
            deliver(Path(nothing), folder, stamp)


def keep_edits(folder: Path, names: Iterable[str] = ()) -> None:
    """Copy to `edited/` each of our files, and of `names`, that may not be as we left it."""
    known = _manifest(folder).get("sha256", {})
    for name in sorted({*delivered(folder)[0], *names}):
        if (path := folder / name).is_file() and (found := _sha256(path)) != known.get(name):
            copy = folder / "edited" / f"{path.stem}.{found[:8]}{path.suffix}"
            copy.parent.mkdir(exist_ok=True)
            shutil.copyfile(path, copy)
            edited = "was edited" if name in known else "may have been edited"
            click.echo(f"{path} {edited}; a copy is kept as {copy}.", err=True)


def remember(folder: Path, name: str) -> None:
    """Note for `keep_edits` how we leave a file that was not delivered."""
    hashes = _manifest(folder).get("sha256", {}) | {name: _sha256(folder / name)}
    _write_manifest(folder, *delivered(folder), hashes)


def _move(source: Path, target: Path) -> None:
    """All at once. If there is no `source`, there is to be no `target`."""
    if source.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
    else:
        target.unlink(missing_ok=True)


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        return dict(json.loads((folder / MANIFEST).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _write_manifest(folder: Path, names: list[str], stamp: str, hashes: dict[str, str]) -> None:
    folder.mkdir(exist_ok=True)
    manifest = {"version": 2, "stamp": stamp, "files": names, "sha256": hashes}  # 1 had no hashes
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="utf-8")
