import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from appraisal.problems import InputError
from appraisal.series.files import workbooks
from appraisal.series.limits import MAX_FILE_BYTES, MAX_ROWS
from tests.appraisal.series.samples import read, saved


def archive(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(name, content)
    return packed.getvalue()


def test_too_many_bytes():
    with pytest.raises(InputError, match="100\u00a0MB"):
        read(bytes(MAX_FILE_BYTES + 1))


def test_too_many_rows():
    with pytest.raises(InputError, match="2,000,000 rows"):
        read(b"1\n" * (MAX_ROWS + 5_000))


def test_too_many_columns():
    with pytest.raises(InputError, match="2,000 columns"):
        read(b"1;" * 100_000)


def test_a_workbook_that_unpacks_to_far_more(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 10**6)
    with pytest.raises(InputError, match="unpacks"):
        read(archive("xl/workbook.xml", bytes(10**6 + 1)))


def test_one_cell_in_the_far_corner_of_a_sheet():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = 1
    with pytest.raises(InputError, match="cells"):
        read(saved(workbook))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"fecha,caudal\n", "no rows"),
        (b"%PDF-1.7\n\x00\x01", "neither text nor a workbook"),
        (b"<!DOCTYPE html><table>", "web page"),
        (b'{"hourly": [1, 2]}', "JSON"),
        (archive("caudales.csv", "1"), "ZIP archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_refused_by_name(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_the_light_modules_import_no_heavy_library():
    code = (
        "import sys, preinversion.commands.series, appraisal.series.timeseries;"
        "sys.exit(bool({'pandas', 'scipy', 'pvlib', 'django'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
