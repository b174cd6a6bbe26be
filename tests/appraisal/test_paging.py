import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from appraisal.models import Institution
from appraisal.web.paging import page_of


@pytest.mark.parametrize(
    ("asked", "number", "names", "has_next"),
    [
        ("", 1, "ab", True),
        ("2", 2, "cd", True),
        ("3", 3, "ef", False),
        ("4", 3, "ef", False),
        *((senseless, 1, "ab", True) for senseless in ("0", "-1", "dos", "²", "9" * 30)),
    ],
)
def test_a_page_of_rows_or_of_a_list(db, rf, asked, number, names, has_next):
    Institution.objects.bulk_create(Institution(name=name) for name in "abcdef")
    rows = Institution.objects.values_list("name", flat=True)
    for listed in (rows.all(), list(rows)):
        page = page_of(rf.get("/", {"page": asked}), listed, 2)
        assert (page.number, "".join(page), page.has_next) == (number, names, has_next)


def test_rows_are_not_counted(ministry, rf):
    with CaptureQueriesContext(connection) as queries:
        assert list(page_of(rf.get("/"), Institution.objects.all())) == [ministry]
    [query] = queries
    assert "LIMIT 26" in query["sql"]
