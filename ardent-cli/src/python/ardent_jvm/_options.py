"""Keyword arguments as the command line's options."""

import datetime
import numbers
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .errors import BadInputError

_REPEATED = {"add", "rv", "select"}
_PATHS = {"out", "rv", "limits", "posterior", "dates"}


def words(options: Mapping[str, object]) -> list[str]:
    """Each option is one word, `--name=value`, so that no value can pass for an option."""
    return [
        f"--{name.replace('_', '-')}={text}"
        for name, value in options.items()
        if value is not None
        for text in _texts(name, value)
    ]


def path(value: object, what: str) -> Path:
    if not isinstance(value, str | os.PathLike) or not os.fspath(value):
        raise BadInputError(f"{what} is {value!r} but must be a path")
    return Path(value).expanduser()


def path_word(file: Path) -> str:
    return f"./{file}" if str(file).startswith("-") else str(file)


def number(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value)).removesuffix(".0")


def scalar(value: object) -> str | None:
    """A boolean or a number as text, and None for anything else."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        return number(float(value))
    return None


def refuse_unit(name: str, value: object) -> None:
    if getattr(value, "unit", None) is not None:
        raise BadInputError(
            f"{name} has a unit, but its name fixes that; give a plain number, as from .to_value()"
        )


def refuse_rounded_dates(name: str, values: Any) -> None:
    """Refuses Julian dates in single precision, be it one or a column of them."""
    dtype = values.dtype if hasattr(values, "dtype") else np.asarray(values).dtype
    if dtype.kind == "f" and dtype.itemsize < np.dtype(float).itemsize:
        days = np.asarray(values, dtype=float)
        if np.any((days > 2_400_000) & (days < 2_500_000)):
            raise BadInputError(
                f"{name} is in float32, which rounds Julian dates to 6 hours; load the times again"
                " as float64, since converting them now does not bring back their digits"
            )


def _texts(name: str, value: object) -> list[str]:
    if name == "select" and isinstance(value, Mapping):
        return [
            f"{column}={_item(name, one)}"
            for column, wanted in value.items()
            for one in _several(name, wanted)
        ]
    values = _several(name, value) if name in _REPEATED else [value]
    if name in _PATHS:
        return [path_word(path(one, name)) for one in values]
    return [_value(name, one) for one in values]


def _several(name: str, value: object) -> list[object]:
    if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
        return [value]
    if not (items := list(value)):
        raise BadInputError(f"{name} is empty; give it a value, or leave it out")
    return items


def _value(name: str, value: object) -> str:
    refuse_unit(name, value)
    if isinstance(value, str | datetime.date):
        return str(value)
    if isinstance(value, Mapping):
        return ",".join(f"{key}={_item(key, one)}" for key, one in value.items())
    return ",".join(_item(name, one) for one in _several(name, value))


def _item(name: str, value: object) -> str:
    refuse_unit(name, value)
    if (plain := scalar(value)) is not None:
        return plain
    if not isinstance(value, str):
        raise BadInputError(f"{name} holds {value!r}, but takes only numbers, text and booleans")
    if "," in value and name != "select":
        raise BadInputError(f"{name} holds {value!r}, but a comma separates its items; remove it")
    return value
