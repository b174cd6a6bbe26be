from typing import Any

from django.core.management.base import BaseCommand, CommandError

from appraisal.accounts.setup import setup_path


class Command(BaseCommand):
    help = "Prints the path of the one-time page that creates the first administrator."

    def handle(self, *args: Any, **options: Any) -> str:
        if path := setup_path():
            return path
        raise CommandError("There is an administrator already. `changepassword` resets a password.")
