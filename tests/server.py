"""Real processes on loopback, each with a data folder of its own."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

BIN = Path(sys.executable).parent


def environment(home, **extra):
    """Free of the test run's own settings."""
    inherited = {
        k: v
        for k, v in os.environ.items()
        if k not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL")
    }
    return {**inherited, "PREINVERSION_HOME": str(home), **extra}


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.1)
    return found


@contextmanager
def process(command, env, log):
    with log.open("w") as output:
        started = subprocess.Popen(command, env=env, stdout=output, stderr=subprocess.STDOUT)
        try:
            yield started
        finally:
            started.terminate()
            try:
                started.wait(15)
            except subprocess.TimeoutExpired:
                started.kill()
                started.wait()


@dataclass
class Served:
    address: str
    setup_link: str | None
    log: Path
    process: subprocess.Popen


@contextmanager
def serve(home, *options, log=None, **variables):
    log = log or home / "serve.log"
    with process(
        [BIN / "preinversion", "serve", "--port", "0", *options],
        environment(home, **variables),
        log,
    ) as server:
        wait_for(lambda: "Ctrl-C" in log.read_text() or server.poll() is not None)
        printed = log.read_text()
        assert server.poll() is None, printed
        link = re.search(r"http://\S+/setup/\S+", printed)
        yield Served(re.search(r"is at (\S+)/", printed)[1], link and link[0], log, server)
