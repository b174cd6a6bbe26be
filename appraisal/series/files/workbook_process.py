"""Turns a workbook on standard input into JSON text cells on standard output.

It runs as a process of its own, and imports nothing of ours. The native parser allocates a sheet's
whole rectangle and aborts if it cannot, so one far-flung cell or a damaged file would otherwise
take the server down with it.
"""

import io
import json
import re
import sys
from contextlib import suppress
from datetime import datetime, time, timedelta

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MEMORY_BYTES = 3 * 2**30
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
PASSWORD_EXIT = 3


def as_text(cell: object) -> str:
    if isinstance(cell, float):
        written = f"{cell:.15g}"  # As many digits as a spreadsheet keeps.
        # A further zero shows that the point in 1.234 is a decimal one.
        return f"{written}0" if _LIKE_THOUSANDS.fullmatch(written) else written
    if isinstance(cell, datetime):
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, time):
        cell = datetime.combine(datetime.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell).replace("\x00", "")


def _describe(workbook: CalamineWorkbook, name: str, max_cells: int) -> dict[str, object]:
    sheet = workbook.get_sheet_by_name(name)
    height, width = (last + 1 for last in sheet.end or (-1, -1))
    rows = sheet.to_python(skip_empty_area=False) if height * width <= max_cells else []
    cells = [list(map(as_text, row)) for row in rows]
    return {"name": name, "height": height, "width": width, "rows": cells}


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system offers it.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


def main(max_cells: int) -> int:
    _limit_memory()
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        return PASSWORD_EXIT
    sheets = [
        _describe(workbook, sheet.name, max_cells)
        | {"hidden": sheet.visible != SheetVisibleEnum.Visible}
        for sheet in workbook.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]
    sys.stdout.write(json.dumps(sheets))
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
