"""The commands as functions.

Each takes its command's options as keywords, with _ for -: `period_range=(2, 400)`, `gr=False`.
"""

import dataclasses
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

from . import _input_files, _input_tables, _options, _process
from ._result_tables import Tables
from .errors import BadInputError, warn
from .result import Result, load
from .system import File, System, Table, Velocities

Source: TypeAlias = System | File

# The headings that the catalogue's reader takes for files, without their spaces and underscores.
_FILE_COLUMN = re.compile(r"(rv)?(files?|filename|path)|rvs?|rvdata|datafile|recoveries(file)?")
_FOLDER_ENDINGS = {"run": "", "detect": "", "stability": ""}


@dataclasses.dataclass(frozen=True)
class _Raw:
    """Velocities in memory, in which the planets are yet to be found."""

    table: Any


def fit(system: Source, *, out: File | None = None, **options: object) -> Result:
    """Fits the known planets to raw velocities. `result.folder / "fitted.toml"` serves `run`."""
    return _of_star("fit", system, out, options)


def detect(system: Source | Velocities, *, out: File | None = None, **options: object) -> Result:
    """Finds the upper limit, on what is ruled out, and the detection limit, on what would be found.

    The table `limit_curve` has both. Its `data_limit_earth` is the upper limit, unless
    `limit="detection"`. `clip="off"` keeps the outliers.

    Args:
        system: A `System`, a system file, or velocities together with `star_mass=`.
        out: The result folder, by default under `results`.
        options: With `at=[P1, P2]`, the limits at those periods are the table `at`.
    """
    return _of_star("detect", system, out, options)


def stability(system: Source, *, out: File | None = None, **options: object) -> Result:
    """Finds the dynamical limits, from what `detect` left in `out` or from `limits=`."""
    return _of_star("stability", system, out, options)


def run(system: Source | Velocities, *, out: File | None = None, **options: object) -> Result:
    """Fits raw velocities, finds the data-driven and dynamical limits, and draws the figures.

    Args:
        system: A `System`, a system file, or velocities together with `star_mass=`. Those are
            residuals, unless `kind="raw"`: the planets are then found, and left in the folder's
            `system.toml`.
        out: The result folder, by default under `results`. After an interrupt, the same call
            goes on from its checkpoints. Other inputs or options need `overwrite=True`.
    """
    return _of_star("run", system, out, options)


def companions(system: Source, *, out: File | None = None, **options: object) -> Result:
    """Limits the true mass of outer companions, as the table `companion_limits`.

    With astrometry, the table `true_masses` has the known planets' inclinations and masses.
    """
    return _of_star("companions", system, out, options)


def plan(system: Source, *, out: File | None = None, **options: object) -> Result:
    """Forecasts the limits after further nights, as the tables `plan` and `plan_dates`.

    Args:
        options: `nights=[25, 50]`, `target_mass=3`, or `dates=`, a file or a table with the time,
            the error and the instrument of each planned velocity.
    """
    return _of_star("plan", system, out, options)


def periodogram(system: Source, *, out: File | None = None, **options: object) -> Result:
    """Computes the periodogram of a system's residuals, or of a velocity file."""
    return _of_star("periodogram", system, out, options)


def check(
    systems: Source | Sequence[Source], *, out: File | None = None, **options: object
) -> Result:
    """Integrates systems as given. An unstable one is a row of the table `check`, not an error.

    Args:
        out: The result folder. Without it, each check replaces the last one of that system.
        options: `add={"period_days": 128.7, "mass_earth": 23}` adds a candidate.
    """
    return _carry_out("check", _listed(systems), out, options)


def survey(
    stars: Source | Table | Sequence[Source | Table], *, out: File | None = None, **options: object
) -> Result:
    """Runs many stars, and averages their completeness. A star that fails gives a warning.

    Args:
        stars: Systems, system files, or catalogues as files or tables. The files that a table
            names are relative to the working directory.
    """
    result = _carry_out("survey", _listed(stars), out, options)
    if "survey" not in result.tables:
        return result
    table = result.tables["survey"]
    failed = table[table["status"] != "ok"]
    reasons = [
        f"{star} failed, and is left out: {reason}"
        for star, reason in zip(failed["star"], failed["reason"], strict=True)
    ]
    if len(failed) == len(table):
        raise BadInputError("\n".join(["every star failed", *reasons]))
    for reason in reasons:
        warn(reason)
    return dataclasses.replace(result, warnings=(*result.warnings, *reasons))


def occurrence(
    sample: Result | File | Table, *, out: File | None = None, **options: object
) -> Result:
    """Finds occurrence rates, with and without stability.

    Args:
        sample: The result or folder of a survey, or a catalogue of published injections.
        out: Where the files go, by default the survey's folder.
        options: `box=(P0, P1, M0, M1)` chooses the planets to count.
    """
    source = sample.folder if isinstance(sample, Result) else sample
    if source is None:
        raise BadInputError("this result has no folder; give that of a finished survey")
    return _carry_out("occurrence", [source], out, options)


def _listed(sources: Any) -> list[Any]:
    several = isinstance(sources, list | tuple)
    if several and not sources:
        raise BadInputError("the list of systems is empty; give at least one")
    return list(sources) if several else [sources]


def _of_star(command: str, source: Any, out: File | None, options: dict[str, Any]) -> Result:
    has_mass = command in ("detect", "run") and options.get("star_mass") is not None
    if _input_files.is_path(source):
        if not has_mass or Path(source).suffix == ".toml" or options.get("rv") is not None:
            return _carry_out(command, [source], out, options)
    elif isinstance(source, System):
        return _carry_out(command, [source], out, options)
    elif not has_mass:
        raise BadInputError(
            "velocities alone do not give the star's mass; give System(mass_sun, velocities)"
        )
    kind = options.pop("kind", None)
    if command == "run" and kind == "raw":
        files: list[Any] = _input_files.paths(source)
        if not files:
            unit = options.get("rv_unit")
            files = [_Raw(_input_tables.velocities(source, schedule=False, rv_unit=unit))]
        return _carry_out(command, files, out, options)
    name = Path(source).stem if _input_files.is_path(source) else None
    system = System(options.pop("star_mass"), source, name=name, kind=kind)
    return _carry_out(command, [system], out, options)


def _carry_out(
    command: str, sources: list[Any], out: File | None, options: dict[str, Any]
) -> Result:
    quiet = bool(options.pop("quiet", False))
    tables = {name: value for name, value in options.items() if _input_tables.is_table(value)}
    in_memory = bool(tables) or not all(map(_input_files.is_path, sources))
    prints_table = options.get("at") is not None
    only_prints = bool(options.get("estimate")) or (prints_table and out is None)
    folder = None if out is None else _options.path(out, "out")
    if folder is None and not only_prints and (in_memory or command == "check"):
        folder = _default_folder(command, sources[0])
        if command in ("check", "periodogram"):
            options.setdefault("overwrite", True)

    with tempfile.TemporaryDirectory() as scratch:
        inputs = Path(scratch) if only_prints or folder is None else folder
        for name, table in tables.items():
            options[name] = _kept(name, _input_tables.frame(table), inputs)
        words = _options.words({**options, "out": folder})
        files = [
            _options.path_word(_file(source, inputs, options.get("rv_unit"))) for source in sources
        ]
        outcome = _process.execute([command, *words, "--", *files], quiet=quiet)

    heard = tuple(outcome.warnings)
    if not _is_survey_with_failed_stars(command, outcome):
        outcome.require_success()
    printed = {"at": outcome.printed} if prints_table else {}
    if outcome.folder is None:
        summary = () if printed else tuple(outcome.printed.splitlines())
        return Result(None, Tables(printed), summary, heard)
    result = load(outcome.folder, occurrence=command == "occurrence")
    # Those of an earlier stage, or of a star that was already finished, hold for this result too.
    for text in result.warnings:
        if text not in heard:
            warn(text)
    return dataclasses.replace(
        result,
        tables={**result.tables, **Tables(printed)} if printed else result.tables,
        warnings=tuple(dict.fromkeys([*result.warnings, *heard])),
    )


def _is_survey_with_failed_stars(command: str, outcome: _process.Outcome) -> bool:
    return (
        (command, outcome.code, outcome.error) == ("survey", 1, None)
        and outcome.folder is not None
        and (outcome.folder / "survey.csv").is_file()
    )


def _default_folder(command: str, source: object) -> Path:
    if isinstance(source, System):
        name = source.stem
    elif isinstance(source, _Raw):
        name = "star"
    else:
        name = Path(source).stem if _input_files.is_path(source) else "catalogue"
    return Path("results", name + _FOLDER_ENDINGS.get(command, f"-{command}"))


def _file(source: Any, inputs: Path, rv_unit: object) -> Path:
    if isinstance(source, System):
        return source.save(inputs, rv_unit=rv_unit if isinstance(rv_unit, str) else None)
    if isinstance(source, _Raw):
        return _kept("star", source.table, inputs)
    if _input_files.is_path(source):
        return _options.path(source, "the file")
    catalogue = _input_tables.frame(source).copy()
    for column in catalogue.columns:
        if _FILE_COLUMN.fullmatch(re.sub(r"[\W_]", "", str(column).lower())):
            catalogue[column] = catalogue[column].map(_absolute)
    return _kept("catalogue", catalogue, inputs)


def _absolute(cell: Any) -> Any:
    """A catalogue's files are relative to it, but a table in memory has no place."""
    if not _input_files.is_path(cell):
        return cell
    names = filter(None, map(str.strip, str(cell).split(";")))
    return ";".join(str(Path(name).expanduser().absolute()) for name in names)


def _kept(name: str, table: Any, inputs: Path) -> Path:
    file = f"{name}.csv"
    return _input_files.keep({file: _input_tables.csv(table)}, inputs) / file
