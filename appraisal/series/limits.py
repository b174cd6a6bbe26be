"""How much the reader takes. Past these it refuses at once, with a message."""

from appraisal.problems import InputError
from appraisal.text import msg, qty

MEGABYTE = 2**20
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 40_000_000
MAX_TABLE_ROWS = 50_000

# Titles, headers and footers do not count against MAX_ROWS.
SPARE_ROWS = 1_000


def check_file_size(size_bytes: int) -> None:
    if size_bytes > MAX_FILE_BYTES:
        raise InputError(
            msg(
                "The file is larger than the limit of {limit}. Keep only the columns and years "
                "that you need.",
                limit=qty(MAX_FILE_BYTES / MEGABYTE, "MB"),
            )
        )


def check_rows(rows: int, limit: int = MAX_ROWS, *, spare: int = 0) -> None:
    if rows > limit + spare:
        raise InputError(
            msg("The file has more than the limit of {limit} rows.", limit=qty(limit, decimals=0))
        )


def check_extent(rows: int, columns: int) -> None:
    check_rows(rows, spare=SPARE_ROWS)
    if columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            msg(
                "The file spans {rows} rows by {columns} columns. The limits are {max_columns} "
                "columns and {max_cells} cells.",
                rows=qty(rows, decimals=0),
                columns=qty(columns, decimals=0),
                max_columns=qty(MAX_COLUMNS, decimals=0),
                max_cells=qty(MAX_CELLS, decimals=0),
            )
        )
