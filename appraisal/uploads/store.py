"""Files in the data folder, named by the hash of their content and never rewritten."""

import hashlib
import re
import secrets
import time
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from django.conf import settings

from appraisal.problems import InputError
from appraisal.series.timeseries import TimeSeries
from appraisal.text import msg


def write_whole(path: Path, content: bytes) -> None:
    """A reader sees the whole file or none of it, even if the disk fills."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{secrets.token_hex(8)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@dataclass(frozen=True)
class Store:
    name: str

    @property
    def folder(self) -> Path:
        return Path(settings.DATA_FOLDER, self.name)

    def has(self, sha256: str) -> bool:
        return bool(re.fullmatch(r"[0-9a-f]{64}", sha256)) and (self.folder / sha256).exists()

    def path(self, sha256: str) -> Path:
        if not self.has(sha256):
            raise InputError(msg("The file is no longer on the server. Upload it again."))
        return self.folder / sha256

    def get(self, sha256: str) -> bytes:
        return self.path(sha256).read_bytes()

    def put(self, content: bytes) -> str:
        sha256 = hashlib.sha256(content).hexdigest()
        if self.has(sha256):
            self.path(sha256).touch()
        else:
            write_whole(self.folder / sha256, content)
        return sha256

    def discard_older_than(self, age: timedelta) -> None:
        for path in self.folder.glob("*"):
            if path.stat().st_mtime < time.time() - age.total_seconds():
                path.unlink(missing_ok=True)


kept = Store("files")
pending = Store("pending")


def stored_series(sha256: str) -> TimeSeries:
    return TimeSeries.from_bytes(kept.get(sha256))
