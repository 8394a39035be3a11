"""The validated base of every model and of every notebook's settings."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic.fields import FieldInfo

from cartels.errors import InputError

MEMORY_LIMIT = 8e9  # bytes
_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
_KINDS: dict[Any, str] = {
    float: "a number",
    int: "a whole number",
    bool: "true or false",
    str: "text",
}

P = TypeVar("P", bound="Parameters")


class Parameters(BaseModel):
    """Frozen, keyword-only, finite and with no unknown names."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    # In a notebook's settings: the fields of its parameters cell, in order. Empty means all.
    offered: ClassVar[tuple[str, ...]] = ()
    # In a model: the members that a solver bypasses, each with what to do instead of overriding it.
    _bypassed: ClassVar[Mapping[str, str]] = {}

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for base in cls.__mro__[1:]:
            for name, instead in vars(base).get("_bypassed", {}).items():
                if getattr(cls, name, None) is not getattr(base, name):
                    raise InputError(
                        f"{cls.__name__} overrides {name}, which the solvers would not honour. "
                        f"{instead}"
                    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_what_coercion_would_hide(cls, values: Any) -> Any:
        if isinstance(values, Mapping):
            refuse_unknown(values, cls.model_fields)
            for name, value in values.items():
                field = cls.model_fields[name]
                if _holds_a_flag(value) and not _allows_a_flag(field.annotation):
                    raise InputError(f"{name} = {value!r}: expected {_allowed(field)}.")
        return values

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Validate `values`, or raise an InputError with one plain line for each fault."""
        try:
            return cls(**values)
        except ValidationError as error:
            faults = dict.fromkeys(cls._explain(fault) for fault in error.errors())
            raise InputError("\n".join(faults)) from None

    @classmethod
    def _explain(cls, fault: Mapping[str, Any]) -> str:
        reason = fault["msg"].removeprefix("Value error, ").replace("Input should be", "expected")
        if not fault["loc"]:
            return reason
        name = fault["loc"][0]
        field = cls.model_fields[name]
        if fault["type"] == "missing":
            return f"{name} is required."
        given = f"{name} = {fault['input']!r:.60}"
        if fault["type"] == "float_parsing" and "," in fault["input"]:
            return f"{given}: write numbers with a decimal point and no commas."
        if fault["type"] == "tuple_type":
            reason = "expected a list in brackets, such as [1, 2] or [a, b]"
        if field.annotation in _KINDS and fault["type"] != "value_error":
            reason = f"expected {_allowed(field)}"
        return f"{given}: {reason.rstrip('.')}."

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return self.parse(dict(self) | changes)

    def part(self, kind: type[P]) -> P:
        """The fields that `kind` also has, as a `kind`: the model inside a notebook's settings."""
        return kind.parse({name: value for name, value in self if name in kind.model_fields})


def refuse_unknown(names: Iterable[str], known: Iterable[str], noun: str = "parameter") -> None:
    """Raise for the first name that is not known, and suggest the nearest that is."""
    known = list(known)
    for name in names:
        if name not in known:
            nearest = difflib.get_close_matches(str(name), known, n=1, cutoff=0.5)
            every = ", ".join(repr(each) if "," in each else each for each in known)
            hint = f"Did you mean {nearest[0]!r}?" if nearest else f"Known: {every}."
            raise InputError(f"Unknown {noun} {name!r}. {hint}")


def refuse_oversized(request: str, estimated_bytes: float) -> None:
    """Raise before any work is done if `request`, such as "runs = 10**9", will not fit."""
    if estimated_bytes > MEMORY_LIMIT:
        raise InputError(
            f"{request} would need about {estimated_bytes / 1e9:,.3g} GB of memory; "
            f"the limit is {MEMORY_LIMIT / 1e9:g} GB."
        )


def _allowed(field: FieldInfo) -> str:
    bounds = [
        f"{sign} {getattr(rule, key):g}"
        for rule in field.metadata
        for key, sign in _BOUNDS.items()
        if hasattr(rule, key)
    ]
    kind = _KINDS.get(field.annotation, "numbers or text, not true or false")
    return f"{kind} {' and '.join(bounds)}".strip()


def _holds_a_flag(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_holds_a_flag, value))
    return isinstance(value, bool)


def _allows_a_flag(annotation: Any) -> bool:
    return annotation is bool or any(map(_allows_a_flag, get_args(annotation)))
