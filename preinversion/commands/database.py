import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.db import OperationalError

from appraisal.problems import InputError
from appraisal.text import msg


@contextmanager
def opened_database() -> Iterator[None]:
    """Sets Django up, and turns a folder or a database that is out of reach into a message."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "preinversion.settings")
    try:
        django.setup()
        yield
    except (OSError, OperationalError) as error:
        raise InputError(
            msg("Cannot open the data folder or the database: {reason}", reason=str(error))
        ) from None
