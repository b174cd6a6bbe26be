"""A full disk is told apart from a fault of the program: the user need only wait for room."""

import errno
import logging
import sqlite3

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from appraisal.text import msg
from appraisal.web.errors import error_page

logger = logging.getLogger(__name__)

NO_ROOM = msg(
    "The server's data folder is full, or cannot be written. What was saved before is safe. Tell "
    "an administrator, and try again once there is room."
)
_POSTGRESQL_DISK_FULL = "53100"


def is_lack_of_room(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    if isinstance(error, sqlite3.OperationalError):
        # To SQLite a quota is an I/O error. The low byte is the primary code.
        return error.sqlite_errorcode & 0xFF in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
    if getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL:
        return True
    return error.__cause__ is not None and is_lack_of_room(error.__cause__)


def log_lack_of_room(error: BaseException) -> None:
    logger.error("No room to save: %s", error)


class NoRoom(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not is_lack_of_room(error):
            return None
        log_lack_of_room(error)
        title = msg("Not saved: the data folder is full")
        return error_page(request, 507, "no_room", title, NO_ROOM)
