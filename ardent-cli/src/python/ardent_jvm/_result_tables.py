"""ARDENT's CSV tables as DataFrames. pandas would round numbers, and take "007" for one."""

import csv
import io
import re
from collections.abc import Iterator, Mapping

import pandas as pd

_NAMES = {"body_1", "body_2", "folder", "instrument", "of", "planet", "sample", "star", "system"}
_WORDS = {"quality", "quality_reasons", "reason", "signal_periods_days"}
_COUNTS = {
    *("capped_tests", "detections", "draw", "known_planets", "observations", "periods_tested"),
    *("nights", "planets_folded", "stability_tests", "stars", "warnings"),
}
_TRUTHS = {"true": True, "false": False, "": None}
_GUARDED_FORMULA = re.compile(r"'+[=+\-@\t\r]")


class Tables(Mapping[str, pd.DataFrame]):
    """Tables by name, such as `limit_curve` for limit-curve.csv. Each look-up gives a new copy."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        self._texts = {name.replace("-", "_"): text for name, text in texts.items()}

    def __getitem__(self, name: str) -> pd.DataFrame:
        key = name.removesuffix(".csv").replace("-", "_")
        if key not in self._texts:
            raise KeyError(f"there is no table {name}; this result has {', '.join(self) or 'none'}")
        header, *rows = csv.reader(io.StringIO(self._texts[key], newline=""))
        # That table repeats a catalogue, whose columns can hold anything.
        is_text = key == "star_columns"
        return pd.DataFrame(
            {
                _unguarded(heading): _column(heading, [row[i] for row in rows], is_text)
                for i, heading in enumerate(header)
            }
        )

    def __iter__(self) -> Iterator[str]:
        return iter(self._texts)

    def __len__(self) -> int:
        return len(self._texts)

    def __repr__(self) -> str:
        return f"Tables({', '.join(self)})"


def _column(name: str, cells: list[str], is_text: bool) -> "pd.Series":
    if not (is_text or name in _NAMES or name in _WORDS):
        whole = all(cells)
        if any(cells) and all(cell in _TRUTHS for cell in cells):
            return pd.Series([_TRUTHS[cell] for cell in cells], dtype=bool if whole else "boolean")
        try:
            values = pd.Series([float(cell or "nan") for cell in cells], dtype=float)
        except ValueError:
            pass
        else:
            return values.astype(int) if name in _COUNTS and values.notna().all() else values
    return pd.Series([_unguarded(cell) for cell in cells], dtype=str)


def _unguarded(cell: str) -> str:
    """Text that a spreadsheet would run is stored behind an apostrophe."""
    return cell[1:] if _GUARDED_FORMULA.match(cell) else cell
