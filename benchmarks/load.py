"""Pages among 10,000 synthetic projects against the same among 100, then twenty users at once.

python benchmarks/load.py

It starts its own servers on loopback, so it needs PostgreSQL and Redis installed. The two sizes
take turns, and each time is the best of several. Exits 1 past the target, or on any error.
"""

import contextlib
import io
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import django

from tests.pages import fields
from tests.server import BIN, environment, serve, wait_for
from tests.services.compose import ROOT
from tests.services.stack import running_stack
from tests.visitor import Visitor

FEW, MANY, ON_SQLITE = 100, 10_000, 1000
PER_INSTITUTION, RUNS_EACH = 100, 10
ROUNDS = 9
TARGET_RATIO = 2.0
USERS, SECONDS = 20, 60


def fill(projects: int) -> None:
    """Runs in a process of its own, on the database that its environment names."""
    django.setup()
    from tests.crowd import Crowd, pages_about

    crowd = Crowd()
    add = partial(crowd.add_institution, PER_INSTITUTION, runs_each=RUNS_EACH)
    for _ in range(projects // PER_INSTITUTION - 1):
        add(submitted=5)
    runs = add(submitted=25, whole_drafts=True)  # Enough to fill a page of every list.
    for number in range(USERS):
        crowd.colleague_of(crowd.formulators[-1], f"user{number}")
    readers = {"reviewer": crowd.reviewer, "formulator": crowd.formulators[-1]}
    pages = {role: pages_about(runs, user) for role, user in readers.items()}
    del pages["formulator"]["review queue"]
    print(json.dumps([pages, [run.scenario_id for run in runs[-USERS:]]]))


class Site:
    def __init__(self, env: dict[str, str], projects: int) -> None:
        own = {"PYTHONPATH": str(ROOT), "DJANGO_SETTINGS_MODULE": "preinversion.settings"}
        run = partial(subprocess.run, env=env | own, check=True, stdout=subprocess.PIPE)
        run([BIN / "django-admin", "migrate"])
        filled = json.loads(run([sys.executable, Path(__file__).resolve(), str(projects)]).stdout)
        self.pages, self.drafts = filled
        self.address = ""


@contextlib.contextmanager
def on_postgresql(projects: int):
    with contextlib.ExitStack() as running:
        stack = running.enter_context(running_stack(PREINVERSION_HTTPS="false"))
        site = Site(stack.environment("web"), projects)
        stack.query("VACUUM ANALYZE")  # As autovacuum would have, had the rows come over years.
        site.address = stack.address
        yield site
        with contextlib.redirect_stdout(io.StringIO()):  # Its logs matter only after a failure.
            running.close()


@contextlib.contextmanager
def on_sqlite(projects: int):
    with tempfile.TemporaryDirectory() as home:
        site = Site(environment(home), projects)
        with serve(Path(home)) as server:
            site.address = server.address
            yield site


def seconds_to_get(visitor: Visitor, path: str) -> float:
    start = time.perf_counter()
    visitor.get(path).raise_for_status()
    return time.perf_counter() - start


def ratios(role: str, *sites: Site) -> list[float]:
    print(f"\n{'As a ' + role:22}{FEW:>10,}{MANY:>10,} projects")
    visitors = [Visitor(s.address, "user0" if role == "formulator" else role) for s in sites]
    found = []
    for name in sites[0].pages[role]:
        turns = list(zip(visitors, (site.pages[role][name] for site in sites), strict=True))
        rounds = [[seconds_to_get(*turn) for turn in turns] for _ in range(ROUNDS)]
        few, many = map(min, zip(*rounds, strict=True))
        print(f"{name:22}{few * 1e3:7.0f} ms{many * 1e3:7.0f} ms  ratio {many / few:4.2f}")
        found.append(many / few)
    return found


def visit(visitor: Visitor, pages: list[str], scenario: int, chance: random.Random) -> list[float]:
    """Reads, saves and evaluates, and checks the outcome. Gives the times of the pages read."""
    times = [seconds_to_get(visitor, page) for page in chance.sample(pages, 3)]
    editor, years = f"/scenarios/{scenario}/edit/", str(chance.randint(20, 50))
    saved = visitor.submit(visitor.get(editor), {"assumptions.operating_years": years})
    saved.raise_for_status()
    assert fields(saved)["assumptions.operating_years"] == years, "A save was lost."
    run = visitor.evaluate(scenario)

    def ending() -> str | None:
        time.sleep(0.6)  # About as often as the page asks.
        reply = visitor.get(f"/api/v1/runs/{run}/")
        reply.raise_for_status()
        return None if (status := reply.json()["status"]) in ("queued", "running") else status

    assert wait_for(ending, seconds=180) == "done", f"Run {run} gave no result."
    return [*times, seconds_to_get(visitor, f"/runs/{run}/")]


def errors_of_a_crowd(database: str, site: Site) -> int:
    pages = list(site.pages["formulator"].values())
    visitors = [Visitor(site.address, f"user{number}") for number in range(USERS)]
    visits, errors, deadline = [], [], time.monotonic() + SECONDS

    def keep_visiting(number: int) -> None:
        chance = random.Random(number)
        while time.monotonic() < deadline:
            try:
                visits.append(visit(visitors[number], pages, site.drafts[number], chance))
            except Exception as error:
                errors.append(repr(error))

    with ThreadPoolExecutor(USERS) as users:
        list(users.map(keep_visiting, range(USERS)))
    times = [seconds for visit_times in visits for seconds in visit_times] or [float("nan")]
    print(
        f"\n{USERS} users for {SECONDS} s on {database}: {len(visits)} saves and evaluations, "
        f"{len(errors)} errors; a page took {statistics.median(times):.2f} s at the median and "
        f"{max(times):.2f} s at worst",
        *errors[:5],
        sep="\n",
    )
    return len(errors)


def main() -> int:
    with on_postgresql(MANY) as many:
        with on_postgresql(FEW) as few:
            worst = max(ratios("reviewer", few, many) + ratios("formulator", few, many))
        errors = errors_of_a_crowd(f"PostgreSQL, {MANY:,} projects", many)
    with on_sqlite(ON_SQLITE) as site:
        errors += errors_of_a_crowd(f"SQLite, {ON_SQLITE:,} projects", site)
    return int(worst > TARGET_RATIO or errors > 0)


if __name__ == "__main__":
    sys.exit(fill(int(sys.argv[1])) if sys.argv[1:] else main())
