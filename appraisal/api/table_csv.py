"""A result's table as the file that its page offers. downloads.js writes that one."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from appraisal.results import Table
from appraisal.templatetags.display import result_table
from appraisal.text import current_locale
from appraisal.text.messages import unit_label

# A spreadsheet that writes 1,5 expects semicolons between cells.
_MARKS = {"point": (".", ","), "comma": (",", ";")}


def _quoted(text: str) -> str:
    """The apostrophe keeps a spreadsheet from running someone's text as a formula."""
    plain = " ".join(text.split()).replace('"', '""')
    return f'"\'{plain}"' if plain.startswith(tuple("=+-@")) else f'"{plain}"'


def csv_response(table: Table) -> HttpResponse:
    (decimal, separator), shown = _MARKS[current_locale().number_format], result_table(table)
    lines = [[_quoted(f"{column.label} {unit_label(column.unit)}") for column in table.columns]]
    lines += [
        [_quoted(text) if exact is None else exact.replace(".", decimal) for text, exact, _ in row]
        for row in (*shown["rows"], *shown["totals"])
    ]
    # Without the byte-order mark, Excel misreads accents.
    content = "\ufeff" + "".join(separator.join(line) + "\r\n" for line in lines)
    disposition = content_disposition_header(True, f"{table.key}.csv") or ""
    return HttpResponse(
        content, "text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
    )
