"""A page makes no more queries among many projects, runs and institutions than among a few."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from appraisal.models import Scenario
from appraisal.scenarios.standing import standings, with_latest_run
from tests.builders import make_scenario
from tests.crowd import Crowd, pages_about


def query_counts(client, pages):
    counts = {}
    for name, address in pages.items():
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address).status_code == 200, name
        counts[name] = len(queries)
    return counts


def test_no_page_makes_more_queries_as_the_database_grows(db, browse):
    crowd = Crowd()
    reviewer = browse(crowd.reviewer)
    earlier = crowd.add_institution(3, submitted=2, runs_each=1)
    # Some queries are made only once in a process.
    query_counts(reviewer, pages_about(earlier, crowd.reviewer))
    few = crowd.add_institution(3, submitted=2, runs_each=1)
    among_few = query_counts(reviewer, pages_about(few, crowd.reviewer))
    for _ in range(6):
        many = crowd.add_institution(10, submitted=5, runs_each=4)
    among_many = query_counts(reviewer, pages_about(many, crowd.reviewer))
    grown = {name: (n, among_many[name]) for name, n in among_few.items() if among_many[name] > n}
    assert not grown


def test_reading_ahead_lends_no_institution_the_entries_of_another(owner, outsider):
    own, foreign = make_scenario(owner), make_scenario(outsider)
    foreign.data["benefit"]["system"] = own.data["benefit"]["system"]
    foreign.save()
    found = standings(with_latest_run(Scenario.objects.all()))
    assert [standing.state for standing in found] == ["ready", "incomplete"]
