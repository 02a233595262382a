"""A system file's content, in memory."""

import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
import pandas as pd
import tomli_w
from numpy.typing import ArrayLike, NDArray

from . import _input_files, _input_tables, _options
from .errors import BadInputError


class AstropyTable(Protocol):
    """An `astropy.table.Table`, which need not be installed."""

    @property
    def colnames(self) -> Any: ...


File: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = pd.DataFrame | AstropyTable
Velocities: TypeAlias = (
    File | Sequence[File] | Table | Mapping[str, ArrayLike] | Sequence[ArrayLike] | NDArray[Any]
)
Bodies: TypeAlias = Sequence[Mapping[str, object]] | Table


@dataclass(frozen=True, eq=False)
class System:
    """A star, its velocities and its known planets, under the keys of a system file.

    Attributes:
        mass_sun: The star's mass.
        velocities: One or more files, a pandas or astropy table, or `(time, rv, error)` with
            perhaps the instruments as a fourth array. They are read as a file would be, so in
            days and m/s unless a column states another unit.
        planets: A mapping or a table's row for each, with keys such as `period_days` and `k_m_s`.
        kind: Whether the known planets are removed from the velocities (`residuals`), are still
            in them (`raw`), or there are only times and errors (`schedule`).
        trend: Without it residuals lose a linear trend, and raw velocities none.
        noise: The keys of `[noise]`, as `{"rotation_days": 23}`. Without it the noise is found from
            the velocities, which `{"kernel": "white"}` turns off. `amplitude_m_s` may be a mapping
            by instrument, and `convention` names the program in whose terms the values are.
        astrometry: The keys of `[astrometry]`, as `{"gaia": "epochs.xml"}`. A table may stand for a
            path, here and in `imaging`.
        imaging: The keys of each `[[imaging]]`, as `[{"limits": table, "time_days": 2459000}]`.
    """

    mass_sun: float
    velocities: Velocities | None = None
    planets: Bodies = ()
    _: KW_ONLY
    name: str | None = None
    kind: Literal["residuals", "raw", "schedule"] | None = None
    radius_sun: float | None = None
    teff_k: float | None = None
    luminosity_sun: float | None = None
    mass_sun_err: float | None = None
    parallax_mas: float | None = None
    ra_deg: float | None = None
    dec_deg: float | None = None
    jitter_m_s: float | Mapping[str, float] | None = None
    trend: Literal["none", "linear", "quadratic"] | None = None
    activity: Sequence[str] | None = None
    noise: Mapping[str, object] | None = None
    signals: Bodies = ()
    epoch_days: float | None = None
    astrometry: Mapping[str, object] | None = None
    imaging: Sequence[Mapping[str, object]] = ()

    @property
    def stem(self) -> str:
        """What its files and its default result folder are named after."""
        return _input_files.stem(str(self.name or ""))

    def save(self, folder: File, *, rv_unit: str | None = None) -> Path:
        """Writes it under `folder/inputs` for the command line, and returns the system file.

        `rv_unit` is that of a plain array beside an astropy quantity, if it is not m/s.
        """
        files: dict[str, str] = {}
        source = self.velocities
        if source is None:
            rv = None
        elif paths := _input_files.paths(source):
            rv = [str(_options.path(file, "velocities").absolute()) for file in paths]
        else:
            table = _input_tables.velocities(
                source, schedule=self.kind == "schedule", rv_unit=rv_unit
            )
            files["velocities.csv"] = _input_tables.csv(table)
            rv = list(files)
        content = {
            "epoch_days": self.epoch_days,
            "star": {
                **self._fields("name", "mass_sun", "mass_sun_err", "radius_sun", "teff_k"),
                **self._fields("luminosity_sun", "parallax_mas", "ra_deg", "dec_deg"),
            },
            "data": {"rv": rv, **self._fields("kind", "jitter_m_s", "trend", "activity")},
            "noise": self.noise,
            "planets": _bodies("planets", self.planets),
            "signals": _bodies("signals", self.signals),
            "astrometry": _naming_files("astrometry", self.astrometry or {}, files) or None,
            "imaging": [
                _naming_files(f"image-{k}", image, files) for k, image in enumerate(self.imaging)
            ]
            or None,
        }
        name = f"{self.stem}.toml"
        files[name] = tomli_w.dumps(_plain("the system", content))
        return _input_files.keep(files, _options.path(folder, "the folder")) / name

    def _fields(self, *names: str) -> dict[str, object]:
        return {name: getattr(self, name) for name in names}


def _naming_files(what: str, keys: Mapping[str, Any], files: dict[str, str]) -> dict[str, object]:
    """The keys with whole paths. A table is added to the files, with its units in its headings."""
    if not isinstance(keys, Mapping):
        raise BadInputError("astrometry must be a mapping, and imaging a list of mappings")
    named = dict(keys)
    for key, value in keys.items():
        if _input_tables.is_table(value):
            named[key] = name = f"{what}-{_input_files.stem(key)}.csv"
            files[name] = _input_tables.csv(_input_tables.frame(value))
        elif key in ("gaia", "hgca", "limits"):
            named[key] = str(_options.path(value, key).absolute())
    return named


def _bodies(what: str, bodies: Any) -> list[Mapping[Any, object]] | None:
    """In a table an empty cell is a key that is not given. Anywhere else NaN is refused."""
    if _input_tables.is_table(bodies):
        for name in getattr(bodies, "colnames", ()):
            _options.refuse_unit(name, bodies[name])
        return [
            {key: value for key, value in row.items() if pd.isna(value) is not True}
            for row in _input_tables.frame(bodies).to_dict("records")
        ] or None
    rows = list(bodies) if isinstance(bodies, Iterable) else [bodies]
    if not all(isinstance(row, Mapping) for row in rows):
        raise BadInputError(f"{what} must be a table or a list, as [{{'period_days': 7.07}}]")
    return rows or None


def _plain(name: str, value: object) -> Any:
    """The value in the types that TOML has."""
    _options.refuse_unit(name, value)
    if isinstance(value, np.floating):
        _options.refuse_rounded_dates(name, value)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, Mapping):
        return {str(key): _plain(key, one) for key, one in value.items() if one is not None}
    if isinstance(value, np.ndarray):
        return _plain(name, value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(name, one) for one in value]
    raise BadInputError(f"{name} is {value!r}, but must be a number, text, a list or a mapping")
