"""Runs one command, and turns its messages into progress, warnings and exceptions."""

import json
import re
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _launcher
from ._progress import ProgressBar
from .errors import ArdentError, BackendUnavailableError, BadInputError, warn

_ERRORS = {2: BadInputError, 3: BackendUnavailableError}


@dataclass
class Outcome:
    """What a command said."""

    code: int = 0
    printed: str = ""
    folder: Path | None = None
    error: str | None = None
    caption: str = ""
    warnings: list[str] = field(default_factory=list)
    plain_lines: list[str] = field(default_factory=list)

    def require_success(self) -> "Outcome":
        if self.code == 0:
            return self
        cause = self.error or f"ARDENT ended with exit code {self.code}"
        fault = _ERRORS.get(self.code, ArdentError)("\n".join([cause, *self.plain_lines]))
        if option := re.search(r"(?<![\w-])--(?!help)([a-z][a-z-]*)", cause):
            keyword = option[1].replace("-", "_")
            fault.add_note(f"Functions such as run() take {option[0]} as {keyword}=...")
        if self.folder is not None and self.code == 2:
            fault.add_note(f"The earlier stages' results are kept: load({str(self.folder)!r})")
        raise fault


def execute(words: Sequence[str], *, quiet: bool) -> Outcome:
    """Runs `ardent` with these words. No exception leaves the JVM running."""
    outcome = Outcome()
    bar = ProgressBar(quiet)
    with (
        tempfile.TemporaryFile() as printed,
        subprocess.Popen(
            [*_launcher.command(), *words],
            stdin=subprocess.DEVNULL,
            stdout=printed,
            stderr=subprocess.PIPE,
            env={**_launcher.environment(), "ARDENT_MESSAGES": "json"},
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            _listen(process.stderr or (), outcome, bar)
            outcome.code = process.wait()
        except BaseException as interruption:
            process.kill()  # Its checkpoints are made to stand that.
            process.wait()
            if isinstance(interruption, KeyboardInterrupt):
                interruption.add_note(
                    "ARDENT has stopped. The same call goes on where it left off."
                )
            raise
        finally:
            bar.close()
        printed.seek(0)
        outcome.printed = printed.read().decode("utf-8", errors="replace")
    if outcome.code == 0:
        for line in outcome.plain_lines:
            bar.say(line)
    return outcome


def _listen(lines: Iterable[str], outcome: Outcome, bar: ProgressBar) -> None:
    for line in lines:
        match _message(line):
            case {"kind": "progress", "text": label, "share": share, "seconds_left": seconds}:
                bar.update(label, share, seconds)
            case {"kind": "warning", "text": text}:
                outcome.warnings.append(text)
                bar.close()
                warn(text)
            case {"kind": "assumption", "text": text}:
                bar.say(f"note: {text}")
            case {"kind": "results", "text": folder}:
                outcome.folder = Path(folder)
            case {"kind": "caption", "text": text}:
                outcome.caption = text
            case {"kind": "error", "text": text}:
                outcome.error = text
            case None:
                outcome.plain_lines.append(line.rstrip("\n"))


def _message(line: str) -> dict[str, Any] | None:
    try:
        message = json.loads(line)
    except ValueError:
        return None
    return message if isinstance(message, dict) else None
