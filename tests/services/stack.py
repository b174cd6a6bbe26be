"""The services of docker-compose.yml as processes on loopback. Only addresses and paths differ."""

import os
import secrets
import shlex
import signal
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

import psycopg
import requests

from tests.server import wait_for
from tests.services.compose import read_services
from tests.services.native import AS_POSTGRES, create_cluster, free_ports, search_path


def required_variables():
    return {
        "POSTGRES_PASSWORD": secrets.token_hex(24),
        "REDIS_PASSWORD": secrets.token_hex(24),
        "ALLOWED_HOSTS": "preinversion.example",
    }


class Stack:
    def __init__(self, folder, variables):
        web, postgres, redis = free_ports(3)
        self.folder, self.data_folder = folder, folder / "data"
        self.address = f"http://127.0.0.1:{web}"
        self.services = read_services(
            required_variables() | variables,
            {
                "0.0.0.0:8000": f"127.0.0.1:{web}",
                "127.0.0.1:8000": f"127.0.0.1:{web}",
                "postgres:5432": f"127.0.0.1:{postgres}",
                "redis:6379": f"127.0.0.1:{redis}",
                "/data": str(self.data_folder),
            },
        )
        self._placing = {
            "postgres": ["-D", "data", "-h", "127.0.0.1", "-p", str(postgres), "-k", ""],
            "redis": ["--bind", "127.0.0.1", "--port", str(redis)],
        }
        self._path = search_path()
        self._processes = {}
        for name in self.services:
            (folder / name).mkdir(mode=0o700)
        create_cluster(folder / "postgres", self._within("postgres")["env"])

    def _within(self, name):
        """A container inherits nothing; OpenBLAS's variables describe the processor."""
        machine = {key: value for key, value in os.environ.items() if key.startswith("OPENBLAS_")}
        own = self.services[name]["environment"]
        home = self.folder / name
        return {"cwd": home, "env": {**machine, "PATH": self._path, "HOME": str(home), **own}}

    def environment(self, name):
        return self._within(name)["env"]

    def up(self):
        """Starts whatever is not running, each after what it depends on."""
        needs = {name: service.get("depends_on", {}) for name, service in self.services.items()}
        started = []
        for name in TopologicalSorter(needs).static_order():
            if name not in self._processes:
                for needed in set(needs[name]) & set(started):
                    self.wait_until_ready(needed)
                self.start(name)
                started.append(name)
        for name in started:
            self.wait_until_ready(name)

    def start(self, name):
        assert name not in self._processes
        with (self.folder / f"{name}.log").open("a") as log:
            self._processes[name] = subprocess.Popen(
                [*shlex.split(self.services[name]["command"]), *self._placing.get(name, ())],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self._within(name),
                **(AS_POSTGRES if name == "postgres" else {}),
            )

    def wait_until_ready(self, name):
        process = self._processes[name]
        if "healthcheck" in self.services[name]:
            wait_for(lambda: process.poll() is not None or self.is_healthy(name))
            assert process.poll() is None, self.log(name)
        else:
            assert process.wait(180) == 0, self.log(name)

    def is_healthy(self, name):
        return self.execute(name, self.services[name]["healthcheck"]["test"]).returncode == 0

    def execute(self, name, command):
        """As `docker compose exec`."""
        return subprocess.run(
            command, shell=True, capture_output=True, text=True, timeout=120, **self._within(name)
        )

    def send(self, name, signal_number):
        """To the service's process and its children."""
        with suppress(ProcessLookupError):
            os.killpg(self._processes[name].pid, signal_number)

    def kill(self, name):
        self.send(name, signal.SIGKILL)
        self._processes.pop(name).wait()

    def stop(self, name):
        """With the signal that the service's image names."""
        process = self._processes[name]
        process.send_signal(signal.SIGINT if name == "postgres" else signal.SIGTERM)
        try:
            return process.wait(60)
        finally:
            self.kill(name)

    def down(self):
        for name in set(self._processes) - {"postgres"}:
            self.kill(name)
        if "postgres" in self._processes:
            self.stop("postgres")  # Killed, it would leave its shared memory behind.

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def get(self, path, **headers):
        with requests.Session() as session:
            session.trust_env = False
            return session.get(
                self.address + path, headers=headers, allow_redirects=False, timeout=45
            )

    def query(self, statement, *parameters):
        address = self.services["web"]["environment"]["DATABASE_URL"]
        with psycopg.connect(address, autocommit=True) as database:
            cursor = database.execute(statement, parameters or None)
            return cursor.fetchall() if cursor.description else None


@contextmanager
def running_stack(adapt=None, **variables):
    """`adapt` may change the stack before it starts."""
    # Not under pytest's folder, which the postgres user cannot enter.
    with tempfile.TemporaryDirectory(prefix="preinversion-stack-") as folder:
        Path(folder).chmod(0o711)
        stack = Stack(Path(folder), variables)
        try:
            if adapt:
                adapt(stack)
            stack.up()
            yield stack
        finally:
            stack.down()
            for log in sorted(stack.folder.glob("*.log")):
                print(f"--- {log.name}\n{log.read_text()[-4000:]}")  # Shown after a failure.
