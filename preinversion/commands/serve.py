import os
import socket
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from threading import Thread

import waitress
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from appraisal.problems import InputError
from appraisal.series.limits import MAX_FILE_BYTES
from appraisal.text import msg
from preinversion.commands.database import opened_database

HOST = "127.0.0.1"


def _port(typed: str) -> int:
    if not typed.isdecimal() or int(typed) > 65_535:
        raise ArgumentTypeError(f"{typed!r} is not a port from 0 to 65535")
    return int(typed)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="load the example projects")
    parser.add_argument(
        "--port", type=_port, default=8000, help="default: 8000; 0 takes any free port"
    )


def run(arguments: Namespace) -> None:
    listener = _listen(arguments.port)
    address = f"http://{HOST}:{listener.getsockname()[1]}"
    _prepare(arguments.demo)

    from appraisal.accounts.setup import setup_path
    from appraisal.jobs.sweeper import sweep_for_ever
    from appraisal.web.chart_script import chart_script_file
    from preinversion.wsgi import application

    Thread(target=sweep_for_ever, daemon=True).start()
    Thread(target=chart_script_file, daemon=True).start()
    print(f"Data is kept in {settings.DATA_FOLDER}")
    if path := setup_path():
        print(f"Create the administrator at this one-time link:\n\n    {address}{path}\n")
    print(f"Preinversión is at {address}/ (Ctrl-C stops it)", flush=True)
    # Twice the limit, so that a file somewhat too large gets our message and not waitress's.
    waitress.serve(
        application, sockets=[listener], threads=8, max_request_body_size=2 * MAX_FILE_BYTES
    )


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(
            msg(
                "Cannot serve on port {port}: {reason}. Choose another with --port.",
                port=port,
                reason=reason,
            )
        ) from None


def _prepare(demo: bool) -> None:
    with opened_database():
        call_command("migrate", verbosity=0)
    if demo:
        call_command("load_demo")
    # Held for good. SQLite removes its shared-memory file with the last connection, and on a
    # full disk could not make it again, not even to read.
    connection.introspection.table_names()
