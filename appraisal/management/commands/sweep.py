from typing import Any

from django.core.management.base import BaseCommand

from appraisal.jobs.sweeper import sweep_for_ever


class Command(BaseCommand):
    help = "Runs the sweeper, which retries lost jobs and discards abandoned uploads."

    def handle(self, *args: Any, **options: Any) -> None:
        sweep_for_ever()
