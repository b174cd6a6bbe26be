"""The sheets of an xlsx, xls or ods file, known by content rather than by extension."""

import io
import json
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from typing import Self

from appraisal.problems import InputError
from appraisal.series.cells.dates import cell_kind
from appraisal.series.files import workbook_process
from appraisal.series.files.delimited import split_text
from appraisal.series.grid import Grid
from appraisal.series.limits import MAX_CELLS, MAX_UNPACKED_BYTES, MEGABYTE, check_extent
from appraisal.text import msg, qty

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_TIMEOUT_SECONDS = 300
_DAMAGED = msg(
    "The workbook cannot be opened: it is damaged, or a sheet spans too many cells. Copy the data "
    "to a new workbook, or save it as CSV."
)


@dataclass(frozen=True)
class Sheet:
    name: str
    hidden: bool
    height: int
    width: int
    rows: list[list[str]]

    @classmethod
    def of(cls, name: str, rows: list[list[str]]) -> Self:
        return cls(name, False, len(rows), max(map(len, rows), default=0), rows)

    @property
    def has_figures(self) -> bool:
        """False for a cover or a sheet of notes."""
        if self.hidden or not self.rows:
            return bool(self.height) and not self.hidden
        return count_figures(self.rows) >= 4

    def grid(self) -> Grid:
        check_extent(self.height, self.width)
        if self.width == 1:  # Perhaps a CSV file that was opened with the wrong separator.
            return split_text("\n".join("".join(row).replace("\n", " ") for row in self.rows))
        return Grid.of(self.rows)


def count_figures(rows: list[list[str]]) -> int:
    """Near the top."""
    return sum(cell_kind(cell) in ("number", "date") for row in rows[:200] for cell in row)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_sheets(content: bytes) -> list[Sheet]:
    """The sheets that are not empty."""
    if content.startswith(_ZIP):
        _check_archive(content)
    command = [sys.executable, "-P", workbook_process.__file__, str(MAX_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(_DAMAGED) from None
    if done.returncode == workbook_process.PASSWORD_EXIT:
        raise InputError(msg("The workbook has a password. Save a copy without it."))
    if done.returncode:
        raise InputError(_DAMAGED)
    sheets = [Sheet(**sheet) for sheet in json.loads(done.stdout) if sheet["height"]]
    if not sheets:
        raise InputError(msg("The file is empty."))
    return sheets


def _check_archive(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(_DAMAGED) from None
    if not _WORKBOOK_MEMBERS & {member.filename.lower() for member in members}:
        raise InputError(
            msg("The file is a ZIP archive, not a workbook. Unpack it and give the file inside.")
        )
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        raise InputError(
            msg(
                "The workbook unpacks to more than the limit of {limit}. Save the sheet that you "
                "need as CSV.",
                limit=qty(MAX_UNPACKED_BYTES / MEGABYTE, "MB"),
            )
        )
