"""Arrays and tables as CSV text, which the command line then reads as it would any file."""

import datetime
import numbers
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._options import refuse_rounded_dates, scalar
from .errors import BadInputError

_ARRAY_NAMES = ("time", "rv", "error", "instrument")
_SPEEDS = ("m / s", "km / s", "cm / s")  # The command line converts these itself.


def is_table(value: object) -> bool:
    """Whether it is a pandas or astropy table."""
    astropy = sys.modules.get("astropy.table")
    return isinstance(value, pd.DataFrame) or (
        astropy is not None and isinstance(value, astropy.Table)
    )


def velocities(source: Any, *, schedule: bool, rv_unit: str | None = None) -> pd.DataFrame:
    """Velocities from a table, named columns, a tuple of arrays, or an array of rows."""
    if isinstance(source, np.ndarray) and source.dtype.names is None:
        if source.ndim != 2 or not 2 <= source.shape[1] <= 3:
            raise BadInputError(
                f"the velocities are an array of shape {source.shape}; give one row for each"
                " observation, with time, velocity and error, or a tuple of these three arrays"
            )
        source = tuple(source.T)
    if isinstance(source, Sequence):
        names = ("time", "error") if schedule and len(source) == 2 else _ARRAY_NAMES
        if not (2 if schedule else 3) <= len(source) <= 4:
            raise BadInputError(
                f"the velocities are {len(source)} arrays; give (time, rv, error), and perhaps"
                " the instruments as a fourth"
            )
        source = dict(zip(names, source, strict=False))
        # In a file one heading's unit would serve both columns, but plain numbers are in m/s.
        speeds = [name for name in ("rv", "error") if name in source]
        stated = [name for name in speeds if getattr(source[name], "unit", None) is not None]
        if stated and stated != speeds:
            plain = "rv" if stated == ["error"] else "error"
            if rv_unit:
                source = {f"{n} ({rv_unit})" if n == plain else n: v for n, v in source.items()}
            else:
                return frame(source, kept_speeds=("m / s",))
    return frame(source)


def frame(source: Any, kept_speeds: Sequence[str] = _SPEEDS) -> pd.DataFrame:
    """A table of plain values, in which a column's unit has gone into its heading."""
    if isinstance(source, pd.DataFrame):
        named = [name for name in source.index.names if name is not None]
        table = source.reset_index(level=[name for name in named if name not in source.columns])
        for name, values in table.items():
            refuse_rounded_dates(f"the column {name}", values)
        return table
    if is_table(source):
        table = frame({name: source[name] for name in source.colnames})
        table.attrs["comments"] = source.meta.get("comments", ())
        return table
    if isinstance(source, np.ndarray) and source.dtype.names is not None:
        source = {name: source[name] for name in source.dtype.names}
    if not isinstance(source, Mapping):
        raise BadInputError(
            f"a {type(source).__name__} is no table; give a path, or a pandas or astropy table"
        )
    columns = dict(_column(str(name), values, kept_speeds) for name, values in source.items())
    if len({len(values) for values in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(values)}" for name, values in columns.items())
        raise BadInputError(f"the columns differ in length ({lengths}); make them equal")
    return pd.DataFrame(columns, dtype=object)


def csv(table: pd.DataFrame) -> str:
    """Numbers read back exactly, and text is quoted."""
    rows = [[_cell(value) for value in row] for row in table.itertuples(index=False, name=None)]
    # Columns that pandas has only numbered have no heading, which would pass for a row of data.
    if not all(isinstance(name, numbers.Integral) for name in table.columns):
        rows.insert(0, [_cell(str(name)) for name in table.columns])
    comments = table.attrs.get("comments", ())
    remarks = [comments] if isinstance(comments, str) else comments
    lines = [f"# {line}" for remark in remarks for line in str(remark).splitlines()]
    return "\n".join([*lines, *(",".join(row) for row in rows), ""])


def _column(name: str, values: Any, kept_speeds: Sequence[str]) -> tuple[str, list[object]]:
    times = sys.modules.get("astropy.time")
    if times is not None and isinstance(values, times.Time):
        return _column(f"{name} (d)", values.jd, kept_speeds)
    if np.ndim(values) != 1:
        raise BadInputError(f"{name} has the shape {np.shape(values)}; give one value for each row")
    refuse_rounded_dates(name, values)
    if isinstance(values, pd.Series | pd.Index):
        return name, list(values)
    unit = getattr(values, "unit", None)
    if unit is None:
        cells = list(values.unmasked if hasattr(values, "unmasked") else values)
    else:
        cells = np.asarray(values.value).tolist()
        if unit.is_equivalent("m/s") and str(unit) not in kept_speeds:
            factor, unit = unit.to("m/s"), "m/s"
            cells = [cell * factor for cell in cells]
        if str(unit):
            name = f"{name} ({str(unit).replace(' / ', '/')})"
    is_masked = np.broadcast_to(getattr(values, "mask", False), len(cells))
    return name, [None if masked else cell for cell, masked in zip(cells, is_masked, strict=True)]


def _cell(value: Any) -> str:
    if value is None or value is np.ma.masked or pd.isna(value) is True:
        return ""
    if (plain := scalar(value)) is not None:
        return plain
    if isinstance(value, np.ndarray) and value.ndim == 1:
        return '"[' + ",".join(map(_cell, value)) + ']"'
    if isinstance(value, datetime.datetime | np.datetime64):
        moment = pd.Timestamp(value)
        return (moment.tz_convert(None) if moment.tzinfo else moment).isoformat()
    text = value.decode() if isinstance(value, bytes) else str(value)
    if "\n" in text or "\r" in text:
        raise BadInputError(f"the cell {text!r} has a line break; remove it")
    return '"' + text.replace('"', '""') + '"'
