from typing import Any

from django.core.management.base import BaseCommand

from appraisal.demo.loading import load_demo


class Command(BaseCommand):
    help = "Adds the example projects that are not there yet."

    def handle(self, *args: Any, **options: Any) -> None:
        load_demo()
