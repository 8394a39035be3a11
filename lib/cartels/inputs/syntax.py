"""YAML, JSON and TOML, parsed to one shape and with one kind of message."""

import json
import re
import tomllib
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, time
from itertools import count
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, ScalarNode, SequenceNode

from cartels.errors import InputError

DEPTH_LIMIT = 20
VALUE_LIMIT = 100_000  # with every YAML alias written out
TOO_MANY = f"there are more than the limit of {VALUE_LIMIT:,} values."
TOO_DEEP = f"values are nested more deeply than the limit of {DEPTH_LIMIT} levels."


class Pairs(list[tuple[str, Any]]):
    """A mapping as it was written, repeated keys included."""


@dataclass(frozen=True)
class Number:
    """A number with its spelling, which matters where it is a name: market 011 is not 11."""

    value: float
    text: str

    def __repr__(self) -> str:
        return self.text


def parse(text: str, suffix: str) -> Any:
    """The content of `text`: Pairs, lists, numbers or Numbers, flags, text and None."""
    try:
        return PARSERS[suffix].read(text)
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except InputError:
        raise
    except (ValueError, YAMLError) as error:  # such as a control character, or 5,000 digits
        raise InputError(f"{str(error).splitlines()[0]:.100}.") from None


def _yaml(text: str) -> Any:
    if text.count(",") + text.count("\n") > VALUE_LIMIT:  # the parser would take many seconds
        raise InputError(TOO_MANY)
    yaml, tally = YAML(typ="safe", pure=True), count()

    def content(node: Any) -> Any:
        if next(tally) > VALUE_LIMIT:
            raise InputError(f"with its aliases written out, {TOO_MANY}")
        if isinstance(node, SequenceNode):
            return [content(item) for item in node.value]
        if isinstance(node, MappingNode):
            return Pairs((name(key), content(item)) for key, item in node.value)
        kind = str(node.tag).removeprefix("tag:yaml.org,2002:")
        if kind in ("str", "timestamp", "value"):
            return node.value
        if kind not in ("int", "float", "bool", "null"):
            raise _fault(text, node.start_mark.line + 1, "tags are not supported")
        try:
            value = yaml.constructor.construct_object(node)
        except (ValueError, LookupError):
            raise _fault(text, node.start_mark.line + 1, f"not a usable {kind}") from None
        return Number(value, node.value) if kind in ("int", "float") else value

    def name(node: Any) -> str:
        if not isinstance(node, ScalarNode):
            raise _fault(text, node.start_mark.line + 1, "a name must be plain text")
        return node.value

    try:
        with warnings.catch_warnings(action="ignore"):  # about differences from YAML 1.1
            root = yaml.compose(text)
            return None if root is None else content(root)
    except MarkedYAMLError as error:
        # A bracket or a colon that is missing is noticed only on a later line.
        unclosed = re.search("flow|quoted|simple key", error.context or "")
        mark = error.context_mark if unclosed and error.context_mark else error.problem_mark
        problem = ", ".join(filter(None, [error.context, error.problem]))
        raise _fault(text, mark.line + 1, problem) from None
    except AssertionError:  # how ruamel.yaml refuses "%YAML 1.3"
        raise InputError("only YAML 1.1 and 1.2 are supported.") from None


def _json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=Pairs, parse_float=_decimal)
    except json.JSONDecodeError as error:
        raise _fault(text, error.lineno, error.msg.removesuffix(" at")) from None


def _toml(text: str) -> Any:
    def content(value: Any) -> Any:
        if isinstance(value, dict):
            return Pairs((key, content(item)) for key, item in value.items())
        if isinstance(value, list):
            return [content(item) for item in value]
        return value.isoformat() if isinstance(value, date | time) else value

    try:
        return content(tomllib.loads(text, parse_float=_decimal))
    except tomllib.TOMLDecodeError as error:
        problem, _, place = str(error).rpartition(" (at ")
        line = re.match(r"line (\d+)", place)
        problem = problem.replace("Cannot overwrite a value", "this name is given twice")
        raise _fault(text, int(line[1]) if line else text.count("\n") + 1, problem) from None


def _decimal(text: str) -> Number:
    return Number(float(text), text)


def _fault(text: str, line: int, problem: str) -> InputError:
    lines = text.rstrip().split("\n")
    line = min(line, len(lines))
    source = lines[line - 1].strip()
    hint = " Write paths with forward slashes." if "\\" in source else ""
    hint += " Put a code such as 011 in quotes." if re.search(r"[:=] *0\d", source) else ""
    return InputError(f"line {line} ({source!r:.60}): {problem[:1].lower()}{problem[1:]}.{hint}")


class Parser(NamedTuple):
    read: Callable[[str], Any]
    example: str


PARSERS = {
    ".yaml": Parser(_yaml, "`seed: 1`"),
    ".yml": Parser(_yaml, "`seed: 1`"),
    ".json": Parser(_json, '`{"seed": 1}`'),
    ".toml": Parser(_toml, "`seed = 1`"),
}
