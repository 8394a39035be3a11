"""Parameter files."""

from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

HEADER = "# cartels parameter file, version 1\n"


def read_parameters(path: Path) -> dict[str, Any]:
    """The names and values in a parameter file."""
    return dict(YAML(typ="safe").load(path.read_text(encoding="utf-8")) or {})


def parse_value(text: str) -> Any:
    """A value typed on the command line: a number, a flag, a [list] or else text."""
    return YAML(typ="safe").load(text)


def write_parameters(values: dict[str, Any], path: Path) -> None:
    """A YAML file that `read_parameters` and plain papermill both read back."""
    with path.open("w", encoding="utf-8") as file:
        file.write(HEADER)
        YAML(typ="safe").dump(values, file)
