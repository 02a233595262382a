"""The progress bar."""

import sys
from typing import NoReturn

from tqdm import tqdm

from . import _notebook

_LOG_SECONDS = 30.0
_STEADY_SHARE = 0.15  # The pace before this share foretells nothing.


class ProgressBar:
    """One bar on standard error for the work under way, and notes above it."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._bar: tqdm[NoReturn] | None = None

    def update(self, label: str, share: float, seconds_left: float) -> None:
        if self._quiet:
            return
        if share >= 1:
            self.close()
            return
        if self._bar is None:
            watched = _notebook.is_running() or sys.stderr.isatty()
            self._bar = tqdm(
                desc=label,
                total=1.0,
                initial=share,
                leave=False,
                delay=0.3 if watched else _LOG_SECONDS,
                miniters=0,
                mininterval=1.0 if watched else _LOG_SECONDS,
                bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}",
            )
        self._bar.set_description_str(label, refresh=False)
        if share >= _STEADY_SHARE:
            left = tqdm.format_interval(seconds_left)
            self._bar.set_postfix_str(f"about {left} left", refresh=False)
        self._bar.update(share - self._bar.n)

    def say(self, text: str) -> None:
        tqdm.write(text, file=sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
