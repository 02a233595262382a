"""Keeps what was given in memory as files, so that a command can be resumed and repeated."""

import hashlib
import json
import os
import re
import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeGuard

from .errors import BadInputError


def stem(name: str) -> str:
    """A name as part of a file's name."""
    return re.sub(r"[^\w+.-]+", "_", name).strip("_.-")[:50] or "star"


def keep(files: Mapping[str, str], out: Path) -> Path:
    """Writes texts into a folder under `out` that is named after them, and returns that folder.

    So the inputs of earlier results are never replaced.
    """
    digest = hashlib.sha256(json.dumps(dict(files)).encode()).hexdigest()
    folder = out / "inputs" / digest[:10]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            file, content = folder / name, text.encode()
            if not file.exists():
                replace(file, content)
            elif file.read_bytes() != content:
                raise BadInputError(f"{file} has been edited; move it, or choose another out")
    except OSError as fault:
        raise BadInputError(
            f"cannot write to {out}: {fault.strerror}; choose another out"
        ) from fault
    return folder


def replace(file: Path, content: bytes) -> None:
    """Writes a file whole or not at all."""
    part = file.with_name(f".{uuid.uuid4().hex}.part")
    try:
        part.write_bytes(content)
        part.replace(file)
    finally:
        part.unlink(missing_ok=True)


def is_path(value: object) -> TypeGuard[str | os.PathLike[str]]:
    return isinstance(value, str | os.PathLike)


def paths(value: object) -> list[str | os.PathLike[str]]:
    """The files that a value names, alone or as a list. Anything else gives none."""
    several = value if isinstance(value, Sequence) and not is_path(value) else [value]
    files = [one for one in several if is_path(one)]
    return files if len(files) == len(several) else []
