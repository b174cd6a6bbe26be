"""What `celery --app preinversion.celery worker` runs."""

import os

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "preinversion.settings")

from appraisal.jobs.broker import app

__all__ = ["app"]
