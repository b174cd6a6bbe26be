"""The real settings, with runs that misbehave by their scenario's name, and note each start."""

import os
import signal
import time

from django.apps import AppConfig

from preinversion.settings import *  # noqa: F403
from preinversion.settings import DATA_FOLDER, INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.services.sabotage.Sabotage"]


class Sabotage(AppConfig):
    name = "tests.services"

    def ready(self):
        from appraisal.models import Run

        perform = Run.perform

        def sabotaged(run, progress):
            (DATA_FOLDER / f"began-{run.pk}-{time.monotonic_ns()}").touch()
            if run.inputs["name"] == "crashes":
                os.kill(os.getpid(), signal.SIGKILL)
            while run.inputs["name"] == "held" and (DATA_FOLDER / "hold").exists():
                time.sleep(0.05)
            return perform(run, progress)

        Run.perform = sabotaged
