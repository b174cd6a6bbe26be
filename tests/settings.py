"""The real settings over a scratch data folder. Only TEST_DATABASE_URL chooses PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["PREINVERSION_HOME"] = tempfile.mkdtemp(prefix="preinversion-")
atexit.register(shutil.rmtree, os.environ["PREINVERSION_HOME"], ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ["REDIS_URL"] = ""

from preinversion.settings import *  # noqa: E402, F403

API_REQUESTS_PER_MINUTE = 100_000  # Every test's first user has the same id.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
