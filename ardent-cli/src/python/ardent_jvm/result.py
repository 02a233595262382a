"""What a command gives back."""

import base64
import hashlib
import html
import json
import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from . import _input_files, _input_tables, _options, _process
from ._result_tables import Tables
from .errors import BadInputError
from .system import File

_FORMAT = 1
_OCCURRENCE = "occurrence"
# What version 0.1.0 wrote. It kept no list of its files.
_UNLISTED = re.compile(
    r"(injections|data-limits|velocities|periodogram|dynamical-limits|stability-tests|residuals"
    r"|fit(-terms|-phases|-curves)?|check|elements|calibration(-systems|-rules)?|survey"
    r"|(survey-)?completeness)\.csv|report\.html"
    r"|(limits|orbits|injections|periodogram|fit|elements|calibration|(survey-)?completeness)"
    r"\.(png|pdf|svg)"
)


@dataclass(frozen=True)
class Figure:
    """A drawn figure, which a notebook shows unless it is a PDF. Its notes are in the caption."""

    content: bytes = field(repr=False)
    format: str
    caption: str = ""

    def save(self, file: File) -> Path:
        """Writes it, replacing any file of that name."""
        target = _options.path(file, "the file")
        if target.suffix.lower() != f".{self.format}":
            raise BadInputError(
                f"{target} does not end in .{self.format}; draw the figure with that format="
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        _input_files.replace(target, self.content)
        return target

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, object], dict[str, object]]:
        if self.format == "png":
            encoded = base64.b64encode(self.content).decode()
            return {"image/png": encoded}, {"image/png": {"width": 800}}
        return ({"image/svg+xml": self.content.decode()} if self.format == "svg" else {}), {}


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """A command's results as they were when it ended. A notebook shows its report.

    Attributes:
        folder: Where the files are; None if the command only printed.
        tables: The CSV files as DataFrames, such as `tables["limit_curve"]`.
        summary: The sentences that the command line prints.
        warnings: Every warning, each of which was also an `ArdentWarning`.
        record: The content of run.json, or of occurrence.json.
        figures: The figures' files, by their names.
        report: The page of report.html, if that was drawn.
    """

    folder: Path | None
    tables: Mapping[str, pd.DataFrame]
    summary: tuple[str, ...]
    warnings: tuple[str, ...]
    record: Mapping[str, Any] = field(default_factory=dict)
    figures: Mapping[str, Path] = field(default_factory=dict)
    report: str | None = None
    _checksums: Mapping[str, object] = field(default_factory=dict)

    @property
    def excluded(self) -> pd.DataFrame:
        """The ranges of period that hold no further planet."""
        if "excluded" not in self.tables:
            raise AttributeError("only the result of run or stability has excluded ranges")
        return self.tables["excluded"]

    @property
    def facts(self) -> dict[str, Any]:
        """What the summary says, as data."""
        return dict(self.record.get("facts", {}))

    @property
    def caveats(self) -> list[dict[str, Any]]:
        """Every warning and qualification, each with its `kind`, `stage`, `text` and `figures`."""
        return list(self.record.get("caveats", []))

    @property
    def planets(self) -> pd.DataFrame:
        """The known planets as they were used."""
        return pd.DataFrame(self.record.get("planets", []))

    def figure(self, name: str, **options: object) -> Figure:
        """Draws one figure, with options of `ardent plot` such as `inset=(5.6, 9, 0, 16)`."""
        if self.folder is None or self.record.get("command") == _OCCURRENCE:
            raise BadInputError("this result cannot be drawn again; see its figures attribute")
        if _of_tables(_listed(self.folder)) != self._checksums:
            raise BadInputError(f"{self.folder} now holds other results; load() reads those")
        if "out" in options:
            raise BadInputError("figure() takes no out; call save() on what it returns")
        ending = str(options.get("format") or "png").lower()
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, f"figure.{ending}")
            if _input_tables.is_table(limits := options.get("limits")):
                options["limits"] = table = Path(scratch, "limits.csv")
                table.write_text(_input_tables.csv(_input_tables.frame(limits)), encoding="utf-8")
            words = _options.words({**options, "figure": name, "out": file})
            drawn = _process.execute(["plot", *words, "--", str(self.folder)], quiet=True)
            caption = drawn.require_success().caption
            return Figure(file.read_bytes(), ending, caption)

    def __str__(self) -> str:
        return "\n".join([*self.summary, *(f"Warning: {text}" for text in self.warnings)])

    def __repr__(self) -> str:
        return f"<Result in {self.folder}, with the tables {', '.join(self.tables) or 'none'}>"

    def _repr_html_(self) -> str:
        if self.report is not None:
            # A frame keeps the report's style apart from the notebook's.
            return (
                f'<iframe srcdoc="{html.escape(self.report)}" sandbox title="ARDENT report"'
                ' style="width:100%;height:75vh;border:0;background:white"></iframe>'
            )
        parts = [f"<p>{html.escape(line)}</p>" for line in str(self).splitlines()]
        parts += [
            self.tables[name].to_html() for name in ("at", _OCCURRENCE) if name in self.tables
        ]
        return "".join(parts)


def load(folder: File, *, occurrence: bool = False) -> Result:
    """Reads a result folder, such as one from a cluster.

    Args:
        occurrence: Read the occurrence rates, where they share a folder with their survey.
    """
    where = _options.path(folder, "the folder").absolute()
    rates = where / f"{_OCCURRENCE}.json"
    occurrence = occurrence or (rates.exists() and not (where / "run.json").exists())
    record = _record(rates if occurrence else where / "run.json")
    listed = _listed(where, occurrence)
    files = [where / name for name in listed if (where / name).is_file()]
    report = where / "report.html"
    return Result(
        folder=where,
        tables=Tables({f.stem: f.read_bytes().decode() for f in files if f.suffix == ".csv"}),
        summary=tuple(record.get("summary", ())),
        warnings=tuple(record.get("warnings", ())),
        record=record,
        figures={f.stem: f for f in files if f.suffix in (".png", ".pdf", ".svg")},
        report=report.read_text(encoding="utf-8") if report in files else None,
        _checksums=_of_tables(listed),
    )


def _record(file: Path) -> dict[str, Any]:
    try:
        record = json.loads(file.read_bytes())
    except (OSError, ValueError) as fault:
        raise BadInputError(
            f"{file} is missing or damaged; give a result folder, or run its command again"
        ) from fault
    if not isinstance(record, dict) or record.get("format") != _FORMAT:
        raise BadInputError(f"{file} has another format; use the version of ARDENT that wrote it")
    return record


def _listed(folder: Path, occurrence: bool = False) -> dict[str, object]:
    """The checksums of the files that ARDENT wrote, by their names."""
    if (listing := folder / "ardent-files.json").exists():
        files = _record(listing)["files"]
    else:
        files = {
            file.name: [hashlib.sha256(file.read_bytes()).hexdigest()]
            for file in sorted(folder.glob("*"))
            if _UNLISTED.fullmatch(file.name)
        }
    return {
        name: sums for name, sums in files.items() if name.startswith(_OCCURRENCE) == occurrence
    }


def _of_tables(listed: Mapping[str, object]) -> dict[str, object]:
    return {name: sums for name, sums in listed.items() if name.endswith(".csv")}
