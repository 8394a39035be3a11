"""Parameter files in YAML, JSON or TOML. docs/files.md lists what is accepted."""

import json
import math
import re
from collections.abc import Collection, Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from cartels.errors import InputError
from cartels.inputs.decoding import decode, fold, naming, read_bytes
from cartels.inputs.syntax import (
    DEPTH_LIMIT,
    PARSERS,
    TOO_DEEP,
    TOO_MANY,
    VALUE_LIMIT,
    Number,
    Pairs,
    parse,
)

VERSION = 1
HEADER = f"# cartels parameter file, version {VERSION}\n"
SIZE_LIMIT = 1e6  # bytes


def read_parameters(path: Path, textual: Collection[str] = ()) -> dict[str, Any]:
    """The names and values in a parameter file. `Discount Factor` is read as `discount_factor`.

    A parameter in `textual` keeps a spelling that its number would lose, such as 011 or 1.10.
    """
    # Notepad saves run.toml as run.toml.txt.
    suffixes = [suffix.lower() for suffix in path.suffixes if suffix.lower() in PARSERS]
    suffix = suffixes[-1] if suffixes else ".yaml"
    with naming(path):
        return decode(
            read_bytes(path, SIZE_LIMIT),
            lambda text: _parameters(text, suffix, textual),
            lambda values: str(values).split(),
        )


def parse_value(text: str) -> Any:
    """A value typed on the command line: a number, a flag, a [list] or else text."""
    text = text.strip()
    if not re.match(r"""[\[{"']|[+-]?\.?\w[\w.+-]*$""", text):
        return text
    try:
        return _plain(parse(text, ".yaml"), count())
    except InputError as error:
        raise InputError(f"Cannot read the value {text!r:.60}: {error}") from None


def write_parameters(values: dict[str, Any], path: Path) -> None:
    """A YAML file that `read_parameters` and plain papermill both read back."""
    lines = [f"{_name(name)}: {written(value)}\n" for name, value in values.items()]
    path.write_text(HEADER + "".join(lines or ["{}\n"]), encoding="utf-8", newline="\n")


def _parameters(text: str, suffix: str, textual: Collection[str]) -> dict[str, Any]:
    header = re.search(r"(?im)^[ \t]*#[ \t]*cartels parameter file, version (\d{1,9})", text)
    if header and int(header[1]) > VERSION:
        raise InputError(
            f"this is a parameter file of version {header[1]}, and this release reads up to "
            f"version {VERSION}. Upgrade cartels."
        )
    # Text pasted from a page or a mail has no-break spaces. Those in quotes may be meant.
    text = re.sub(r"""(?m)^[^"'\n]+""", lambda start: start[0].replace("\xa0", " "), text)
    content = parse(text, suffix)
    if content is None:
        return {}
    if not isinstance(content, Pairs):
        raise InputError(
            f"expected names with values, such as {PARSERS[suffix].example}, "
            f"but found {content!r:.60}."
        )
    values: dict[str, Any] = {}
    tally = count()
    for key, value in content:
        name = re.sub(r"[ -]", "_", fold(key))
        if name in values:
            raise InputError(f"the parameter {name!r} is given twice.")
        if name in textual and isinstance(value, Number) and value.text != str(value.value):
            value = value.text
        try:
            values[name] = _plain(value, tally)
            _refuse_infinite(values[name])
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return values


def _plain(value: Any, tally: Iterator[int], depth: int = 0) -> Any:
    """`value` as lists, dicts, numbers, flags and text. `tally` counts all the values so far."""
    if depth > DEPTH_LIMIT:
        raise InputError(TOO_DEEP)
    if next(tally) > VALUE_LIMIT:
        raise InputError(TOO_MANY)
    if isinstance(value, Pairs):
        mapping = {}
        for key, item in value:
            if key in mapping:
                raise InputError(f"the key {key!r} is given twice.")
            mapping[key] = _plain(item, tally, depth + 1)
        return mapping
    if isinstance(value, list):
        return [_plain(item, tally, depth + 1) for item in value]
    return value.value if isinstance(value, Number) else value


def _refuse_infinite(value: Any) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{'NaN' if math.isnan(value) else 'infinity'} is not a usable number.")
    if isinstance(value, list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            _refuse_infinite(item)


def _name(name: str) -> str:
    reserved = name in ("y", "n", "yes", "no", "on", "off", "true", "false", "null")
    return name if re.fullmatch(r"[a-z]\w*", name) and not reserved else written(name)


def written(value: Any) -> str:
    """`value` in the part of YAML on which versions 1.1 (papermill's) and 1.2 agree."""
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{written(k)}: {written(v)}' for k, v in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(written, value))}]"
    text = json.dumps(value, ensure_ascii=False, allow_nan=False)
    if isinstance(value, float) and "." not in text:  # to YAML 1.1, 1e-06 is text
        return text.replace("e", ".0e")
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in text)
