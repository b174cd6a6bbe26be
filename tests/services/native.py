"""What the PostgreSQL and Redis images would provide: programs, a user and a first database."""

import os
import shutil
import socket
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.server import BIN

# PostgreSQL refuses to run as root.
AS_POSTGRES = (
    {"user": "postgres", "group": "postgres"} if os.name == "posix" and not os.geteuid() else {}
)


def search_path():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"))[-1:]
    path = os.pathsep.join([*map(str, [BIN, *debian]), os.environ["PATH"]])
    for program in ("initdb", "redis-server"):
        if not shutil.which(program, path=path):
            assert not os.environ.get("CI"), f"CI must have {program}."
            pytest.skip(f"{program} is not installed")
    return path


def free_ports(count):
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in sockets]


def create_cluster(folder, env):
    if AS_POSTGRES:
        shutil.chown(folder, **AS_POSTGRES)
    (folder / "password").write_text(env["POSTGRES_PASSWORD"])
    (folder / "password").chmod(0o644)

    def run(*command, **options):
        done = subprocess.run(
            command, cwd=folder, env=env, capture_output=True, text=True, **options, **AS_POSTGRES
        )
        assert done.returncode == 0, done.stderr

    run(
        *("initdb", "--pgdata=data", "--auth=scram-sha-256", "--pwfile=password", "--no-sync"),
        *("--encoding=UTF8", f"--username={env['POSTGRES_USER']}"),
    )
    run("postgres", "--single", "-Ddata", "postgres", input=f"CREATE DATABASE {env['POSTGRES_DB']}")
